//! The keywords that shape a job.

use std::sync::{Arc, LazyLock};

use pyo3::FromPyObject;
use wrtwist::front::{self, Query, WalkWarning};
use wrtwist::{Algorithm, Detail, Job};

use crate::failure::{Failure, Outcome, keyword};
use crate::waiting::Signals;

/// What a warning of a long wait advises.
pub const WAY_ROUND: &str = "first=100";

/// Counts come as a flag would spell them.
#[derive(Debug, FromPyObject)]
#[pyo3(from_item_all)]
pub struct Options {
    algorithm: Option<String>,
    backend: String,
    bases: bool,
    explain: bool,
    first: Option<String>,
    full: bool,
    hermitian: bool,
    pub matrix: bool,
    max_steps: Option<String>,
    perfect: bool,
    threads: Option<String>,
    tuples: bool,
    verify: bool,
}

impl Options {
    pub fn query(&self, signals: &Signals) -> Outcome<Query> {
        let algorithm = match self.algorithm.as_deref() {
            Some("euclid") if self.explain => {
                return Err(Failure::input(
                    "explain shows the paper's algorithm: leave out algorithm=\"euclid\"",
                ));
            }
            None | Some("euclid") if self.tuples && !self.explain => {
                return Err(Failure::input(
                    "tuples lists what the paper's algorithm builds: add algorithm=\"paper\"",
                ));
            }
            None | Some("euclid") => Algorithm::Euclid,
            Some("paper") => Algorithm::Paper,
            Some(other) => {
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
            .matrices(self.matrix)
            .tuples(self.tuples)
            .perfect(self.perfect)
            .hermitian(self.hermitian);
        let max_steps =
            keyword("max_steps", self.max_steps.as_deref().map(front::count).transpose())?;
        let job = job.threads(threads).stop_on(Arc::clone(&signals.stop));
        let signals = signals.clone();
        let job = WalkWarning::new(WAY_ROUND, move |note| signals.tell(note)).watch(job);
        let job = max_steps.into_iter().fold(job, Job::max_steps);
        let job = length("first", &self.first)?.into_iter().fold(job, Job::first);
        let detail = if self.full { Detail::Full } else { Detail::Summary };
        let query = Query::new(job, keyword("backend", self.backend.parse())?, detail);
        let query = if self.explain { query.explaining() } else { query };
        Ok(Query { verify: self.verify, ..query })
    }
}
