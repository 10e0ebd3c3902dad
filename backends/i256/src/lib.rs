//! The `i256` backend of wrtwist: 255 bits and a sign, with no allocation.
//!
//! Every operation is checked, in every build profile. wrtwist refuses a job that might overflow
//! before it starts, so the checks are a backstop.

use std::fmt;
use std::ops::{AddAssign, Neg, SubAssign};

pub use ethnum;
use wrtwist_core::{Integer, Routines};

/// An [`ethnum::I256`] that panics rather than wraps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct I256(pub ethnum::I256);

#[inline]
fn exact(result: Option<ethnum::I256>) -> I256 {
    I256(result.expect("the result does not fit an i256"))
}

impl I256 {
    /// Most values of a job are far below its widest, and the machine's own types are much quicker.
    #[inline]
    fn half(&self) -> Option<i128> {
        let (high, low) = self.0.into_words();
        (high == low >> 127).then_some(low)
    }
}

impl Integer for I256 {
    const NAME: &'static str = "i256";
    const MAX_BITS: Option<u64> = Some(255);

    #[inline]
    fn from_i64(value: i64) -> Self {
        Self(value.into())
    }

    #[inline]
    fn to_i64(&self) -> Option<i64> {
        self.half()?.try_into().ok()
    }

    fn from_limbs(limbs: &[u64]) -> Self {
        limbs.iter().rev().fold(Self::zero(), |high, &low| high.shifted_left(64) + Self(low.into()))
    }

    fn to_limbs(&self) -> Vec<u64> {
        let (high, low) = self.0.unsigned_abs().into_words();
        [low as u64, (low >> 64) as u64, high as u64, (high >> 64) as u64]
            [..self.bits().div_ceil(64) as usize]
            .to_vec()
    }

    #[inline]
    fn bits(&self) -> u64 {
        (256 - self.0.unsigned_abs().leading_zeros()).into()
    }

    fn leading_bits(&self) -> u64 {
        (self.0.unsigned_abs() >> self.bits().saturating_sub(63)).as_u64()
    }

    fn times(&self, other: &Self) -> Self {
        self.times_if_fits(other).unwrap_or_else(|| exact(self.0.checked_mul(other.0)))
    }

    fn times_if_fits(&self, other: &Self) -> Option<Self> {
        if let (Some(a), Some(b)) = (self.to_i64(), other.to_i64()) {
            return Some(Self((i128::from(a) * i128::from(b)).into()));
        }
        Self::holds(self.bits() + other.bits()).then(|| Self(self.0.wrapping_mul(other.0)))
    }

    #[inline]
    fn minus_if_fits(&self, other: &Self) -> Option<Self> {
        self.0.checked_sub(other.0).filter(|&difference| difference != ethnum::I256::MIN).map(Self)
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let quotient = match (self.half(), divisor.half()) {
            (Some(a), Some(b)) if a > i128::MIN => (a / b).into(),
            _ => exact(self.0.checked_div(divisor.0)).0,
        };
        // The product is no greater than the dividend.
        (Self(quotient), Self(self.0.wrapping_sub(quotient.wrapping_mul(divisor.0))))
    }

    fn shifted_left(&self, n: u64) -> Self {
        exact(
            (self.is_zero() || Self::holds(n.saturating_add(self.bits())))
                .then(|| self.0 << n.min(255)),
        )
    }

    #[inline]
    fn shifted_right(&self, n: u64) -> Self {
        Self(self.0 >> n.min(255))
    }

    #[inline]
    fn is_negative(&self) -> bool {
        self.0.is_negative()
    }

    #[inline]
    fn trailing_zeros(&self) -> Option<u64> {
        (self.0 != 0).then(|| self.0.trailing_zeros().into())
    }

    fn own_routines() -> Routines<Self> {
        Routines::NONE.with_parse(|text| text.parse().ok().map(Self))
    }
}

impl AddAssign<&Self> for I256 {
    #[inline]
    fn add_assign(&mut self, other: &Self) {
        *self = exact(self.0.checked_add(other.0));
    }
}

impl SubAssign<&Self> for I256 {
    #[inline]
    fn sub_assign(&mut self, other: &Self) {
        *self = exact(self.0.checked_sub(other.0));
    }
}

impl Neg for I256 {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        exact(self.0.checked_neg())
    }
}

wrtwist_core::operators!(I256);
wrtwist_core::from_str!(I256);

impl fmt::Display for I256 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl From<ethnum::I256> for I256 {
    fn from(value: ethnum::I256) -> Self {
        Self(value)
    }
}

impl From<I256> for ethnum::I256 {
    fn from(value: I256) -> Self {
        value.0
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn obeys_the_laws() {
        wrtwist_core::laws::all::<super::I256>();
    }
}
