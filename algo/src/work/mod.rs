//! What long work of any kind needs: limits, progress, a way to stop, and threads.

mod cgroups;
pub(crate) mod control;
pub(crate) mod memory;
pub(crate) mod threads;
