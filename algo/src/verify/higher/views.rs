//! A vertex as each of its shortest vectors sees it, which no unit changes.

use std::collections::BTreeSet;

use wrtwist_core::Integer;

use super::cell::Cell;
use super::facets::{Points, picked};
use crate::arith::checked::{Fit, make_upright};
use crate::arith::packed::Packed;
use crate::arith::rationals::Rationals;
use crate::field::higher::powers::Powers;

/// A cell divided by one of its shortest vectors.
pub(super) struct View<T> {
    /// Canonical.
    pub lattice: Rationals<T>,
    packed: Packed,
    /// Each shortest vector over that one, up to sign.
    quotients: Vec<Packed>,
}

/// The same for two sets of vectors exactly when some element takes one to the other, and its lattice
/// to the other's.
pub(super) type Key = Vec<u8>;

pub(super) struct Views<T>(pub Vec<View<T>>);

impl<T: Integer> Views<T> {
    pub fn of(cell: &Cell<T>, powers: &Powers<T>) -> Fit<Self> {
        let all = Rationals::stacked(powers.degree(), &cell.elements)?;
        let packed = |rows: &Rationals<T>| Packed::of(rows.num.entries.iter().chain([&rows.den]));
        let upright = |mut row: Rationals<T>| {
            make_upright(&mut row.num.entries);
            packed(&row)
        };
        let view = |v: &Rationals<T>| {
            let over = powers.action(v)?.inverse()?;
            let lattice =
                cell.basis.times(&over)?.canonical()?.expect("the Gram matrix is definite");
            let quotients = all.times(&over)?.rows().map(upright).collect();
            Ok(View { packed: packed(&lattice), lattice, quotients })
        };
        cell.elements.iter().map(view).collect::<Fit<_>>().map(Self)
    }

    /// The key of some of the vectors, and the one of them that gives it.
    pub fn key(&self, set: Points) -> (Key, usize) {
        let key = |(index, view): (usize, &View<T>)| {
            let sorted: BTreeSet<_> = picked(&view.quotients, set).collect();
            let parts = [&view.packed].into_iter().chain(sorted);
            (parts.flat_map(|part| &part.0).copied().collect(), index)
        };
        self.0
            .iter()
            .enumerate()
            .filter(|(i, _)| set >> i & 1 == 1)
            .map(key)
            .min()
            .unwrap_or_default()
    }
}
