//! The edges at a vertex: the extreme rays of a cone, by the double description method.

use wrtwist_core::Integer;

use crate::arith::checked::{Fit, cross, make_primitive};
use crate::arith::echelon::{Echelon, Sweep};
use crate::arith::matrix::Matrix;

/// A set of shortest vectors, by their places. Rank 8 has at most 120 of them up to sign.
pub(super) type Subset = u128;

pub(super) fn members(subset: Subset) -> impl Iterator<Item = usize> {
    (0..(Subset::BITS - subset.leading_zeros()) as usize).filter(move |i| subset >> i & 1 == 1)
}

pub(super) struct Ray<T> {
    /// Its value on each constraint, and then its coordinates.
    values: Vec<T>,
    /// The constraints that are 0 on it.
    pub tight: Subset,
}

impl<T> Ray<T> {
    pub fn coordinates(&self, n: usize) -> &[T] {
        &self.values[self.values.len() - n..]
    }
}

/// The extreme rays of {d : d·C ≥ 0}, where C has a column for each constraint, and full rank.
///
/// n independent constraints have the rows of an inverse as their rays, and that is usually all.
/// Each further one cuts off some rays, and adds one for each pair of neighbours that it parts.
pub(super) fn rays<T: Integer>(constraints: &Matrix<T>) -> Fit<Vec<Ray<T>>> {
    let (n, count) = (constraints.height(), constraints.width);
    let Echelon { matrix, pivots, minor } = Echelon::of(constraints.augmented(), Sweep::All)?;
    let first = pivots.iter().fold(0, |subset: Subset, pivot| subset | 1 << pivot);
    let ray = |(row, pivot): (&[T], &usize)| Ray {
        values: row
            .iter()
            .map(|value| if minor.is_negative() { -value.clone() } else { value.clone() })
            .collect(),
        tight: first ^ 1 << pivot,
    };
    let mut rays: Vec<_> = matrix.rows().zip(&pivots).map(ray).collect();
    for k in (0..count).filter(|k| first >> k & 1 == 0) {
        let mut fresh = Vec::new();
        for outside in rays.iter().filter(|ray| ray.values[k].is_negative()) {
            for inside in rays.iter().filter(|ray| ray.values[k] > T::zero()) {
                // Two rays are neighbours when no third is tight on all that they share.
                let shared = outside.tight & inside.tight;
                if (shared.count_ones() as usize) < n - 2
                    || rays.iter().filter(|ray| ray.tight & shared == shared).nth(2).is_some()
                {
                    continue;
                }
                let pairs = outside.values.iter().zip(&inside.values);
                let mut values: Vec<T> = pairs
                    .map(|(out, within)| cross(&inside.values[k], out, &outside.values[k], within))
                    .collect::<Fit<_>>()?;
                make_primitive(&mut values);
                fresh.push(Ray { values, tight: shared });
            }
        }
        rays.retain(|ray| !ray.values[k].is_negative());
        rays.append(&mut fresh);
        rays.iter_mut().for_each(|ray| ray.tight |= Subset::from(ray.values[k].is_zero()) << k);
    }
    Ok(rays)
}
