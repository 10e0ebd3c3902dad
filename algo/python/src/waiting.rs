//! Work on a thread of its own, while Python runs its other threads and listens for Ctrl-C.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::Builder;
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::failure::Outcome;

/// A running task's results, then `None`. Dropping this stops the task.
#[derive(Debug)]
pub struct Worker<T> {
    results: Mutex<Receiver<Outcome<Option<T>>>>,
    stop: Arc<AtomicBool>,
}

impl<T: Send + 'static> Worker<T> {
    /// How many results the task may be ahead of their reader.
    const AHEAD: usize = 64;

    const PATIENCE: Duration = Duration::from_millis(25);

    /// `stop` is the flag that stops the task.
    pub fn start(
        stop: Arc<AtomicBool>,
        task: impl FnOnce(&SyncSender<Outcome<Option<T>>>) + Send + 'static,
    ) -> PyResult<Self> {
        let (sender, results) = sync_channel(Self::AHEAD);
        Builder::new().stack_size(8 << 20).spawn(move || task(&sender))?;
        Ok(Self { results: Mutex::new(results), stop })
    }

    pub fn next(&self, py: Python<'_>) -> PyResult<Option<T>> {
        loop {
            let results = || self.results.lock().unwrap_or_else(PoisonError::into_inner);
            match py.detach(|| results().recv_timeout(Self::PATIENCE)) {
                Ok(result) => return Ok(result?),
                Err(RecvTimeoutError::Timeout) => py.check_signals()?,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("the search ended without an answer"));
                }
            }
        }
    }
}

impl<T> Drop for Worker<T> {
    fn drop(&mut self) {
        self.stop.store(true, Ordering::Relaxed);
    }
}

/// The result of one piece of work, which is given the flag that stops it.
pub fn wait<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&Arc<AtomicBool>) -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    let stop = Arc::default();
    let worker =
        Worker::start(Arc::clone(&stop), move |results| _ = results.send(work(&stop).map(Some)))?;
    Ok(worker.next(py)?.expect("the work sends a value or an error"))
}
