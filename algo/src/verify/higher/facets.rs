//! The facets of the cone over some points, as sets of the points.

use std::collections::BTreeSet;

use wrtwist_core::Integer;

use crate::arith::indices::subset::Subset;
use crate::arith::matrices::echelon::{Echelon, Sweep};
use crate::arith::matrices::matrix::Matrix;
use crate::arith::numbers::checked::{Checked, dot};
use crate::arith::numbers::ladder::{Computation, OWN_TYPE, on_narrowest};

pub(super) fn picked<'a, Item>(
    items: &'a [Item],
    set: &'a Subset,
) -> impl Iterator<Item = &'a Item> + Clone {
    set.members().map(|i| &items[i])
}

/// A facet of the cone over the points so far, by where all the points lie.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Facet {
    on: Subset,
    beyond: Subset,
}

/// The points are rows, and span.
pub(super) fn facets<T: Integer>(points: &Matrix<T>) -> Checked<Vec<Subset>> {
    let is_small =
        T::MAX_BITS.is_none() && points.entries.iter().all(|entry| entry.to_i64().is_some());
    on_narrowest::<T, _>(if is_small { 0 } else { OWN_TYPE }, &Cone(points))
}

struct Cone<'a, T>(&'a Matrix<T>);

impl<T: Integer> Computation for Cone<'_, T> {
    const TRIES_WORD: bool = false;

    type Output = Vec<Subset>;

    fn run_on<S: Integer>(&self) -> Checked<Vec<Subset>> {
        beneath_beyond(&self.0.moved::<S>())
    }
}

/// The cone is built up a point at a time: each new facet joins the point to a ridge between a facet that
/// it sees and one that it does not, and its normal is solved for afresh.
fn beneath_beyond<T: Integer>(points: &Matrix<T>) -> Checked<Vec<Subset>> {
    let n = points.width;
    let first = Echelon::of(points.transposed(), Sweep::Below)?.pivots;
    let mut placed: Subset = first.iter().copied().collect();
    // The facet through some points, unless they lie on less or the others on both sides.
    let facet = |through: &Subset, placed: &Subset| -> Checked<Option<Facet>> {
        let rows = Matrix::from_rows(n, through.members().map(|i| &points[i]));
        let echelon = Echelon::of(rows, Sweep::All)?;
        let Some(normal) = echelon.kernel_vector().filter(|_| echelon.pivots.len() == n - 1) else {
            return Ok(None);
        };
        let [mut below, mut on, mut above] = [(); 3].map(|()| Subset::default());
        for (i, point) in points.rows().enumerate() {
            let side = dot(point, &normal)?;
            if side.is_zero() {
                &mut on
            } else if side.is_negative() {
                &mut below
            } else {
                &mut above
            }
            .insert(i);
        }
        let beyond = if above.shared(placed) == 0 { above } else { below };
        Ok((beyond.shared(placed) == 0).then_some(Facet { on, beyond }))
    };
    let mut hull = BTreeSet::new();
    for i in first {
        hull.extend(facet(&(&placed - &Subset::from_iter([i])), &placed)?);
    }
    for point in 0..points.height() {
        let seen: Vec<_> = hull.extract_if(.., |facet| facet.beyond.contains(point)).collect();
        let mut ridges = BTreeSet::new();
        for one in seen.iter().map(|facet| &facet.on & &placed) {
            let beside = hull.iter().filter(|other| other.on.shared(&one) + 2 >= n);
            ridges.extend(beside.map(|other| &other.on & &one));
        }
        placed.insert(point);
        for mut ridge in ridges {
            ridge.insert(point);
            hull.extend(facet(&ridge, &placed)?);
        }
    }
    Ok(hull.into_iter().map(|facet| facet.on).collect())
}
