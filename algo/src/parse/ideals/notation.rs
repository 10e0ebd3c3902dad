//! Ideals as values, in a field of any degree: when brackets hold a number, and when an ideal.

use std::cell::RefCell;

use wrtwist_core::Integer;

use super::printed::Facts;
use super::ring::{Number, Ring};
use super::values::{Ideals, Look, Value};
use crate::arith::numbers::checked::power;
use crate::error::Error;
use crate::parse::numbers::names::{Meaning, meaning};
use crate::parse::text::algebra::{Algebra, Bracket, List, invalid};
use crate::parse::text::grammar::evaluate;
use crate::parse::text::span::Span;

/// An ideal, and what the reader should know of how it was read.
pub(crate) struct Reading<I> {
    pub ideal: I,
    pub notes: Vec<String>,
}

#[inline(never)]
pub(crate) fn read_ideal<R: Ring>(
    ring: &R,
    text: &str,
    facts: &Facts,
) -> Result<Reading<R::Ideal>, Error> {
    let ideals = Ideals { ring, notes: RefCell::default() };
    let ideal = ideals.ideal(&evaluate(Span::of(text)?, &ideals)?)?.ok_or(Error::ZeroIdeal)?;
    facts.check(ring, &ideal)?;
    if text.as_bytes().windows(4).any(|four| matches!(four, [b'0'..=b'9', b',', b'0', b'0'..=b'9']))
    {
        ideals.note(THOUSANDS);
    }
    Ok(Reading { ideal, notes: [ideals.notes.into_inner(), ring.notes()].concat() })
}

/// A Z-basis in any brackets or none, or a sum of multiples of Z.
pub(crate) fn read_lattice<R: Ring>(ring: &R, text: &str) -> Result<Reading<R::Ideal>, Error> {
    let ideals = Ideals { ring, notes: RefCell::default() };
    let items = Span::of(text)?.unbracketed().items().take(LONGEST_SUM);
    let values: Vec<_> = items.map(|item| evaluate(item, &ideals)).collect::<Result<_, _>>()?;
    let degree = ring.degree();
    let ideal = match (plain_numbers(&values), &values[..]) {
        (Some(basis), _) if basis.len() == degree => ring.span(&basis)?,
        (Some(basis), _) => {
            return invalid(format!(
                "a basis has {degree} independent vectors in this field, not {}",
                basis.len()
            ));
        }
        (None, [Value::Multiples(numbers)]) => ring.span(numbers)?,
        _ => {
            return invalid(
                "expected numbers with commas between them, or a sum of multiples of Z",
            );
        }
    };
    Ok(Reading { ideal, notes: ring.notes() })
}

/// The most multiples of Z in a sum.
const LONGEST_SUM: usize = 256;

const SUM: &str = "(a)+(b) was read as a sum of numbers, which gives another ideal than the sum of the ideals: for that, write <a>+<b> or (a, b)";
const THOUSANDS: &str = "a comma was read as the end of a generator: write numbers without commas between the thousands";
impl<R: Ring> Ideals<'_, R> {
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

fn plain_numbers<R: Ring>(items: &[Value<R>]) -> Option<Vec<Number<R>>> {
    items
        .iter()
        .map(|item| if let Value::Number(number, _) = item { Some(number.clone()) } else { None })
        .collect()
}

impl<R: Ring> Algebra for Ideals<'_, R> {
    type Int = R::Int;
    type Value = Value<R>;

    const HAS_LISTS: bool = true;

    fn integer(&self, value: R::Int) -> Value<R> {
        Value::Number(self.ring.numbers().integer(value), Look::Literal)
    }

    fn name(&self, name: &str) -> Result<Value<R>, Error> {
        let one = || self.ring.numbers().integer(R::Int::one());
        let ideal = match (self.ring.numbers().name(name), meaning(name)) {
            (Err(_), Meaning::Z) => return Ok(Value::Multiples(vec![one()])),
            (Err(_), Meaning::Integers) if !self.ring.is_maximal()? => {
                return Err(Error::Ambiguous(format!(
                    "`{name}` is ambiguous, since this order is not the ring of integers: write O for the order"
                )));
            }
            (Err(_), Meaning::Order | Meaning::Integers) => self.ring.principal(&one())?,
            (Err(_), Meaning::Codifferent) => self.ring.codifferent()?,
            (Err(_), Meaning::Different) => self.ring.inverse(&self.ring.codifferent()?)?,
            (number, _) => return Ok(Value::Number(number?, Look::Plain)),
        };
        Ok(Value::Ideal(Some(ideal)))
    }

    fn circular(&self, function: &str, angle: Span<'_>) -> Result<Value<R>, Error> {
        Ok(Value::Number(self.ring.numbers().circular(function, angle)?, Look::Plain))
    }

    fn takes_ring(&self, name: &str) -> bool {
        matches!(meaning(name), Meaning::Different | Meaning::Codifferent)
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
        if let (Value::Multiples(left), Value::Multiples(right)) = (&left, &right) {
            if left.len() + right.len() > LONGEST_SUM {
                return invalid(format!("a sum has at most {LONGEST_SUM} multiples of Z"));
            }
            return Ok(Value::Multiples([&left[..], right].concat()));
        }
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
        if let (Value::Number(factor, _), Value::Multiples(numbers))
        | (Value::Multiples(numbers), Value::Number(factor, _)) = (left, right)
        {
            let multiples =
                numbers.iter().map(|number| self.ring.numbers().multiply(factor, number));
            return multiples.collect::<Result<_, _>>().map(Value::Multiples);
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
        self.integer_of(value)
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
            (Bracket::Ring, [Value::Number(number, _)]) => {
                let power = |k: usize| numbers.power(number, &R::Int::from_limbs(&[k as u64]));
                let powers: Vec<_> =
                    (0..=self.ring.degree()).map(power).collect::<Result<_, _>>()?;
                if self.ring.span(&powers)? != self.ring.span(&powers[..self.ring.degree()])? {
                    return invalid("Z[…] is an order only for an algebraic integer");
                }
                Ok(Value::Multiples(powers))
            }
            (Bracket::Ring, _) => invalid("Z[…] takes one number here"),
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
