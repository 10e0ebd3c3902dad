//! A backend that watches another.

use std::cell::Cell;
use std::fmt;
use std::ops::{AddAssign, Neg, SubAssign};

use wrtwist_core::Integer;

/// What [`measure`] saw.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// The bits of the widest operand or result.
    pub peak_bits: u64,
    /// Sums, differences and shifts.
    pub additions: u64,
    /// Products.
    pub multiplications: u64,
    /// Quotients and remainders.
    pub divisions: u64,
    /// Greatest common divisors.
    pub gcds: u64,
    /// Square roots.
    pub square_roots: u64,
}

thread_local! {
    static READING: Cell<Reading> = Cell::default();
}

/// Runs `work`, and reports what [`Metered`] values did on this thread meanwhile. A measurement
/// within another is left out of the outer one.
pub fn measure<R>(work: impl FnOnce() -> R) -> (R, Reading) {
    let outer = READING.take();
    let result = work();
    (result, READING.replace(outer))
}

/// The integer `T`, watched by [`measure`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Metered<T>(pub T);

fn record(update: impl FnOnce(&mut Reading)) {
    let mut reading = READING.get();
    update(&mut reading);
    READING.set(reading);
}

fn see<T: Integer>(value: &T) -> &T {
    record(|reading| reading.peak_bits = reading.peak_bits.max(value.bits()));
    value
}

fn made<T: Integer>(value: T, counter: fn(&mut Reading) -> &mut u64) -> Metered<T> {
    record(|reading| *counter(reading) += 1);
    metered(value)
}

fn metered<T: Integer>(value: T) -> Metered<T> {
    see(&value);
    Metered(value)
}

impl<T: Integer> Integer for Metered<T> {
    const NAME: &'static str = T::NAME;
    const MAX_BITS: Option<u64> = T::MAX_BITS;

    fn from_i64(value: i64) -> Self {
        metered(T::from_i64(value))
    }

    fn to_i64(&self) -> Option<i64> {
        self.0.to_i64()
    }

    fn from_limbs(limbs: &[u64]) -> Self {
        metered(T::from_limbs(limbs))
    }

    fn to_limbs(&self) -> Vec<u64> {
        see(&self.0).to_limbs()
    }

    fn bits(&self) -> u64 {
        self.0.bits()
    }

    fn is_negative(&self) -> bool {
        self.0.is_negative()
    }

    fn leading_bits(&self) -> u64 {
        self.0.leading_bits()
    }

    fn trailing_zeros(&self) -> Option<u64> {
        self.0.trailing_zeros()
    }

    fn times(&self, other: &Self) -> Self {
        made(see(&self.0).times(see(&other.0)), |reading| &mut reading.multiplications)
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = see(&self.0).div_rem(see(&divisor.0));
        (made(quotient, |reading| &mut reading.divisions), Self(remainder))
    }

    fn shifted_left(&self, n: u64) -> Self {
        made(self.0.shifted_left(n), |reading| &mut reading.additions)
    }

    fn shifted_right(&self, n: u64) -> Self {
        made(see(&self.0).shifted_right(n), |reading| &mut reading.additions)
    }

    fn gcd(&self, other: &Self) -> Self {
        made(see(&self.0).gcd(see(&other.0)), |reading| &mut reading.gcds)
    }

    fn isqrt(&self) -> Self {
        made(see(&self.0).isqrt(), |reading| &mut reading.square_roots)
    }
}

impl<T: Integer> AddAssign<&Self> for Metered<T> {
    fn add_assign(&mut self, other: &Self) {
        *self = made(see(&self.0).plus(see(&other.0)), |reading| &mut reading.additions);
    }
}

impl<T: Integer> SubAssign<&Self> for Metered<T> {
    fn sub_assign(&mut self, other: &Self) {
        *self = made(see(&self.0).minus(see(&other.0)), |reading| &mut reading.additions);
    }
}

impl<T: Integer> Neg for Metered<T> {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

wrtwist_core::operators!(Metered<T> where T);

impl<T: Integer> fmt::Display for Metered<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}
