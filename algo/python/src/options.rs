//! The keywords that shape a job.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, LazyLock};

use pyo3::FromPyObject;
use wrtwist::front::{self, Choice, Extras};
use wrtwist::{Algorithm, Detail, Job};

use crate::failure::{Failure, Outcome, keyword};

/// Counts come as a flag would spell them.
#[derive(Debug, FromPyObject)]
#[pyo3(from_item_all)]
pub struct Options {
    algorithm: String,
    backend: String,
    bases: bool,
    first: Option<String>,
    full: bool,
    pub matrix: bool,
    max_steps: Option<String>,
    perfect: bool,
    threads: Option<String>,
    tuples: bool,
    pub verify: bool,
}

impl Options {
    pub fn detail(&self) -> Detail {
        if self.full { Detail::Full } else { Detail::Summary }
    }

    pub fn extras(&self) -> Extras<'static> {
        Extras { matrix: self.matrix, ..Extras::default() }
    }

    pub fn choice(&self) -> Outcome<Choice> {
        keyword("backend", self.backend.parse())
    }

    pub fn max_steps(&self) -> Outcome<Option<u64>> {
        keyword("max_steps", self.max_steps.as_deref().map(front::count).transpose())
    }

    pub fn needs_period(&self) -> bool {
        self.first.is_none()
    }

    pub fn job(&self, stop: &Arc<AtomicBool>) -> Outcome<Job> {
        let algorithm = match self.algorithm.as_str() {
            "euclid" if self.tuples => {
                return Err(Failure::input(
                    "tuples lists what the paper's algorithm builds: add algorithm=\"paper\"",
                ));
            }
            "euclid" => Algorithm::Euclid,
            "paper" => Algorithm::Paper,
            other => {
                return Err(Failure::input(format!("algorithm: `{other}` is not euclid or paper")));
            }
        };
        let length = |name, text: &Option<String>| {
            keyword(name, text.as_deref().map(front::length).transpose())
        };
        static CORES: LazyLock<usize> =
            LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
        let threads =
            length("threads", &self.threads)?.map_or(*CORES, |threads| threads.get().min(*CORES));
        let job = Job::new()
            .algorithm(algorithm)
            .bases(self.bases)
            .tuples(self.tuples)
            .perfect(self.perfect);
        let job = self
            .max_steps()?
            .into_iter()
            .fold(job.threads(threads).stop_on(Arc::clone(stop)), Job::max_steps);
        Ok(length("first", &self.first)?.into_iter().fold(job, Job::first))
    }
}
