//! Numbers that are made of roots of unity and square roots, nested or not, all in one tower of fields.

use std::cell::{Cell, RefCell};

use wrtwist_core::Integer;

use super::budget::limited;
use super::radical::Radical;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::polynomials::cyclotomic::totatives;
use crate::arith::polynomials::tower::{Tower, widened};
use crate::error::Error;
use crate::limits::{FIELD_DEGREE, Limit, SYMBOLS_DEGREE};
use crate::parse::syntax::tokens::invalid;

/// No greater order has a cyclotomic field within [`SYMBOLS_DEGREE`].
pub(crate) const HIGHEST_ORDER: usize = 8 * SYMBOLS_DEGREE;

/// A positive number that is small enough to be the order of a root of unity.
pub(crate) fn order_of_unity<T: Integer>(order: &T) -> Result<usize, Error> {
    if *order < T::one() {
        return invalid("the order of a root of unity is positive");
    }
    order
        .to_i64()
        .map(|order| order as usize)
        .filter(|&order| order <= HIGHEST_ORDER)
        .ok_or(Limit::Symbols.into())
}

/// A number of the tower, by its coefficients.
pub(crate) type Symbolic<T> = Rationals<T>;

pub(crate) struct Symbols<T> {
    tower: RefCell<Tower<T>>,
    /// The order of a root of unity that was asked for, and that the tower lacks.
    lacking: Cell<Option<usize>>,
}

/// Does some work on numbers, and again with more roots of unity for as long as it lacks one.
pub(crate) fn with_symbols<T: Integer, R>(
    work: &mut dyn FnMut(&Symbols<T>) -> Result<R, Error>,
) -> Result<R, Error> {
    let mut order = 2;
    loop {
        let symbols = Symbols { tower: RefCell::new(Tower::new(order)?), lacking: Cell::new(None) };
        let result = work(&symbols);
        let Some(lacking) = symbols.lacking.get() else { return result };
        let multiple =
            (order..=HIGHEST_ORDER).step_by(order).find(|multiple| multiple % lacking == 0);
        order = multiple
            .filter(|&order| totatives(order).count() <= SYMBOLS_DEGREE)
            .ok_or(Limit::Symbols)?;
    }
}

/// The powers of a number from 1 on, for as long as they are independent.
pub(crate) struct PowerBasis<T> {
    pub powers: Vec<Symbolic<T>>,
    /// The number's minimal polynomial, the constant first.
    pub polynomial: Vec<T>,
}

impl<T: Integer> Symbols<T> {
    /// The degree of the tower.
    pub fn width(&self) -> usize {
        self.tower.borrow().width()
    }

    /// exp(2πi·power/order).
    pub fn root_of_unity(&self, power: usize, order: usize) -> Result<Symbolic<T>, Error> {
        let base = &self.tower.borrow().base;
        if !base.order.is_multiple_of(order) {
            self.lacking.set(Some(order));
            return Err(Limit::Symbols.into());
        }
        Ok(Rationals::row(base.sum([(base.order / order * power, T::one())])?))
    }

    fn rational(&self, num: &T, den: &T) -> Result<Symbolic<T>, Error> {
        limited(self.tower.borrow().integer(num.clone()).scaled(&T::one(), den)?)
    }

    pub fn of_radical(&self, Radical { u, v, r, den }: &Radical<T>) -> Result<Symbolic<T>, Error> {
        if v.is_zero() {
            return self.rational(u, den);
        }
        let root = self.sqrt(&self.rational(r, &T::one())?)?;
        self.add(&self.rational(u, den)?, &root.scaled(v, den)?)
    }

    /// The same number, if its degree is at most 2.
    pub fn to_radical(&self, number: &Symbolic<T>) -> Result<Option<Radical<T>>, Error> {
        if number.ends_before(1) {
            return Radical::rational(number.num.entries[0].clone(), number.den.clone()).map(Some);
        }
        let Some(basis) = self.power_basis_within(number, 2)? else { return Ok(None) };
        let Some(upper) =
            basis.polynomial.try_into().ok().map(Radical::root_of).transpose()?.flatten()
        else {
            return Ok(None);
        };
        let is_upper = self
            .add(number, &self.of_radical(&upper)?.scaled(&-T::one(), &T::one())?)?
            .ends_before(0);
        Ok(Some(if is_upper { upper } else { upper.conjugate() }))
    }

    pub fn add(&self, left: &Symbolic<T>, right: &Symbolic<T>) -> Result<Symbolic<T>, Error> {
        limited(self.tower.borrow().add(left, right)?)
    }

    pub fn multiply(&self, left: &Symbolic<T>, right: &Symbolic<T>) -> Result<Symbolic<T>, Error> {
        limited(self.tower.borrow().multiply(left, right)?)
    }

    pub fn invert(&self, value: &Symbolic<T>) -> Result<Symbolic<T>, Error> {
        self.tower.borrow().inverse(value)?.map_or_else(|| invalid("division by zero"), limited)
    }

    pub fn conjugate(&self, value: &Symbolic<T>) -> Result<Symbolic<T>, Error> {
        Ok(self.tower.borrow().conjugate(value)?)
    }

    pub fn sqrt(&self, value: &Symbolic<T>) -> Result<Symbolic<T>, Error> {
        if self.conjugate(value)? != *value {
            return invalid(
                "a number that is not real has no preferred sqrt: write the root with roots of unity",
            );
        }
        let mut tower = self.tower.borrow_mut();
        let root = tower.sqrt(value)?;
        if tower.width() > SYMBOLS_DEGREE {
            return Err(Limit::Symbols.into());
        }
        root.map_or_else(
            || invalid("the sign of this sqrt could not be proved: give the field's polynomial"),
            Ok,
        )
    }

    pub fn power_basis(&self, number: &Symbolic<T>) -> Result<PowerBasis<T>, Error> {
        self.power_basis_within(number, FIELD_DEGREE)?.ok_or(Limit::FieldDegree.into())
    }

    /// `None` if the degree of the number is greater.
    fn power_basis_within(
        &self,
        number: &Symbolic<T>,
        degree: usize,
    ) -> Result<Option<PowerBasis<T>>, Error> {
        let mut powers = vec![self.rational(&T::one(), &T::one())?];
        for exponent in 0..degree.min(self.width()) {
            powers.push(self.multiply(&powers[exponent], number)?);
        }
        Ok(self.stacked(&powers)?.first_relation()?.map(|polynomial| {
            powers.truncate(polynomial.len() - 1);
            PowerBasis { powers, polynomial }
        }))
    }

    /// The coefficients of a number on independent ones, if it is in their span.
    pub fn coordinates(
        &self,
        basis: &[Symbolic<T>],
        number: &Symbolic<T>,
    ) -> Result<Option<Rationals<T>>, Error> {
        Ok(self.stacked(basis)?.coordinates(&widened(number, self.width()))?)
    }

    fn stacked(&self, numbers: &[Symbolic<T>]) -> Result<Rationals<T>, Error> {
        let rows: Vec<_> = numbers.iter().map(|row| widened(row, self.width())).collect();
        Ok(Rationals::stacked(self.width(), &rows)?)
    }
}
