//! What a search or a verification is told besides its input.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::error::Error;

/// How far a long loop has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The steps taken.
    pub done: u64,
    /// The steps in all, unless the loop is looking for the end of a period.
    pub total: Option<u64>,
}

/// A search's limit on steps, and who watches it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Control<'a> {
    /// In place of the search's own limit.
    pub max_steps: Option<u64>,
    pub observer: Option<&'a (dyn Fn(Progress) + Send + Sync)>,
    /// The most threads, for a search that can use several.
    pub threads: usize,
    pub stop: Option<&'a AtomicBool>,
}

impl Control<'_> {
    /// Reports every 65,536th step.
    #[inline]
    pub fn tick(&self, done: u64, total: Option<u64>) -> Result<(), Error> {
        if done.is_multiple_of(1 << 16) { self.report(done, total) } else { Ok(()) }
    }

    /// For steps that may each be slow: fails at any, and reports every 1,024th.
    pub fn pace(&self, done: usize, total: usize) -> Result<(), Error> {
        if done % 1024 == 1023 {
            self.report(done as u64, Some(total as u64))
        } else {
            self.check()
        }
    }

    /// Tells the observer, and fails if the search is to stop.
    #[cold]
    pub fn report(&self, done: u64, total: Option<u64>) -> Result<(), Error> {
        if let Some(observer) = self.observer {
            observer(Progress { done, total });
        }
        self.check()
    }

    /// Fails if the search is to stop.
    pub fn check(&self) -> Result<(), Error> {
        if self.is_stopped() { Err(Error::Stopped) } else { Ok(()) }
    }

    pub fn is_stopped(&self) -> bool {
        self.stop.is_some_and(|stop| stop.load(Ordering::Relaxed))
    }
}

/// Which integer type a search steps on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    /// A machine word or `i128`, whenever the steps fit there.
    #[default]
    Narrowest,
    /// The ideal's own backend.
    Backend,
}
