//! Ideals of a field that was named by numbers, in which those numbers keep their meaning.
//!
//! An expression may leave the field on its way, as (1 − ζ)(1 − ζ⁻¹) leaves a real one. So it is
//! evaluated among all such numbers, and only a generator has to be in the field.

use wrtwist_core::Integer;

use super::ring::{Number, Ring};
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::fraction::Fraction;
use crate::error::Error;
use crate::field::naming::{Naming, Symbols};
use crate::parse::numbers::algebraic::Algebraics;
use crate::parse::numbers::names::RootName;
use crate::parse::text::algebra::{Algebra, invalid};
use crate::parse::text::grammar::evaluate;
use crate::parse::text::span::Span;

pub(super) struct Symbolic<'a, T, R> {
    inner: R,
    all: &'a Algebraics<T>,
    naming: &'a Naming<T>,
    name: RootName,
    /// Of the root, from 1 on.
    powers: Vec<Rationals<T>>,
}

impl<'a, T: Integer, R: Ring<Int = T>> Symbolic<'a, T, R> {
    pub fn new(
        inner: R,
        all: &'a Algebraics<T>,
        naming: &'a Naming<T>,
        symbols: &Symbols<T>,
    ) -> Result<Self, Error> {
        let generator = evaluate(Span::of(&symbols.generator)?, all)?;
        let (powers, _) = all.powers(&all.value_at(&symbols.root, &generator)?)?;
        all.bare_order.set(symbols.bare_order);
        Ok(Self { inner, all, naming, name: RootName::default(), powers })
    }

    /// The same number as the field's own ring has it.
    fn own(&self, number: &Rationals<T>) -> Result<Number<R>, Error> {
        let Some(Rationals { num, den }) = self.all.coordinates(&self.powers, number)? else {
            return invalid("a generator is not in the field");
        };
        let numbers = self.inner.numbers();
        let root = numbers.name("x")?;
        let step = |sum, c: T| numbers.add(numbers.multiply(&sum, &root)?, numbers.integer(c));
        let sum = num.entries.into_iter().rev().try_fold(numbers.integer(T::zero()), step)?;
        numbers.multiply(&sum, &numbers.invert(&numbers.integer(den))?)
    }
}

impl<T: Integer, R> Algebra for Symbolic<'_, T, R> {
    type Int = T;
    type Value = Rationals<T>;

    fn name(&self, name: &str) -> Result<Rationals<T>, Error> {
        if let Some(constant) = (!self.naming.has(name)).then(|| self.all.constant(name)).flatten()
        {
            return constant;
        }
        // In degree 2 it would be δ, which need not be the root.
        if name == "w" && self.powers.len() == 2 && !self.naming.has(name) {
            return Err(Error::Ambiguous(
                "`w` is ambiguous in this field: write x, or a sqrt".into(),
            ));
        }
        self.name.take(name, self.naming).map(|()| self.powers[1].clone())
    }

    fn integer(&self, value: T) -> Rationals<T> {
        self.all.integer(value)
    }

    fn circular(&self, function: &str, angle: Span<'_>) -> Result<Rationals<T>, Error> {
        self.all.circular(function, angle)
    }

    fn negate(&self, value: Rationals<T>) -> Result<Rationals<T>, Error> {
        self.all.negate(value)
    }

    fn add(&self, left: Rationals<T>, right: Rationals<T>) -> Result<Rationals<T>, Error> {
        self.all.add(left, right)
    }

    fn multiply(&self, left: &Rationals<T>, right: &Rationals<T>) -> Result<Rationals<T>, Error> {
        self.all.multiply(left, right)
    }

    fn invert(&self, value: &Rationals<T>) -> Result<Rationals<T>, Error> {
        self.all.invert(value)
    }

    fn sqrt(&self, value: &Rationals<T>) -> Result<Rationals<T>, Error> {
        self.all.sqrt(value)
    }

    fn to_integer(&self, value: &Rationals<T>) -> Option<T> {
        self.all.to_integer(value)
    }
}

impl<T: Integer, R: Ring<Int = T>> Ring for Symbolic<'_, T, R> {
    type Int = T;
    type Numbers = Self;
    type Ideal = R::Ideal;

    fn numbers(&self) -> &Self {
        self
    }

    fn degree(&self) -> usize {
        self.inner.degree()
    }

    fn notes(&self) -> Vec<String> {
        self.name.note().into_iter().collect()
    }

    fn is_maximal(&self) -> Result<bool, Error> {
        self.inner.is_maximal()
    }

    fn principal(&self, number: &Rationals<T>) -> Result<R::Ideal, Error> {
        self.inner.principal(&self.own(number)?)
    }

    fn span(&self, numbers: &[Rationals<T>]) -> Result<R::Ideal, Error> {
        self.inner
            .span(&numbers.iter().map(|number| self.own(number)).collect::<Result<Vec<_>, _>>()?)
    }

    fn codifferent(&self) -> Result<R::Ideal, Error> {
        self.inner.codifferent()
    }

    fn sum(&self, left: &R::Ideal, right: &R::Ideal) -> Result<R::Ideal, Error> {
        self.inner.sum(left, right)
    }

    fn product(&self, left: &R::Ideal, right: &R::Ideal) -> Result<R::Ideal, Error> {
        self.inner.product(left, right)
    }

    fn inverse(&self, ideal: &R::Ideal) -> Result<R::Ideal, Error> {
        self.inner.inverse(ideal)
    }

    fn norm(&self, ideal: &R::Ideal) -> Result<Fraction<T>, Error> {
        self.inner.norm(ideal)
    }
}
