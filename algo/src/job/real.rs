//! The route through a real quadratic field, and its report.

use std::f64::consts::{LN_2, LN_10};

use wrtwist_core::Integer;

use super::options::Job;
use super::widths::{Sizes, Widths};
use crate::backends::registry::Narrow;
use crate::backends::width::require;
use crate::backends::word::Word;
use crate::error::Error;
use crate::field::ideal::Ideal;
use crate::limits::{Limit, REPORT_DIGITS};
use crate::report::answer::Summary;
use crate::report::stream::{Stream, Unreduced};
use crate::search::plane::classes::{Classes, Tally};
use crate::search::real::period;
use crate::search::real::start::Start;
use crate::search::real::walk::Walk;

pub(super) fn summary<T: Integer>(
    job: &Job,
    ideal: &Ideal<T>,
    widths: &Widths,
) -> Result<Summary<T>, Error> {
    Ok(search(job, ideal, &Start::of(ideal), widths, Classes::Counted)?.0)
}

pub(super) fn stream<T: Integer>(
    job: &Job,
    ideal: &Ideal<T>,
    widths: &Widths,
) -> Result<Stream<T>, Error> {
    let start = Start::of(ideal);
    let (summary, ranks) = search(job, ideal, &start, widths, Classes::Ranked)?;
    if let (true, Some(period)) = (job.bases, &summary.period) {
        admit_bases::<T>(&Sizes::of(ideal), period.regulator)?;
    }
    let walk = if job.bases { Walk::with_bases(ideal, start) } else { Walk::new(start) };
    Ok(Stream::new(summary, ranks, walk.map(Unreduced::Real)))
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

/// The summary, and the class of each twist if they are ranked.
fn search<T: Integer>(
    job: &Job,
    ideal: &Ideal<T>,
    start: &Start<T>,
    widths: &Widths,
    wanted: Classes,
) -> Result<(Summary<T>, Vec<usize>), Error> {
    let (period, Tally { twists, classes, best, ranks }) = if !job.narrows(widths) {
        period::survey::<T, T>(start, job.control(), wanted)?
    } else if Word::holds(widths.search) {
        period::survey::<T, Word>(start, job.control(), wanted)?
    } else {
        period::survey::<T, Narrow>(start, job.control(), wanted)?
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
