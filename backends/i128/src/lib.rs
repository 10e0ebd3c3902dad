//! The `i128` backend of wrtwist: 127 bits and a sign, with no allocation.
//!
//! Every operation is checked, in every build profile. wrtwist refuses a job that might overflow
//! before it starts, so the checks are a backstop.

use std::fmt;
use std::ops::{AddAssign, Neg, SubAssign};

use wrtwist_core::{Integer, Routines};

/// An `i128` that panics rather than wraps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct I128(pub i128);

#[inline]
fn exact(result: Option<i128>) -> I128 {
    I128(result.expect("the result does not fit an i128"))
}

impl I128 {
    /// Both values as unsigned words, which divide several times faster.
    #[inline]
    fn words(self, other: Self) -> Option<(u64, u64)> {
        u64::try_from(self.0).ok().zip(u64::try_from(other.0).ok())
    }
}

impl Integer for I128 {
    const NAME: &'static str = "i128";
    const MAX_BITS: Option<u64> = Some(127);

    #[inline]
    fn from_i64(value: i64) -> Self {
        Self(value.into())
    }

    #[inline]
    fn to_i64(&self) -> Option<i64> {
        self.0.try_into().ok()
    }

    #[inline]
    fn from_limbs(limbs: &[u64]) -> Self {
        let append =
            |high: i128, &low: &u64| high.checked_mul(1 << 64).map(|h| h | i128::from(low));
        exact(limbs.iter().rev().try_fold(0, append))
    }

    fn to_limbs(&self) -> Vec<u64> {
        let magnitude = self.0.unsigned_abs();
        [magnitude as u64, (magnitude >> 64) as u64][..self.bits().div_ceil(64) as usize].to_vec()
    }

    #[inline]
    fn bits(&self) -> u64 {
        (128 - self.0.unsigned_abs().leading_zeros()).into()
    }

    #[inline]
    fn leading_bits(&self) -> u64 {
        (self.0.unsigned_abs() >> self.bits().saturating_sub(63)) as u64
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) => Self(i128::from(a) * i128::from(b)),
            _ => exact(self.0.checked_mul(other.0)),
        }
    }

    #[inline]
    fn times_if_fits(&self, other: &Self) -> Option<Self> {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) => Some(Self(i128::from(a) * i128::from(b))),
            _ => self.0.checked_mul(other.0).filter(|&product| product != i128::MIN).map(Self),
        }
    }

    #[inline]
    fn minus_if_fits(&self, other: &Self) -> Option<Self> {
        self.0.checked_sub(other.0).filter(|&difference| difference != i128::MIN).map(Self)
    }

    #[inline]
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        if let Some((a, b)) = self.words(*divisor) {
            return (Self((a / b).into()), Self((a % b).into()));
        }
        if let (Some(a), Some(b @ (..-1 | 1..))) = (self.to_i64(), divisor.to_i64()) {
            return (Self((a / b).into()), Self((a % b).into()));
        }
        // Division panics on overflow in every profile, and then the product cannot overflow.
        let quotient = self.0 / divisor.0;
        (Self(quotient), Self(self.0 - quotient * divisor.0))
    }

    #[inline]
    fn shifted_left(&self, n: u64) -> Self {
        exact((self.0 == 0 || n <= 127 - self.bits().min(127)).then(|| self.0 << n.min(127)))
    }

    #[inline]
    fn shifted_right(&self, n: u64) -> Self {
        Self(self.0 >> n.min(127))
    }

    #[inline]
    fn trailing_zeros(&self) -> Option<u64> {
        (self.0 != 0).then(|| self.0.trailing_zeros().into())
    }

    #[inline]
    fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.abs(), other.abs());
        while b.0 != 0 {
            if let Some((x, y)) = a.words(b) {
                return Self(binary_gcd(x, y).into());
            }
            (a, b) = (b, a.remainder(&b));
        }
        a
    }

    fn isqrt(&self) -> Self {
        Self(self.0.isqrt())
    }

    #[inline(always)]
    fn write_decimal(&self, out: &mut Vec<u8>) {
        #[inline(never)]
        fn write_long(value: i128, out: &mut Vec<u8>) {
            out.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
        }

        match self.to_i64() {
            Some(small) => wrtwist_core::write_word(small, out),
            None => write_long(self.0, out),
        }
    }

    fn own_routines() -> Routines<Self> {
        Routines::<Self>::NONE
            .with_isqrt(Self::isqrt)
            .with_parse(|text| text.parse().ok().map(Self))
    }
}

/// Stein's gcd, for b > 0. Its steps have neither a division nor a branch.
#[inline]
fn binary_gcd(a: u64, b: u64) -> u64 {
    if a == 0 {
        return b;
    }
    let twos = (a | b).trailing_zeros();
    let (mut a, mut b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        let gap = a.abs_diff(b);
        (a, b) = (a.min(b), gap >> gap.trailing_zeros());
    }
    a << twos
}

impl AddAssign<&Self> for I128 {
    #[inline]
    fn add_assign(&mut self, other: &Self) {
        *self = exact(self.0.checked_add(other.0));
    }
}

impl SubAssign<&Self> for I128 {
    #[inline]
    fn sub_assign(&mut self, other: &Self) {
        *self = exact(self.0.checked_sub(other.0));
    }
}

impl Neg for I128 {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        exact(self.0.checked_neg())
    }
}

wrtwist_core::operators!(I128);
wrtwist_core::from_str!(I128);

impl fmt::Display for I128 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl From<i128> for I128 {
    fn from(value: i128) -> Self {
        Self(value)
    }
}

impl From<I128> for i128 {
    fn from(value: I128) -> Self {
        value.0
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn obeys_the_laws() {
        wrtwist_core::laws::all::<super::I128>();
    }
}
