//! The continua that have a corner at a vertex.

use std::collections::BTreeSet;

use wrtwist_core::Integer;

use super::cell::Cell;
use super::facets::{Points, picked};
use crate::arith::checked::Fit;
use crate::arith::matrix::Matrix;
use crate::arith::rationals::Rationals;
use crate::field::higher::powers::Powers;

/// The least intersections of facets whose vectors span.
pub(super) fn widest_faces<T: Integer>(cell: &Cell<T>, facets: &[Points]) -> Fit<Vec<Points>> {
    let n = cell.gram.width;
    let mut tried = BTreeSet::new();
    let mut spanning = Vec::new();
    let mut pending = if cell.well_rounded { facets.to_vec() } else { Vec::new() };
    while let Some(set) = pending.pop() {
        if tried.insert(set) && Matrix::from_rows(n, picked(&cell.shortest, set)).rank()? == n {
            spanning.push(set);
            pending.extend(
                facets.iter().map(|facet| facet & set).filter(|set| set.count_ones() as usize >= n),
            );
        }
    }
    Ok(spanning
        .iter()
        .copied()
        .filter(|set| !spanning.iter().any(|less| less != set && less & set == *less))
        .collect())
}

/// Whether the vectors are a basis, and the equations Tr(w·vᵢ·vⱼ) = δᵢⱼ have a solution.
pub(super) fn has_cube<T: Integer>(cell: &Cell<T>, set: Points, powers: &Powers<T>) -> Fit<bool> {
    let n = powers.degree();
    let vectors = Matrix::from_rows(powers.degree(), picked(&cell.shortest, set));
    if vectors.height() != n || !vectors.volume()?.is_one() {
        return Ok(false);
    }
    let basis = Rationals::stacked(n, picked(&cell.elements, set))?;
    let products: Vec<_> = basis.rows().map(|v| powers.multiply(&basis, &v)).collect::<Fit<_>>()?;
    let mut columns = Rationals::stacked(n, &products)?.num.transposed();
    columns.push(&Matrix::identity(n).entries);
    Ok(columns.rank()? == n)
}
