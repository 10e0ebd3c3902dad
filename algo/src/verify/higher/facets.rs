//! The facets of the cone over some points, as sets of the points.

use std::collections::BTreeSet;

use wrtwist_core::Integer;

use crate::arith::checked::{Fit, dot};
use crate::arith::echelon::{Echelon, Sweep};
use crate::arith::matrix::Matrix;

/// Bit i stands for point i.
pub(super) type Points = u128;

pub(super) fn picked<Item>(items: &[Item], set: Points) -> impl Iterator<Item = &Item> + Clone {
    items.iter().enumerate().filter(move |(i, _)| set >> i & 1 == 1).map(|(_, item)| item)
}

/// The points span, and are all extreme. The cone is built up a point at a time: each new facet joins
/// the point to a ridge between a facet that it sees and one that it does not, and its normal is
/// solved for afresh.
pub(super) fn facets<T: Integer>(points: &[Vec<T>]) -> Fit<Vec<Points>> {
    let n = points[0].len();
    let first = Echelon::of(Matrix::from_rows(n, points).transposed(), Sweep::Below)?.pivots;
    let mut placed = first.iter().fold(0, |set: Points, i| set | 1 << i);
    // The facet through some points, unless they lie on less or the others on both sides.
    let facet = |through: Points, placed: Points| -> Fit<Option<(Points, Points)>> {
        let echelon = Echelon::of(Matrix::from_rows(n, picked(points, through)), Sweep::All)?;
        let Some(normal) = echelon.kernel_vector().filter(|_| echelon.pivots.len() == n - 1) else {
            return Ok(None);
        };
        let [mut above, mut below]: [Points; 2] = [0, 0];
        for (i, point) in points.iter().enumerate() {
            let side = dot(point, &normal)?;
            above |= Points::from(side > T::zero()) << i;
            below |= Points::from(side.is_negative()) << i;
        }
        let outside = if above & placed == 0 { above } else { below };
        Ok((outside & placed == 0)
            .then_some((!(above | below) & ((1 << points.len()) - 1), outside)))
    };
    // Each facet is the points on it, and those beyond it, of all the points.
    let mut hull = BTreeSet::new();
    for i in first {
        hull.extend(facet(placed ^ 1 << i, placed)?);
    }
    for point in (0..points.len()).map(|i| 1 << i) {
        let (seen, unseen): (Vec<_>, Vec<_>) =
            hull.iter().copied().partition(|(_, beyond)| beyond & point != 0);
        let pairs = seen
            .iter()
            .flat_map(|(one, _)| unseen.iter().map(move |(other, _)| one & other & placed));
        let ridges: BTreeSet<Points> =
            pairs.filter(|ridge| ridge.count_ones() as usize + 2 >= n).collect();
        placed |= point;
        hull = unseen.into_iter().collect();
        for ridge in ridges {
            hull.extend(facet(ridge | point, placed)?);
        }
    }
    Ok(hull.into_iter().map(|(on, _)| on).collect())
}
