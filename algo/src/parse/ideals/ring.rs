//! What a kind of field supplies, so that its ideals can be read.

use wrtwist_core::Integer;

use crate::arith::fraction::Fraction;
use crate::error::Error;
use crate::parse::text::algebra::Algebra;

/// The numbers of a field, with the fractional ideals of one of its orders.
pub(crate) trait Ring {
    type Int: Integer;
    type Number: Clone;
    type Ideal: Clone + PartialEq;

    fn numbers(&self) -> impl Algebra<Int = Self::Int, Value = Self::Number>;

    /// How the names so far were read, where they could have meant something else.
    fn notes(&self) -> Vec<String>;

    /// Whether the order is the ring of integers.
    fn is_maximal(&self) -> Result<bool, Error>;

    /// The ideal that a non-zero number generates.
    fn principal(&self, number: &Self::Number) -> Result<Self::Ideal, Error>;
    fn sum(&self, left: &Self::Ideal, right: &Self::Ideal) -> Result<Self::Ideal, Error>;
    fn product(&self, left: &Self::Ideal, right: &Self::Ideal) -> Result<Self::Ideal, Error>;
    fn inverse(&self, ideal: &Self::Ideal) -> Result<Self::Ideal, Error>;
    fn norm(&self, ideal: &Self::Ideal) -> Result<Fraction<Self::Int>, Error>;

    /// The number with these coordinates on PARI's integral basis.
    fn column(&self, entries: &[Self::Number]) -> Result<Self::Number, Error>;

    /// The ideal of PARI's Hermite form, by rows.
    fn matrix(&self, rows: &[&[Self::Number]]) -> Result<Self::Ideal, Error>;

    /// Refuses three integers that have another reading than as these generators.
    fn check_triple(
        &self,
        _integers: &[Self::Int; 3],
        _generated: &Self::Ideal,
    ) -> Result<(), Error> {
        Ok(())
    }
}
