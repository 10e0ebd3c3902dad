//! The quadratic searches of one backend, as values.
//!
//! Code that only passes answers on is then compiled for the type in which it holds them, and not again for
//! each backend that may do the search.

use wrtwist_core::Integer;

use super::imaginary;
use super::kinds::Detail;
use super::options::Job;
use super::real::{self, RealAnswer};
use crate::error::Error;
use crate::field::ideal::Ideal;
use crate::report::answer::Summary;
use crate::report::stream::Stream;
use crate::search::paper::events::{Observer, PaperEvent};
use crate::search::plane::classes::Classes;
use crate::search::real::start::Start;

type Search<T, Answer> = fn(&Job, &Ideal<T>) -> Result<Answer, Error>;

/// A search by the paper's algorithm, which tells an observer of its steps.
pub(crate) type ObservedSearch<T> =
    fn(&Job, &Ideal<T>, Observer<'_, T>) -> Result<Stream<T>, Error>;

/// Each takes an ideal in `T` and answers in `T`, whichever backend it searches on.
#[derive(Debug)]
pub(crate) struct Searches<T> {
    /// As [`Job::summary`].
    pub summary: Search<T, Summary<T>>,
    /// The same in a real field, with whether the whole ideal class shares the answer.
    pub real_class: Search<T, RealAnswer<T>>,
    /// As [`Job::stream`].
    #[cfg_attr(not(feature = "front"), allow(dead_code))]
    pub stream: Search<T, Stream<T>>,
    /// As [`Job::stream`], with an observer of the paper's algorithm.
    #[cfg_attr(not(feature = "front"), allow(dead_code))]
    pub observed: ObservedSearch<T>,
}

/// The twists of an ideal, from a run that the observer follows. The job must have [`Algorithm::Paper`](crate::Algorithm::Paper).
pub(super) fn observed<T: Integer>(
    job: &Job,
    ideal: &Ideal<T>,
    observer: Observer<'_, T>,
) -> Result<Stream<T>, Error> {
    let widths = job.check(ideal, Detail::Full)?;
    imaginary::listed(job, ideal, &widths, Some(observer))
}

fn real_class<T: Integer>(job: &Job, ideal: &Ideal<T>) -> Result<RealAnswer<T>, Error> {
    let widths = job.check(ideal, Detail::Summary)?;
    real::search(job, ideal, &Start::of(ideal), &widths, Classes::Counted)
}

impl<T: Integer> Searches<T> {
    /// On `T` itself.
    pub const OWN: Self = Self { summary: Job::summary, real_class, stream: Job::stream, observed };

    /// On `S`, with the lowest terms of each twist too. `T` must have no bound.
    #[cfg_attr(not(feature = "front"), allow(dead_code))]
    pub fn on<S: Integer>() -> Self {
        Self {
            summary: |job, ideal| job.summary(&ideal.convert::<S>()?)?.convert_for(ideal.clone()),
            real_class: |job, ideal| {
                let RealAnswer { summary, ranks, is_shared } =
                    real_class(job, &ideal.convert::<S>()?)?;
                Ok(RealAnswer { summary: summary.convert_for(ideal.clone())?, ranks, is_shared })
            },
            stream: |job, ideal| job.stream(&ideal.convert::<S>()?)?.widened(ideal.clone()),
            observed: |job, ideal, observer| {
                let widening = |event: PaperEvent<S>| observer(event.widen());
                observed(job, &ideal.convert::<S>()?, &widening)?.widened(ideal.clone())
            },
        }
    }
}
