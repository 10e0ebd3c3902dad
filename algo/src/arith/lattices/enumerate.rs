//! Short vectors, in exact arithmetic throughout.

use wrtwist_core::Integer;

use super::lll::reduce;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::numbers::checked::{Checked, Overflow, add, cross, dot, mul};

/// Bareiss's rows of a symmetric matrix, whose diagonal is its leading minors; `None` unless those
/// are positive, so that the matrix is positive definite.
pub(crate) fn minors<T: Integer>(gram: &Matrix<T>) -> Checked<Option<Matrix<T>>> {
    let n = gram.width;
    let mut rows = gram.clone();
    let mut last = T::one();
    for k in 0..n {
        if rows[k][k] <= T::zero() {
            return Ok(None);
        }
        for (i, j) in (k + 1..n).flat_map(|i| (i..n).map(move |j| (i, j))) {
            rows[i][j] = cross(&rows[k][k], &rows[i][j], &rows[k][i], &rows[k][j])?.quotient(&last);
        }
        last = rows[k][k].clone();
    }
    Ok(Some(rows))
}

/// A positive definite form on a basis that makes its search short. Reduction only proposes that
/// basis: the form on it is computed afresh.
pub(crate) struct Space<T> {
    pub gram: Matrix<T>,
    pub basis: Matrix<T>,
    minors: Matrix<T>,
}

type Visit<'a, T, E> = &'a mut dyn FnMut(T, &[T]) -> Result<(), E>;

impl<T: Integer> Space<T> {
    pub fn new(gram: &Matrix<T>) -> Checked<Option<Self>> {
        if minors(gram)?.is_none() {
            return Ok(None);
        }
        let mut basis = Matrix::identity(gram.width);
        reduce(&mut gram.clone(), &mut |change| change.on_basis(&mut basis))?;
        let gram = basis.times(gram)?.times(&basis.transposed())?;
        Ok(minors(&gram)?.map(|minors| Self { gram, basis, minors }))
    }

    /// Every non-zero vector up to this value, of both signs, on the basis that was given; each with
    /// its value.
    pub fn up_to(&self, bound: &T) -> Checked<Vec<(T, Vec<T>)>> {
        let mut found = Vec::new();
        self.visit_up_to::<Overflow>(bound, &mut |value, x| {
            found.push((value, self.basis.image(x)?));
            Ok(())
        })?;
        // The search is in the order of the coordinates from the last, in which the negatives come first.
        let negated = |(value, x): &(T, Vec<T>)| {
            (value.clone(), x.iter().map(|entry| -entry.clone()).collect())
        };
        Ok(found.iter().rev().map(negated).chain(found.iter().cloned()).collect())
    }

    /// Visits each non-zero vector up to this value, up to sign, with its value and its coordinates on the space's
    /// own basis. It stores none of them.
    pub fn visit_up_to<E: From<Overflow>>(
        &self,
        bound: &T,
        visit: Visit<'_, T, E>,
    ) -> Result<(), E> {
        let n = self.gram.width;
        self.descend(n - 1, &T::zero(), bound, &mut vec![T::zero(); n], visit)
    }

    /// The minimum, and the vectors within (1 + 2^−`closeness`) times it, up to sign.
    pub fn shortest(&self, closeness: u64) -> Checked<(T, Vec<Vec<T>>)> {
        let widened = |value: &T| add(value, &value.shifted_right(closeness));
        let found = self.up_to(&widened(&self.gram[0][0])?)?;
        let minimum = found.iter().map(|(value, _)| value).fold(&self.gram[0][0], Ord::min).clone();
        let most = widened(&minimum)?;
        let zero = vec![T::zero(); self.gram.width];
        Ok((
            minimum,
            found
                .into_iter()
                .filter(|(value, x)| *value <= most && *x > zero)
                .map(|(_, x)| x)
                .collect(),
        ))
    }

    /// With dₖ the minor of size k, the part of the value from coordinate k on is an integer over dₖ.
    /// `later` is that integer for k + 1.
    fn descend<E: From<Overflow>>(
        &self,
        k: usize,
        later: &T,
        bound: &T,
        x: &mut Vec<T>,
        visit: Visit<'_, T, E>,
    ) -> Result<(), E> {
        let pivot = &self.minors[k][k];
        let before = k.checked_sub(1).map_or_else(T::one, |j| self.minors[j][j].clone());
        let centre = dot(&x[k + 1..], &self.minors[k][k + 1..])?;
        let radius = mul(&before, &cross(pivot, bound, later, &T::one())?)?.isqrt();
        let last = add(&radius, &-centre.clone())?.div_floor(pivot);
        // Of ±x, the search takes the vector whose last non-zero coordinate is positive.
        x[k] = if later.is_zero() { T::zero() } else { -add(&radius, &centre)?.div_floor(pivot) };
        while x[k] <= last {
            let term = add(&mul(pivot, &x[k])?, &centre)?;
            let value = add(&mul(&before, later)?, &mul(&term, &term)?)?.quotient(pivot);
            if k > 0 {
                self.descend(k - 1, &value, bound, x, visit)?;
            } else if !value.is_zero() {
                visit(value, x)?;
            }
            x[k] += &T::one();
        }
        Ok(())
    }
}

#[cfg(all(test, feature = "num-bigint"))]
mod tests {
    use super::*;
    use crate::arith::samples::{cube, form, int, ints, on_rows, seeded, unimodular};

    #[test]
    fn every_vector_up_to_the_bound_is_found_once() {
        const LEAST: i64 = 9;
        seeded(60, |rng| {
            let n = rng.usize(2..=4);
            let plain = form(rng, n, LEAST);
            let bound = int(rng.i64(LEAST..16 * LEAST));
            let valued = |x: Vec<i64>| (plain.form(&ints(&x)).unwrap(), ints(&x));
            let mut all: Vec<_> = cube(n, 3).map(valued).collect();
            all.sort();
            let skew = unimodular(rng, n, 12);
            let space = Space::new(&on_rows(&plain, &skew)).unwrap().unwrap();
            let mut found = space.up_to(&bound).unwrap();
            found.iter_mut().for_each(|(_, x)| *x = skew.image(x).unwrap());
            found.sort();
            assert_eq!(found, all[..all.partition_point(|(value, _)| *value <= bound)]);
            let (minimum, shortest) = space.shortest(u64::MAX).unwrap();
            let count = all.partition_point(|(value, _)| *value == all[0].0);
            assert_eq!((&minimum, 2 * shortest.len()), (&all[0].0, count));
        });
    }

    #[test]
    fn a_form_that_is_not_definite_has_no_space() {
        for entries in [[1, 2, 2, 1], [1, 1, 1, 1], [-1, 0, 0, -1]] {
            assert!(Space::new(&Matrix { width: 2, entries: ints(&entries) }).unwrap().is_none());
        }
    }
}
