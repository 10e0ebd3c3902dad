//! A quadratic ideal as a lattice, so that one of its twists can be described or sought.

use wrtwist_core::Integer;

use super::lattice::Lattice;
use super::number_field::NumberField;
use super::setup::Setup;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::rationals::Rationals;
use crate::error::Error;
use crate::field::fractional::FractionalIdeal;
use crate::field::ideal::Ideal;

impl<T: Integer> FractionalIdeal<T> {
    /// Its canonical basis, as rows of coordinates on 1 and δ.
    pub(crate) fn rows(&self) -> Rationals<T> {
        let ideal = self.numerator();
        let entries = vec![ideal.t().clone(), T::zero(), ideal.y().clone(), ideal.g().clone()];
        Rationals::new(Matrix { width: 2, entries }, self.denominator().clone())
    }
}

/// The same lattice, in the field whose [root](NumberField::root) x is the δ of the ideal's order. It
/// looks for the square factors of Δ, with a fixed effort.
impl<T: Integer> TryFrom<&FractionalIdeal<T>> for Lattice<T> {
    type Error = Error;

    fn try_from(ideal: &FractionalIdeal<T>) -> Result<Self, Error> {
        let order = ideal.numerator().order();
        let polynomial = vec![order.delta_norm(), -order.sigma(), T::one()];
        let field = NumberField::of_any(polynomial, &Setup::default())?;
        Self::spanned_by(&field, &[ideal.rows()])
    }
}

/// As for a [`FractionalIdeal`].
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use wrtwist::{Field, Job, backends::Unbounded, higher::Lattice};
///
/// let ideal = Field::<Unbounded>::parse("Q(sqrt(5))")?.ideal("1")?.ideal;
/// let lattice = Lattice::try_from(&ideal)?;
/// let weight = lattice.field().integer(2).sum(&lattice.field().root())?;
/// assert_eq!(Job::new().describe(&lattice, &weight, None)?.name.as_deref(), Some("Z2"));
/// # }
/// # Ok::<(), wrtwist::Error>(())
/// ```
impl<T: Integer> TryFrom<&Ideal<T>> for Lattice<T> {
    type Error = Error;

    fn try_from(ideal: &Ideal<T>) -> Result<Self, Error> {
        Self::try_from(&FractionalIdeal::from(ideal.clone()))
    }
}
