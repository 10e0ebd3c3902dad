//! What a kind of field supplies, so that its ideals can be read.

use wrtwist_core::Integer;

use crate::arith::numbers::fraction::Fraction;
use crate::error::Error;
use crate::parse::text::algebra::Algebra;

pub(crate) type Number<R> = <<R as Ring>::Numbers as Algebra>::Value;

/// The numbers of a field, with the fractional ideals of one of its orders.
pub(crate) trait Ring {
    type Int: Integer;
    type Numbers: Algebra<Int = Self::Int, Value: Clone>;
    type Ideal: Clone + PartialEq;

    fn numbers(&self) -> &Self::Numbers;
    fn degree(&self) -> usize;

    /// How the names so far were read, where they could have meant something else.
    fn notes(&self) -> Vec<String>;

    /// Whether the order is the ring of integers.
    fn is_maximal(&self) -> Result<bool, Error>;

    /// The ideal that a non-zero number generates.
    fn principal(&self, number: &Number<Self>) -> Result<Self::Ideal, Error>;
    /// The lattice that some numbers span over Z.
    fn span(&self, numbers: &[Number<Self>]) -> Result<Self::Ideal, Error>;
    /// The dual of the order under the trace.
    fn codifferent(&self) -> Result<Self::Ideal, Error>;
    fn sum(&self, left: &Self::Ideal, right: &Self::Ideal) -> Result<Self::Ideal, Error>;
    fn product(&self, left: &Self::Ideal, right: &Self::Ideal) -> Result<Self::Ideal, Error>;
    fn inverse(&self, ideal: &Self::Ideal) -> Result<Self::Ideal, Error>;
    /// The covolume over the order's.
    fn norm(&self, ideal: &Self::Ideal) -> Result<Fraction<Self::Int>, Error>;

    /// The number with these coordinates on PARI's integral basis.
    fn column(&self, _entries: &[Number<Self>]) -> Result<Number<Self>, Error> {
        Err(Error::Invalid(PARI_BASIS.into()))
    }

    /// The ideal of PARI's Hermite form, by rows.
    fn matrix(&self, _rows: &[&[Number<Self>]]) -> Result<Self::Ideal, Error> {
        Err(Error::Invalid(PARI_BASIS.into()))
    }

    /// Refuses three integers that have another reading than as these generators.
    fn check_triple(
        &self,
        _integers: &[Self::Int; 3],
        _generated: &Self::Ideal,
    ) -> Result<(), Error> {
        Ok(())
    }
}

const PARI_BASIS: &str = "PARI's integral basis cannot be known from the polynomial: give generators as \
                          polynomials, which is how nf.zk*H prints those of a matrix or a column H";
