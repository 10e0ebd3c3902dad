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
use crate::limits::FIELD_DEGREE;
use crate::limits::{DEGREE, HERMITIAN_DEGREE};

const SCALE: i64 = 52;

/// The proposal is for H less this on the diagonal. Rounding R adds at most n√n·2²⁶ to a row of RᵀR, which is
/// below half of it up to rank 32. A reduced basis of rank 8 has no eigenvalue below 2³⁵ here, and one of a higher
/// rank hardly ever has. No answer rests on that, since the proposal is checked.
const fn margin(rank: usize) -> f64 {
    (1u64 << if rank <= 16 { 33 } else { 35 }) as f64
}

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

/// A proof that |Ry|² ≤ G\[y\] ≤ |Ry|² + `slack`·|y|², for a rank of at most N ≤ 32. The entries of R are at most
/// 2²⁷, and the scaled coordinates at most 2¹⁵, so no sum of 32 products overflows.
pub(crate) struct Ellipsoid<const N: usize> {
    n: usize,
    /// R, with each column scaled so that it acts on the coordinates themselves.
    factor: [[i64; N]; N],
    /// The greatest size of each coordinate.
    reach: [i64; N],
    /// Each coordinate is scaled by 2 to this.
    shifts: [i64; N],
    budget: i64,
    /// Lengths are scaled by 2 to this.
    scale: i64,
    slack: i64,
}

/// A vector that the search has found.
pub(crate) struct Found<'a, const N: usize> {
    pub coordinates: &'a [i64],
    ellipsoid: &'a Ellipsoid<N>,
    /// |Ry|².
    least: i64,
}

impl<const N: usize> Found<'_, N> {
    /// G\[x\], if there is just one integer within the bounds on it.
    pub fn length(&self) -> Option<i64> {
        let Ellipsoid { shifts, scale, slack, .. } = self.ellipsoid;
        let size: i64 =
            self.coordinates.iter().zip(shifts).map(|(x, shift)| (x << shift).pow(2)).sum();
        let scale = u32::try_from(*scale).ok()?;
        let greatest = slack.checked_mul(size)?.checked_add(self.least)? >> scale;
        (greatest == ((self.least - 1) >> scale) + 1).then_some(greatest)
    }
}

/// Up to sign, all x ≠ 0 with G\[x\] ≤ `bound`, and perhaps a few more. G is reduced. Where words prove
/// nothing, the search is exact throughout.
pub(crate) fn short_vectors<T: Integer>(gram: &Matrix<T>, bound: &T) -> Checked<Matrix<T>> {
    fn certified<T: Integer, const N: usize>(gram: &Matrix<T>, bound: &T) -> Option<Matrix<T>> {
        let mut all = Matrix::empty(gram.width);
        Ellipsoid::<N>::new(gram, bound)?.search(0, 1, &mut |found| {
            all.entries.extend(found.coordinates.iter().map(|&x| T::from_i64(x)))
        });
        Some(all)
    }
    let found = match gram.width {
        ..=DEGREE => certified::<T, DEGREE>(gram, bound),
        width if width <= HERMITIAN_DEGREE => certified::<T, HERMITIAN_DEGREE>(gram, bound),
        _ => certified::<T, FIELD_DEGREE>(gram, bound),
    };
    if let Some(found) = found {
        return Ok(found);
    }
    let all = Space::new(gram)?.expect("a reduced form is definite").up_to(bound)?;
    let origin = vec![T::zero(); gram.width];
    Ok(Matrix::from_rows(gram.width, all.iter().map(|(_, x)| x).filter(|x| **x > origin)))
}

impl<const N: usize> Ellipsoid<N> {
    /// `None` where words prove nothing.
    pub fn new<T: Integer>(gram: &Matrix<T>, bound: &T) -> Option<Self> {
        let n = Some(gram.width).filter(|&n| n <= N)?;
        let mut exponents = [i64::MAX; N];
        let mut rounded = [[0; N]; N];
        // Each row needs the exponents of the later ones.
        for i in (0..n).rev() {
            exponents[i] = gram[i][i].bits().div_ceil(2) as i64;
            for j in i..n {
                rounded[i][j] = scaled(&gram[i][j], SCALE - exponents[i] - exponents[j])?;
            }
        }
        Self::of_rounded(n, &rounded, &exponents, &|scale| scaled(bound, scale))
    }

    /// Proposes R and checks it, in code that every integer type shares. `rounded` is the upper triangle of H,
    /// 2 to each exponent is about the length of a basis vector, and `scaled_bound(k)` is ⌊bound·2ᵏ⌋.
    fn of_rounded(
        n: usize,
        rounded: &[[i64; N]; N],
        exponents: &[i64; N],
        scaled_bound: &dyn Fn(i64) -> Option<i64>,
    ) -> Option<Self> {
        let mut root = [[0.0; N]; N];
        let mut factor = [[0; N]; N];
        for i in 0..n {
            for j in i..n {
                let rest =
                    rounded[i][j] as f64 - (0..i).map(|k| root[k][i] * root[k][j]).sum::<f64>();
                root[i][j] = if i == j { (rest - margin(n)).sqrt() } else { rest / root[i][i] };
                factor[i][j] =
                    ((root[i][j] + 0.5f64.copysign(root[i][j])) as i64).clamp(-1 << 27, 1 << 27);
            }
        }
        // Rounding moved each entry by less than 1.
        let mut spare = [-(n as i64) - (1 << LOG_LAMBDA); N];
        let mut greatest_rest = 0;
        for i in 0..n {
            for j in i..n {
                let rest =
                    rounded[i][j] - (0..=i).map(|k| factor[k][i] * factor[k][j]).sum::<i64>();
                if i == j {
                    spare[i] = spare[i].checked_add(rest)?;
                    greatest_rest = rest.max(greatest_rest);
                } else {
                    (spare[i], spare[j]) =
                        (spare[i].checked_sub(rest.abs())?, spare[j].checked_sub(rest.abs())?);
                }
            }
            (spare[i] >= 0 && factor[i][i] > 0).then_some(())?;
        }
        let least = *exponents.iter().min()?;
        let scale = SCALE - 2 * least;
        let budget = scaled_bound(scale)? + 1;
        let farthest = (budget >> LOG_LAMBDA).isqrt();
        let shifts: [i64; N] = exponents.map(|exponent| exponent.saturating_sub(least).min(16));
        for j in 0..n {
            factor.iter_mut().for_each(|row| row[j] <<= shifts[j]);
        }
        // The rest is diagonally dominant, so no row of it sums to more than twice its diagonal.
        Some(Self {
            n,
            factor,
            reach: shifts.map(|shift| farthest >> shift),
            shifts,
            budget,
            scale,
            slack: 2 * greatest_rest,
        })
    }

    /// Visits one of some parts of the vectors, which together have each once.
    pub fn search(&self, part: usize, parts: usize, visit: &mut dyn FnMut(Found<'_, N>)) {
        let split = if parts > 1 { self.n - self.n.div_ceil(3) } else { N };
        let mut search = Search {
            ellipsoid: self,
            x: [0; N],
            sums: [[0; N]; N],
            stale: [self.n - 1; N],
            split,
            turn: part,
            parts,
            visit,
        };
        search.choose(self.n - 1, self.budget, true);
    }
}

struct Search<'a, const N: usize> {
    ellipsoid: &'a Ellipsoid<N>,
    x: [i64; N],
    /// Entry (k, j) is row k of R times the coordinates after j.
    sums: [[i64; N]; N],
    /// For each row of those, the last coordinate that has changed since it was summed.
    stale: [usize; N],
    /// The branches at this level go to the parts in turn.
    split: usize,
    /// The branches before this part's next.
    turn: usize,
    parts: usize,
    visit: &'a mut dyn FnMut(Found<'_, N>),
}

impl<const N: usize> Search<'_, N> {
    /// Tries each value of coordinate k, the later ones being fixed. `is_last` says that those are 0.
    fn choose(&mut self, k: usize, budget: i64, is_last: bool) {
        let Ellipsoid { n, factor, reach, .. } = self.ellipsoid;
        let stale = std::mem::replace(&mut self.stale[k], (k + 1).min(n - 1));
        for j in (k + 1..=stale).rev() {
            self.sums[k][j - 1] = self.sums[k][j] + factor[k][j] * self.x[j];
        }
        if k > 0 {
            self.stale[k - 1] = self.stale[k - 1].max(stale);
        }
        let (centre, step, reach) = (self.sums[k][k], factor[k][k], reach[k]);
        // Of ±x, take the one whose last non-zero coordinate is positive.
        let lowest = if is_last { i64::from(k == 0) } else { -reach };
        let below =
            if centre.abs() < step { -i64::from(centre > 0) } else { (-centre).div_euclid(step) };
        for (mut x, direction) in [(below.min(reach), -1), ((below + 1).max(lowest), 1)] {
            while (lowest..=reach).contains(&x) {
                let offset = centre + step * x;
                let Some(left) = offset
                    .checked_mul(offset)
                    .map(|square| budget - square)
                    .filter(|left| *left >= 0)
                else {
                    break;
                };
                self.x[k] = x;
                if k != self.split || self.is_own_turn() {
                    match k {
                        0 => (self.visit)(Found {
                            coordinates: &self.x[..*n],
                            ellipsoid: self.ellipsoid,
                            least: self.ellipsoid.budget - left,
                        }),
                        _ => self.choose(k - 1, left, is_last && x == 0),
                    }
                }
                x += direction;
            }
        }
    }

    fn is_own_turn(&mut self) -> bool {
        let is_own = self.turn == 0;
        self.turn = if is_own { self.parts } else { self.turn } - 1;
        is_own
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
