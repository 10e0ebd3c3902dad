//! Quadratic fields and their ideals, from text.

use std::str::FromStr;
use std::sync::Arc;

use wrtwist_core::Integer;

use super::numbers::radical::Radical;
use super::reading::{self, Given, Named, Reading};
use super::syntax::tokens::invalid;
use super::values::ideal::Module;
use super::values::order::{AnyOrder, of_core, quadruple};
use crate::arith::numbers::factoring::Primes;
use crate::backends::width::{converted, require};
use crate::error::{Error, brief};
use crate::field::ideal::Ideal;
use crate::field::naming::Naming;
use crate::field::order::Order;

/// An order as someone named it, which fixes what the names in its ideals mean.
///
/// A name that the text declared is the root (−b + √disc)/2 of its polynomial. Otherwise `w`, `δ`
/// and `delta` are δ, and `i` or `I` is √−1. `a`, `x`, `α` and `θ` are that root, or δ with an LMFDB
/// label, and so with a note is any other letter that has no meaning of its own. With neither, those
/// four are δ when Δ is even, and are refused as ambiguous when it is odd.
#[derive(Clone, Debug)]
pub struct Field<T> {
    pub(super) order: Order<T>,
    /// The root of the polynomial that named it.
    pub(super) root: Option<Radical<T>>,
    pub(super) naming: Arc<Naming>,
}

/// The same order, with the same root.
impl<T: PartialEq> PartialEq for Field<T> {
    fn eq(&self, other: &Self) -> bool {
        self.order == other.order && self.root == other.root
    }
}

impl<T: Eq> Eq for Field<T> {}

/// Any order, with no polynomial.
impl<T: Integer> From<Order<T>> for Field<T> {
    fn from(order: Order<T>) -> Self {
        Self { order, root: None, naming: Arc::default() }
    }
}

/// As [`Field::parse`].
impl<T: Integer> FromStr for Field<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

/// The order that [`Field::parse`] reads, such as `Z[√−201]`.
impl<T: Integer> FromStr for Order<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Field::parse(text).map(|field| field.order)
    }
}

impl<T: Integer> Field<T> {
    /// The maximal order of Q(√−D), for D or −D. D must be squarefree: that is decided exactly
    /// below 2⁶⁴ (in milliseconds at worst), and above it only small primes are tried.
    pub fn imaginary(d: T) -> Result<Self, Error> {
        Self::imaginary_with(d, &Primes::default())
    }

    /// The same, with help to factor D.
    pub fn imaginary_with(d: T, primes: &Primes<T>) -> Result<Self, Error> {
        require::<T>(d.bits())?;
        if d.is_zero() {
            return Err(Error::Invalid("D must not be zero".into()));
        }
        let negative = -d.abs();
        let split = primes.split(&negative)?;
        if split.root.is_one() {
            return Ok(Self {
                order: of_core(split)?,
                root: None,
                naming: Naming { is_maximal: true, ..Naming::default() }.into(),
            });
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

    /// The maximal order of a quadratic field: an LMFDB label (`2.0.23.1`), `Q(sqrt(-23))`, `Q(i)`, a
    /// polynomial (`x^2-x+6`), or the code or the words of Sage, PARI/GP, Magma or Oscar. `Z[√5]` and
    /// Sage's `Order of conductor…` give that order. Square factors are removed as
    /// [`imaginary`](Self::imaginary) finds them.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::parse_with(text, &Primes::default())
    }

    /// The same, with help to factor the discriminant.
    pub fn parse_with(text: &str, primes: &Primes<T>) -> Result<Self, Error> {
        match reading::field(text, &primes.into())? {
            Named { order: AnyOrder::Quadratic(order), naming, root } => {
                Ok(Self { order, root, naming: naming.into() })
            }
            Named { order, .. } => Err(not_quadratic(&order)),
        }
    }

    /// The order.
    pub fn order(&self) -> &Order<T> {
        &self.order
    }

    /// The same order and names in another backend.
    pub fn convert<U: Integer>(&self) -> Result<Field<U>, Error> {
        let root = |Radical { u, v, r, den }: &Radical<T>| {
            Ok::<_, Error>(Radical {
                u: converted(u)?,
                v: converted(v)?,
                r: converted(r)?,
                den: converted(den)?,
            })
        };
        Ok(Field {
            order: self.order.convert()?,
            root: self.root.as_ref().map(root).transpose()?,
            naming: self.naming.clone(),
        })
    }

    /// Whether a number above 2⁶⁴ was taken to be squarefree without proof. If it is not, the order
    /// is not the maximal one; the twists of its ideals are right either way.
    pub fn assumes_squarefree(&self) -> bool {
        !self.order.assumed_squarefree().is_empty()
    }

    /// Reads an ideal of this order: generators in any brackets or none; sums, products, powers and
    /// quotients of ideals; what Sage, PARI/GP, Magma and Oscar print; or an LMFDB label.
    ///
    /// A generator is an expression in `+ - * / ^`, square roots and the field's names, in plain
    /// text, Unicode or LaTeX. A name that the field's text gave a value keeps it.
    pub fn ideal(&self, text: &str) -> Result<ParsedIdeal<T>, Error> {
        let order = AnyOrder::Quadratic(self.order.clone());
        let mut reading = Given { order: &order, naming: &self.naming }.read(text, false)?;
        if let Module::Quadratic(ideal) = reading.module {
            reading.module = Module::Quadratic(ideal.in_order(&self.order));
        }
        Ok(ParsedIdeal::of(reading))
    }
}

fn not_quadratic<T: Integer>(order: &AnyOrder<T>) -> Error {
    Error::Invalid(format!("the degree is {}, so the field is not quadratic", order.degree()))
}

/// An ideal that was read from text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParsedIdeal<T> {
    /// The ideal, made integral.
    pub ideal: Ideal<T>,
    /// The least positive integer that makes the written ideal integral: 1 unless it was
    /// fractional. Scaling changes no twist.
    pub scale: T,
    /// Where the text could have meant something else, how it was read. Show these to its author.
    pub notes: Vec<String>,
}

impl<T: Integer> ParsedIdeal<T> {
    pub(super) fn of(Reading { module, notes, .. }: Reading<T>) -> Self {
        let Module::Quadratic(ideal) = module else {
            unreachable!("the ideal is of a quadratic order, and is not zero")
        };
        Self { ideal: ideal.numerator().clone(), scale: ideal.denominator().clone(), notes }
    }
}

impl<T: Integer> From<Ideal<T>> for ParsedIdeal<T> {
    fn from(ideal: Ideal<T>) -> Self {
        Self { ideal, scale: T::one(), notes: Vec::new() }
    }
}

/// An ideal whose text names its own order: `Qfb(a, b, c)`, Sage's `Fractional ideal (…) of Number
/// Field in a with defining polynomial …`, PARI's `Mod(…)`, or LMFDB's `2.0.3.1-49.1`. `None` for
/// any other text.
pub fn standalone_ideal<T: Integer>(text: &str) -> Option<Result<ParsedIdeal<T>, Error>> {
    standalone_with(text, &Primes::default())
}

/// The same, with help to factor the discriminant.
pub fn standalone_with<T: Integer>(
    text: &str,
    primes: &Primes<T>,
) -> Option<Result<ParsedIdeal<T>, Error>> {
    Some(standalone_reading(text, primes)?.map(ParsedIdeal::of))
}

fn standalone_reading<T: Integer>(
    text: &str,
    primes: &Primes<T>,
) -> Option<Result<Reading<T>, Error>> {
    let quadratic = |(Named { order, .. }, reading)| match order {
        AnyOrder::Quadratic(_) => Ok(reading),
        AnyOrder::Higher(_) => Err(not_quadratic(&order)),
    };
    Some(reading::standalone(text, &primes.into())?.and_then(quadratic))
}

/// An integral ideal as [`standalone_ideal`] reads it. A text that would need a note is refused.
impl<T: Integer> FromStr for Ideal<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let reading = standalone_reading::<T>(text, &Primes::default())
            .unwrap_or_else(|| invalid("the text does not name the ideal's order"))?;
        if let Some(doubt) = reading.doubt {
            return Err(Error::Ambiguous(doubt));
        }
        let parsed = ParsedIdeal::of(reading);
        if parsed.scale.is_one() { Ok(parsed.ideal) } else { invalid("the ideal is not integral") }
    }
}
