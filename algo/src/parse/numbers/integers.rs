//! Integers, as digits or as expressions.

use wrtwist_core::Integer;

use super::radical::{Nameless, Radicals};
use crate::error::{Error, brief};
use crate::limits::INPUT_DIGITS;
use crate::parse::text::algebra::Algebra;
use crate::parse::text::grammar::evaluate;
use crate::parse::text::span::Span;

/// An integer: `615`, `−804`, `17.0`, `0x2f`, or an expression such as `-(2^127 - 1)`.
pub fn integer<T: Integer>(text: &str) -> Result<T, Error> {
    let plain = (text.len() as u64 <= INPUT_DIGITS).then(|| T::from_decimal(text)).flatten();
    plain.map_or_else(|| integer_in(Span::of(text)?), Ok)
}

/// Integers with commas between them, in any brackets or none.
#[cfg(feature = "front")]
pub(crate) fn integers<T: Integer>(text: &str) -> Result<Vec<T>, Error> {
    Span::of(text)?.unbracketed().items().map(integer_in).collect()
}

pub(crate) fn integer_in<T: Integer>(span: Span<'_>) -> Result<T, Error> {
    let text = span.text();
    let numbers = Radicals(&Nameless);
    numbers
        .to_integer(&evaluate(span, &numbers)?)
        .ok_or_else(|| Error::Invalid(format!("`{}` is not an integer", brief(&text))))
}
