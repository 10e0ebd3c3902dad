//! What a part of an ideal's text can be worth, and the ideal that it, or a list of such, stands for.

use std::cell::RefCell;

use wrtwist_core::Integer;

use super::ring::{Number, Ring};
use crate::error::{Error, brief};
use crate::parse::text::algebra::{Algebra, Bracket, invalid};

/// How a number was written, where that bears on what it could mean.
#[derive(Clone)]
pub(super) enum Look<I> {
    Plain,
    /// Digits alone.
    Literal,
    Column,
    /// In brackets, or a product of such, as a textbook writes a principal ideal.
    Bracketed,
    /// A sum of those, with the sum of their ideals.
    Sum(Option<I>),
}

pub(super) enum Value<R: Ring> {
    Number(Number<R>, Look<R::Ideal>),
    /// `None` is the zero ideal.
    Ideal(Option<R::Ideal>),
    /// The ideal of the items that a long list began with.
    Generated(Option<R::Ideal>),
    /// The sum of these numbers' multiples of Z. It need not be full until it is used as an ideal.
    Multiples(Vec<Number<R>>),
    /// Entries, and the ends of the rows. It need not be an ideal until it is used as one.
    Matrix(Vec<Number<R>>, Vec<usize>),
}

impl<I> Look<I> {
    /// The look of a power, or of a product of two with this look.
    pub fn kept(&self) -> Self {
        if matches!(self, Self::Bracketed) { Self::Bracketed } else { Self::Plain }
    }
}

const PAIR: &str = "((a), n) was read as two generators: for a power of the ideal, write <a>^n";
const LABELLED: &str = "the integers were read as LMFDB's [N,a,alpha], whose last two are generators, and not as coordinates";
const NO_IDEAL: &str = "this sum of multiples of Z is a lattice, but not an ideal of the order";
const INTEGERS: &str = "the integers were read as generators, so the ideal is that of their gcd; coordinates, a canonical basis t,y,g and a form a,b,c are given in other ways";

pub(super) struct Ideals<'a, R> {
    pub ring: &'a R,
    pub notes: RefCell<Vec<String>>,
}

pub(super) type Maybe<R> = Option<<R as Ring>::Ideal>;

impl<R: Ring> Ideals<'_, R> {
    pub fn integer_of(&self, value: &Value<R>) -> Option<R::Int> {
        let Value::Number(number, _) = value else { return None };
        self.ring.numbers().to_integer(number)
    }

    pub fn note(&self, text: &str) {
        let mut notes = self.notes.borrow_mut();
        if !notes.iter().any(|note| note == text) {
            notes.push(text.into());
        }
    }

    pub fn principal(&self, number: &Number<R>) -> Result<Maybe<R>, Error> {
        let zero = self.ring.numbers().to_integer(number).is_some_and(|value| value.is_zero());
        (!zero).then(|| self.ring.principal(number)).transpose()
    }

    pub fn ideal(&self, value: &Value<R>) -> Result<Maybe<R>, Error> {
        match value {
            Value::Number(number, _) => self.principal(number),
            Value::Ideal(ideal) | Value::Generated(ideal) => Ok(ideal.clone()),
            Value::Multiples(numbers) => {
                let lattice = self.ring.span(numbers)?;
                let order = self.ring.principal(&self.ring.numbers().integer(R::Int::one()))?;
                if self.ring.product(&lattice, &order)? != lattice {
                    self.note(NO_IDEAL);
                }
                Ok(Some(lattice))
            }
            Value::Matrix(entries, ends) => {
                let starts = [0].into_iter().chain(ends.iter().copied());
                let rows: Vec<_> =
                    starts.zip(ends).map(|(start, &end)| &entries[start..end]).collect();
                self.ring.matrix(&rows).map(Some)
            }
        }
    }

    pub fn sum(&self, left: Maybe<R>, right: Maybe<R>) -> Result<Maybe<R>, Error> {
        match (left, right) {
            (Some(left), Some(right)) => self.ring.sum(&left, &right).map(Some),
            (left, right) => Ok(left.or(right)),
        }
    }

    pub fn generated(&self, items: &[Value<R>]) -> Result<Maybe<R>, Error> {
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

    pub fn generators(&self, bracket: Bracket, items: &[Value<R>]) -> Result<Maybe<R>, Error> {
        use {Look::Literal, Value::Number as Num};
        let integers: Option<Vec<_>> = items.iter().map(|item| self.integer_of(item)).collect();
        if let Some(Ok(triple)) = integers.as_deref().map(<&[_; 3]>::try_from)
            && let Some(generated) = self.generated(items)?
        {
            self.ring.check_triple(triple, &generated)?;
        }
        let numbers = self.ring.numbers();
        let whole = |number| numbers.to_integer(number).unwrap_or_else(R::Int::zero);
        match (bracket, items) {
            (Bracket::Square, [Num(norm, Literal), Num(_, Literal), _]) => {
                if integers.is_some_and(|all| self.ring.degree() == 3 || all[1] != all[2]) {
                    self.note(LABELLED);
                }
                return self.with_norm(&whole(norm), &items[1..], "LMFDB's [N,a,alpha]");
            }
            (
                Bracket::Square,
                [Num(p, Literal), Num(_, Look::Column), Num(_, Literal), Num(f, Literal), _],
            ) => {
                let norm = whole(&numbers.power(p, &whole(f))?);
                return self.with_norm(&norm, &items[..2], "PARI's prime ideal [p, a, e, f, b]");
            }
            (_, [Num(_, Look::Bracketed), Num(_, Literal)]) => self.note(PAIR),
            // As coordinates, an integer and then zeros give the same ideal.
            _ if integers.is_some_and(|all| !all[1..].iter().all(Integer::is_zero)) => {
                self.note(INTEGERS)
            }
            _ => {}
        }
        self.generated(items)
    }
}
