//! From a weight, in a direction, until another vector is as short.

use wrtwist_core::Integer;

use crate::arith::lattices::lll::reduce_above;
use crate::arith::lattices::short::short_vectors;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::packed::packable;
use crate::arith::numbers::approx::mantissa;
use crate::arith::numbers::checked::{Checked, add, cross, make_primitive, mul, shifted};

packable! {
    /// A weight, by its Gram matrix, with its shortest vectors up to sign.
    pub(super) struct Weight<T> packed as PackedWeight {
        /// Primitive.
        gram: Matrix<T>,
        minimum: T,
        shortest: Matrix<T>,
        /// At a vertex, its [pivot](super::pivots), unless that is the first of them.
        other_pivot: Matrix<T>,
    }
}

/// The positive number num/den.
struct Distance<T> {
    num: T,
    den: T,
}

impl<T: Integer> Distance<T> {
    fn minus(&self, other: &Self) -> Checked<T> {
        cross(&self.num, &other.den, &other.num, &self.den)
    }
}

/// After so many trials an edge is taken to be long. No fixed type holds a very long one.
const PATIENCE: u64 = 10;

/// A form G + ρD, as an integer multiple on some basis, with the same multiple of the minimum of G.
pub(super) struct Trial<T> {
    distance: Distance<T>,
    pub gram: Matrix<T>,
    pub minimum: T,
    pub basis: Matrix<T>,
}

/// From the vectors that were found in a trial, on its basis, to those that matter, on the basis of the weight.
pub(super) type Selection<'a, T> = &'a dyn Fn(&Trial<T>, &Matrix<T>) -> Checked<Matrix<T>>;

impl<T: Integer> Trial<T> {
    /// Reduces it, unless a vector of the basis shows that it is much too far.
    fn reduce(&mut self, mut direction: Option<&mut Matrix<T>>) -> Checked<Option<usize>> {
        let floor = self.minimum.minus(&self.minimum.shifted_right(2));
        reduce_above(&mut self.gram, &floor, &mut |change| {
            direction.iter_mut().try_for_each(|direction| change.on_form(direction))?;
            change.on_basis(&mut self.basis)
        })
    }

    /// From a numerator that is a power of two, moves to a ρ that is far enough but not much too far, by
    /// doubling and then by halving. Near the end of a long edge each bit of ρ asks for another basis. So
    /// the basis is kept from step to step, and a step is only shifts and sums: the whole is quadratic.
    fn bisect(&mut self, mut direction: Matrix<T>) -> Checked<()> {
        const FINER: u64 = 64;
        let mut log_step = 0;
        let mut is_bracketed = false;
        loop {
            let is_too_far = self.reduce(Some(&mut direction))?.is_some();
            if !is_too_far {
                for x in short_vectors(&self.gram, &self.minimum)?.rows() {
                    if self.gram.form(x)? < self.minimum {
                        return Ok(());
                    }
                }
            }
            if !is_bracketed {
                log_step = self.distance.num.bits() - 1;
            }
            is_bracketed |= is_too_far;
            if is_bracketed && log_step == 0 {
                let Self { distance: Distance { num, den }, gram, minimum, .. } = self;
                for number in gram.entries.iter_mut().chain([minimum, num, den]) {
                    *number = shifted(number, FINER)?;
                }
                log_step = FINER;
            }
            log_step -= u64::from(is_bracketed);
            let unit = T::one();
            let numbers = self.gram.entries.iter_mut().chain([&mut self.distance.num]);
            for (number, slope) in numbers.zip(direction.entries.iter().chain([&unit])) {
                let step = shifted(slope, log_step)?;
                if is_too_far { *number -= &step } else { *number += &step }
            }
        }
    }
}

impl<T: Integer> Weight<T> {
    fn new(gram: Matrix<T>, minimum: T, shortest: Matrix<T>) -> Self {
        let other_pivot = Matrix { width: gram.width, entries: Vec::new() };
        Self { gram, minimum, shortest, other_pivot }
    }

    pub fn pivot(&self) -> &[T] {
        self.other_pivot.rows().next().unwrap_or(&self.shortest[0])
    }

    /// A positive definite form that is already reduced.
    pub fn of_reduced(mut gram: Matrix<T>) -> Checked<Self> {
        make_primitive(&mut gram.entries);
        let candidates = short_vectors(&gram, &gram[0][0])?;
        let lengths: Vec<T> = candidates.rows().map(|x| gram.form(x)).collect::<Checked<_>>()?;
        let minimum = lengths.iter().min().unwrap_or(&gram[0][0]).clone();
        let shortest = candidates
            .rows()
            .zip(&lengths)
            .filter(|(_, length)| **length == minimum)
            .map(|(x, _)| x);
        let shortest = Matrix::from_rows(gram.width, shortest);
        Ok(Self::new(gram, minimum, shortest))
    }

    /// The form G + ρD, for the greatest ρ at which the minimum is still that of G. D is negative on
    /// some vector, but not on a shortest one.
    ///
    /// A vector x with D\[x\] < 0 falls to the minimum at its own ρ, and the least of those is wanted.
    /// All that fall before some trial ρ are within the minimum there, so one complete search at any
    /// ρ that is far enough settles it. A trial that is much too far shows a nearer one instead.
    pub fn advance(&self, direction: &Matrix<T>) -> Checked<Self> {
        self.advance_among(direction, &|trial, found| found.times(&trial.basis), &mut false)
    }

    /// The same, with only the selected vectors at the end. `was_long` is set if the edge is long, when
    /// the order of the vectors at its end depends on the type.
    pub fn advance_among(
        &self,
        direction: &Matrix<T>,
        selection: Selection<'_, T>,
        was_long: &mut bool,
    ) -> Checked<Self> {
        let n = self.gram.width;
        let mut distance = match self.likely_vector(direction) {
            Some(x) => self.distance(&x, direction.form(&x)?)?,
            None => Distance {
                num: self.minimum.clone(),
                den: direction.entries.iter().map(T::abs).max().unwrap_or_else(T::one),
            },
        };
        let mut stride = 1;
        let mut trials = 0;
        loop {
            trials += 1;
            *was_long |= trials > PATIENCE;
            let is_long = trials > PATIENCE && T::MAX_BITS.is_none();
            if is_long {
                let [num, den] = [&distance.num, &distance.den].map(T::bits);
                let [num, den] = [num, den].map(|bits| T::one().shifted_left(bits - num.min(den)));
                distance = Distance { num, den };
            }
            let (gram, minimum) = self.moved(&distance, direction)?;
            let mut trial = Trial { distance, gram, minimum, basis: Matrix::identity(n) };
            if is_long {
                trial.bisect(direction.clone())?;
            } else if let Some(row) = trial.reduce(None)? {
                distance = self.distance(&trial.basis[row], direction.form(&trial.basis[row])?)?;
                continue;
            }
            let mut shortest = Matrix::empty(n);
            let mut falling = Matrix::empty(n);
            let mut nearest = None::<Distance<T>>;
            for x in selection(&trial, &short_vectors(&trial.gram, &trial.minimum)?)?.rows() {
                let slope = direction.form(x)?;
                if slope.is_negative() {
                    let distance = self.distance(x, slope)?;
                    let excess = nearest
                        .as_ref()
                        .map_or(Ok(-T::one()), |nearest| distance.minus(nearest))?;
                    if excess.is_negative() {
                        falling.entries.clear();
                        nearest = Some(distance);
                    }
                    if excess <= T::zero() {
                        falling.push(x);
                    }
                } else if slope.is_zero() && self.gram.form(x)? == self.minimum {
                    shortest.push(x);
                }
            }
            match nearest {
                Some(nearest) if !trial.distance.minus(&nearest)?.is_negative() => {
                    let (mut gram, _) = self.moved(&nearest, direction)?;
                    make_primitive(&mut gram.entries);
                    shortest.push(&falling.entries);
                    let minimum = gram.form(&shortest[0])?;
                    return Ok(Self::new(gram, minimum, shortest));
                }
                Some(nearest) => distance = nearest,
                None => {
                    distance =
                        Distance { num: shifted(&trial.distance.num, stride)?, ..trial.distance };
                    stride += 1;
                }
            }
        }
    }

    /// Where a vector falls to the minimum.
    fn distance(&self, x: &[T], slope: T) -> Checked<Distance<T>> {
        Ok(Distance { num: add(&self.gram.form(x)?, &-self.minimum.clone())?, den: -slope })
    }

    /// An integer multiple of G + ρD, and the same multiple of the minimum.
    fn moved(
        &self,
        Distance { num, den }: &Distance<T>,
        direction: &Matrix<T>,
    ) -> Checked<(Matrix<T>, T)> {
        let mut gram = self.gram.clone();
        let back = -num.clone();
        for (entry, slope) in gram.entries.iter_mut().zip(&direction.entries) {
            *entry = cross(den, entry, &back, slope)?;
        }
        Ok((gram, mul(den, &self.minimum)?))
    }

    /// Of the vectors bᵢ and bᵢ ± bⱼ, one that clearly falls, and about the first to do so.
    fn likely_vector(&self, direction: &Matrix<T>) -> Option<Vec<T>> {
        let n = self.gram.width;
        let scale = direction.entries.iter().map(T::bits).max()? as i64;
        let g = |i: usize, j: usize| mantissa(&self.gram[i][j], self.minimum.bits() as i64);
        let d = |i: usize, j: usize| mantissa(&direction[i][j], scale);
        let minimum = mantissa(&self.minimum, self.minimum.bits() as i64);
        let (lengths, slopes): (Vec<f64>, Vec<f64>) = (0..n).map(|i| (g(i, i), d(i, i))).unzip();
        let mut best = None;
        let mut steepest = 0.0;
        let mut offer = |length: f64, slope: f64, x| {
            if slope < -1e-9 && -slope > steepest * (length - minimum) {
                (best, steepest) = (Some(x), -slope / (length - minimum));
            }
        };
        for i in 0..n {
            offer(lengths[i], slopes[i], (i, i, 1));
            for j in 0..i {
                let (inner, skew) = (2.0 * g(i, j), 2.0 * d(i, j));
                offer(lengths[i] + lengths[j] + inner, slopes[i] + slopes[j] + skew, (i, j, 1));
                offer(lengths[i] + lengths[j] - inner, slopes[i] + slopes[j] - skew, (i, j, -1));
            }
        }
        let (i, j, sign) = best?;
        let mut x = vec![T::zero(); n];
        (x[j], x[i]) = (T::from_i64(sign), T::one());
        Some(x)
    }
}

#[cfg(all(test, feature = "num-bigint"))]
mod tests {
    use super::*;
    use crate::arith::lattices::enumerate::Space;
    use crate::arith::lattices::lll::reduce;
    use crate::arith::numbers::checked::make_upright;
    use crate::arith::numbers::fraction::Fraction;
    use crate::arith::samples::{form, int, matrix, seeded};

    /// The end of an edge is the one form G + ρD, with ρ > 0, that has the minimum of G and a shortest vector on
    /// which D is negative. An exact enumeration finds its shortest vectors.
    #[test]
    fn an_edge_ends_where_a_new_vector_is_shortest() {
        seeded(150, |rng| {
            let n = rng.usize(2..=4);
            let mut gram = form(rng, n, 1);
            reduce(&mut gram, &mut |_| Ok(())).unwrap();
            let start = Weight::of_reduced(gram).unwrap();
            let entries = matrix(rng, n, n, 5);
            let mut direction = Matrix::from_fn(n, n, |i, j| entries[i.min(j)][i.max(j)].clone());
            direction[0][0] = int(0);
            let slope = |x: &[_]| direction.form(x).unwrap();
            let falls = Matrix::identity(n).rows().any(|x| slope(x).is_negative());
            let slopes = || start.shortest.rows().map(slope);
            if !falls
                || slopes().any(|slope| slope.is_negative())
                || slopes().all(|slope| !slope.is_zero())
            {
                return;
            }
            let end = start.advance(&direction).unwrap();
            let (minimum, mut expected) =
                Space::new(&end.gram).unwrap().unwrap().shortest(u64::MAX).unwrap();
            let mut found: Vec<_> = end.shortest.rows().map(<[_]>::to_vec).collect();
            found.iter_mut().for_each(|x| make_upright(x));
            found.sort();
            expected.sort();
            assert_eq!((&end.minimum, &found), (&minimum, &expected));

            let x = found.iter().find(|x| slope(x).is_negative()).unwrap();
            let rho =
                Fraction::new(start.gram.form(x).unwrap() - &start.minimum, -slope(x)).unwrap();
            let (num, den) = rho.into_parts();
            for (index, entry) in end.gram.entries.iter().enumerate() {
                let moved =
                    den.times(&start.gram.entries[index]) + num.times(&direction.entries[index]);
                assert_eq!(moved * &minimum, entry.times(&den) * &start.minimum);
            }
        });
    }
}
