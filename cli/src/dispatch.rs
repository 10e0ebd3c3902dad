//! Moves an ideal to the backend that is to work on it.

use wrtwist::backends::{Backend, Task};
use wrtwist::{Detail, Ideal, Integer, Job, Sizes};

use crate::failure::Outcome;

/// The type in which input is read. The binary needs one backend without a bound.
pub use wrtwist::backends::Unbounded as Big;

/// The value of `--backend`.
#[derive(Clone, Copy)]
pub enum Choice {
    Auto,
    Named(Backend),
}

impl Choice {
    /// Whether the search must stay on the backend: it must if the user named a wide one.
    pub fn keeps_search(self) -> bool {
        matches!(self, Self::Named(backend) if backend.holds(128))
    }

    /// The job, with the walk of a lattice on a backend that was named.
    pub fn stepping(self, job: Job) -> Job {
        struct StepOn(Job);

        impl Task for StepOn {
            type Output = Job;

            fn run<T: Integer>(self) -> Job {
                self.0.step_on::<T>()
            }
        }

        match self {
            Self::Auto => job,
            Self::Named(backend) => backend.run(StepOn(job)),
        }
    }

    /// The backend for a job. The width of a real field's bases is not known in advance.
    #[inline]
    pub fn backend(
        self,
        job: &Job,
        sizes: &Sizes,
        detail: Detail,
        bases: bool,
    ) -> Outcome<Backend> {
        let needed = job.widths(sizes, detail).total();
        match self {
            Self::Named(backend) => Ok(backend.require(needed).map(|()| backend)?),
            Self::Auto if bases && sizes.is_real() && detail == Detail::Full => {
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
pub trait Work {
    type Output;

    fn run<T: Integer>(self, ideal: &Ideal<T>) -> Outcome<Self::Output>;
}

#[inline]
pub fn run<S: Integer, W: Work>(backend: Backend, ideal: &Ideal<S>, work: W) -> Outcome<W::Output> {
    struct Converted<'a, S, W>(&'a Ideal<S>, W);

    impl<S: Integer, W: Work> Task for Converted<'_, S, W> {
        type Output = Outcome<W::Output>;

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
