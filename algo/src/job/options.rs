//! The entry point: options, the checks on entry, and the choice of route.

use std::fmt;
use std::sync::Arc;

use crate::backends::Narrow;
use crate::limits::{self, Limit};
use crate::width::require;
use crate::{
    Error, Ideal, Integer, Report, Sizes, Stream, Summary, Widths, imaginary, paper, real,
};

/// How the good bases are found. The answers are the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The Euclid walk: O(log t) steps.
    #[default]
    Euclid,
    /// Algorithms 1 and 2 of [the paper](crate::paper): O(t) steps, and imaginary fields only.
    Paper,
}

/// How much a job reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Detail {
    /// As [`Job::summary`] does.
    Summary,
    /// As [`Job::report`] and [`Job::stream`] do.
    Full,
}

/// How far a long loop has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The steps taken.
    pub done: u64,
    /// The steps in all, unless the loop is looking for the end of a period.
    pub total: Option<u64>,
}

/// The options of a search, which can then be run on any ideal and any backend.
///
/// ```
/// # #[cfg(feature = "i128")] {
/// use wrtwist::{Ideal, Job, Order, backends::I128};
///
/// let summary = Job::new().summary(&Ideal::unit(Order::new(I128(201))?))?;
/// assert_eq!((summary.twist_count, summary.class_count), (10, 5));
/// assert_eq!(summary.best_cos.to_string(), "7/15");
/// # }
/// # Ok::<(), wrtwist::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Job {
    pub(crate) algorithm: Algorithm,
    pub(crate) bases: bool,
    pub(crate) tuples: bool,
    pub(crate) max_steps: Option<u64>,
    pub(crate) backend_only: bool,
    progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

impl Job {
    /// The Euclid walk, with the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the algorithm.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// In a real field, adds the bases and the exact α⁴ to a full report. They grow exponentially
    /// along the period. An imaginary field always has them.
    pub fn bases(self, bases: bool) -> Self {
        Self { bases, ..self }
    }

    /// With [`Algorithm::Paper`], keeps the list L in [`Summary::tuples`].
    pub fn tuples(self, tuples: bool) -> Self {
        Self { tuples, ..self }
    }

    /// Replaces the limit on the paper's loop and on a real field's period.
    pub fn max_steps(self, steps: u64) -> Self {
        Self { max_steps: Some(steps), ..self }
    }

    /// Keeps the search on the ideal's own backend, as a comparison of backends needs. By default
    /// it moves to `i128` or a machine word whenever it fits there.
    pub fn backend_only(self, backend_only: bool) -> Self {
        Self { backend_only, ..self }
    }

    /// Calls `observer` every 65,536 steps of the paper's loop or of a real field's period.
    pub fn on_progress(self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(observer)), ..self }
    }

    /// The bits that this job needs on ideals of these sizes. A backend is refused exactly when it
    /// has fewer than [`Widths::total`], except that [`bases`](Self::bases) in a real field need
    /// about 4·log₂ ε more, which is known and checked only once the period is.
    #[inline]
    pub fn widths(&self, sizes: &Sizes, detail: Detail) -> Widths {
        sizes.widths(self.algorithm, detail)
    }

    /// Makes the checks that the job makes on entry, and runs nothing.
    #[inline]
    pub fn check<T: Integer>(&self, ideal: &Ideal<T>, detail: Detail) -> Result<Widths, Error> {
        let real = ideal.order().is_real();
        if self.algorithm == Algorithm::Paper {
            paper::imaginary_only(ideal)?;
        }
        let widths = self.widths(&Sizes::of(ideal), detail);
        require::<T>(widths.total())?;
        let lists_bases = detail == Detail::Full && (!real || self.bases);
        if lists_bases && limits::exceeds_digits(ideal.t(), limits::REPORT_DIGITS) {
            return Err(Limit::ReportDigits.into());
        }
        if self.algorithm == Algorithm::Paper {
            paper::steps_within(ideal, self)?;
        }
        Ok(widths)
    }

    /// The counts and the best class.
    ///
    /// With the walk, an imaginary field costs a few gcds of n bits: O(n²) time and O(n) memory.
    /// A real field costs O(k log k) time and O(k) memory for a period of k steps.
    #[inline]
    pub fn summary<T: Integer>(&self, ideal: &Ideal<T>) -> Result<Summary<T>, Error> {
        let widths = self.check(ideal, Detail::Summary)?;
        if ideal.order().is_real() {
            real::summary(self, ideal, &widths)
        } else {
            imaginary::summary(self, ideal, &widths)
        }
    }

    /// The summary, and then each twist as it is asked for.
    pub fn stream<T: Integer>(&self, ideal: &Ideal<T>) -> Result<Stream<T>, Error> {
        let widths = self.check(ideal, Detail::Full)?;
        if ideal.order().is_real() {
            real::stream(self, ideal, &widths)
        } else {
            imaginary::stream(self, ideal, &widths)
        }
    }

    /// Every twist, in lowest terms. In an imaginary field there are about 0.46·n of them, which
    /// take O(n³) time and O(n²) memory.
    pub fn report<T: Integer>(&self, ideal: &Ideal<T>) -> Result<Report<T>, Error> {
        self.stream(ideal).map(Stream::into_report)
    }

    /// Whether the search moves to the narrow backend.
    pub(crate) fn narrows(&self, widths: &Widths) -> bool {
        !self.backend_only && Narrow::holds(widths.search)
    }

    #[inline]
    pub(crate) fn tick(&self, done: u64, total: Option<u64>) {
        if let (0, Some(observer)) = (done % (1 << 16), &self.progress) {
            observer(Progress { done, total });
        }
    }
}

impl fmt::Debug for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Job")
            .field("algorithm", &self.algorithm)
            .field("bases", &self.bases)
            .field("tuples", &self.tuples)
            .field("max_steps", &self.max_steps)
            .field("backend_only", &self.backend_only)
            .finish_non_exhaustive()
    }
}
