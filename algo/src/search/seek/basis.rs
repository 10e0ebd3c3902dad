//! A basis in floats that stays reduced as the weight moves, and the short vectors that it shows.

use wrtwist_core::Integer;

use crate::arith::lattices::gram_schmidt::{GramSchmidt, Step};
use crate::arith::lattices::short::Ellipsoid;
use crate::arith::matrices::floats::{add_multiple, dot};
use crate::arith::matrices::matrix::Matrix;
use crate::backends::word::Word;

/// A vector is short below 1 less this.
const CLOSENESS: f64 = 1e-7;

/// A vector's place on each axis, untwisted, and then its coordinates on the first basis.
pub(super) type Vector = Vec<f64>;

#[derive(Clone)]
pub(crate) struct FloatBasis {
    pub(super) rows: Vec<Vector>,
    /// How many axes share a weight.
    pub(super) multiplicity: usize,
}

impl FloatBasis {
    /// From a generator matrix of covolume 1.
    pub fn new(matrix: Vec<Vec<f64>>, multiplicity: usize) -> Self {
        let n = matrix.len();
        let with_unit = |(i, row): (usize, Vec<f64>)| {
            row.into_iter().chain((0..n).map(|j| f64::from(u8::from(i == j)))).collect()
        };
        Self { rows: matrix.into_iter().enumerate().map(with_unit).collect(), multiplicity }
    }

    /// What each weight is multiplied by in a vector's squared length.
    pub(super) fn squares<'a>(&self, vector: &'a [f64]) -> impl Iterator<Item = f64> + use<'a> {
        vector[..self.rows.len()]
            .chunks(self.multiplicity)
            .map(|place| place.iter().map(|part| part * part).sum())
    }

    fn length(&self, vector: &[f64], weight: &[f64]) -> f64 {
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

    /// The algorithm of Lenstra, Lenstra and Lovász. `None` if the floats give out.
    pub(super) fn reduce(&mut self, weight: &[f64]) -> Option<()> {
        let gram = self.gram(weight);
        let mut follow = |step| match step {
            Step::Swap(k) => self.rows.swap(k - 1, k),
            Step::Add { target, factor, source } => {
                let (earlier, later) = self.rows.split_at_mut(target);
                add_multiple(&mut later[0], factor, &earlier[source]);
            }
        };
        GramSchmidt::new(gram, &mut follow)?.reduce()
    }

    /// The vectors of the basis that are shorter than 1, or else such sums and differences of two.
    pub(super) fn plainly_short(&self, weight: &[f64]) -> Vec<Vector> {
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

    /// Some vectors that are shorter than 1, if there is any. `None` if the floats give out.
    pub(super) fn all_short(&self, weight: &[f64]) -> Option<Vec<Vector>> {
        const UNIT: f64 = (1u64 << 36) as f64;
        let (n, gram) = (self.rows.len(), self.gram(weight));
        let fixed = |value: f64| Word::from_i64((value * UNIT).clamp(-4e18, 4e18) as i64);
        let rounded = Matrix::from_fn(n, n, |i, j| fixed(gram[i.max(j)][i.min(j)]));
        let mut short = Vec::new();
        let ellipsoid = Ellipsoid::new(&rounded, &fixed(1.0 - CLOSENESS))?;
        // A long search is made in parts, so that it can end with the first that has a short vector.
        let parts = if n > 24 { ellipsoid.parts_at(2 * n / 3, 32) } else { ellipsoid.parts(1) };
        for part in 0..parts.count {
            parts.search(part, &mut |found| {
                let mut vector = vec![0.0; 2 * n];
                let terms = found
                    .coordinates
                    .iter()
                    .zip(&self.rows)
                    .filter(|(x, _)| **x != 0 && short.len() < 8 * n);
                terms.for_each(|(&x, row)| add_multiple(&mut vector, x as f64, row));
                if (CLOSENESS..1.0 - CLOSENESS).contains(&self.length(&vector, weight)) {
                    short.push(vector);
                }
            });
            if !short.is_empty() {
                break;
            }
        }
        Some(short)
    }
}
