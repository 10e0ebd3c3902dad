//! Counts the shortest vectors of a form, and those of the next few lengths, on all threads.

use std::collections::BTreeMap;

use wrtwist_core::Integer;

use super::search_basis::SearchBasis;
use crate::arith::lattices::enumerate::Space;
use crate::arith::lattices::short::{Ellipsoid, Parts};
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::{Checked, add, mul};
use crate::error::Error;
use crate::limits::{Limit, SEARCH_STEPS};
use crate::work::control::Control;
use crate::work::threads::ordered;

/// A search is cut into parts of about this many steps, for the threads and for progress.
const PART_STEPS: f64 = 100_000.0;
const MOST_PARTS: usize = 4096;
/// For the limit on steps, a step of the exact search counts as this many in words.
const EXACT_COST: f64 = 1000.0;

/// The vectors of the least few lengths, up to sign.
pub(crate) struct Shells<T> {
    /// How many have each length.
    pub counts: BTreeMap<T, u64>,
    /// The coordinates of the shortest on `basis`, one vector after another. They are below 2³¹, since that basis
    /// is reduced. Unless they were asked for, they are left out where they are known to span.
    pub shortest: Vec<i32>,
    /// The basis of the search, on the basis that was given.
    pub basis: Matrix<T>,
}

impl<T: Integer> Shells<T> {
    /// The first `count` shells of a reduced, integral form. `wants_shortest` asks for the shortest vectors.
    pub fn of(
        gram: &Matrix<T>,
        count: usize,
        wants_shortest: bool,
        control: Control<'_>,
    ) -> Result<Self, Error> {
        let rank = T::from_limbs(&[gram.width as u64]);
        let gap = T::from_i64(if is_even(gram) { 2 } else { 1 });
        let basis = SearchBasis::of(gram)?;
        let mut bound = basis.least_length().clone();
        // If all the vectors of a basis have one length, then the vectors of that length are known to span.
        let spanning = [gram, &basis.gram].into_iter().filter_map(common_length).min();
        let empty = Tally::new(count, spanning.filter(|_| !wants_shortest));
        loop {
            let shells = Self::within(&basis, &bound, &empty, control)?;
            let lacking = count - shells.counts.len();
            if lacking == 0 {
                return Ok(shells);
            }
            // Each further shell is at least a gap away. Growing by 1/n makes about √e times the vectors.
            let least_growth = mul(&gap, &T::from_limbs(&[lacking as u64]))?;
            bound = add(&bound, &least_growth.max(bound.quotient(&rank)))?;
        }
    }

    /// Whether the shortest vectors span.
    pub fn are_well_rounded(&self) -> Checked<bool> {
        Ok(self.shortest.is_empty() || spans::<T>(&self.shortest, self.basis.width)?)
    }

    /// The first shells up to a bound, as far as a tally keeps them.
    fn within(
        basis: &SearchBasis<T>,
        bound: &T,
        empty: &Tally<'_, T>,
        control: Control<'_>,
    ) -> Result<Self, Error> {
        let ellipsoid = Ellipsoid::new(&basis.gram, bound);
        let steps = basis.steps(bound) * if ellipsoid.is_some() { 1.0 } else { EXACT_COST };
        let limit = control.max_steps.unwrap_or(SEARCH_STEPS);
        if steps > limit as f64 {
            return Err(Limit::SearchSteps(format!("{:.0e}", steps.min(f64::MAX)), limit).into());
        }
        let mut all = empty.clone();
        let rows = match ellipsoid {
            Some(ellipsoid) => {
                let parts = ellipsoid.parts(((steps / PART_STEPS) as usize).min(MOST_PARTS));
                let mut done = 0;
                ordered(
                    control.threads.min(parts.count),
                    0..parts.count,
                    |part, send| send(empty.clone().with_part(&parts, part, &basis.gram, bound)?),
                    |own: Result<Tally<'_, T>, Error>| {
                        all.merge(own?);
                        done += 1;
                        control.report(done, Some(parts.count as u64))
                    },
                )?;
                basis.rows.clone()
            }
            None => {
                let space = Space::new(&basis.gram)?.expect("a reduced form is definite");
                let mut done = 0;
                space.visit_up_to(bound, &mut |length, x| {
                    // Only a vector that is not shortest can fail to fit, and a shorter one will replace it.
                    all.add(&length, 1, x.iter().filter_map(|x| x.to_i64()?.try_into().ok()));
                    done += 1;
                    control.tick(done, None)
                })?;
                space.basis.times(&basis.rows)?
            }
        };
        Ok(Self { counts: all.counts, shortest: all.shortest, basis: rows })
    }
}

/// The [`Shells`] of the vectors that have been seen so far.
#[derive(Clone)]
struct Tally<'a, T> {
    counts: BTreeMap<T, u64>,
    shortest: Vec<i32>,
    /// The number of lengths that are kept.
    most: usize,
    /// A length whose vectors are not stored, even if they are the shortest.
    unstored: Option<&'a T>,
}

impl<'a, T: Integer> Tally<'a, T> {
    fn new(most: usize, unstored: Option<&'a T>) -> Self {
        Self { counts: BTreeMap::new(), shortest: Vec::new(), most, unstored }
    }

    /// Adds the vectors of one part of a search that are within its bound.
    fn with_part(
        mut self,
        parts: &Parts<'_>,
        part: usize,
        gram: &Matrix<T>,
        bound: &T,
    ) -> Checked<Self> {
        let mut fault = Ok(());
        parts.search(part, &mut |found| {
            let exactly =
                || gram.form(&Vec::from_iter(found.coordinates.iter().map(|&x| T::from_i64(x))));
            match found.length().map_or_else(exactly, |length| Ok(T::from_i64(length))) {
                Ok(length) if length <= *bound => {
                    self.add(&length, 1, found.coordinates.iter().map(|&x| x as i32))
                }
                other => fault = fault.and(other.map(drop)),
            }
        });
        fault.map(|()| self)
    }

    /// Adds vectors of one length. Their coordinates are read only if no shorter vector is known.
    fn add(&mut self, length: &T, count: u64, coordinates: impl Iterator<Item = i32>) {
        let order = self.counts.first_key_value().map(|(least, _)| length.cmp(least));
        if order.is_some_and(|order| order.is_lt()) {
            self.shortest.clear();
        }
        if order.is_none_or(|order| order.is_le()) && self.unstored != Some(length) {
            self.shortest.extend(coordinates);
        }
        match self.counts.get_mut(length) {
            Some(known) => *known += count,
            None => _ = self.counts.insert(length.clone(), count),
        }
        if self.counts.len() > self.most {
            self.counts.pop_last();
        }
    }

    fn merge(&mut self, Self { counts, mut shortest, .. }: Self) {
        // The least length comes first, and takes the coordinates.
        for (length, count) in counts {
            self.add(&length, count, shortest.drain(..));
        }
    }
}

/// Whether some vectors span, which they do when Σ xxᵀ is invertible.
fn spans<T: Integer>(vectors: &[i32], n: usize) -> Checked<bool> {
    let has_full_rank = || {
        let rows = Rationals::from(Matrix {
            width: n,
            entries: vectors.iter().map(|&x| T::from_i64(x.into())).collect(),
        });
        Checked::Ok(!rows.transposed().times(&rows)?.volume()?.numerator().is_zero())
    };
    let count = vectors.len() / n;
    // A spread-out few usually span.
    let stride = count / (8 * n);
    let sample: Vec<i32> = vectors.chunks(n).step_by(stride.max(1)).flatten().copied().collect();
    Ok(count >= n && (stride > 1 && spans::<T>(&sample, n)? || has_full_rank()?))
}

/// The squared length of the vectors of a basis, if they all have the same.
fn common_length<T: Integer>(gram: &Matrix<T>) -> Option<&T> {
    Some(&gram[0][0]).filter(|first| (1..gram.width).all(|i| gram[i][i] == **first))
}

pub(crate) fn is_even<T: Integer>(gram: &Matrix<T>) -> bool {
    (0..gram.width).all(|i| !gram[i][i].is_odd())
}
