//! No vertex is missing, and what then follows.
//!
//! The edges at a vertex are the facets of the cone over its squares, and an edge has two ends. So if
//! every facet, up to units, occurs twice among distinct vertices, the list is closed under
//! neighbours; and the polyhedron's edges connect all its vertices.

use std::collections::{BTreeMap, BTreeSet};

use wrtwist_core::Integer;

use super::cell::Cell;
use super::facets::{Points, facets, picked};
use super::placement::Placer;
use crate::arith::checked::{Fit, make_upright};
use crate::arith::fraction::Fraction;
use crate::arith::matrix::Matrix;
use crate::arith::packed::Packed;
use crate::arith::periods::{Periods, centred};
use crate::arith::rationals::Rationals;
use crate::field::higher::powers::Powers;
use crate::report::higher::Face;
use crate::verify::rejection::{Rejection, ensure};

/// A cell divided by one of its shortest vectors.
struct View<T> {
    lattice: Packed,
    /// Each shortest vector over that one, up to sign.
    quotients: Vec<Packed>,
    /// The covolume of the cell's lattice over that vector, up to a constant.
    volume: Fraction<T>,
}

/// The same for two sets of vectors exactly when a unit takes one to the other.
type Key = Vec<Packed>;

struct Views<T>(Vec<View<T>>);

impl<T: Integer> Views<T> {
    fn of(cell: &Cell<T>, powers: &Powers<T>) -> Fit<Self> {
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
            Ok(View {
                lattice: packed(&lattice),
                quotients: all.times(&over)?.rows().map(upright).collect(),
                volume: lattice.volume()?,
            })
        };
        cell.elements.iter().map(view).collect::<Fit<_>>().map(Self)
    }

    /// The key of some of the vectors, and the one of them that gives it.
    fn key(&self, set: Points) -> (Key, usize) {
        let key = |(index, view): (usize, &View<T>)| {
            let sorted: BTreeSet<_> = picked(&view.quotients, set).collect();
            ([&view.lattice].into_iter().chain(sorted).cloned().collect(), index)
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

/// What a complete list of vertices shows.
pub(super) struct Whole<T> {
    pub continua: Vec<Face>,
    pub regulator: f64,
    /// The greatest covolume of L/v, on the powers of x.
    pub widest: Fraction<T>,
}

/// Refuses a vertex that is listed twice.
pub(super) fn check_distinct<T: Integer>(
    cells: &[Cell<T>],
    powers: &Powers<T>,
) -> Result<(), Rejection> {
    let mut keys = BTreeSet::new();
    for (number, cell) in (1..).zip(cells) {
        ensure!(
            keys.insert(Views::of(cell, powers)?.key(Points::MAX).0),
            "twist {number} is an earlier one times a unit"
        );
    }
    Ok(())
}

pub(super) fn check_closed<T: Integer>(
    cells: &[Cell<T>],
    powers: &Powers<T>,
    placer: &Placer<'_, T>,
) -> Result<Whole<T>, Rejection> {
    let (mut vertices, mut unpaired, mut faces) =
        (BTreeSet::new(), BTreeMap::new(), BTreeMap::new());
    let (mut periods, mut widest) = (Periods::default(), Fraction::coprime(T::zero(), T::one()));
    for (index, cell) in cells.iter().enumerate() {
        let (views, facets) = (Views::of(cell, powers)?, facets(&cell.squares)?);
        ensure!(
            vertices.insert(views.key(Points::MAX).0),
            "vertex {} is an earlier one times a unit",
            index + 1
        );
        widest = views.0.iter().map(|view| view.volume.clone()).fold(widest, Ord::max);
        for (key, v) in facets.iter().map(|&facet| views.key(facet)) {
            // The two vectors that give a facet its key, in the lattice itself, differ by a unit.
            let logs: Vec<f64> = placer
                .logs(&cell.elements[v])?
                .iter()
                .zip(&cell.logs)
                .map(|(a, b)| a + b)
                .collect();
            match unpaired.remove(&key) {
                Some((_, other)) => {
                    periods.add(centred(logs.iter().zip::<&Vec<f64>>(&other).map(|(a, b)| a - b)))
                }
                None => _ = unpaired.insert(key, (index, logs)),
            }
        }
        for set in widest_faces(cell, &facets)? {
            let dimension = powers.degree()
                - Matrix::from_rows(powers.degree(), picked(&cell.squares, set)).rank()?;
            let face =
                Face { dimension, corners: Vec::new(), orthogonal: has_cube(cell, set, powers)? };
            faces.entry(views.key(set).0).or_insert(face).corners.push(index);
        }
    }
    if let Some((index, _)) = unpaired.into_values().min_by_key(|(index, _)| *index) {
        return Err(Rejection::False(format!(
            "a vertex is missing: a neighbour of vertex {} is not listed",
            index + 1
        )));
    }
    let mut continua: Vec<_> = faces.into_values().collect();
    continua.sort();
    Ok(Whole { continua, regulator: periods.regulator(), widest })
}

/// The least intersections of facets whose vectors span.
fn widest_faces<T: Integer>(cell: &Cell<T>, facets: &[Points]) -> Fit<Vec<Points>> {
    let n = cell.gram.width;
    let (mut tried, mut spanning) = (BTreeSet::new(), Vec::new());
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
fn has_cube<T: Integer>(cell: &Cell<T>, set: Points, powers: &Powers<T>) -> Fit<bool> {
    let (n, vectors) =
        (powers.degree(), Matrix::from_rows(powers.degree(), picked(&cell.shortest, set)));
    if vectors.height() != n || !vectors.volume()?.is_one() {
        return Ok(false);
    }
    let basis = Rationals::stacked(n, picked(&cell.elements, set))?;
    let products: Vec<_> = basis.rows().map(|v| powers.multiply(&basis, &v)).collect::<Fit<_>>()?;
    let mut columns = Rationals::stacked(n, &products)?.num.transposed();
    columns.push(&Matrix::identity(n).entries);
    Ok(columns.rank()? == n)
}
