//! The words in which Sage describes a field.

use wrtwist_core::Integer;

use super::field::Field;
use super::lexer::{Span, tokens};
use super::value::Value;
use crate::arith::fraction::Fraction;
use crate::error::Error;

/// The text before a trailing "of Number Field…" or the like, and the description.
pub(super) fn split_description(text: &str) -> (&str, &str) {
    let is_word = |at: usize| {
        let (before, after) = (&text[..at], &text[at + 2..]);
        before.ends_with(|c: char| c.is_whitespace() || c == ')')
            && after.starts_with(char::is_whitespace)
    };
    text.split_at(
        text.match_indices("of").map(|(at, _)| at).find(|&at| is_word(at)).unwrap_or(text.len()),
    )
}

/// The field of "Number Field in a with defining polynomial x^2 + 23 with a = 4.79*I", if the text
/// has such a polynomial. The last part is optional, and says which root `a` is.
pub(super) fn number_field<T: Integer>(text: &str) -> Option<Result<Field<T>, Error>> {
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let (head, rest) = text.split_once(" with defining polynomial ")?;
    let (polynomial, embedding) = rest.split_once(" with ").unwrap_or((rest, ""));
    let read = || {
        let mut field = Field::<T>::of_polynomial(Span::new(polynomial, &tokens(polynomial)?))?;
        let real = field.order().is_real();
        if let Some((name, root)) = &mut field.generator {
            *name = head.rsplit(' ').next().unwrap_or(name).into();
            if embedding.split_once('=').is_some_and(|(_, value)| is_other_root(root, real, value))
            {
                root.coefficients[1] = -root.coefficients[1].clone();
            }
        }
        Ok(field)
    };
    Some(read())
}

/// Whether Sage's decimal is the conjugate of `root`, which is the upper or the greater one.
fn is_other_root<T: Integer>(root: &Value<T>, real: bool, decimal: &str) -> bool {
    let decimal = decimal.replace(['?', ' '], "");
    if real {
        let middle = Fraction::reduced(root.coefficients[0].clone(), root.den.clone());
        return decimal.parse::<f64>().is_ok_and(|value| value < middle.to_f64());
    }
    // The imaginary part comes last, and a sign after `e` belongs to an exponent.
    let mut signs =
        decimal.rmatch_indices(['+', '-']).filter(|(at, _)| !decimal[..*at].ends_with('e'));
    signs.next().is_some_and(|(_, sign)| sign == "-")
}
