//! Real quadratic fields: one period of the walk.
//!
//! The lattice is {(x, x̄)}, and its twist is {(αx, x̄/α)}. The walk's forms have discriminant Δ, so
//! they recur; the vectors have by then been divided by the fundamental unit ε, and α multiplied
//! by it.

mod period;
mod start;
mod surd;
mod walk;

use std::f64::consts::{LN_2, LN_10};

pub use period::Period;
pub use surd::Surd;
pub(crate) use walk::RealTwist;

use crate::backends::Narrow;
use crate::classes::Tally;
use crate::limits::{Limit, REPORT_DIGITS};
use crate::meter::{Reading, measure};
use crate::stream::Found;
use crate::width::require;
use crate::word::Word;
use crate::{Error, Ideal, Integer, Job, Sizes, Stream, Summary, Widths};
use start::Start;
use walk::Walk;

pub(crate) fn summary<T: Integer>(
    job: &Job,
    ideal: &Ideal<T>,
    widths: &Widths,
) -> Result<Summary<T>, Error> {
    Ok(search(job, ideal, &Start::of(ideal), widths, false)?.0)
}

pub(crate) fn stream<T: Integer>(
    job: &Job,
    ideal: &Ideal<T>,
    widths: &Widths,
) -> Result<Stream<T>, Error> {
    let start = Start::of(ideal);
    let (summary, ranks) = search(job, ideal, &start, widths, true)?;
    if let (true, Some(period)) = (job.bases, &summary.period) {
        admit_bases::<T>(&Sizes::of(ideal), period.regulator)?;
    }
    Ok(Stream::new(summary, ranks, Walk::new(ideal, start, job.bases).map(Found::Real)))
}

/// What the steps and the tests of one period do on the meter.
pub(crate) fn metered_search<T: Integer>(job: &Job, ideal: &Ideal<T>) -> Result<Reading, Error> {
    let start = Start::of(ideal);
    let (walked, reading) = measure(|| period::walk::<T, T>(job, &start));
    walked.map(|_| reading)
}

/// A shortest vector at α < ε has coordinates below ε·λ, where λ² < 3q√Δ bounds its squared length.
/// α⁴ has four such factors, and the walk looks no more than two steps, each a factor below ε + 1,
/// past the period. The 16 spare bits cover the constants and the rounding of ln ε many times over.
fn admit_bases<T: Integer>(sizes: &Sizes, regulator: f64) -> Result<(), Error> {
    let digits = (regulator / LN_10) as u64;
    if digits > REPORT_DIGITS {
        return Err(Limit::BasisDigits(digits).into());
    }
    require::<T>(4 * (regulator / LN_2).ceil() as u64 + 2 * sizes.q() + sizes.disc_bits() + 16)
}

/// The summary, and the class of each twist if `ranked`.
fn search<T: Integer>(
    job: &Job,
    ideal: &Ideal<T>,
    start: &Start<T>,
    widths: &Widths,
    ranked: bool,
) -> Result<(Summary<T>, Vec<usize>), Error> {
    let (period, Tally { twists, classes, best, ranks }) = if !job.narrows(widths) {
        period::survey::<T, T>(job, start, ranked)?
    } else if Word::holds(widths.search) {
        period::survey::<T, Word>(job, start, ranked)?
    } else {
        period::survey::<T, Narrow>(job, start, ranked)?
    };
    let summary = Summary {
        ideal: ideal.clone(),
        twist_count: twists,
        class_count: classes,
        best_cos: best.lowest_terms(),
        well_rounded: start.well_rounded,
        continuum: None,
        period: Some(period),
        tuples: None,
    };
    Ok((summary, ranks))
}
