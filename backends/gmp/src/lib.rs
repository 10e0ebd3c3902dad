//! The GMP backend of wrtwist, through rug.
//!
//! rug and GMP are under the LGPL, and building them needs a C compiler, `make` and `m4`.

pub use rug;
use rug::Complete;
use rug::integer::Order;
use wrtwist_core::{Integer, Routines};

wrtwist_core::wrap! {
    /// A [`rug::Integer`] as an [`Integer`].
    pub struct Gmp(rug::Integer)
}

impl Integer for Gmp {
    const NAME: &'static str = "gmp";
    const MAX_BITS: Option<u64> = None;

    fn from_i64(value: i64) -> Self {
        Self(value.into())
    }

    #[inline]
    fn to_i64(&self) -> Option<i64> {
        self.0.to_i64()
    }

    fn from_limbs(limbs: &[u64]) -> Self {
        Self(rug::Integer::from_digits(limbs, Order::Lsf))
    }

    fn to_limbs(&self) -> Vec<u64> {
        self.0.to_digits(Order::Lsf)
    }

    #[inline]
    fn bits(&self) -> u64 {
        self.0.significant_digits::<bool>() as u64
    }

    fn times(&self, other: &Self) -> Self {
        Self((&self.0 * &other.0).complete())
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = self.0.div_rem_ref(&divisor.0).complete();
        (Self(quotient), Self(remainder))
    }

    fn shifted_left(&self, n: u64) -> Self {
        Self((&self.0 << usize::try_from(n).unwrap_or(usize::MAX)).complete())
    }

    fn shifted_right(&self, n: u64) -> Self {
        Self((&self.0 >> usize::try_from(n).unwrap_or(usize::MAX)).complete())
    }

    #[inline]
    fn is_negative(&self) -> bool {
        self.0.is_negative()
    }

    fn trailing_zeros(&self) -> Option<u64> {
        self.0.find_one(0).map(u64::from)
    }

    fn sub_mul(&mut self, a: &Self, b: &Self) {
        self.0 -= &a.0 * &b.0;
    }

    fn quotient(&self, divisor: &Self) -> Self {
        Self((&self.0 / &divisor.0).complete())
    }

    fn gcd(&self, other: &Self) -> Self {
        Self(self.0.gcd_ref(&other.0).complete())
    }

    fn isqrt(&self) -> Self {
        Self(self.0.sqrt_ref().complete())
    }

    fn own_routines() -> Routines<Self> {
        Routines::<Self>::NONE
            .with_gcd(Self::gcd)
            .with_isqrt(Self::isqrt)
            .with_parse(|text| text.parse().ok().map(Self))
    }
}

wrtwist_core::from_str!(Gmp);

#[cfg(test)]
mod tests {
    #[test]
    fn obeys_the_laws() {
        wrtwist_core::laws::all::<super::Gmp>();
    }
}
