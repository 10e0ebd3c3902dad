//! Every vector up to a length, with none missed, in machine words.
//!
//! Scale the reduced Gram matrix G by powers of two to a diagonal near 2⁵², and round it to H. Floats
//! propose an integer triangular R with RᵀR a little below H. Then exact arithmetic checks that
//! H − RᵀR is diagonally dominant by more than the rounding, with λ to spare. So in the scaled
//! coordinates y,
//!
//! ```text
//! G[y] ≥ |Ry|² + λ|y|²,
//! ```
//!
//! and a search in integers for |Ry|² and λ|y|² within the bound finds every short vector, with
//! perhaps a few that are just longer. The caller measures them exactly.

use wrtwist_core::Integer;

use crate::arith::lattices::enumerate::Space;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::numbers::checked::Checked;
use crate::limits::{DEGREE, HERMITIAN_DEGREE};

const SCALE: i64 = 52;

/// The proposal is for H less this on the diagonal. Rounding R adds at most n√n·2²⁶ ≤ 2³² to a row of
/// RᵀR. A reduced basis of rank 8 has no eigenvalue below 2³⁵ here, and one of rank 16 hardly ever has.
const MARGIN: f64 = (1u64 << 33) as f64;
const LOG_LAMBDA: i64 = 31;

/// ⌊value·2^shift⌋, if it is small.
#[inline]
fn scaled<T: Integer>(value: &T, shift: i64) -> Option<i64> {
    let result = match value.to_i64() {
        Some(small) if shift >= 0 => small.checked_mul(1 << shift.min(62))?,
        Some(small) => small >> (-shift).min(63),
        None => value.shifted_right((-shift).try_into().ok()?).to_i64()?,
    };
    (result.unsigned_abs() >> 61 == 0).then_some(result)
}

struct Search<T, const N: usize> {
    n: usize,
    /// R, with each column scaled so that it acts on the coordinates themselves.
    factor: [[i64; N]; N],
    /// The greatest size of each coordinate.
    reach: [i64; N],
    x: [i64; N],
    found: Matrix<T>,
}

/// Up to sign, all x ≠ 0 with G\[x\] ≤ `bound`, and perhaps a few more. G is reduced. Where words prove
/// nothing, the search is exact throughout.
pub(super) fn short_vectors<T: Integer>(gram: &Matrix<T>, bound: &T) -> Checked<Matrix<T>> {
    let found = match gram.width {
        ..=DEGREE => certified::<T, DEGREE>(gram, bound),
        _ => certified::<T, HERMITIAN_DEGREE>(gram, bound),
    };
    if let Some(found) = found {
        return Ok(found);
    }
    let all = Space::new(gram)?.expect("a reduced form is definite").up_to(bound)?;
    let origin = vec![T::zero(); gram.width];
    Ok(Matrix::from_rows(gram.width, all.iter().map(|(_, x)| x).filter(|x| **x > origin)))
}

fn certified<T: Integer, const N: usize>(gram: &Matrix<T>, bound: &T) -> Option<Matrix<T>> {
    let n = gram.width;
    let exponents: [i64; N] =
        std::array::from_fn(
            |i| if i < n { gram[i][i].bits().div_ceil(2) as i64 } else { i64::MAX },
        );
    let mut rounded = [[0; N]; N];
    let mut root = [[0.0; N]; N];
    let mut factor = [[0; N]; N];
    for i in 0..n {
        for j in i..n {
            rounded[i][j] = scaled(&gram[i][j], SCALE - exponents[i] - exponents[j])?;
            let rest = rounded[i][j] as f64 - (0..i).map(|k| root[k][i] * root[k][j]).sum::<f64>();
            root[i][j] = if i == j { (rest - MARGIN).sqrt() } else { rest / root[i][i] };
            factor[i][j] =
                ((root[i][j] + 0.5f64.copysign(root[i][j])) as i64).clamp(-1 << 27, 1 << 27);
        }
    }
    // Rounding moved each entry by less than 1.
    let mut spare = [-(n as i64) - (1 << LOG_LAMBDA); N];
    for i in 0..n {
        for j in i..n {
            let rest = rounded[i][j] - (0..=i).map(|k| factor[k][i] * factor[k][j]).sum::<i64>();
            if i == j {
                spare[i] = spare[i].checked_add(rest)?;
            } else {
                (spare[i], spare[j]) =
                    (spare[i].checked_sub(rest.abs())?, spare[j].checked_sub(rest.abs())?);
            }
        }
        (spare[i] >= 0 && factor[i][i] > 0).then_some(())?;
    }
    let least = *exponents.iter().min()?;
    let budget = scaled(bound, SCALE - 2 * least)? + 1;
    let farthest = (budget >> LOG_LAMBDA).isqrt();
    let mut reach = [0; N];
    for j in 0..n {
        let shift = (exponents[j] - least).min(16);
        reach[j] = farthest >> shift;
        factor.iter_mut().for_each(|row| row[j] <<= shift);
    }
    let mut search = Search { n, factor, reach, x: [0; N], found: Matrix::empty(n) };
    search.choose(n - 1, budget.into());
    Some(search.found)
}

impl<T: Integer, const N: usize> Search<T, N> {
    /// Tries each value of coordinate k, the later ones being fixed.
    fn choose(&mut self, k: usize, budget: i128) {
        let centre: i64 = (k + 1..self.n).map(|j| self.factor[k][j] * self.x[j]).sum();
        let step = self.factor[k][k];
        let reach = self.reach[k];
        // Of ±x, take the one whose last non-zero coordinate is positive.
        let is_last = self.x[k + 1..].iter().all(|&x| x == 0);
        let lowest = if is_last { i64::from(k == 0) } else { -reach };
        let below =
            if centre.abs() < step { -i64::from(centre > 0) } else { (-centre).div_euclid(step) };
        for (mut x, direction) in [(below.min(reach), -1), ((below + 1).max(lowest), 1)] {
            while (lowest..=reach).contains(&x) {
                let left = budget - i128::from(centre + step * x).pow(2);
                if left < 0 {
                    break;
                }
                self.x[k] = x;
                match k {
                    0 => {
                        self.found.entries.extend(self.x[..self.n].iter().map(|&x| T::from_i64(x)))
                    }
                    _ => self.choose(k - 1, left),
                }
                x += direction;
            }
        }
        self.x[k] = 0;
    }
}

#[cfg(all(test, feature = "num-bigint"))]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::arith::lattices::lll::reduce;
    use crate::arith::numbers::checked::make_upright;
    use crate::arith::samples::{cube, form, int, ints, seeded};

    #[test]
    fn no_vector_within_the_bound_is_missed() {
        const LEAST: i64 = 9;
        seeded(60, |rng| {
            let n = rng.usize(2..=4);
            let mut plain = form(rng, n, LEAST);
            let bound = rng.i64(LEAST..16 * LEAST);
            let mut expected: BTreeSet<_> = cube(n, 3).map(|x| ints(&x)).collect();
            expected.retain(|x| plain.form(x).unwrap() <= int(bound) && *x > vec![int(0); n]);

            // At this scale a vector that is exactly on the bound differs from it in no float.
            let scale = int(1).shifted_left(rng.u64(..200)) + int(1);
            plain.entries.iter_mut().for_each(|entry| *entry = entry.times(&scale));
            let bound = int(bound) * scale;
            let mut gram = plain.clone();
            let mut basis = Matrix::identity(n);
            reduce(&mut gram, &mut |change| change.on_basis(&mut basis)).unwrap();
            let vectors = short_vectors(&gram, &bound).unwrap().times(&basis).unwrap();
            let mut found: Vec<_> = vectors.rows().map(<[_]>::to_vec).collect();
            found.retain(|x| plain.form(x).unwrap() <= bound);
            found.iter_mut().for_each(|x| make_upright(x));
            found.sort();
            assert_eq!(found, Vec::from_iter(expected));
        });
    }
}
