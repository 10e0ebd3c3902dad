//! Ideals of quadratic orders, from text.

use std::str::FromStr;

use wrtwist_core::Integer;

use super::notation::{Reading, read_ideal};
use super::printed::Printed;
use super::quadratic_ring::{Quadratic, QuadraticRing};
use super::symbolic::Symbolic;
use super::triples::{FORM_NAMES, form};
use crate::arith::numbers::factoring::Primes;
use crate::error::{Error, brief};
use crate::field::ideal::Ideal;
use crate::field::label;
use crate::parse::fields::description::{Definition, Description, Subring};
use crate::parse::fields::quadratic::{Field, Generator};
use crate::parse::numbers::algebraic::with_algebraics;
use crate::parse::numbers::integers::integer;
use crate::parse::numbers::names::in_either_order;
use crate::parse::text::algebra::invalid;
use crate::parse::text::lexer::Kind;
use crate::parse::text::span::Span;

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
#[inline(never)]
pub fn standalone_with<T: Integer>(
    text: &str,
    primes: &Primes<T>,
) -> Option<Result<ParsedIdeal<T>, Error>> {
    if is_form(text) {
        return Some(form(text).map(ParsedIdeal::from));
    }
    if let Some((Some(field), _)) = label_in(text) {
        return Some(Field::parse(field).and_then(|field| field.ideal(text)));
    }
    match Printed::parse(text) {
        Ok(mut printed) => Some(
            Field::described(printed.description.take()?, primes)
                .and_then(|field| field.read(&printed)),
        ),
        Err(error) => Some(Err(error)),
    }
}

/// An integral ideal as [`standalone_ideal`] reads it. A text that would need a note is refused.
impl<T: Integer> FromStr for Ideal<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let parsed = standalone_ideal::<T>(text)
            .unwrap_or_else(|| invalid("the text does not name the ideal's order"))?;
        match parsed.notes.first().filter(|_| label_in(text).is_none()) {
            Some(note) => Err(Error::Ambiguous(note.clone())),
            None if parsed.scale.is_one() => Ok(parsed.ideal),
            None => invalid("the ideal is not integral"),
        }
    }
}

fn is_form(text: &str) -> bool {
    Span { source: text, start: 0, end: text.len() }.after_name(&FORM_NAMES).is_some()
}

/// The field's label, if it is there, and the ideal's.
pub(crate) fn label_in(text: &str) -> Option<(Option<&str>, &str)> {
    let span = Span::of(text.contains('.').then_some(text)?).ok()?;
    match span.take(4).map(|token| token.kind).collect::<Vec<_>>()[..] {
        [Kind::Decimal(ideal)] if !ideal.starts_with("0.") => Some((None, ideal)),
        [Kind::Decimal(field), Kind::Minus, Kind::Decimal(ideal)]
            if field.split('.').count() == 4 =>
        {
            Some((Some(field), ideal))
        }
        _ => None,
    }
}

impl<T: Integer> Field<T> {
    /// Reads an ideal of this order: generators in any brackets or none; sums, products, powers and
    /// quotients of ideals; what Sage, PARI/GP, Magma and Oscar print; or an LMFDB label.
    ///
    /// A generator is an expression in `+ - * / ^`, square roots and the field's names, in plain
    /// text, Unicode or LaTeX. The memory that it takes does not grow with the text.
    #[inline(never)]
    pub fn ideal(&self, text: &str) -> Result<ParsedIdeal<T>, Error> {
        if is_form(text) {
            let ideal = form(text)?;
            return self.order().require_same(ideal.order(), "the form").map(|()| ideal.into());
        }
        if let Some((field, label)) = label_in(text) {
            if let Some(field) = field {
                self.order().require_same(Self::parse(field)?.order(), "the label's field")?;
            }
            return self.labelled(label);
        }
        let mut printed = Printed::parse(text)?;
        match printed.description.take() {
            None => self.read(&printed),
            Some(Description {
                definition: Definition::Root(root),
                subring: Subring::Ambient | Subring::Unstated,
            }) => self.clone().with_generator(Some(Generator::of(root)?))?.read(&printed),
            Some(description) => {
                let own = Self::described(description, &Primes::default())?;
                self.order().require_same(own.order(), "the ideal's own order")?;
                if own.generator.is_some() { &own } else { self }.read(&printed)
            }
        }
    }

    fn read(
        &self,
        Printed { generators, facts, .. }: &Printed<T>,
    ) -> Result<ParsedIdeal<T>, Error> {
        let plainly = |field: &Self| {
            read_ideal(&QuadraticRing::new(&Quadratic::new(field)), generators, facts)
        };
        let Reading { ideal, notes } = match &self.generator {
            Some(Generator { naming, .. }) if let Some(symbols) = &naming.symbols => {
                with_algebraics(|all| {
                    let names = Quadratic::new(self);
                    read_ideal(
                        &Symbolic::new(QuadraticRing::new(&names), all, naming, symbols)?,
                        generators,
                        facts,
                    )
                })?
            }
            Some(generator) if let Some(reversed) = generator.reversed()? => {
                in_either_order(plainly(self)?, |first| {
                    Ok(first.ideal == plainly(&self.clone().with_generator(Some(reversed))?)?.ideal)
                })?
            }
            _ => plainly(self)?,
        };
        Ok(ParsedIdeal {
            ideal: ideal.numerator().clone(),
            scale: ideal.denominator().clone(),
            notes,
        })
    }

    fn labelled(&self, text: &str) -> Result<ParsedIdeal<T>, Error> {
        let refuse = |why: &str| {
            Error::Invalid(format!("`{}` reads as an LMFDB label, but {why}", brief(&text)))
        };
        if self.order().is_real() {
            return Err(refuse(
                "two numberings are in use in real fields: give generators, as in (19, w+9)",
            ));
        }
        if !self.is_maximal()? {
            return Err(refuse("those are for maximal orders: give generators, as in (19, w+9)"));
        }
        let is_plain = |part: &str| part == "0" || part.starts_with(|c| matches!(c, '1'..='9'));
        let parts = text.split('.').take(4).map(|part| {
            if is_plain(part) { integer(part) } else { invalid("it is not N.i or N.c.d") }
        });
        let ideal = parts.collect::<Result<Vec<T>, _>>().and_then(|parts| match &parts[..] {
            [norm, index] => label::by_index(self.order(), norm, index),
            [norm, c, d] => label::by_basis(self.order(), [norm, c, d].map(T::clone)),
            _ => invalid("it is not N.i or N.c.d"),
        });
        let ideal = ideal.map_err(|error| match error {
            Error::Invalid(_) | Error::NotAnIdeal(_) => refuse(&error.to_string()),
            other => other,
        })?;
        let note = format!(
            "`{}` was read as an LMFDB label, of the ideal {}",
            brief(&text),
            brief(&ideal)
        );
        Ok(ParsedIdeal { notes: vec![note], ..ideal.into() })
    }
}
