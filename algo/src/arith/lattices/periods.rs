//! The lattice of the logarithms of units, from vectors that generate it.
//!
//! A totally real unit other than ±1 has a conjugate above 1.27 in size (Schinzel), so no rounding
//! error can be mistaken for one.

/// A shorter vector is a rounding error.
const ZERO: f64 = 1e-3;

fn inner(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn subtract(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target -= factor * source);
}

fn is_zero(vector: &[f64]) -> bool {
    inner(vector, vector) < ZERO * ZERO
}

/// Moves logarithms into the plane where their sum is 0.
pub(crate) fn centred(logs: impl ExactSizeIterator<Item = f64> + Clone) -> Vec<f64> {
    let mean = logs.clone().sum::<f64>() / logs.len() as f64;
    logs.map(|log| log - mean).collect()
}

#[derive(Default)]
pub(crate) struct Periods {
    /// A reduced basis.
    pub basis: Vec<Vec<f64>>,
    /// Its Gram-Schmidt vectors.
    orthogonal: Vec<Vec<f64>>,
}

impl Periods {
    /// Adds a generator, by Pohst's reduction of dependent vectors.
    pub fn add(&mut self, generator: Vec<f64>) {
        let mut waiting = vec![generator];
        while let Some(mut vector) = waiting.pop() {
            for (known, star) in self.basis.iter().zip(&self.orthogonal).rev() {
                let multiple = (inner(&vector, star) / inner(star, star)).round();
                subtract(&mut vector, multiple, known);
            }
            if is_zero(&vector) {
                continue;
            }
            let mut star = vector.clone();
            let mut is_shorter = false;
            for earlier in &self.orthogonal {
                let length = inner(earlier, earlier);
                let along = inner(&star, earlier);
                is_shorter = inner(&star, &star) < 0.99 * length;
                subtract(&mut star, along / length, earlier);
            }
            if is_shorter {
                self.orthogonal.pop();
                waiting.extend(self.basis.pop().into_iter().chain([vector]));
            } else {
                self.basis.push(vector);
                self.orthogonal.push(star);
            }
        }
    }

    /// The regulator, once the rank is n − 1: the covolume over √n.
    pub fn regulator(&self) -> f64 {
        let covolume: f64 = self.orthogonal.iter().map(|star| inner(star, star).sqrt()).product();
        covolume / (self.basis.len() as f64 + 1.0).sqrt()
    }
}

#[cfg(all(test, feature = "num-bigint"))]
mod tests {
    use wrtwist_core::Integer;

    use super::*;
    use crate::arith::matrices::matrix::Matrix;
    use crate::arith::samples::{int, matrix, seeded};

    /// The index of the lattice that some integer vectors span is the gcd of their maximal minors.
    #[test]
    fn dependent_generators_give_the_covolume_of_their_span() {
        seeded(100, |rng| {
            let rank = rng.usize(1..=4);
            let count = rank + rng.usize(..5);
            let coordinates = matrix(rng, count, rank, 6);
            let choices = (0u32..1 << count).filter(|choice| choice.count_ones() as usize == rank);
            let index = choices.fold(int(0), |index, choice| {
                let rows = (0..count).filter(|k| choice >> k & 1 == 1).map(|k| &coordinates[k]);
                index.gcd(&Matrix::from_rows(rank, rows).volume().unwrap())
            });
            let sides: Vec<f64> = (0..rank).map(|_| 0.5 + 3.0 * rng.f64()).collect();
            let mut periods = Periods::default();
            for row in coordinates.rows() {
                let scaled =
                    row.iter().zip(&sides).map(|(x, side)| x.to_i64().unwrap() as f64 * side);
                periods.add(scaled.clone().chain([-scaled.sum::<f64>()]).collect());
            }
            let expected = index.to_i64().unwrap() as f64 * sides.iter().product::<f64>();
            assert_eq!(periods.basis.len() == rank, expected > 0.0);
            assert!(expected == 0.0 || (periods.regulator() / expected - 1.0).abs() < 1e-8);
        });
    }
}
