//! Elements of a field, as polynomials.

use std::fmt::{self, Write};

use wrtwist_core::Integer;

use crate::arith::display::padded;
use crate::arith::fraction::Fraction;
use crate::arith::rationals::Rationals;

/// A polynomial in x with rational coefficients, where x is the root of a field's polynomial. It
/// prints as PARI/GP does: `1/2*x^2 - x + 3`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Element<T>(pub(crate) Rationals<T>);

impl<T: Integer> Element<T> {
    /// The coefficients of 1, x, x², …. One gcd each.
    pub fn coefficients(&self) -> Vec<Fraction<T>> {
        self.0.fractions().concat()
    }
}

impl<T: Integer> fmt::Display for Element<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        for (degree, num) in
            self.0.num.entries.iter().enumerate().rev().filter(|(_, num)| !num.is_zero())
        {
            let signs = if text.is_empty() { ["", "-"] } else { [" + ", " - "] };
            text += signs[usize::from(num.is_negative())];
            if degree == 0 || num.abs() != self.0.den {
                write!(
                    text,
                    "{}{}",
                    Fraction::reduced(num.abs(), self.0.den.clone()),
                    if degree > 0 { "*" } else { "" }
                )?;
            }
            match degree {
                0 => {}
                1 => text += "x",
                _ => write!(text, "x^{degree}")?,
            }
        }
        padded(f, format_args!("{}", if text.is_empty() { "0" } else { &text }))
    }
}
