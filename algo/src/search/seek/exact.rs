//! The exact weight that the vectors of a summit determine.

use wrtwist_core::Integer;

use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::Checked;
use crate::field::higher::algebra::Algebra;

/// The one weight at which some vectors all have length 1, if they determine one.
pub(crate) fn tying<T: Integer>(
    algebra: &Algebra<T>,
    vectors: &Rationals<T>,
) -> Checked<Option<Rationals<T>>> {
    let squares: Vec<_> = vectors.rows().map(|v| algebra.square(&v)).collect::<Checked<_>>()?;
    let weights: Vec<_> = algebra.basis()?.rows().take(algebra.weights()).collect();
    let weights = Rationals::stacked(algebra.degree(), &weights)?;
    let lengths =
        algebra.field.inner(&weights, &Rationals::stacked(algebra.degree(), &squares)?)?;
    if lengths.volume()?.numerator().is_zero() {
        return Ok(None);
    }
    Rationals::row(vec![T::one(); algebra.weights()])
        .times(&lengths.inverse()?)?
        .times(&weights)
        .map(Some)
}

/// The weight W at which a basis is orthonormal, if it is at any. Its dual basis is then W times it, so the products
/// of the two sum to W times the sum of its squares.
pub(crate) fn orthonormal<T: Integer>(
    algebra: &Algebra<T>,
    basis: &Rationals<T>,
) -> Checked<Rationals<T>> {
    let dual = algebra.field.inner(basis, basis)?.inverse()?.times(basis)?;
    let adjoints = algebra.adjoint(basis.clone())?;
    let sum = |rows: &Rationals<T>| {
        let zero = Rationals::row(vec![T::zero(); algebra.degree()]);
        rows.rows()
            .zip(adjoints.rows())
            .try_fold(zero, |sum, (row, adjoint)| sum.plus(&algebra.multiply(&row, &adjoint)?))
    };
    sum(&dual)?.times(&algebra.action(&sum(basis)?)?.inverse()?)
}
