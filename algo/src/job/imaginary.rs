//! The route through an imaginary field, and its report.

use wrtwist_core::Integer;

use super::kinds::Algorithm;
use super::options::Job;
use super::widths::Widths;
use crate::arith::numbers::checked::Checked;
use crate::arith::numbers::ladder::{Computation, on_narrowest};
use crate::backends::registry::Narrow;
use crate::error::Error;
use crate::field::ideal::Ideal;
use crate::report::answer::Summary;
use crate::report::stream::{Stream, Unreduced};
use crate::search::imaginary::findings::{Findings, ListedTwists};
use crate::search::imaginary::lazy::Twists;
use crate::search::paper::algorithms::Search;
use crate::search::paper::events::{Observer, PaperEvent};
use crate::search::plane::basis::Basis;
use crate::search::plane::classes::Classes;
use crate::search::plane::slope::Slope;

#[inline]
pub(super) fn summary<T: Integer>(
    job: &Job,
    ideal: &Ideal<T>,
    widths: &Widths,
) -> Result<Summary<T>, Error> {
    if job.algorithm == Algorithm::Paper {
        return Ok(listed(job, ideal, widths, None)?.summary().clone());
    }
    let findings = if job.plain {
        Findings::walked(ideal, Classes::Counted)
    } else {
        Findings::counted(ideal, job.arithmetic)
    };
    Ok(assemble(ideal, findings).0)
}

pub(super) fn stream<T: Integer>(
    job: &Job,
    ideal: &Ideal<T>,
    widths: &Widths,
) -> Result<Stream<T>, Error> {
    let slope = Slope::of(ideal);
    // A short walk is listed whole, which finds the classes on the way.
    if job.algorithm == Algorithm::Paper || slope.is_half() || Narrow::holds(widths.search) {
        return listed(job, ideal, widths, None);
    }
    let findings = if job.plain {
        Findings::walked(ideal, Classes::Ranked)
    } else {
        Findings::from_quotients(ideal, &slope, Classes::Ranked)
    };
    let (summary, ranks) = assemble(ideal, findings);
    Ok(Stream::new(summary, ranks, Twists::new(ideal).map(Unreduced::Imaginary)))
}

/// Finds every twist at once. The observer follows the run of the paper's algorithm, if the job has one.
pub(super) fn listed<T: Integer>(
    job: &Job,
    ideal: &Ideal<T>,
    widths: &Widths,
    observer: Option<Observer<'_, T>>,
) -> Result<Stream<T>, Error> {
    on_narrowest::<T, _>(job.ladder_bits(widths.search), &WholeList { job, ideal, observer })?
}

/// Every twist of an ideal, found before the first is given out.
struct WholeList<'a, T> {
    job: &'a Job,
    ideal: &'a Ideal<T>,
    observer: Option<Observer<'a, T>>,
}

impl<T: Integer> Computation for WholeList<'_, T> {
    const TRIES_WORD: bool = false;

    type Output = Result<Stream<T>, Error>;

    fn run_on<S: Integer>(&self) -> Checked<Self::Output> {
        Ok(listed_on::<T, S>(self))
    }
}

/// Searches on the backend `S`. From the good bases on, both algorithms are treated alike.
fn listed_on<T: Integer, S: Integer>(list: &WholeList<'_, T>) -> Result<Stream<T>, Error> {
    let &WholeList { job, ideal, observer } = list;
    let widening = observer.map(|observer| move |event: PaperEvent<S>| observer(event.widen()));
    let observer = widening.as_ref().map(|widening| widening as Observer<'_, S>);
    let tuples = match job.algorithm {
        Algorithm::Euclid => None,
        Algorithm::Paper => {
            Some(Search::<S>::new(ideal, job.control())?.run(job.control(), observer)?)
        }
    };
    let ListedTwists { findings, twists } = ListedTwists::of(ideal, tuples.as_deref());
    let (mut summary, ranks) = assemble(ideal, findings);
    summary.tuples =
        tuples.filter(|_| job.tuples).map(|tuples| tuples.iter().map(Basis::widen).collect());
    Ok(Stream::new(summary, ranks, twists.into_iter().map(Unreduced::Imaginary)))
}

/// The summary, and the class of each twist if they were ranked.
#[inline]
fn assemble<T: Integer>(ideal: &Ideal<T>, findings: Findings<T>) -> (Summary<T>, Vec<usize>) {
    let Findings { tally, well_rounded, continuum } = findings;
    let summary = Summary {
        ideal: ideal.clone(),
        twist_count: tally.twists,
        class_count: tally.classes,
        best_cos: tally.best,
        well_rounded,
        continuum,
        period: None,
        tuples: None,
        partial: false,
    };
    (summary, tally.ranks)
}
