//! The exact weight that the vectors of a summit determine.

use wrtwist_core::Integer;

use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::Checked;
use crate::field::higher::algebra::Algebra;

/// The one weight at which some squares all have length 1, if they determine one.
pub(crate) fn tying<T: Integer>(
    algebra: &Algebra<T>,
    squares: &Rationals<T>,
) -> Checked<Option<Rationals<T>>> {
    let weights: Vec<_> = algebra.basis()?.rows().take(algebra.weights()).collect();
    let weights = Rationals::stacked(algebra.degree(), &weights)?;
    let lengths = algebra.field.inner(&weights, squares)?;
    if lengths.volume()?.numerator().is_zero() {
        return Ok(None);
    }
    Rationals::row(vec![T::one(); algebra.weights()])
        .times(&lengths.inverse()?)?
        .times(&weights)
        .map(Some)
}

/// The weight at which a basis with these squares is orthonormal, if it is at any: the inverse of their sum.
pub(crate) fn orthonormal<T: Integer>(
    algebra: &Algebra<T>,
    squares: &Rationals<T>,
) -> Checked<Rationals<T>> {
    let sum = Rationals::row(vec![T::one(); algebra.degree()]).times(squares)?;
    algebra.one()?.times(&algebra.action(&sum)?.inverse()?)
}
