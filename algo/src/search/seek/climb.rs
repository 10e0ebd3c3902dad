//! One climb, from the random weight that a seed and the number of the start give.

use std::f64::consts::{LN_2, TAU};

use super::basis::{FloatBasis, Vector};
use super::simplex::Simplex;

/// Two logarithms of a density that are this close are taken for one.
pub(crate) const TIE: f64 = 1e-7;

/// In one step, no weight falls below this share of itself.
const FLOOR: f64 = 0.4;

/// A vector stays in the pool while its squared length is below this.
const POOL_LENGTH: f64 = 1.6;

const MOST_ROUNDS: usize = 2000;

/// Where a climb ended.
pub(crate) struct Summit {
    /// The logarithm of its centre density.
    pub height: f64,
    /// The coordinates of the vectors that determine it.
    pub vectors: Vec<Vec<i64>>,
}

/// The logarithms are normal, by the method of Box and Muller on Steele, Lea and Flood's SplitMix.
fn random_weight(places: usize, seed: u64, start: u64) -> Vec<f64> {
    let mixed = |state: u64| {
        let round = |z: u64, shift: u32, factor: u64| (z ^ z >> shift).wrapping_mul(factor);
        round(
            round(
                round(state.wrapping_add(0x9e37_79b9_7f4a_7c15), 30, 0xbf58_476d_1ce4_e5b9),
                27,
                0x94d0_49bb_1331_11eb,
            ),
            31,
            1,
        )
    };
    let uniform = |index: usize| {
        ((mixed(mixed(mixed(seed) ^ start) ^ index as u64) >> 11) + 1) as f64 / (1u64 << 53) as f64
    };
    (0..places)
        .map(|place| {
            ((-2.0 * uniform(2 * place).ln()).sqrt() * (TAU * uniform(2 * place + 1)).cos()).exp()
        })
        .collect()
}

impl FloatBasis {
    fn started(&self, seed: u64, start: u64) -> Option<(Self, Vec<f64>)> {
        let (mut basis, weight) =
            (self.clone(), random_weight(self.rows.len() / self.multiplicity, seed, start));
        basis.reduce(&weight).map(|()| (basis, weight))
    }

    /// The logarithm of the centre density, if the minimum is 1.
    fn height(&self, weight: &[f64]) -> f64 {
        -(self.rows.len() as f64) * LN_2
            - self.multiplicity as f64 / 2.0 * weight.iter().map(|part| part.ln()).sum::<f64>()
    }

    fn summit<'a>(&self, weight: &[f64], vectors: impl Iterator<Item = &'a Vector>) -> Summit {
        let coordinates =
            |vector: &Vector| vector[self.rows.len()..].iter().map(|&x| x as i64).collect();
        Summit { height: self.height(weight), vectors: vectors.map(coordinates).collect() }
    }

    /// Lowers the tangent of ln det by linear programs, with each short vector that turns up as a cutting plane, and
    /// so ends at a vertex. Only there is a full search made, and only if the vertex is higher than `known`. `None` if
    /// the floats give out.
    pub fn densest(&self, seed: u64, start: u64, known: f64) -> Option<Summit> {
        let (mut basis, mut weight) = self.started(seed, start)?;
        let mut pool = basis.rows.clone();
        let mut rounds = 0..MOST_ROUNDS;
        let length = |vector: &Vector, weight: &[f64]| {
            self.squares(vector).zip(weight).map(|(square, part)| square * part).sum::<f64>()
        };
        loop {
            let least =
                pool.iter().map(|vector| length(vector, &weight)).fold(f64::INFINITY, f64::min);
            weight.iter_mut().for_each(|part| *part /= least);
            pool.retain(|vector| length(vector, &weight) < POOL_LENGTH);
            let (mut simplex, mut rows) = (Simplex::new(weight.len(), FLOOR), Vec::new());
            let next = loop {
                rounds.next()?;
                let unseen = &pool[rows.len() / weight.len()..];
                rows.extend(unseen.iter().flat_map(|vector| {
                    self.squares(vector).zip(&weight).map(|(square, part)| square * part)
                }));
                simplex.solve(&rows)?;
                let next: Vec<_> =
                    weight.iter().zip(&simplex.point).map(|(part, step)| part * step).collect();
                basis.reduce(&next)?;
                match basis.plainly_short(&next) {
                    short if short.is_empty() => break next,
                    short => pool.extend(short),
                }
            };
            let has_gained = self.height(&next) > self.height(&weight) + TIE / 100.0;
            weight = next;
            if has_gained {
                continue;
            }
            let short = if self.height(&weight) > known + TIE {
                basis.all_short(&weight)?
            } else {
                Vec::new()
            };
            if short.is_empty() {
                let tight: Vec<_> = simplex
                    .tight
                    .iter()
                    .map(|row| row.map(|row| &pool[row]))
                    .collect::<Option<_>>()?;
                return Some(self.summit(&weight, tight.into_iter()));
            }
            pool.extend(short);
        }
    }

    /// Takes in turn a reduced basis for the weight, and the weight that makes that basis shortest for its
    /// determinant. Its mean squared length is then 1, and only at Zⁿ is its determinant 1.
    pub fn cubic(&self, seed: u64, start: u64) -> Option<Summit> {
        let (mut basis, mut weight) = self.started(seed, start)?;
        let mut last = f64::INFINITY;
        loop {
            weight.fill(0.0);
            for row in &basis.rows {
                weight.iter_mut().zip(self.squares(row)).for_each(|(sum, square)| *sum += square);
            }
            weight.iter_mut().for_each(|sum| *sum = self.multiplicity as f64 / *sum);
            let height = Some(self.height(&weight)).filter(|height| height.is_finite())?;
            if height > last - TIE / 100.0 {
                return Some(self.summit(&weight, basis.rows.iter()));
            }
            last = height;
            basis.reduce(&weight)?;
        }
    }
}
