//! What a search is told besides its input.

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
}

impl Control<'_> {
    /// Tells the observer of every 65,536th step.
    #[inline]
    pub fn tick(&self, done: u64, total: Option<u64>) {
        if done.is_multiple_of(1 << 16) {
            self.report(done, total);
        }
    }

    #[cold]
    pub fn report(&self, done: u64, total: Option<u64>) {
        if let Some(observer) = self.observer {
            observer(Progress { done, total });
        }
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
