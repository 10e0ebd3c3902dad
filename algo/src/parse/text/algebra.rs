//! What an expression's operators mean. The grammar is the same for every kind of value.

use wrtwist_core::Integer;

use super::span::Span;
use crate::arith::numbers::checked::power;
use crate::error::Error;
use crate::limits::{INPUT_DIGITS, Limit, exceeds_digits};

/// What a list stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bracket {
    /// Nothing: it is the whole text.
    None,
    /// Round brackets or braces.
    Round,
    Square,
    /// Angle brackets, or any brackets after a word such as `ideal`.
    Ideal,
    /// PARI's `[…]~`.
    Column,
    /// PARI's `Mat([…])`, or any brackets with a semicolon in them.
    Matrix,
    /// PARI's `Mod(…)`.
    Residue,
    /// `Z[…]`.
    Ring,
}

/// The items between two brackets.
pub(crate) struct List<V> {
    pub bracket: Bracket,
    pub items: Vec<V>,
    /// The number of items before each semicolon.
    pub row_ends: Vec<usize>,
}

/// The values of expressions, and the operations on them. An [`Error::Invalid`] from any of these
/// is given the place in the text that caused it.
pub(crate) trait Algebra {
    type Int: Integer;
    type Value;

    /// Whether a list has a value. If so, a line break can part its items.
    const HAS_LISTS: bool = false;

    fn integer(&self, value: Self::Int) -> Self::Value;
    fn name(&self, name: &str) -> Result<Self::Value, Error>;
    fn negate(&self, value: Self::Value) -> Result<Self::Value, Error>;
    fn add(&self, left: Self::Value, right: Self::Value) -> Result<Self::Value, Error>;
    fn multiply(&self, left: &Self::Value, right: &Self::Value) -> Result<Self::Value, Error>;
    fn invert(&self, value: &Self::Value) -> Result<Self::Value, Error>;
    fn sqrt(&self, value: &Self::Value) -> Result<Self::Value, Error>;
    fn to_integer(&self, value: &Self::Value) -> Option<Self::Int>;

    /// The value of `cos`, `sin` or `exp`, whose argument is an angle and so no value of this algebra.
    fn circular(&self, function: &str, _angle: Span<'_>) -> Result<Self::Value, Error> {
        self.name(function)
    }

    /// Whether a name is a function of the field alone, as in `K.different()` or `different(OK)`.
    fn takes_ring(&self, _name: &str) -> bool {
        false
    }

    /// A power with an exponent that is not negative.
    fn power(&self, base: &Self::Value, exponent: &Self::Int) -> Result<Self::Value, Error> {
        power(self.integer(Self::Int::one()), base, exponent, |a, b| self.multiply(a, b))
    }

    fn subtract(&self, left: Self::Value, right: Self::Value) -> Result<Self::Value, Error> {
        self.add(left, self.negate(right)?)
    }

    /// A sum that has no more terms to come.
    fn end_sum(&self, sum: Self::Value) -> Self::Value {
        sum
    }

    /// The value of what is in brackets. Without lists, there is one item.
    fn list(&self, mut list: List<Self::Value>) -> Result<Self::Value, Error> {
        list.items.pop().ok_or_else(|| Error::Invalid("the brackets are empty".into()))
    }

    /// Makes a long list short, so that no text takes much memory.
    fn shorten(&self, _list: &mut List<Self::Value>) -> Result<(), Error> {
        Ok(())
    }

    /// Why a decimal has no value.
    fn decimal(&self, digits: &str) -> String {
        format!("`{digits}` is a decimal: write an exact fraction")
    }
}

pub(crate) fn invalid<R>(reason: impl Into<String>) -> Result<R, Error> {
    Err(Error::Invalid(reason.into()))
}

/// Refuses numbers past the limit on digits.
pub(crate) fn within_limit<'a, T: Integer>(
    numbers: impl IntoIterator<Item = &'a T>,
) -> Result<(), Error> {
    if numbers.into_iter().any(|number| exceeds_digits(number, INPUT_DIGITS)) {
        return Err(Limit::InputDigits.into());
    }
    Ok(())
}
