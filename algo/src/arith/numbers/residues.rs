//! Arithmetic modulo a number that is taken for a prime. If it is not one, a division may fail, and then shows a factor.

use wrtwist_core::Integer;

use super::checked::{Checked, Overflow, mul};
use super::expansion::{Bezout, bezout};

/// Why a computation modulo q did not finish.
#[derive(Debug)]
pub(crate) enum Halt<T> {
    /// A factor of q, other than 1 and q.
    Factor(T),
    Overflow(Overflow),
}

impl<T> From<Overflow> for Halt<T> {
    fn from(overflow: Overflow) -> Self {
        Self::Overflow(overflow)
    }
}

/// The inverse of a number that is not 0 modulo q.
pub(crate) fn inverse<T: Integer>(value: &T, q: &T) -> Result<T, Halt<T>> {
    let Bezout { gcd, r, .. } = bezout(value, q);
    if gcd.is_one() { Ok(r) } else { Err(Halt::Factor(gcd)) }
}

/// Replaces each number by its remainder, which keeps its sign.
#[inline]
pub(crate) fn reduce<T: Integer>(numbers: &mut [T], modulus: &T) {
    for number in numbers.iter_mut().filter(|number| !number.is_zero()) {
        *number = number.remainder(modulus);
    }
}

/// Multiplies each number by a factor, and reduces it.
pub(crate) fn scale<T: Integer>(numbers: &mut [T], factor: &T, modulus: &T) -> Checked<()> {
    for number in numbers.iter_mut().filter(|number| !number.is_zero()) {
        *number = mul(number, factor)?.remainder(modulus);
    }
    Ok(())
}
