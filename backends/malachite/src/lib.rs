//! The malachite backend of wrtwist: pure Rust, after GMP's and FLINT's algorithms, and under the LGPL.

use malachite_base::num::arithmetic::traits::{DivRem, FloorSqrt, Gcd, Sign, SubMulAssign};
use malachite_base::num::conversion::traits::PowerOf2Digits;
use malachite_base::num::logic::traits::SignificantBits;
pub use malachite_nz;
use malachite_nz::natural::Natural;
use wrtwist_core::{Integer, Routines};

wrtwist_core::wrap! {
    /// A [`malachite_nz::integer::Integer`] as an [`Integer`].
    pub struct Malachite(malachite_nz::integer::Integer)
}

impl Integer for Malachite {
    const NAME: &'static str = "malachite";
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
        Self(
            Natural::from_power_of_2_digits_asc(64, limbs.iter().copied())
                .expect("a limb has 64 bits")
                .into(),
        )
    }

    fn to_limbs(&self) -> Vec<u64> {
        self.0.unsigned_abs_ref().to_power_of_2_digits_asc(64)
    }

    #[inline]
    fn bits(&self) -> u64 {
        self.0.significant_bits()
    }

    fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0)
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = (&self.0).div_rem(&divisor.0);
        (Self(quotient), Self(remainder))
    }

    fn shifted_left(&self, n: u64) -> Self {
        Self(&self.0 << n)
    }

    fn shifted_right(&self, n: u64) -> Self {
        Self(&self.0 >> n)
    }

    #[inline]
    fn is_negative(&self) -> bool {
        self.0.sign().is_lt()
    }

    fn trailing_zeros(&self) -> Option<u64> {
        self.0.trailing_zeros()
    }

    fn sub_mul(&mut self, a: &Self, b: &Self) {
        self.0.sub_mul_assign(&a.0, &b.0);
    }

    fn quotient(&self, divisor: &Self) -> Self {
        Self(&self.0 / &divisor.0)
    }

    fn isqrt(&self) -> Self {
        Self((&self.0).floor_sqrt())
    }

    fn own_routines() -> Routines<Self> {
        Routines::<Self>::NONE
            .with_gcd(|a, b| Self(a.0.unsigned_abs_ref().gcd(b.0.unsigned_abs_ref()).into()))
            .with_isqrt(Self::isqrt)
            .with_parse(|text| text.parse().ok().map(Self))
    }
}

wrtwist_core::from_str!(Malachite);

#[cfg(test)]
mod tests {
    #[test]
    fn obeys_the_laws() {
        wrtwist_core::laws::all::<super::Malachite>();
    }
}
