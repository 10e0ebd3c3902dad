//! Ideals: lists of generators, and the notations that only look like one.

use wrtwist_core::Integer;

use super::field::Field;
use super::grammar::{Scope, evaluate};
use super::lexer::{Kind, Span, tokens};
use super::value::Value;
use super::{FORM_NAMES, form_in, integer_in, sage};
use crate::backends::width::require;
use crate::error::{Error, brief};
use crate::field::ideal::Ideal;
use crate::field::order::Order;
use crate::limits::{INPUT_DIGITS, Limit, exceeds_digits};

/// An ideal that was read from text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParsedIdeal<T> {
    /// The ideal, made integral.
    pub ideal: Ideal<T>,
    /// The least positive integer that makes the written ideal integral: 1 unless it was
    /// fractional. Scaling changes no twist.
    pub scale: T,
}

impl<T: Integer> From<Ideal<T>> for ParsedIdeal<T> {
    fn from(ideal: Ideal<T>) -> Self {
        Self { ideal, scale: T::one() }
    }
}

/// An ideal whose text names its own order: `Qfb(a, b, c)`, or Sage's `Fractional ideal (…) of
/// Number Field in a with defining polynomial …`. `None` for any other text.
pub fn standalone_ideal<T: Integer>(text: &str) -> Option<Result<ParsedIdeal<T>, Error>> {
    let (generators, description) = sage::split_description(text);
    if let Some(field) = sage::number_field::<T>(description) {
        return Some(field.and_then(|field| field.read(generators)));
    }
    let tokens = tokens(text).ok()?;
    Span::new(text, &tokens)
        .after_name(&FORM_NAMES)
        .map(|form| form_in(form).map(ParsedIdeal::from))
}

impl<T: Integer> Field<T> {
    /// Reads an ideal of this order: generators in any brackets or none, Sage's `Fractional ideal
    /// (…)`, LMFDB's `[N,a,alpha]`, `Qfb(a, b, c)`, or PARI's `[t, y; 0, g]` when Δ is even.
    ///
    /// A generator is an expression in `+ - * / ^`, square roots and the field's names, in plain
    /// text, Unicode or LaTeX.
    pub fn ideal(&self, text: &str) -> Result<ParsedIdeal<T>, Error> {
        let (text, description) = sage::split_description(text);
        match sage::number_field(description).transpose()? {
            Some(described) => {
                self.same_order(described.order(), "the ideal's own Number Field")?;
                described.read(text)
            }
            None => self.read(text),
        }
    }

    fn same_order(&self, other: &Order<T>, what: &str) -> Result<(), Error> {
        if other == self.order() {
            return Ok(());
        }
        let (theirs, ours) = (brief(other.discriminant()), brief(self.order().discriminant()));
        Err(Error::Invalid(format!("{what} has discriminant {theirs}, but the field has {ours}")))
    }

    fn read(&self, text: &str) -> Result<ParsedIdeal<T>, Error> {
        let tokens = tokens(text)?;
        let mut span = Span::new(text, &tokens);
        if let Some(form) = span.after_name(&FORM_NAMES) {
            let ideal = form_in(form)?;
            return self.same_order(ideal.order(), "the form").map(|()| ideal.into());
        }
        while let Some(rest) = span.after_name(&["fractional", "principal", "ideal", "mat"]) {
            span = rest;
        }
        let (list, bracket) = span.unbracketed();
        let rows = list.split(|kind| *kind == Kind::Semicolon);
        if rows.len() > 1 {
            return self.matrix(&rows).map(ParsedIdeal::from);
        }
        let parts = list.split(|kind| *kind == Kind::Comma);
        let values: Vec<_> = parts
            .iter()
            .map(|part| evaluate(*part, &Scope::Field(self)))
            .collect::<Result<_, _>>()?;
        let is_literal = |part: &Span<'_>| matches!(part.tokens, [token] if matches!(token.kind, Kind::Number(_)));
        if bracket == Some(']') && parts.len() == 3 && parts[..2].iter().all(is_literal) {
            return self.with_norm(&values[0].coefficients[0], &values[1..]);
        }
        self.generated(&values)
    }

    /// LMFDB's older `[N,a,alpha]`: the ideal (a, alpha), whose norm is N.
    fn with_norm(&self, claimed: &T, generators: &[Value<T>]) -> Result<ParsedIdeal<T>, Error> {
        let parsed = self.generated(generators)?;
        let norm = parsed.ideal.norm()?;
        if norm == *claimed && parsed.scale.is_one() {
            return Ok(parsed);
        }
        let found = if parsed.scale.is_one() {
            format!("has norm {}", brief(&norm))
        } else {
            "is not integral".into()
        };
        Err(Error::Invalid(format!(
            "this reads as LMFDB's [N,a,alpha] with norm N = {}, but (a, alpha) {found}; for three generators, use round brackets",
            brief(claimed)
        )))
    }

    fn matrix(&self, rows: &[Span<'_>]) -> Result<Ideal<T>, Error> {
        let cells: Vec<_> = rows.iter().map(|row| row.split(|kind| *kind == Kind::Comma)).collect();
        let misshapen = || {
            Error::Invalid(
                "a matrix must be PARI's [t, y; 0, g]; generators are separated by commas".into(),
            )
        };
        if cells.len() != 2 || cells.iter().any(|row| row.len() != 2) {
            return Err(misshapen());
        }
        let entry = |row: usize, column: usize| integer_in::<T>(cells[row][column]);
        let (t, y, g) = (entry(0, 0)?, entry(0, 1)?, entry(1, 1)?);
        if !entry(1, 0)?.is_zero() {
            return Err(misshapen());
        }
        if self.order().is_odd() {
            let [t, y, g] = [t, y, g].map(|entry| brief(&entry));
            return Err(Error::Ambiguous(format!(
                "a matrix is ambiguous when Δ is odd: PARI's second basis vector is δ - 1 or δ, as nf.zk shows. \
                 Give generators instead: ({t}, {y}+{g}*(w-1)) for the first, and ({t}, {y}+{g}*w) for the second"
            )));
        }
        Ideal::new(self.order().clone(), t, y, g)
    }

    fn generated(&self, values: &[Value<T>]) -> Result<ParsedIdeal<T>, Error> {
        // Each generator as (u + vδ)/den. When Δ is odd, the root is 2δ − 1.
        let over_delta = |value: &Value<T>| {
            require::<T>(value.bits() + 1)?;
            let [u, v, _] = &value.coefficients;
            let (u, v) = if self.order().is_odd() {
                (u.minus(v), v.plus(v))
            } else {
                (u.clone(), v.clone())
            };
            let common = value.den.gcd(&u).gcd(&v);
            Ok([&u, &v, &value.den].map(|part| part.quotient(&common)))
        };
        let fractions: Vec<[T; 3]> = values.iter().map(over_delta).collect::<Result<_, Error>>()?;
        let mut scale = T::one();
        for [_, _, den] in &fractions {
            require::<T>(scale.bits() + den.bits())?;
            scale = den.quotient(&den.gcd(&scale)) * &scale;
            if exceeds_digits(&scale, INPUT_DIGITS) {
                return Err(Limit::InputDigits.into());
            }
        }
        let scaled = |[u, v, den]: &[T; 3]| {
            require::<T>(scale.bits() + u.bits().max(v.bits()))?;
            let factor = scale.quotient(den);
            Ok((u.times(&factor), factor * v))
        };
        let generators: Vec<_> = fractions.iter().map(scaled).collect::<Result<_, Error>>()?;
        Ok(ParsedIdeal { ideal: Ideal::from_generators(self.order().clone(), &generators)?, scale })
    }
}
