//! The edges at a vertex: the extreme rays of a cone, by the double description method.

use wrtwist_core::Integer;

use crate::arith::indices::subset::Subset;
use crate::arith::matrices::echelon::{Echelon, Sweep};
use crate::arith::matrices::matrix::Matrix;
use crate::arith::numbers::checked::{Checked, cross, make_primitive};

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
pub(super) fn rays<T: Integer>(constraints: &Matrix<T>) -> Checked<Vec<Ray<T>>> {
    let n = constraints.height();
    let count = constraints.width;
    let Echelon { matrix, pivots, minor } = Echelon::of(constraints.augmented(), Sweep::All)?;
    let first: Subset = pivots.iter().copied().collect();
    let ray = |(row, pivot): (&[T], &usize)| Ray {
        values: row
            .iter()
            .map(|value| if minor.is_negative() { -value.clone() } else { value.clone() })
            .collect(),
        tight: pivots.iter().copied().filter(|other| other != pivot).collect(),
    };
    let mut rays: Vec<_> = matrix.rows().zip(&pivots).map(ray).collect();
    for k in (0..count).filter(|&k| !first.contains(k)) {
        let mut fresh = Vec::new();
        for outside in rays.iter().filter(|ray| ray.values[k].is_negative()) {
            // Two rays are neighbours when they share n − 2 constraints, and no third has all of those.
            let near: Vec<_> =
                rays.iter().filter(|ray| ray.tight.shared(&outside.tight) + 2 >= n).collect();
            for inside in near.iter().filter(|ray| ray.values[k] > T::zero()) {
                let shared = &outside.tight & &inside.tight;
                if near.iter().filter(|ray| shared.is_within(&ray.tight)).nth(2).is_some() {
                    continue;
                }
                let pairs = outside.values.iter().zip(&inside.values);
                let mut values: Vec<T> = pairs
                    .map(|(out, within)| cross(&inside.values[k], out, &outside.values[k], within))
                    .collect::<Checked<_>>()?;
                make_primitive(&mut values);
                fresh.push(Ray { values, tight: shared });
            }
        }
        rays.retain(|ray| !ray.values[k].is_negative());
        rays.append(&mut fresh);
        rays.iter_mut().filter(|ray| ray.values[k].is_zero()).for_each(|ray| ray.tight.insert(k));
    }
    Ok(rays)
}

#[cfg(all(test, feature = "num-bigint"))]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::arith::samples::{int, matrix, seeded};

    /// An extreme ray is the solution of n − 1 independent constraints that satisfies the others.
    #[test]
    fn the_rays_are_those_of_every_choice_of_constraints() {
        seeded(80, |rng| {
            let n = rng.usize(2..=5);
            let count = rng.usize(n..=10);
            // Small entries make many constraints meet in one ray.
            let mut points = matrix(rng, count, n, 1);
            (0..count).for_each(|k| points[k][0] = int(1));
            if points.clone().rank().unwrap() < n {
                return;
            }
            let constraints = points.transposed();
            let mut expected = BTreeSet::new();
            for choice in (0u32..1 << count).filter(|choice| choice.count_ones() as usize == n - 1)
            {
                let chosen = (0..count).filter(|k| choice >> k & 1 == 1).map(|k| &points[k]);
                let echelon = Echelon::of(Matrix::from_rows(n, chosen), Sweep::All).unwrap();
                let values = constraints.image(&echelon.kernel_vector().unwrap()).unwrap();
                let is_one_sided = values.iter().all(|value| *value >= int(0))
                    || values.iter().all(|value| *value <= int(0));
                if echelon.pivots.len() == n - 1 && is_one_sided {
                    expected
                        .insert((0..count).filter(|&k| values[k].is_zero()).collect::<Vec<_>>());
                }
            }
            let tight = |ray: &Ray<_>| {
                let values = constraints.image(ray.coordinates(n)).unwrap();
                assert!(values.iter().all(|value| *value >= int(0)));
                assert!(ray.tight.members().eq((0..count).filter(|&k| values[k].is_zero())));
                ray.tight.members().collect::<Vec<_>>()
            };
            let mut found: Vec<_> = rays(&constraints).unwrap().iter().map(tight).collect();
            found.sort();
            assert_eq!(found, Vec::from_iter(expected));
        });
    }
}
