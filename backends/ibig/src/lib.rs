//! The ibig backend of wrtwist.
//!
//! ibig has no square root, and its gcd is the binary one and panics on (0, 0), so the trait's
//! defaults are kept for both.

pub use ibig;
use ibig::ops::{DivRem, UnsignedAbs};
use ibig::{IBig, UBig};
use wrtwist_core::{Integer, Routines};

wrtwist_core::wrap! {
    /// An [`IBig`] as an [`Integer`].
    pub struct Ibig(IBig)
}

impl Integer for Ibig {
    const NAME: &'static str = "ibig";
    const MAX_BITS: Option<u64> = None;

    #[inline]
    fn from_i64(value: i64) -> Self {
        Self(value.into())
    }

    #[inline]
    fn to_i64(&self) -> Option<i64> {
        (&self.0).try_into().ok()
    }

    fn from_limbs(limbs: &[u64]) -> Self {
        let bytes: Vec<[u8; 8]> = limbs.iter().map(|limb| limb.to_le_bytes()).collect();
        Self(UBig::from_le_bytes(bytes.as_flattened()).into())
    }

    fn to_limbs(&self) -> Vec<u64> {
        let mut bytes = (&self.0).unsigned_abs().to_le_bytes();
        bytes.resize(bytes.len().next_multiple_of(8), 0);
        bytes.as_chunks().0.iter().map(|&limb| u64::from_le_bytes(limb)).collect()
    }

    /// O(n), since ibig lends no view of a magnitude.
    fn bits(&self) -> u64 {
        (&self.0).unsigned_abs().bit_len() as u64
    }

    fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0)
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = (&self.0).div_rem(&divisor.0);
        (Self(quotient), Self(remainder))
    }

    fn shifted_left(&self, n: u64) -> Self {
        Self(&self.0 << usize::try_from(n).unwrap_or(usize::MAX))
    }

    fn shifted_right(&self, n: u64) -> Self {
        Self(&self.0 >> usize::try_from(n).unwrap_or(usize::MAX))
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.0 == IBig::default()
    }

    fn trailing_zeros(&self) -> Option<u64> {
        self.0.trailing_zeros().map(|zeros| zeros as u64)
    }

    fn own_routines() -> Routines<Self> {
        Routines::<Self>::NONE
            .with_gcd(|a, b| Self(a.0.gcd(&b.0)))
            .with_parse(|text| text.parse().ok().map(Self))
    }
}

wrtwist_core::from_str!(Ibig);

#[cfg(test)]
mod tests {
    #[test]
    fn obeys_the_laws() {
        wrtwist_core::laws::all::<super::Ibig>();
    }
}
