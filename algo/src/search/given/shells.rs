//! Counts the shortest vectors of a form, and those of the next few lengths, on all threads.

use std::collections::BTreeMap;
use std::f64::consts::PI;

use wrtwist_core::Integer;

use crate::arith::lattices::enumerate::minors;
use crate::arith::lattices::short::{Ellipsoid, short_vectors};
use crate::arith::matrices::matrix::Matrix;
use crate::arith::numbers::approx::Approx;
use crate::arith::numbers::checked::{Checked, add, mul};
use crate::error::Error;
use crate::limits::{FIELD_DEGREE, Limit, SEARCH_STEPS};
use crate::work::control::Control;
use crate::work::threads::ordered;

/// A search is cut into parts of about this many steps, for the threads and for progress.
const PART_STEPS: f64 = 200_000.0;
const MOST_PARTS: usize = 4096;
/// A step of the exact search costs about as much as this many in words, and its vectors are all held.
const EXACT_COST: f64 = 1000.0;

/// The vectors of the least few lengths, up to sign.
pub(crate) struct Shells<T> {
    /// How many have each length.
    pub counts: BTreeMap<T, u64>,
    /// The coordinates of the shortest, one after another.
    pub shortest: Vec<i64>,
}

impl<T: Integer> Shells<T> {
    fn new() -> Self {
        Self { counts: BTreeMap::new(), shortest: Vec::new() }
    }

    /// Adds vectors of one length, with their coordinates if those may be wanted.
    fn add(&mut self, length: T, count: u64, coordinates: &[i64], most: usize) {
        let least = self.counts.first_key_value().map(|(least, _)| length.cmp(least));
        if least.is_some_and(|order| order.is_lt()) {
            self.shortest.clear();
        }
        if least.is_none_or(|order| order.is_le()) {
            self.shortest.extend_from_slice(coordinates);
        }
        *self.counts.entry(length).or_default() += count;
        if self.counts.len() > most {
            self.counts.pop_last();
        }
    }

    /// The first `count` shells of a reduced, integral form.
    pub fn of(gram: &Matrix<T>, count: usize, control: Control<'_>) -> Result<Self, Error> {
        let n = gram.width;
        let gap = T::from_i64(if is_even(gram) { 2 } else { 1 });
        let heuristic = Heuristic::of(gram)?;
        let mut bound = (0..n).map(|i| &gram[i][i]).fold(&gram[0][0], Ord::min).clone();
        loop {
            let shells = Self::within(gram, &bound, count, &heuristic, control)?;
            let lacking = count - shells.counts.len();
            if lacking == 0 {
                return Ok(shells);
            }
            // Each further shell is at least a gap away. Growing by 1/n makes about √e times the vectors.
            let least_growth = mul(&gap, &T::from_limbs(&[lacking as u64]))?;
            bound = add(&bound, &least_growth.max(bound.quotient(&T::from_limbs(&[n as u64]))))?;
        }
    }

    fn within(
        gram: &Matrix<T>,
        bound: &T,
        most: usize,
        heuristic: &Heuristic,
        control: Control<'_>,
    ) -> Result<Self, Error> {
        let ellipsoid = Ellipsoid::<FIELD_DEGREE>::new(gram, bound);
        let steps = heuristic.steps(Approx::of(bound).ln())
            * if ellipsoid.is_some() { 1.0 } else { EXACT_COST };
        let limit = control.max_steps.unwrap_or(SEARCH_STEPS);
        if steps > limit as f64 {
            return Err(Limit::SearchSteps(format!("{:.0e}", steps.min(f64::MAX)), limit).into());
        }
        let mut all = Self::new();
        let Some(ellipsoid) = ellipsoid else {
            for x in short_vectors(gram, bound)?.rows() {
                let length = gram.form(x)?;
                // A shortest vector has coordinates below 2ⁿ on a reduced basis.
                let coordinates: Vec<_> = x.iter().filter_map(T::to_i64).collect();
                if length <= *bound {
                    all.add(length, 1, &coordinates, most);
                }
            }
            return Ok(all);
        };
        let parts = ((steps / PART_STEPS) as usize).clamp(1, MOST_PARTS);
        let search = |part: usize| {
            let (mut own, mut fault) = (Self::new(), Ok(()));
            ellipsoid.search(part, parts, &mut |found| {
                let exactly = || {
                    gram.form(
                        &found.coordinates.iter().map(|&x| T::from_i64(x)).collect::<Vec<_>>(),
                    )
                };
                match found.length().map_or_else(exactly, |length| Ok(T::from_i64(length))) {
                    Ok(length) if length <= *bound => own.add(length, 1, found.coordinates, most),
                    other => fault = fault.and(other.map(drop)),
                }
            });
            Ok::<_, Error>(fault.map(|()| own)?)
        };
        let mut done = 0;
        ordered(
            control.threads.min(parts),
            0..parts,
            |part, send| send(search(part)?),
            |own: Result<Self, Error>| {
                let Self { counts, mut shortest } = own?;
                counts.into_iter().for_each(|(length, count)| {
                    all.add(length, count, &std::mem::take(&mut shortest), most)
                });
                done += 1;
                control.report(done, Some(parts as u64))
            },
        )?;
        Ok(all)
    }
}

pub(crate) fn is_even<T: Integer>(gram: &Matrix<T>) -> bool {
    (0..gram.width).all(|i| !gram[i][i].is_odd())
}

/// The logarithms of the squared Gram–Schmidt lengths, by which a search is foretold. No answer depends on them.
struct Heuristic(Vec<f64>);

impl Heuristic {
    fn of<T: Integer>(gram: &Matrix<T>) -> Checked<Self> {
        let rows = minors(gram)?.expect("the form is definite");
        let log = |size: usize| size.checked_sub(1).map_or(0.0, |i| Approx::of(&rows[i][i]).ln());
        Ok(Self((0..gram.width).map(|i| log(i + 1) - log(i)).collect()))
    }

    /// At each level there are about as many branches as a ball holds cells of the projected lattice.
    fn steps(&self, log_bound: f64) -> f64 {
        let (mut balls, mut log_cells, mut steps) = ([1.0, 2.0], 0.0, 0.0);
        for (dimension, log) in (1..).zip(self.0.iter().rev().skip_while(|log| **log > log_bound)) {
            log_cells += (log_bound - log) / 2.0;
            steps += balls[1] * f64::exp(log_cells) / 2.0;
            balls = [balls[1], balls[0] * 2.0 * PI / f64::from(dimension + 1)];
        }
        steps
    }
}
