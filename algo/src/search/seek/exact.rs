//! The exact weight that the vectors at the end of a climb determine.

use wrtwist_core::Integer;

use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::Checked;
use crate::field::higher::algebra::Algebra;

/// The elements that have these coordinates on a basis.
pub(crate) fn elements<T: Integer>(
    coordinates: &[Vec<i64>],
    basis: &Rationals<T>,
) -> Checked<Rationals<T>> {
    let entries = coordinates.iter().flatten().map(|&x| T::from_i64(x)).collect();
    Rationals::from(Matrix { width: basis.num.width, entries }).times(basis)
}

/// The one weight at which some vectors all have length 1, if they determine one. There is a vector for each
/// dimension of the weights, so their squares are then a basis of the weights.
pub(crate) fn tying<T: Integer>(
    algebra: &Algebra<T>,
    vectors: &Rationals<T>,
) -> Checked<Option<Rationals<T>>> {
    let squares: Vec<_> = vectors.rows().map(|v| algebra.square(&v)).collect::<Checked<_>>()?;
    let squares = Rationals::stacked(algebra.degree(), &squares)?;
    let ones = Rationals::row(vec![T::one(); algebra.weights()]);
    let combination = algebra.field.inner(&squares, &squares)?.coordinates(&ones)?;
    combination.map(|combination| combination.times(&squares)).transpose()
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
