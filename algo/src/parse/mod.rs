//! Fields, ideals and numbers as people write them.
//!
//! [`Field`] reads fields and the ideals in them; the functions here read the rest. They take what
//! Sage, PARI/GP, LMFDB and LaTeX print, and refuse what has two readings. No text makes them panic,
//! and the [limits](crate::limits) on digits and nesting bound their work.

mod field;
mod grammar;
mod ideal;
mod lexer;
mod sage;
mod value;

pub use field::Field;
pub use ideal::{ParsedIdeal, standalone_ideal};

use wrtwist_core::Integer;

use crate::error::{Error, brief};
use crate::field::ideal::Ideal;
use crate::field::order::Order;
use crate::limits::INPUT_DIGITS;
use grammar::Scope;
use lexer::{Kind, Span};

/// An integer: `615`, `−804`, `17.0`, or an expression such as `-(2^127 - 1)`.
pub fn integer<T: Integer>(text: &str) -> Result<T, Error> {
    let plain = (text.len() as u64 <= INPUT_DIGITS).then(|| T::from_decimal(text)).flatten();
    plain.map_or_else(|| integer_in(Span::new(text, &lexer::tokens(text)?)), Ok)
}

/// The ideal with the canonical basis `t,y,g`.
pub fn basis<T: Integer>(order: Order<T>, text: &str) -> Result<Ideal<T>, Error> {
    let [t, y, g] = triple(Span::new(text, &lexer::tokens(text)?), "t,y,g")?;
    Ideal::new(order, t, y, g)
}

/// The ideal of the form `a,b,c` or `Qfb(a, b, c)`. See [`Ideal::from_form`].
pub fn form<T: Integer>(text: &str) -> Result<Ideal<T>, Error> {
    let tokens = lexer::tokens(text)?;
    let span = Span::new(text, &tokens);
    form_in(span.after_name(&FORM_NAMES).unwrap_or(span))
}

/// What PARI/GP and Sage call a form.
const FORM_NAMES: [&str; 2] = ["qfb", "binaryqf"];

fn form_in<T: Integer>(span: Span<'_>) -> Result<Ideal<T>, Error> {
    let [a, b, c] = triple(span, "a,b,c")?;
    Ideal::from_form(a, b, c)
}

fn integer_in<T: Integer>(span: Span<'_>) -> Result<T, Error> {
    let value = grammar::evaluate(span, &Scope::Rationals)?;
    value
        .into_integer()
        .ok_or_else(|| Error::Invalid(format!("`{}` is not an integer", brief(&span.text()))))
}

fn triple<T: Integer>(span: Span<'_>, names: &str) -> Result<[T; 3], Error> {
    let parts = span.unbracketed().0.split(|kind| matches!(kind, Kind::Comma | Kind::Semicolon));
    let values: Vec<T> = parts.into_iter().map(integer_in).collect::<Result<_, _>>()?;
    let count = values.len();
    values.try_into().map_err(|_| {
        Error::Invalid(format!("expected the three integers {names}, but found {count}"))
    })
}
