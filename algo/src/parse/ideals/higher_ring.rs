//! The ideals of an order of degree 3 or more, as the grammar sees them.

use wrtwist_core::Integer;

use super::ring::Ring;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::fraction::Fraction;
use crate::error::Error;
use crate::field::higher::lattice::Lattice;
use crate::parse::numbers::algebraic::limited;
use crate::parse::numbers::residues::Residues;
use crate::parse::text::algebra::invalid;

fn limited_lattice<T: Integer>(lattice: Lattice<T>) -> Result<Lattice<T>, Error> {
    limited(lattice.rows.clone()).map(|_| lattice)
}

impl<T: Integer> Ring for Residues<'_, T> {
    type Int = T;
    type Numbers = Self;
    type Ideal = Lattice<T>;

    fn numbers(&self) -> &Self {
        self
    }

    fn degree(&self) -> usize {
        self.field.degree()
    }

    fn notes(&self) -> Vec<String> {
        self.name.note().into_iter().collect()
    }

    fn is_maximal(&self) -> Result<bool, Error> {
        Ok(self.field.order.is_none())
    }

    fn principal(&self, number: &Rationals<T>) -> Result<Lattice<T>, Error> {
        limited_lattice(Lattice::order(self.field).times(&limited(number.clone())?)?)
    }

    fn span(&self, numbers: &[Rationals<T>]) -> Result<Lattice<T>, Error> {
        limited_lattice(Lattice::spanned_by(self.field, numbers)?)
    }

    fn codifferent(&self) -> Result<Lattice<T>, Error> {
        Lattice::order(self.field).dual()
    }

    fn sum(&self, left: &Lattice<T>, right: &Lattice<T>) -> Result<Lattice<T>, Error> {
        limited_lattice(left.sum(right)?)
    }

    fn product(&self, left: &Lattice<T>, right: &Lattice<T>) -> Result<Lattice<T>, Error> {
        limited_lattice(left.product(right)?)
    }

    fn inverse(&self, ideal: &Lattice<T>) -> Result<Lattice<T>, Error> {
        let order = Lattice::order(self.field);
        let inverse = order.quotient(ideal)?;
        if inverse.product(ideal)? != order {
            return invalid("this ideal is not invertible");
        }
        limited_lattice(inverse)
    }

    fn norm(&self, ideal: &Lattice<T>) -> Result<Fraction<T>, Error> {
        Ok(ideal.rows.times(&Lattice::order(self.field).rows.inverse()?)?.volume()?)
    }
}
