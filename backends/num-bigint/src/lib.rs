//! The num-bigint backend of wrtwist.
//!
//! num-bigint's own gcd is the binary one, so the trait's default, Lehmer's, is kept.

pub use num_bigint;
use num_bigint::{BigInt, BigUint, Sign};
use num_traits::ToPrimitive;
use wrtwist_core::{Integer, Routines};

wrtwist_core::wrap! {
    /// A [`BigInt`] as an [`Integer`].
    pub struct NumBigint(BigInt)
}

impl Integer for NumBigint {
    const NAME: &'static str = "num-bigint";
    const MAX_BITS: Option<u64> = None;

    fn from_i64(value: i64) -> Self {
        Self(value.into())
    }

    #[inline]
    fn to_i64(&self) -> Option<i64> {
        self.0.to_i64()
    }

    fn from_limbs(limbs: &[u64]) -> Self {
        let halves = limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
        Self(BigUint::new(halves.collect()).into())
    }

    fn to_limbs(&self) -> Vec<u64> {
        self.0.magnitude().to_u64_digits()
    }

    #[inline]
    fn bits(&self) -> u64 {
        self.0.bits()
    }

    fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0)
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = num_integer::Integer::div_rem(&self.0, &divisor.0);
        (Self(quotient), Self(remainder))
    }

    fn shifted_left(&self, n: u64) -> Self {
        Self(&self.0 << n)
    }

    fn shifted_right(&self, n: u64) -> Self {
        Self(&self.0 >> n)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.0.sign() == Sign::NoSign
    }

    #[inline]
    fn is_one(&self) -> bool {
        num_traits::One::is_one(&self.0)
    }

    #[inline]
    fn is_negative(&self) -> bool {
        self.0.sign() == Sign::Minus
    }

    fn trailing_zeros(&self) -> Option<u64> {
        self.0.trailing_zeros()
    }

    fn own_routines() -> Routines<Self> {
        Routines::<Self>::NONE
            .with_gcd(|a, b| Self(num_integer::Integer::gcd(&a.0, &b.0)))
            .with_isqrt(|value| Self(value.0.sqrt()))
            .with_parse(|text| text.parse().ok().map(Self))
    }
}

wrtwist_core::from_str!(NumBigint);

#[cfg(test)]
mod tests {
    #[test]
    fn obeys_the_laws() {
        wrtwist_core::laws::all::<super::NumBigint>();
    }
}
