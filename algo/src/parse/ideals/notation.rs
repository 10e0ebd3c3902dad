//! Ideals as values, in a field of any degree: when brackets hold a number, and when an ideal.

use std::cell::RefCell;

use wrtwist_core::Integer;

use super::printed::without_facts;
use super::ring::Ring;
use crate::arith::checked::power;
use crate::error::{Error, brief};
use crate::parse::text::algebra::{Algebra, Bracket, List, invalid};
use crate::parse::text::grammar::evaluate;
use crate::parse::text::span::Span;

/// How a number was written, where that bears on what it could mean.
#[derive(Clone)]
pub(crate) enum Look<I> {
    Plain,
    /// Digits alone.
    Literal,
    Column,
    /// In brackets, or a product of such, as a textbook writes a principal ideal.
    Bracketed,
    /// A sum of those, with the sum of their ideals.
    Sum(Option<I>),
}

pub(crate) enum Value<R: Ring> {
    Number(R::Number, Look<R::Ideal>),
    /// `None` is the zero ideal.
    Ideal(Option<R::Ideal>),
    /// The ideal of the items that a long list began with.
    Generated(Option<R::Ideal>),
    /// Entries, and the ends of the rows. It need not be an ideal until it is used as one.
    Matrix(Vec<R::Number>, Vec<usize>),
}

/// An ideal, and what the reader should know of how it was read.
pub(crate) struct Reading<I> {
    pub ideal: I,
    pub notes: Vec<String>,
}

pub(crate) fn read_ideal<R: Ring>(ring: &R, text: &str) -> Result<Reading<R::Ideal>, Error> {
    let ideals = Ideals { ring, notes: RefCell::default() };
    let (text, stated_norm) = without_facts(text);
    let ideal = ideals.ideal(&evaluate(Span::of(text)?, &ideals)?)?.ok_or(Error::ZeroIdeal)?;
    if let Some(stated) = stated_norm
        && let norm = ring.norm(&ideal)?
        && norm.to_string() != stated
    {
        return invalid(format!(
            "the text gives the norm {}, but the ideal has norm {}",
            brief(&stated),
            brief(&norm)
        ));
    }
    if text.as_bytes().windows(4).any(|four| matches!(four, [b'0'..=b'9', b',', b'0', b'0'..=b'9']))
    {
        ideals.note(THOUSANDS);
    }
    Ok(Reading { ideal, notes: [ideals.notes.into_inner(), ring.notes()].concat() })
}

/// The numbers of a list, in any brackets or none. It stops after `most`.
pub(crate) fn read_numbers<R: Ring>(
    ring: &R,
    text: &str,
    most: usize,
) -> Result<Vec<R::Number>, Error> {
    let ideals = Ideals { ring, notes: RefCell::default() };
    let number = |item| match evaluate(item, &ideals)? {
        Value::Number(number, _) => Ok(number),
        _ => invalid("expected numbers with commas between them"),
    };
    Span::of(text)?.unbracketed().items().take(most).map(number).collect()
}

const SUM: &str = "(a)+(b) was read as a sum of numbers, which gives another ideal than the sum of the ideals: for that, write <a>+<b> or (a, b)";
const PAIR: &str = "((a), n) was read as two generators: for a power of the ideal, write <a>^n";
const THOUSANDS: &str = "a comma was read as the end of a generator: write numbers without commas between the thousands";
const INTEGERS: &str = "the integers were read as generators, so the ideal is that of their gcd; a canonical basis t,y,g and a form a,b,c are given in other ways";

struct Ideals<'a, R> {
    ring: &'a R,
    notes: RefCell<Vec<String>>,
}

type Maybe<R> = Option<<R as Ring>::Ideal>;

impl<R: Ring> Ideals<'_, R> {
    fn note(&self, text: &str) {
        let mut notes = self.notes.borrow_mut();
        if !notes.iter().any(|note| note == text) {
            notes.push(text.into());
        }
    }

    fn principal(&self, number: &R::Number) -> Result<Maybe<R>, Error> {
        let zero = self.ring.numbers().to_integer(number).is_some_and(|value| value.is_zero());
        (!zero).then(|| self.ring.principal(number)).transpose()
    }

    fn ideal(&self, value: &Value<R>) -> Result<Maybe<R>, Error> {
        match value {
            Value::Number(number, _) => self.principal(number),
            Value::Ideal(ideal) | Value::Generated(ideal) => Ok(ideal.clone()),
            Value::Matrix(entries, ends) => {
                let starts = [0].into_iter().chain(ends.iter().copied());
                let rows: Vec<_> =
                    starts.zip(ends).map(|(start, &end)| &entries[start..end]).collect();
                self.ring.matrix(&rows).map(Some)
            }
        }
    }

    fn sum(&self, left: Maybe<R>, right: Maybe<R>) -> Result<Maybe<R>, Error> {
        match (left, right) {
            (Some(left), Some(right)) => self.ring.sum(&left, &right).map(Some),
            (left, right) => Ok(left.or(right)),
        }
    }

    fn generated(&self, items: &[Value<R>]) -> Result<Maybe<R>, Error> {
        items.iter().try_fold(None, |sum, item| match item {
            Value::Number(..) | Value::Generated(_) => self.sum(sum, self.ideal(item)?),
            _ => Err(Error::Ambiguous(
                "an ideal in a list is not a generator: for an (ideal, exponent) pair write ideal^exponent; \
                 of a list of ideals give one, or join them with * or +"
                    .into(),
            )),
        })
    }

    /// The ideal of some generators, if it has the norm that `notation` claims.
    fn with_norm(
        &self,
        claimed: &R::Int,
        generators: &[Value<R>],
        notation: &str,
    ) -> Result<Maybe<R>, Error> {
        let ideal = self.generated(generators)?.ok_or(Error::ZeroIdeal)?;
        let norm = self.ring.norm(&ideal)?;
        if norm.denominator().is_one() && norm.numerator() == claimed {
            return Ok(Some(ideal));
        }
        invalid(format!(
            "this reads as {notation} with norm {}, but the ideal has norm {}; for generators, use round brackets",
            brief(claimed),
            brief(&norm)
        ))
    }

    fn generators(&self, bracket: Bracket, items: &[Value<R>]) -> Result<Maybe<R>, Error> {
        use {Look::Literal, Value::Number};
        let integers: Option<Vec<_>> = items.iter().map(|item| self.to_integer(item)).collect();
        if let Some(Ok(triple)) = integers.as_deref().map(<&[_; 3]>::try_from)
            && let Some(generated) = self.generated(items)?
        {
            self.ring.check_triple(triple, &generated)?;
        }
        let numbers = self.ring.numbers();
        let whole = |number| numbers.to_integer(number).unwrap_or_else(R::Int::zero);
        match (bracket, items) {
            (Bracket::Square, [Number(norm, Literal), Number(_, Literal), _]) => {
                return self.with_norm(&whole(norm), &items[1..], "LMFDB's [N,a,alpha]");
            }
            (
                Bracket::Square,
                [
                    Number(p, Literal),
                    Number(_, Look::Column),
                    Number(_, Literal),
                    Number(f, Literal),
                    _,
                ],
            ) => {
                let norm = whole(&numbers.power(p, &whole(f))?);
                return self.with_norm(&norm, &items[..2], "PARI's prime ideal [p, a, e, f, b]");
            }
            (_, [Number(_, Look::Bracketed), Number(_, Literal)]) => self.note(PAIR),
            _ if items.len() > 1
                && integers.is_some_and(|all| !all.iter().any(Integer::is_zero)) =>
            {
                self.note(INTEGERS)
            }
            _ => {}
        }
        self.generated(items)
    }

    /// A matrix of numbers, or PARI's factorisation: rows of an ideal and its exponent.
    fn matrix(&self, List { items, mut row_ends, .. }: List<Value<R>>) -> Result<Value<R>, Error> {
        row_ends.push(items.len());
        if let Some(entries) = plain_numbers(&items) {
            return Ok(Value::Matrix(entries, row_ends));
        }
        let misshapen =
            || invalid("a matrix holds numbers, or in each row an ideal and its exponent");
        if !row_ends.iter().copied().eq((2..=items.len()).step_by(2)) {
            return misshapen();
        }
        items.chunks(2).try_fold(self.integer(R::Int::one()), |product, row| {
            let Some(exponent) = self.to_integer(&row[1]) else { return misshapen() };
            let power = self.power(&row[0], &exponent.abs())?;
            self.multiply(
                &product,
                &if exponent.is_negative() { self.invert(&power)? } else { power },
            )
        })
    }
}

fn plain_numbers<R: Ring>(items: &[Value<R>]) -> Option<Vec<R::Number>> {
    items
        .iter()
        .map(|item| if let Value::Number(number, _) = item { Some(number.clone()) } else { None })
        .collect()
}

impl<I> Look<I> {
    /// The look of a power, or of a product of two with this look.
    fn kept(&self) -> Self {
        if matches!(self, Self::Bracketed) { Self::Bracketed } else { Self::Plain }
    }
}

impl<R: Ring> Algebra for Ideals<'_, R> {
    type Int = R::Int;
    type Value = Value<R>;

    const HAS_LISTS: bool = true;

    fn integer(&self, value: R::Int) -> Value<R> {
        Value::Number(self.ring.numbers().integer(value), Look::Literal)
    }

    fn name(&self, name: &str) -> Result<Value<R>, Error> {
        match self.ring.numbers().name(name) {
            Err(_) if matches!(name, "O" | "OK" | "O_K" | "ZK" | "Z_K") => {
                if name != "O" && !self.ring.is_maximal()? {
                    return Err(Error::Ambiguous(format!(
                        "`{name}` is ambiguous, since this order is not the ring of integers: write O for the order"
                    )));
                }
                self.ideal(&self.integer(R::Int::one())).map(Value::Ideal)
            }
            number => Ok(Value::Number(number?, Look::Plain)),
        }
    }

    fn negate(&self, value: Value<R>) -> Result<Value<R>, Error> {
        match value {
            Value::Number(number, _) => {
                Ok(Value::Number(self.ring.numbers().negate(number)?, Look::Plain))
            }
            ideal => Ok(ideal),
        }
    }

    fn subtract(&self, left: Value<R>, right: Value<R>) -> Result<Value<R>, Error> {
        match (&left, &right) {
            (Value::Number(..), Value::Number(..)) => self.add(left, self.negate(right)?),
            _ => invalid("ideals have no difference"),
        }
    }

    fn add(&self, left: Value<R>, right: Value<R>) -> Result<Value<R>, Error> {
        // The sum as a sum of ideals, if each term could be one.
        let as_ideal = |term: &Value<R>| match term {
            Value::Number(_, Look::Sum(ideal)) => Some(Ok(ideal.clone())),
            Value::Number(_, look) if !matches!(look, Look::Bracketed) => None,
            _ => Some(self.ideal(term)),
        };
        let ideal = as_ideal(&left)
            .and_then(|left| Some((left, as_ideal(&right)?)))
            .map(|(left, right)| self.sum(left?, right?));
        match (left, right, ideal) {
            (_, _, Some(Err(error @ Error::TooNarrow { .. }))) => Err(error),
            (Value::Number(left, _), Value::Number(right, _), ideal) => {
                let look = ideal.and_then(Result::ok).map_or(Look::Plain, Look::Sum);
                Ok(Value::Number(self.ring.numbers().add(left, right)?, look))
            }
            (_, _, Some(ideal)) => ideal.map(Value::Ideal),
            _ => invalid(
                "a number and an ideal have no sum: put the number in brackets for its ideal",
            ),
        }
    }

    fn end_sum(&self, sum: Value<R>) -> Value<R> {
        let Value::Number(number, Look::Sum(ideal)) = sum else { return sum };
        if self.principal(&number).is_ok_and(|principal| principal != ideal) {
            self.note(SUM);
        }
        Value::Number(number, Look::Plain)
    }

    fn multiply(&self, left: &Value<R>, right: &Value<R>) -> Result<Value<R>, Error> {
        if let (Value::Number(left, first), Value::Number(right, second)) = (left, right) {
            let look = if matches!(first, Look::Bracketed) { second.kept() } else { Look::Plain };
            return Ok(Value::Number(self.ring.numbers().multiply(left, right)?, look));
        }
        let factors = self.ideal(left)?.zip(self.ideal(right)?);
        factors.map(|(left, right)| self.ring.product(&left, &right)).transpose().map(Value::Ideal)
    }

    fn invert(&self, value: &Value<R>) -> Result<Value<R>, Error> {
        if let Value::Number(number, look) = value {
            return Ok(Value::Number(self.ring.numbers().invert(number)?, look.kept()));
        }
        let Some(ideal) = self.ideal(value)? else { return invalid("division by zero") };
        Ok(Value::Ideal(Some(self.ring.inverse(&ideal)?)))
    }

    fn sqrt(&self, value: &Value<R>) -> Result<Value<R>, Error> {
        let Value::Number(number, _) = value else {
            return invalid("sqrt takes a rational number");
        };
        Ok(Value::Number(self.ring.numbers().sqrt(number)?, Look::Plain))
    }

    fn to_integer(&self, value: &Value<R>) -> Option<R::Int> {
        if let Value::Number(number, _) = value {
            self.ring.numbers().to_integer(number)
        } else {
            None
        }
    }

    fn power(&self, base: &Value<R>, exponent: &R::Int) -> Result<Value<R>, Error> {
        if let Value::Number(number, look) = base {
            return Ok(Value::Number(self.ring.numbers().power(number, exponent)?, look.kept()));
        }
        let one = Value::Ideal(self.ideal(&self.integer(R::Int::one()))?);
        power(one, base, exponent, |a, b| self.multiply(a, b))
    }

    fn list(&self, mut list: List<Value<R>>) -> Result<Value<R>, Error> {
        let numbers = self.ring.numbers();
        match (list.bracket, &list.items[..]) {
            (Bracket::Matrix, _) => self.matrix(list),
            (Bracket::Column, items) => match plain_numbers(items) {
                Some(entries) => Ok(Value::Number(self.ring.column(&entries)?, Look::Column)),
                None => invalid("a column holds numbers"),
            },
            (Bracket::Residue, [Value::Number(number, _), Value::Number(modulus, Look::Plain)])
                if numbers.to_integer(modulus).is_some_and(|value| value.is_zero()) =>
            {
                Ok(Value::Number(number.clone(), Look::Plain))
            }
            (Bracket::Residue, _) => {
                invalid("Mod takes a number, and the polynomial of this field")
            }
            (Bracket::Ideal, [item]) => self.ideal(item).map(Value::Ideal),
            (_, [Value::Number(number, _)]) => Ok(Value::Number(number.clone(), Look::Bracketed)),
            (_, [_]) => Ok(list.items.remove(0)),
            (bracket, items) => self.generators(bracket, items).map(Value::Ideal),
        }
    }

    fn shorten(&self, list: &mut List<Value<R>>) -> Result<(), Error> {
        if list.bracket == Bracket::Matrix {
            return invalid("this matrix is too large to be an ideal");
        }
        list.items = vec![Value::Generated(self.generated(&list.items)?)];
        Ok(())
    }

    fn decimal(&self, digits: &str) -> String {
        format!(
            "`{digits}` is a decimal: write an exact fraction, or give an LMFDB label on its own"
        )
    }
}
