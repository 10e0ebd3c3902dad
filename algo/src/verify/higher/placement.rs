//! That a vertex is a twist of the report's own lattice, at the scales that it states.

use wrtwist_core::Integer;

use crate::arith::checked::{Fit, mul, shifted};
use crate::arith::matrix::Matrix;
use crate::arith::periods::centred;
use crate::arith::rationals::Rationals;
use crate::field::higher::embeddings::Embeddings;
use crate::field::higher::lattice::Lattice;
use crate::report::higher::Vertex;
use crate::verify::enumerate::Space;
use crate::verify::rejection::is_close;

/// The scales are rounded, so a shortest vector may seem longer by up to 2 to minus this.
const CLOSENESS: u64 = 16;

/// Past this, no walk within any limit could have come.
const FARTHEST: f64 = 1e6;

pub(super) struct Placer<'a, T> {
    lattice: &'a Lattice<T>,
    of_basis: Embeddings<T>,
    /// The inverse of the lattice's basis.
    to_coordinates: Rationals<T>,
    /// Enough for the lattice's basis, however skew it is.
    spare_bits: u64,
}

impl<'a, T: Integer> Placer<'a, T> {
    pub fn new(lattice: &'a Lattice<T>) -> Fit<Self> {
        let (field, rows) = (lattice.field(), &lattice.rows);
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
            of_basis: Embeddings::new(&field.data.roots, rows.clone())?,
            to_coordinates: rows.inverse()?,
            spare_bits: 80 + field.degree() as u64 * (size + field.data.roots.scale),
        })
    }

    /// ln |σᵢ| of an element that is not zero.
    pub fn logs(&self, element: &Rationals<T>) -> Fit<Vec<f64>> {
        self.lattice.field().data.embeddings.logs(&element.num.entries, &element.den)
    }

    /// ln |σᵢ(v)| for a v with L/v the vertex's lattice, if there is one that its scales agree with.
    /// The scales, as floats, only suggest v.
    pub fn place(&self, vertex: &Vertex<T>, basis: &Rationals<T>) -> Fit<Option<Vec<f64>>> {
        let (powers, weight) = (&self.lattice.field().data.powers, self.logs(&vertex.weight.0)?);
        let candidates = match &vertex.v {
            Some(v) => vec![v.0.clone()],
            None => self.nearly_shortest(&vertex.log_scales)?,
        };
        for v in candidates {
            let change = powers.multiply(basis, &v)?.times(&self.to_coordinates)?;
            if !change.den.is_one() || !change.num.volume()?.is_one() {
                continue;
            }
            let logs = self.logs(&v)?;
            let scales = centred(weight.iter().zip(&logs).map(|(weight, own)| weight / 2.0 - own));
            if scales
                .iter()
                .zip(&vertex.log_scales)
                .all(|(found, claimed)| is_close(*claimed, *found))
            {
                return Ok(Some(logs));
            }
        }
        Ok(None)
    }

    fn nearly_shortest(&self, log_scales: &[f64]) -> Fit<Vec<Rationals<T>>> {
        if !log_scales.iter().all(|log| log.abs() < FARTHEST) {
            return Ok(Vec::new());
        }
        let least = log_scales.iter().copied().fold(0.0, f64::min);
        let exponents: Vec<f64> =
            log_scales.iter().map(|log| (log - least) / std::f64::consts::LN_2).collect();
        let (table, _) =
            self.of_basis.table(self.spare_bits + exponents.iter().sum::<f64>() as u64)?;
        let mut axes = Matrix::empty(table.width);
        for (row, exponent) in table.rows().zip(exponents) {
            let scale =
                shifted(&T::from_i64((exponent.fract() + 52.0).exp2() as i64), exponent as u64)?;
            axes.push(&row.iter().map(|entry| mul(entry, &scale)).collect::<Fit<Vec<_>>>()?);
        }
        let Some(space) = Space::new(&axes.transposed().times(&axes)?)? else {
            return Ok(Vec::new());
        };
        let rows = Matrix::from_rows(table.width, space.shortest(CLOSENESS)?.1);
        Ok(Rationals::from(rows).times(&self.lattice.rows)?.rows().collect())
    }
}
