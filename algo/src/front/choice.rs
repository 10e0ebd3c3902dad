//! Moves an ideal to the backend that is to work on it.

use std::str::FromStr;

use wrtwist_core::Integer;

use crate::backends::registry::{Backend, Task};
use crate::error::Error;
use crate::field::ideal::Ideal;
use crate::job::kinds::Detail;
use crate::job::options::Job;
use crate::job::widths::Sizes;

/// The value of `--backend`.
#[derive(Clone, Copy)]
pub enum Choice {
    Auto,
    Named(Backend),
}

impl FromStr for Choice {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        if name == "auto" { Ok(Self::Auto) } else { name.parse().map(Self::Named) }
    }
}

impl Choice {
    /// The job, with its search on the backend that was named. A quadratic search that would gain
    /// nothing by that still moves to machine words.
    #[inline]
    pub fn applied(self, job: Job) -> Job {
        struct StepOn(Job);

        impl Task for StepOn {
            type Output = Job;

            fn run<T: Integer>(self) -> Job {
                self.0.step_on::<T>()
            }
        }

        match self {
            Self::Auto => job,
            Self::Named(backend) => backend.run(StepOn(job.backend_only(backend.holds(128)))),
        }
    }

    /// The backend for a job. The width of a real field's bases is not known in advance.
    #[inline]
    pub fn backend(self, job: &Job, sizes: &Sizes, detail: Detail) -> Result<Backend, Error> {
        let needed = job.widths(sizes, detail).total();
        match self {
            Self::Named(backend) => backend.require(needed).map(|()| backend),
            Self::Auto if job.bases && sizes.is_real() && detail == Detail::Full => {
                Ok(fastest(u64::MAX))
            }
            Self::Auto => Ok(fastest(needed)),
        }
    }
}

#[inline]
pub fn fastest(bits: u64) -> Backend {
    Backend::fastest(bits).expect("the backend that input is read in has no bound")
}

/// Work on one ideal, on any backend.
pub(super) trait Work {
    type Output;
    type Error: From<Error>;

    fn run<T: Integer>(self, ideal: &Ideal<T>) -> Result<Self::Output, Self::Error>;
}

#[inline]
pub(super) fn run<S: Integer, W: Work>(
    backend: Backend,
    ideal: &Ideal<S>,
    work: W,
) -> Result<W::Output, W::Error> {
    struct Converted<'a, S, W>(&'a Ideal<S>, W);

    impl<S: Integer, W: Work> Task for Converted<'_, S, W> {
        type Output = Result<W::Output, W::Error>;

        #[inline]
        fn run<T: Integer>(self) -> Self::Output {
            match (self.0 as &dyn std::any::Any).downcast_ref() {
                Some(already) => self.1.run::<T>(already),
                None => self.1.run::<T>(&self.0.convert()?),
            }
        }
    }

    backend.run(Converted(ideal, work))
}
