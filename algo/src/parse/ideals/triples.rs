//! Quadratic ideals that are given by three integers.

use wrtwist_core::Integer;

use crate::error::Error;
use crate::field::ideal::Ideal;
use crate::field::order::Order;
use crate::parse::numbers::integers::integer_in;
use crate::parse::numbers::polynomial::Polynomials;
use crate::parse::text::algebra::invalid;
use crate::parse::text::grammar::evaluate;
use crate::parse::text::span::Span;

/// What PARI/GP and Sage call a form.
pub(crate) const FORM_NAMES: [&str; 2] = ["qfb", "binaryqf"];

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
