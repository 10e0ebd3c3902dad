//! A progress bar on standard error: only on a terminal, and only once the work has run long.

use std::io::{IsTerminal, stderr, stdout};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use wrtwist::Job;

use crate::failure::Outcome;
use crate::output::print;

const PATIENCE: Duration = Duration::from_millis(400);

#[derive(Clone)]
pub struct Bar {
    unit: &'static str,
    /// `None` off a terminal.
    started: Option<Instant>,
    shown: Arc<OnceLock<ProgressBar>>,
}

impl Bar {
    pub fn new(unit: &'static str) -> Self {
        Self { unit, started: stderr().is_terminal().then(Instant::now), shown: Arc::default() }
    }

    /// The job, reporting to this bar.
    pub fn watch(&self, job: Job) -> Job {
        let bar = self.clone();
        job.on_progress(move |progress| bar.update(progress.done, progress.total))
    }

    pub fn update(&self, done: u64, total: Option<u64>) {
        if self.started.is_none_or(|started| started.elapsed() < PATIENCE) {
            return;
        }
        let bar = self.shown.get_or_init(|| ProgressBar::new(0).with_message(self.unit));
        if bar.length() != total {
            let template = match total {
                Some(_) => "{wide_bar} {human_pos}/{human_len} {msg}, {eta} left",
                None => "{spinner} {human_pos} {msg} so far",
            };
            bar.set_style(
                ProgressStyle::with_template(template)
                    .unwrap_or_else(|_| ProgressStyle::default_bar()),
            );
            total.map_or_else(|| bar.unset_length(), |total| bar.set_length(total));
        }
        bar.set_position(done);
    }

    /// Hides the bar while something else is written.
    pub fn suspend<R>(&self, write: impl FnOnce() -> R) -> R {
        match self.shown.get() {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }

    /// Prints results, which need the bar out of the way only if they go to a terminal too.
    pub fn print(&self, text: &[u8]) -> Outcome {
        if self.shown.get().is_some() && stdout().is_terminal() {
            self.suspend(|| print(text))
        } else {
            print(text)
        }
    }

    pub fn clear(&self) {
        self.shown.get().inspect(|bar| bar.finish_and_clear());
    }
}
