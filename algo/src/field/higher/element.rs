//! Elements of a field, as polynomials.

use std::fmt::{self, Write};

use wrtwist_core::Integer;

use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::display::padded;
use crate::arith::numbers::fraction::Fraction;

/// A polynomial in x with rational coefficients, where x is the root of a field's polynomial. It
/// prints as PARI/GP does: `1/2*x^2 - x + 3`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Element<T>(pub(crate) Rationals<T>);

impl<T: Integer> Element<T> {
    /// The coefficients of 1, x, x², …. One gcd each.
    pub fn coefficients(&self) -> Vec<Fraction<T>> {
        self.0.fractions().concat()
    }

    /// The element of a field of this degree that prints as a text of short terms, if one does.
    #[cfg(feature = "serde")]
    pub(crate) fn from_printed(text: &str, degree: usize) -> Option<Self> {
        let mut coefficients = vec![Fraction::coprime(T::zero(), T::one()); degree];
        let mut words = text.split(' ');
        let first = words.next()?;
        let mut next = Some(first.strip_prefix('-').map_or(("+", first), |term| ("-", term)));
        let mut above = degree;
        while let Some((sign, term)) = next {
            (term.len() as u64 <= crate::limits::LATTICE_DIGITS).then_some(())?;
            let (size, power) = match term.split_once('x') {
                None => (term, 0),
                Some((size, power)) => (
                    if size.is_empty() { "1" } else { size.strip_suffix('*')? },
                    if power.is_empty() { 1 } else { power.strip_prefix('^')?.parse().ok()? },
                ),
            };
            let (num, den) =
                size.parse::<Fraction<T>>().ok().filter(|_| power < above)?.into_parts();
            coefficients[power] = match sign {
                "+" => Fraction::coprime(num, den),
                "-" => Fraction::coprime(-num, den),
                _ => return None,
            };
            above = power;
            next = words.next().map(|sign| (sign, words.next().unwrap_or("")));
        }
        Rationals::of_fractions(degree, &coefficients).ok().map(Self)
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
