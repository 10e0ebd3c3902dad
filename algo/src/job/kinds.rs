//! The kinds of job.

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
    /// As [`Job::summary`](crate::Job::summary) does.
    Summary,
    /// As [`Job::report`](crate::Job::report) and [`Job::stream`](crate::Job::stream) do.
    Full,
}
