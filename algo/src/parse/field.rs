//! Fields, and what the names in an ideal mean there.

use wrtwist_core::Integer;

use super::grammar::{Scope, evaluate};
use super::lexer::{Kind, Span, tokens};
use super::value::Value;
use super::{integer, integer_in, sage};
use crate::arith::squarefree;
use crate::backends::width::require;
use crate::error::{Error, brief};
use crate::field::order::{Order, discriminant_of};

/// An order as someone named it, which fixes what the names in its ideals mean.
///
/// `w`, `δ` and `delta` are always δ, and `i` or `I` is √−1. `a` and `x` are the root
/// (−b + √disc)/2 of the polynomial that named the field, or δ with an LMFDB label. Otherwise they
/// are δ when Δ is even, and are refused as ambiguous when it is odd.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field<T> {
    order: Order<T>,
    /// The polynomial's variable and its root.
    pub(super) generator: Option<(String, Value<T>)>,
    assumed: bool,
}

/// Any order, with no polynomial.
impl<T: Integer> From<Order<T>> for Field<T> {
    fn from(order: Order<T>) -> Self {
        Self { order, generator: None, assumed: false }
    }
}

impl<T: Integer> Field<T> {
    /// The maximal order of Q(√−D), for D or −D. D must be squarefree: that is decided exactly
    /// below 2⁶⁴ (in milliseconds at worst), and above it only small primes are tried.
    pub fn imaginary(d: T) -> Result<Self, Error> {
        require::<T>(d.bits())?;
        if d.is_zero() {
            return Err(Error::Invalid("D must not be zero".into()));
        }
        let negative = -d.abs();
        let split = squarefree::split(&negative);
        if split.root.is_one() {
            return Self::of_squarefree(negative, split.certain);
        }
        let discriminant = if negative.shifted_right(1).is_odd() {
            quadruple(&negative)?
        } else {
            negative.clone()
        };
        let [d, root, core, discriminant] =
            [-negative, split.root, -split.core, discriminant].map(|n| brief(&n));
        Err(Error::NotSquarefree { d, root, core, discriminant })
    }

    /// The maximal order of a field: an LMFDB label (`2.0.23.1`), `Q(sqrt(-23))`, `Q(i)`, a
    /// polynomial (`x^2-x+6`), or Sage's `QuadraticField(-23)` or `Number Field in a with defining
    /// polynomial …`. Square factors are removed as [`imaginary`](Self::imaginary) finds them.
    pub fn parse(text: &str) -> Result<Self, Error> {
        if let Some(described) = sage::number_field(text) {
            return described;
        }
        let tokens = tokens(text)?;
        let span = Span::new(text, &tokens).unbracketed().0;
        if let [token] = span.tokens
            && let Kind::Decimal(label) = &token.kind
        {
            return Self::of_label(label);
        }
        if let Some(adjoined) =
            span.after_name(&["Q", "QQ"]).or_else(|| span.after_root().map(|_| span))
        {
            let adjoined = adjoined.unbracketed().0;
            return match adjoined.after_root() {
                Some(square) => Self::of_radicand(&integer_in(square)?),
                None if adjoined.after_name(&["i"]).is_some_and(|rest| rest.tokens.is_empty()) => {
                    Self::of_radicand(&-T::one())
                }
                None => Err(not_a_field(text)),
            };
        }
        if let Some(call) = span.after_name(&["QuadraticField"]) {
            let square: T = integer_in(first_argument(call))?;
            return Self::of_coefficients([-square, T::zero(), T::one()], "a");
        }
        Self::of_polynomial(
            span.after_name(&["NumberField", "nfinit", "bnfinit"]).map_or(span, first_argument),
        )
    }

    /// The order.
    pub fn order(&self) -> &Order<T> {
        &self.order
    }

    /// Whether a number above 2⁶⁴ was taken to be squarefree without proof. If it is not, the order
    /// is not the maximal one; the twists of its ideals are right either way.
    pub fn assumes_squarefree(&self) -> bool {
        self.assumed
    }

    fn of_squarefree(d: T, certain: bool) -> Result<Self, Error> {
        let discriminant =
            if d.is_odd() && !d.shifted_right(1).is_odd() { d } else { quadruple(&d)? };
        Ok(Self { order: Order::new(discriminant)?, generator: None, assumed: !certain })
    }

    fn of_radicand(radicand: &T) -> Result<Self, Error> {
        match (!radicand.is_zero()).then(|| squarefree::split(radicand)) {
            Some(split) if !split.core.is_one() => Self::of_squarefree(split.core, split.certain),
            _ => Err(Error::SquareDiscriminant(brief(radicand))),
        }
    }

    fn of_label(label: &str) -> Result<Self, Error> {
        let ["2", signature @ ("0" | "2"), size, "1"] = label.split('.').collect::<Vec<_>>()[..]
        else {
            return Err(Error::Invalid(format!(
                "`{}` is not the LMFDB label of a quadratic field: those are 2.0.|Δ|.1 and 2.2.Δ.1",
                brief(&label)
            )));
        };
        let discriminant: T = if signature == "0" { -integer::<T>(size)? } else { integer(size)? };
        let mut field = Self::of_radicand(&discriminant)?;
        if *field.order.discriminant() != discriminant {
            let (label, discriminant) = (brief(&label), brief(&discriminant));
            return Err(Error::Invalid(format!(
                "no field has the label {label}: {discriminant} is not a fundamental discriminant"
            )));
        }
        field.generator = Some(("a".into(), field.delta()));
        Ok(field)
    }

    pub(super) fn of_polynomial(span: Span<'_>) -> Result<Self, Error> {
        let variable = span
            .tokens
            .iter()
            .find_map(|token| if let Kind::Name(name) = &token.kind { Some(name) } else { None });
        let variable = variable.ok_or_else(|| not_a_field(span.source))?;
        let coefficients = evaluate::<T>(span, &Scope::Polynomials(variable))?.coefficients;
        if coefficients[2].is_zero() {
            return Err(not_a_field(span.source));
        }
        Self::of_coefficients(coefficients, variable)
    }

    fn of_coefficients(coefficients: [T; 3], variable: &str) -> Result<Self, Error> {
        let flip = coefficients[2].is_negative();
        let [c, b, a] =
            coefficients.map(|coefficient| if flip { -coefficient } else { coefficient });
        let disc = discriminant_of(&a, &b, &c)?;
        let mut field = Self::of_radicand(&disc)?;
        let multiple = disc.quotient(&field.order.radicand()).isqrt();
        field.generator =
            Some((variable.into(), Value::new([-b, multiple, T::zero()], a.shifted_left(1))?));
        Ok(field)
    }

    fn delta(&self) -> Value<T> {
        if self.order.is_odd() { Value::small(1, 1, 2) } else { Value::small(0, 1, 1) }
    }

    /// The element that a name stands for.
    pub(super) fn meaning(&self, name: &str) -> Result<Value<T>, Error> {
        let radicand = self.order.radicand();
        match (name, &self.generator) {
            ("w", Some((variable, root))) if variable == "w" && *root != self.delta() => {
                Err(Error::Ambiguous(
                    "`w` is ambiguous here: it is the polynomial's variable, but it also stands for δ. \
                     Write `a` for the polynomial's root, or `delta` for δ".into(),
                ))
            }
            ("w" | "δ" | "delta", _) => Ok(self.delta()),
            (_, Some((variable, root))) if name == variable || matches!(name, "a" | "x") => {
                Ok(root.clone())
            }
            ("a" | "x", _) if !self.order.is_odd() => Ok(self.delta()),
            ("a" | "x", _) => {
                let r = brief(&radicand);
                let [sage, lmfdb] = [-radicand, self.order.delta_norm()]
                    .map(|constant| format!("{}{}", if constant.is_negative() { "" } else { "+" }, brief(&constant)));
                Err(Error::Ambiguous(format!(
                    "`{name}` is ambiguous when Δ is odd, and the two ideals differ.\n    \
                     For Sage's meaning, write sqrt({r}), or give the field as x^2{sage}.\n    \
                     For LMFDB's, write w, which is (1+sqrt({r}))/2, or give the field as x^2-x{lmfdb}."
                )))
            }
            ("phi" | "φ" | "ϕ", _) if radicand.to_i64() == Some(5) && self.order.is_odd() => {
                Ok(self.delta())
            }
            ("i" | "I", _) => Value::small(-1, 0, 1).sqrt(Some(&radicand))?.ok_or_else(|| {
                Error::Invalid(format!(
                    "`{name}` is not in this field, whose root is written sqrt({})",
                    brief(&radicand)
                ))
            }),
            _ => Err(Error::Invalid(format!(
                "`{}` is not a known name: use w, a or sqrt({})",
                brief(&name),
                brief(&radicand)
            ))),
        }
    }
}

fn quadruple<T: Integer>(n: &T) -> Result<T, Error> {
    require::<T>(n.bits() + 2).map(|()| n.shifted_left(2))
}

fn first_argument(call: Span<'_>) -> Span<'_> {
    call.unbracketed().0.split(|kind| *kind == Kind::Comma)[0]
}

fn not_a_field(text: &str) -> Error {
    Error::Invalid(format!(
        "`{}` does not name a quadratic field: write a label (2.0.23.1), Q(sqrt(-23)), or a polynomial of degree 2 (x^2+23)",
        brief(&text.trim())
    ))
}
