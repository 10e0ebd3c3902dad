//! Integers, and ideals that are given by three of them.

use wrtwist_core::Integer;

use super::algebra::{Algebra, invalid};
use super::grammar::evaluate;
use super::polynomial::Polynomials;
use super::radical::{Nameless, Radicals};
use super::span::Span;
use crate::error::{Error, brief};
use crate::field::ideal::Ideal;
use crate::field::order::Order;
use crate::limits::INPUT_DIGITS;

/// What PARI/GP and Sage call a form.
pub(super) const FORM_NAMES: [&str; 2] = ["qfb", "binaryqf"];

/// An integer: `615`, `−804`, `17.0`, `0x2f`, or an expression such as `-(2^127 - 1)`.
pub fn integer<T: Integer>(text: &str) -> Result<T, Error> {
    let plain = (text.len() as u64 <= INPUT_DIGITS).then(|| T::from_decimal(text)).flatten();
    plain.map_or_else(|| integer_in(Span::of(text)?), Ok)
}

/// The ideal with the canonical basis `t,y,g`.
pub fn basis<T: Integer>(order: Order<T>, text: &str) -> Result<Ideal<T>, Error> {
    let [t, y, g] = triple(&Span::of(text)?, "t,y,g")?;
    Ideal::new(order, t, y, g)
}

/// The ideal of the form `a,b,c`, `Qfb(a, b, c)` or `a*x^2 + b*x*y + c*y^2`, where the variables
/// count in alphabetical order. See [`Ideal::from_form`].
pub fn form<T: Integer>(text: &str) -> Result<Ideal<T>, Error> {
    let span = Span::of(text)?;
    let of_class = span.after_name(&["class"]).and_then(|rest| rest.after_name(&["of"]));
    let span = of_class.or_else(|| span.after_name(&FORM_NAMES)).unwrap_or(span);
    let [a, b, c] =
        if span.names().next().is_some() { binary_form(span)? } else { triple(&span, "a,b,c")? };
    Ideal::from_form(a, b, c)
}

pub(super) fn integer_in<T: Integer>(span: Span<'_>) -> Result<T, Error> {
    let (text, numbers) = (span.text(), Radicals(&Nameless));
    numbers
        .to_integer(&evaluate(span, &numbers)?)
        .ok_or_else(|| Error::Invalid(format!("`{}` is not an integer", brief(&text))))
}

fn triple<T: Integer>(span: &Span<'_>, names: &str) -> Result<[T; 3], Error> {
    let list = span.unbracketed();
    let values: Vec<T> = list.items().take(4).map(integer_in).collect::<Result<_, _>>()?;
    values.try_into().or_else(|_| {
        invalid(format!("expected the three integers {names}, but found {}", list.items().count()))
    })
}

fn binary_form<T: Integer>(span: Span<'_>) -> Result<[T; 3], Error> {
    let misshapen =
        || invalid("a form is three integers a,b,c, or a*x^2 + b*x*y + c*y^2 with integers");
    let letters = || span.names().filter(|name| name.chars().count() == 1);
    let (Some(x), Some(y)) = (letters().min(), letters().max()) else { return misshapen() };
    let form = evaluate(span.clone(), &Polynomials::new(&[x, y]))?;
    if x == y || !T::is_one(&form.den) || form.coefficients.keys().any(|[i, j]| i + j != 2) {
        return misshapen();
    }
    Ok([[2, 0], [1, 1], [0, 2]].map(|exponents| form.coefficient(exponents)))
}
