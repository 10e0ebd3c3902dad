//! The continua that have a corner at a vertex.

use std::collections::BTreeSet;

use wrtwist_core::Integer;

use super::cell::Cell;
use super::facets::picked;
use crate::arith::indices::subset::Subset;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::Checked;
use crate::field::higher::algebra::Algebra;

fn vectors<T: Integer>(cell: &Cell<T>, set: &Subset) -> Matrix<T> {
    Matrix::from_rows(
        cell.basis.num.width,
        picked(&cell.points, set).flat_map(|point| &point.vectors),
    )
}

/// The least intersections of facets whose vectors span.
pub(super) fn widest_faces<T: Integer>(cell: &Cell<T>, facets: &[Subset]) -> Checked<Vec<Subset>> {
    let n = cell.basis.num.width;
    let is_enough = |set: &Subset| {
        picked(&cell.points, set).map(|point| point.vectors.len()).sum::<usize>() >= n
    };
    let spans = |set: &Subset| Ok(is_enough(set) && vectors(cell, set).rank()? == n);
    // An extreme point that spans is such a least face, so no other has it, or a point that brings it.
    let mut found = Vec::new();
    let mut barred = Subset::default();
    for point in 0..cell.points.len() {
        let alone = Subset::from_iter([point]);
        if !spans(&alone)? {
            continue;
        }
        let parted = facets.iter().filter(|facet| facet.contains(point));
        if parted.cloned().reduce(|face, facet| &face & &facet).as_ref() == Some(&alone) {
            let without = facets.iter().filter(|facet| !facet.contains(point));
            let free = without.fold(Subset::default(), |free, facet| &free | facet);
            barred = &barred | &(0..cell.points.len()).filter(|&i| !free.contains(i)).collect();
            found.push(alone);
        }
    }
    let mut tried = BTreeSet::new();
    let mut spanning = Vec::new();
    let mut pending = if cell.well_rounded { facets.to_vec() } else { Vec::new() };
    while let Some(set) = pending.pop() {
        if tried.insert(set.clone()) && spans(&(&set - &barred))? {
            let smaller = facets.iter().map(|facet| facet & &set);
            pending
                .extend(smaller.filter(|set| !tried.contains(set) && is_enough(&(set - &barred))));
            spanning.extend((set.shared(&barred) == 0).then_some(set));
        }
    }
    let is_least = |set: &&Subset| !spanning.iter().any(|less| less != *set && less.is_within(set));
    found.extend(spanning.iter().filter(is_least).cloned());
    Ok(found)
}

/// Whether the vectors are a basis, on which the Gram matrix of some weight is the identity.
pub(super) fn has_cube<T: Integer>(
    cell: &Cell<T>,
    set: &Subset,
    algebra: &Algebra<T>,
) -> Checked<bool> {
    let n = algebra.degree();
    let vectors = vectors(cell, set);
    if vectors.height() != n || !vectors.clone().volume()?.is_one() {
        return Ok(false);
    }
    let basis = Rationals::from(vectors).times(&cell.basis)?;
    // The squares span the weights.
    let mut grams = Matrix::empty(n * n);
    for point in &cell.points {
        grams.push(
            &algebra.field.inner(&algebra.multiply(&basis, &point.square)?, &basis)?.num.entries,
        );
    }
    grams.push(&Matrix::identity(n).entries);
    Ok(grams.rank()? == algebra.weights())
}
