//! Evaluates an expression as it is read.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }     a number cannot be an implied factor
//! signed  = { "+" | "-" } power
//! power   = atom [ "^" signed ]
//! atom    = number | name | "(" sum ")" | "√" { "-" } atom | "\frac" atom atom
//! ```

use wrtwist_core::Integer;

use super::field::Field;
use super::lexer::{Kind, Span, fault};
use super::value::Value;
use crate::error::{Error, brief};
use crate::limits::{Limit, NESTING};

/// Where an expression's names and roots live.
pub(super) enum Scope<'a, T> {
    Rationals,
    /// In the variable of this name.
    Polynomials(&'a str),
    Field(&'a Field<T>),
}

pub(super) fn evaluate<T: Integer>(
    span: Span<'_>,
    scope: &Scope<'_, T>,
) -> Result<Value<T>, Error> {
    let radicand =
        if let Scope::Field(field) = scope { Some(field.order().radicand()) } else { None };
    let mut reader = Reader { span, scope, radicand, next: 0, depth: 0 };
    let value = reader.sum()?;
    if reader.peek().is_some() { Err(reader.unexpected()) } else { Ok(value) }
}

struct Reader<'a, T> {
    span: Span<'a>,
    scope: &'a Scope<'a, T>,
    radicand: Option<T>,
    next: usize,
    depth: usize,
}

type Outcome<T> = Result<Value<T>, Error>;

impl<'a, T: Integer> Reader<'a, T> {
    fn peek(&self) -> Option<&'a Kind> {
        self.span.tokens.get(self.next).map(|token| &token.kind)
    }

    fn take(&mut self, kind: &Kind) -> bool {
        let found = self.peek() == Some(kind);
        self.next += usize::from(found);
        found
    }

    fn fault(&self, index: usize, reason: impl Into<String>) -> Error {
        fault(
            self.span.source,
            self.span.tokens.get(index).map_or(self.span.end, |token| token.offset),
            reason,
        )
    }

    /// Gives an error of arithmetic the place of the token that caused it.
    fn at<R>(&self, index: usize, result: Result<R, Error>) -> Result<R, Error> {
        result.map_err(|error| {
            if let Error::Invalid(reason) = error { self.fault(index, reason) } else { error }
        })
    }

    fn unexpected(&self) -> Error {
        let reason = match self.peek() {
            Some(Kind::Decimal(digits)) => return self.decimal(digits),
            Some(Kind::Comma | Kind::Semicolon) => "a list cannot be part of an expression",
            _ => "expected an operator or a comma",
        };
        self.fault(self.next, reason)
    }

    fn decimal(&self, digits: &str) -> Error {
        let digits = brief(&digits);
        let reason = match self.scope {
            Scope::Field(_) if !digits.starts_with("0.") => format!(
                "`{digits}` looks like an LMFDB label, which does not say which ideal it is: \
                 give generators, as in (19, w+9), with fractions and no decimals"
            ),
            Scope::Rationals => format!("`{digits}` is not an integer"),
            _ => format!("`{digits}` is a decimal: write an exact fraction"),
        };
        self.fault(self.next, reason)
    }

    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        if self.depth == NESTING {
            return Err(Limit::Nesting.into());
        }
        self.depth += 1;
        let value = read(self);
        self.depth -= 1;
        value
    }

    fn sum(&mut self) -> Outcome<T> {
        let mut sum = self.product()?;
        // The sign stays for the next product to read.
        while matches!(self.peek(), Some(Kind::Plus | Kind::Minus)) {
            sum = sum.add(&self.product()?)?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Outcome<T> {
        let mut product = self.signed(Self::power)?;
        loop {
            let place = self.next;
            let factor = if self.take(&Kind::Times) {
                self.signed(Self::power)?
            } else if self.take(&Kind::Over) {
                let divisor = self.signed(Self::power)?;
                self.at(place, divisor.inverse(self.radicand.as_ref()))?
            } else if matches!(
                self.peek(),
                Some(Kind::Name(_) | Kind::Open(_) | Kind::Root | Kind::Frac)
            ) {
                self.power()?
            } else {
                return Ok(product);
            };
            product = self.at(place, product.mul(&factor, self.radicand.as_ref()))?;
        }
    }

    fn signed(&mut self, read: fn(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let mut negative = false;
        while let Some(sign @ (Kind::Plus | Kind::Minus)) = self.peek() {
            negative ^= *sign == Kind::Minus;
            self.next += 1;
        }
        read(self).map(|value| if negative { value.negated() } else { value })
    }

    fn power(&mut self) -> Outcome<T> {
        let base = self.atom()?;
        let place = self.next;
        if !self.take(&Kind::Power) {
            return Ok(base);
        }
        let exponent = self.nested(|reader| reader.signed(Self::power))?;
        self.at(place, base.pow(exponent, self.radicand.as_ref()))
    }

    fn atom(&mut self) -> Outcome<T> {
        let (place, kind) = (self.next, self.peek());
        if let Some(Kind::Decimal(digits)) = kind {
            return Err(self.decimal(digits));
        }
        self.next += 1;
        match kind {
            Some(Kind::Number(digits)) => Value::from_digits(digits),
            Some(Kind::Name(name)) => self.at(place, self.name(name)),
            Some(Kind::Open(closer)) => {
                let value = self.nested(Self::sum)?;
                if self.take(&Kind::Close(*closer)) { Ok(value) } else { Err(self.unexpected()) }
            }
            Some(Kind::Root) => {
                let square = self.nested(|reader| reader.signed(Self::atom))?;
                self.at(place, self.root(&square))
            }
            Some(Kind::Frac) => {
                let (num, den) = (self.nested(Self::atom)?, self.nested(Self::atom)?);
                let radicand = self.radicand.as_ref();
                self.at(
                    place,
                    den.inverse(radicand).and_then(|inverse| num.mul(&inverse, radicand)),
                )
            }
            _ => Err(self.fault(place, "expected a number, a name or a bracket")),
        }
    }

    fn name(&self, name: &str) -> Outcome<T> {
        match self.scope {
            Scope::Field(field) => field.meaning(name),
            Scope::Polynomials(variable) if *variable == name => Ok(Value::small(0, 1, 1)),
            Scope::Polynomials(variable) => Err(Error::Invalid(format!(
                "the polynomial is in `{}`, and in nothing else",
                brief(variable)
            ))),
            Scope::Rationals => {
                Err(Error::Invalid(format!("expected an integer, not `{}`", brief(&name))))
            }
        }
    }

    fn root(&self, square: &Value<T>) -> Outcome<T> {
        square.sqrt(self.radicand.as_ref())?.ok_or_else(|| {
            Error::Invalid(match &self.radicand {
                Some(radicand) => {
                    format!("this sqrt is not in the field Q(sqrt({}))", brief(radicand))
                }
                None => "this sqrt is not rational".into(),
            })
        })
    }
}
