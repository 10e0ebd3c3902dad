//! A basis in floats that stays reduced as the weight moves, and the short vectors that it shows.

use std::f64::consts::LN_2;

use wrtwist_core::Integer;

use crate::arith::lattices::gram_schmidt::{GramSchmidt, Step};
use crate::arith::lattices::short::Ellipsoid;
use crate::arith::matrices::floats::{add_multiple, dot, width};
use crate::arith::matrices::matrix::Matrix;
use crate::backends::word::Word;
use crate::work::control::Control;

/// A vector is short if its squared length is below 1 less this.
const CLOSENESS: f64 = 1e-7;

/// From this rank on, a search for short vectors is long: deep insertions pay, and it is made in parts.
pub(super) const LONG_SEARCH_RANK: usize = 25;

/// A vector's coordinate on each axis at the weight of the site, and then its coordinates on the basis of the site.
pub(super) type Vector = Vec<f64>;

/// Its weights are relative to that of its site.
#[derive(Clone)]
pub(super) struct FloatBasis {
    pub rows: Vec<Vector>,
    /// How many axes share a weight.
    pub multiplicity: usize,
    /// The logarithm of the covolume.
    log_volume: f64,
}

impl FloatBasis {
    /// From a generator matrix.
    pub fn new(matrix: Vec<Vec<f64>>, multiplicity: usize, log_volume: f64) -> Self {
        let n = matrix.len();
        let with_unit = |(i, row): (usize, Vec<f64>)| {
            row.into_iter().chain((0..n).map(|j| f64::from(u8::from(i == j)))).collect()
        };
        let rows = matrix.into_iter().enumerate().map(with_unit).collect();
        Self { rows, multiplicity, log_volume }
    }

    /// A reduced basis for the weight that has these logarithms, with that weight. A distant weight is approached in
    /// stages, since a Gram matrix in floats must not be too skew.
    pub fn reduced_at(&self, logs: &[f64]) -> Option<(Self, Vec<f64>)> {
        const STAGE: f64 = 12.0;
        let stages = (width(logs) / STAGE).ceil().max(1.0);
        let (mut basis, mut weight) = (self.clone(), Vec::new());
        for stage in 1..=stages as u32 {
            weight = logs.iter().map(|log| (log * f64::from(stage) / stages).exp()).collect();
            basis.reduce(&weight)?;
        }
        Some((basis, weight))
    }

    /// The logarithm of the centre density, if the minimum is 1.
    pub fn log_density(&self, weight: &[f64]) -> f64 {
        let log_weight: f64 = weight.iter().map(|part| part.ln()).sum();
        let log_volume = self.log_volume + self.multiplicity as f64 / 2.0 * log_weight;
        -(self.rows.len() as f64) * LN_2 - log_volume
    }

    /// A vector's coordinates on the basis of the site.
    pub fn coordinates(&self, vector: &[f64]) -> Vec<i64> {
        vector[self.rows.len()..].iter().map(|&x| x as i64).collect()
    }

    /// The coordinates of the vectors of the basis, by increasing norm.
    pub fn by_norm(&self) -> Vec<Vec<i64>> {
        let mut rows = Vec::from_iter(&self.rows);
        rows.sort_by_cached_key(|row| {
            (1e6 * self.squares(row).map(f64::ln).sum::<f64>()).round() as i64
        });
        rows.into_iter().map(|row| self.coordinates(row)).collect()
    }

    /// What each weight is multiplied by in a vector's squared length.
    pub fn squares<'a>(&self, vector: &'a [f64]) -> impl Iterator<Item = f64> + use<'a> {
        vector[..self.rows.len()]
            .chunks(self.multiplicity)
            .map(|place| place.iter().map(|part| part * part).sum())
    }

    pub fn length(&self, vector: &[f64], weight: &[f64]) -> f64 {
        self.squares(vector).zip(weight).map(|(square, weight)| square * weight).sum()
    }

    /// Its lower triangle.
    fn gram(&self, weight: &[f64]) -> Vec<Vec<f64>> {
        let n = self.rows.len();
        let axis_weights: Vec<_> = (0..n).map(|axis| weight[axis / self.multiplicity]).collect();
        let mut weighted = vec![0.0; n];
        let mut gram = Vec::with_capacity(n);
        for (i, row) in self.rows.iter().enumerate() {
            for ((product, entry), weight) in weighted.iter_mut().zip(row).zip(&axis_weights) {
                *product = entry * weight;
            }
            let mut products = Vec::with_capacity(i + 1);
            for other in &self.rows[..=i] {
                products.push(dot(&weighted, &other[..n]));
            }
            gram.push(products);
        }
        gram
    }

    /// The algorithm of Lenstra, Lenstra and Lovász. Returns `None` if the floats give out.
    pub fn reduce(&mut self, weight: &[f64]) -> Option<()> {
        self.reduce_deeply(weight, 0)
    }

    /// The same, followed by at most this many deep insertions.
    fn reduce_deeply(&mut self, weight: &[f64], insertions: usize) -> Option<()> {
        let gram = self.gram(weight);
        let mut follow = |step| match step {
            Step::Swap(k) => self.rows.swap(k - 1, k),
            Step::Add { target, factor, source } => {
                let (earlier, later) = self.rows.split_at_mut(target);
                add_multiple(&mut later[0], factor, &earlier[source]);
            }
        };
        let mut orthogonal = GramSchmidt::new(gram, &mut follow)?;
        orthogonal.reduce()?;
        orthogonal.insert_deeply(insertions);
        Some(())
    }

    /// The vectors of the basis that are shorter than 1, or else such sums and differences of two.
    pub fn plainly_short(&self, weight: &[f64]) -> Vec<Vector> {
        let mut short: Vec<_> = self
            .rows
            .iter()
            .filter(|row| self.length(row, weight) < 1.0 - CLOSENESS)
            .cloned()
            .collect();
        if short.is_empty() {
            let gram = self.gram(weight);
            for (i, j) in (0..gram.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
                if gram[i][i] + gram[j][j] - 2.0 * gram[i][j].abs() < 1.0 - CLOSENESS {
                    let mut sum = self.rows[i].clone();
                    add_multiple(&mut sum, -gram[i][j].signum(), &self.rows[j]);
                    short.push(sum);
                }
            }
        }
        short
    }

    /// Some vectors that are shorter than 1, if there is any. Returns `None` if the floats give out, or if the search
    /// is stopped.
    pub fn all_short(&mut self, weight: &[f64], control: Control<'_>) -> Option<Vec<Vector>> {
        let n = self.rows.len();
        if n >= LONG_SEARCH_RANK {
            self.reduce_deeply(weight, 4 * n)?;
            let short = self.plainly_short(weight);
            if !short.is_empty() {
                return Some(short);
            }
        }
        let mut short = Vec::new();
        self.search(weight, 1.0 - CLOSENESS, control, &mut |coordinates| {
            if short.len() < 8 * n {
                let mut vector = vec![0.0; 2 * n];
                for (&x, row) in coordinates.iter().zip(&self.rows).filter(|(x, _)| **x != 0) {
                    add_multiple(&mut vector, x as f64, row);
                }
                if (CLOSENESS..1.0 - CLOSENESS).contains(&self.length(&vector, weight)) {
                    short.push(vector);
                }
            }
            !short.is_empty()
        })?;
        Some(short)
    }

    /// Whether the vectors of length 1 span, where none is shorter. Returns `None` as [`Self::all_short`] does.
    pub fn is_well_rounded(&self, weight: &[f64], control: Control<'_>) -> Option<bool> {
        let n = self.rows.len();
        let mut orthogonal: Vec<Vec<f64>> = Vec::new();
        self.search(weight, 1.0 + CLOSENESS, control, &mut |coordinates| {
            if orthogonal.len() < n {
                let mut rest: Vec<_> = coordinates.iter().map(|&x| x as f64).collect();
                for other in &orthogonal {
                    let factor = dot(&rest, other) / dot(other, other);
                    add_multiple(&mut rest, -factor, other);
                }
                orthogonal.extend((dot(&rest, &rest) > 1e-12).then_some(rest));
            }
            orthogonal.len() == n
        })?;
        Some(orthogonal.len() == n)
    }

    /// Gives `has_enough` the coordinates on this basis of each vector within a bound. The search ends soon after
    /// that returns `true`.
    fn search(
        &self,
        weight: &[f64],
        bound: f64,
        control: Control<'_>,
        has_enough: &mut dyn FnMut(&[i64]) -> bool,
    ) -> Option<()> {
        const UNIT: f64 = (1u64 << 36) as f64;
        let (n, gram) = (self.rows.len(), self.gram(weight));
        let fixed = |value: f64| Word::from_i64((value * UNIT).clamp(-4e18, 4e18) as i64);
        let rounded = Matrix::from_fn(n, n, |i, j| fixed(gram[i.max(j)][i.min(j)]));
        let ellipsoid = Ellipsoid::new(&rounded, &fixed(bound))?;
        let parts = if n >= LONG_SEARCH_RANK {
            ellipsoid.parts_at(2 * n / 3, 32)
        } else {
            ellipsoid.parts(1)
        };
        let mut is_done = false;
        for part in 0..parts.count {
            control.check().ok()?;
            parts.search(part, &mut |found| is_done = has_enough(found.coordinates));
            if is_done {
                break;
            }
        }
        Some(())
    }
}
