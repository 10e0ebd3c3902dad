//! From the options that name an ideal to the ideal, and the values of some other options.

use std::num::NonZeroUsize;
use std::str::FromStr;

use wrtwist_core::Integer;

use crate::arith::numbers::factoring::Primes;
use crate::arith::numbers::fraction::Fraction;
use crate::backends::Unbounded as Big;
use crate::error::{Error, brief};
use crate::field::ideal::Ideal;
use crate::job::filter::Filter;
use crate::parse::any::{AnyField, ParsedSubject, Subject};
use crate::parse::plain::{self, integer, integers};

/// Three integers, as text or not.
pub enum Three {
    Text(String),
    Numbers([Big; 3]),
}

/// How an ideal is given.
pub enum Given {
    /// Not at all, so it is the whole order.
    Nothing,
    Basis(Three),
    Form(Three),
    /// With help to factor the discriminant of any field that the text names.
    Ideal(String, Primes<Big>),
    Lattice(String),
    /// Already made, and so with its own field.
    Made(ParsedSubject<Big>),
}

/// The ideal, or `None` if it needs a field and there is none.
pub fn subject(
    field: Option<&AnyField<Big>>,
    given: Given,
) -> Result<Option<ParsedSubject<Big>>, Error> {
    let parsed: ParsedSubject<Big> = match (field, given) {
        (_, Given::Made(parsed)) => parsed,
        (_, Given::Form(Three::Text(text))) => plain::form(&text)?.into(),
        (_, Given::Form(Three::Numbers([a, b, c]))) => Ideal::from_form(a, b, c)?.into(),
        (None, Given::Ideal(text, primes)) => {
            return ParsedSubject::standalone_with(&text, &primes).transpose();
        }
        (None, _) => return Ok(None),
        (Some(field), Given::Nothing) => {
            ParsedSubject { subject: field.integers(), notes: Vec::new(), scale: None }
        }
        (Some(field), Given::Ideal(text, _)) => field.ideal(&text)?,
        (Some(field), Given::Lattice(text)) => field.span(&text)?,
        (Some(field), Given::Basis(three)) => {
            let order =
                field.quadratic("a canonical basis t,y,g, unlike --lattice,")?.order().clone();
            match three {
                Three::Text(text) => plain::basis(order, &text)?.into(),
                Three::Numbers([t, y, g]) => Ideal::new(order, t, y, g)?.into(),
            }
        }
    };
    match (field, &parsed.subject) {
        (Some(field), Subject::Ideal(ideal)) => field
            .quadratic("a form, or a quadratic ideal,")?
            .order()
            .require_same(ideal.order(), "the form or ideal")?,
        (Some(field), Subject::Lattice(lattice)) if !matches!(field, AnyField::Higher(own) if own == lattice.field()) =>
        {
            return Err(Error::Invalid(
                "the ideal is of another field than the one that is given".into(),
            ));
        }
        _ => {}
    }
    Ok(Some(parsed))
}

/// `p,q`, in any brackets or none.
pub fn primes(text: &str) -> Result<Primes<Big>, Error> {
    Primes::new(integers(text)?)
}

/// `2/5`, or the exact decimal `0.4`.
pub fn cosine(text: &str) -> Result<Fraction<Big>, Error> {
    match text.trim().split_once('.') {
        Some((whole, decimals)) if decimals.bytes().all(|digit| digit.is_ascii_digit()) => {
            Fraction::from_str(&format!("{whole}{decimals}/1{}", "0".repeat(decimals.len())))
        }
        _ => Fraction::from_str(text),
    }
    .map_err(|_| Error::Invalid(format!("`{}` is not a fraction, such as 2/5", brief(&text))))
}

/// A filter that also asks for a kind, or for a name.
pub fn only(filter: Filter<Big>, text: &str) -> Result<Filter<Big>, Error> {
    match text.parse() {
        Ok(kind) => Ok(filter.only(kind)),
        Err(error) => filter
            .named(text)
            .map_err(|_| Error::Invalid(format!("{error}, nor a name such as Z5, A4*, D4 or E8"))),
    }
}

/// A positive count: `1000000`, `1_000_000`, `10^6` or `1e6`. Past 2⁶³ it makes no difference.
pub fn count(text: &str) -> Result<u64, Error> {
    let value: Big = integer(&text.replace('_', "").replace(['e', 'E'], "*10^"))?;
    if value < Big::one() {
        return Err(Error::Invalid("it must be at least 1".into()));
    }
    Ok(value.to_i64().map_or(u64::MAX, i64::unsigned_abs))
}

/// A [`count`] of things to keep.
pub fn length(text: &str) -> Result<NonZeroUsize, Error> {
    count(text).map(|count| {
        usize::try_from(count).ok().and_then(NonZeroUsize::new).unwrap_or(NonZeroUsize::MAX)
    })
}

/// `3/16`.
pub fn shard(text: &str) -> Result<(u64, u64), Error> {
    let parts =
        text.split_once('/').and_then(|(i, n)| i.trim().parse().ok().zip(n.trim().parse().ok()));
    parts
        .filter(|(i, n)| (1..=*n).contains(i))
        .ok_or_else(|| Error::Invalid("write I/N with 1 ≤ I ≤ N, as in 3/16".into()))
}
