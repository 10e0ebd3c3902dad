//! That a vertex is a twist of the report's own lattice, at the scales that it states.

use wrtwist_core::Integer;

use super::cell::weight_of;
use super::logs::Logs;
use super::units::{Units, imprecise};
use crate::arith::lattices::enumerate::Space;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::{Checked, mul, shifted};
use crate::field::higher::algebra::Algebra;
use crate::field::higher::embeddings::Embeddings;
use crate::field::higher::lattice::Lattice;
use crate::report::higher::Vertex;
use crate::verify::rejection::Rejection;

/// The scales are rounded, so a shortest vector may seem longer by up to 2 to minus this.
const CLOSENESS: u64 = 16;

const UNPLACED: &str = "with no search, a CM field's report needs each v or the other vertices";

/// Past 10⁶, no walk within any limit could have come, and 9 digits would say little.
fn is_within_reach(log_scales: &[f64]) -> bool {
    log_scales.iter().all(|log| log.abs() < 1e6)
}

pub(super) struct Placer<'a, T> {
    lattice: &'a Lattice<T>,
    algebra: &'a Algebra<T>,
    /// In a totally real field.
    of_basis: Option<Embeddings<T>>,
    /// The inverse of the lattice's basis.
    to_coordinates: Rationals<T>,
    /// Enough for the lattice's basis, however skew it is.
    spare_bits: u64,
}

impl<'a, T: Integer> Placer<'a, T> {
    pub fn new(lattice: &'a Lattice<T>, algebra: &'a Algebra<T>) -> Checked<Self> {
        let field = lattice.field();
        let rows = &lattice.rows;
        let size = rows
            .num
            .entries
            .iter()
            .chain(&field.data.powers.polynomial)
            .map(T::bits)
            .max()
            .unwrap_or(0);
        Ok(Self {
            lattice,
            algebra,
            of_basis: (!field.is_cm()).then(|| Embeddings::new(&field.data.roots, rows.clone())),
            to_coordinates: rows.inverse()?,
            spare_bits: 80 + field.degree() as u64 * (size + field.data.roots.scale),
        })
    }

    /// Whether a vertex is in its place, given the logarithms of a v for it if it was reached.
    pub fn holds(
        &self,
        vertex: &Vertex<T>,
        logs: Option<&Logs>,
        units: &Units<T>,
    ) -> Result<bool, Rejection> {
        match (logs, &vertex.v) {
            (None, _) => Ok(false),
            (Some(_), Some(v)) => self.holds_at(vertex, &v.0),
            (Some(logs), None) => self.agrees(vertex, logs, units),
        }
    }

    /// Whether L is the vertex's lattice times its v, and its scales are those of that v.
    fn holds_at(&self, vertex: &Vertex<T>, v: &Rationals<T>) -> Result<bool, Rejection> {
        let basis = Rationals::stacked(
            self.algebra.degree(),
            vertex.basis.iter().map(|element| &element.0),
        )?;
        let change = self.algebra.multiply(&basis, v)?.times(&self.to_coordinates)?;
        Ok(change.den.is_one()
            && change.num.volume()?.is_one()
            && self.agrees(vertex, &Logs::of(self.algebra, v)?, &Units::new())?)
    }

    /// Whether its scales are right to 9 digits for the v with these logarithms, times one of some units.
    fn agrees(&self, vertex: &Vertex<T>, v: &Logs, units: &Units<T>) -> Result<bool, Rejection> {
        let places = vertex.log_scales.chunks(self.algebra.multiplicity());
        if !is_within_reach(&vertex.log_scales)
            || places.clone().any(|place| place.first() != place.last())
        {
            return Ok(false);
        }
        let claimed = Logs { values: places.map(|place| place[0]).collect(), error: 0.0 };
        let tolerance = 1e-9 * claimed.size().max(1.0);
        let weight = Logs::of(self.algebra, &weight_of(vertex, self.algebra)?)?;
        let gap = units.remainder(claimed.plus(1.0, &v.plus(-0.5, &weight).centred()));
        match (gap.size() + gap.error <= tolerance, gap.size() - gap.error > tolerance / 2.0) {
            (false, false) => Err(imprecise().into()),
            (agrees, _) => Ok(agrees),
        }
    }

    /// Whether a vertex on its own is a twist of the lattice at its scales. If it has no v, they
    /// suggest one, in a time that grows as the square of their size or faster.
    pub fn holds_alone(&self, vertex: &Vertex<T>) -> Result<bool, Rejection> {
        let candidates = match (&vertex.v, &self.of_basis) {
            (Some(v), _) => vec![v.0.clone()],
            (None, Some(of_basis)) => self.nearly_shortest(of_basis, &vertex.log_scales)?,
            (None, None) => return Err(Rejection::Incomplete(UNPLACED.into())),
        };
        candidates.iter().try_fold(false, |holds, v| Ok(holds || self.holds_at(vertex, v)?))
    }

    fn nearly_shortest(
        &self,
        of_basis: &Embeddings<T>,
        log_scales: &[f64],
    ) -> Checked<Vec<Rationals<T>>> {
        if !is_within_reach(log_scales) {
            return Ok(Vec::new());
        }
        let least = log_scales.iter().copied().fold(0.0, f64::min);
        let exponents: Vec<f64> =
            log_scales.iter().map(|log| (log - least) / std::f64::consts::LN_2).collect();
        let (table, _) = of_basis.table(self.spare_bits + exponents.iter().sum::<f64>() as u64)?;
        let mut axes = Matrix::empty(table.width);
        for (row, exponent) in table.rows().zip(exponents) {
            let scale =
                shifted(&T::from_i64((exponent.fract() + 52.0).exp2() as i64), exponent as u64)?;
            axes.push(&row.iter().map(|entry| mul(entry, &scale)).collect::<Checked<Vec<_>>>()?);
        }
        let Some(space) = Space::new(&axes.transposed().times(&axes)?)? else {
            return Ok(Vec::new());
        };
        let rows = Matrix::from_rows(table.width, space.shortest(CLOSENESS)?.1);
        Ok(Rationals::from(rows).times(&self.lattice.rows)?.rows().collect())
    }
}
