//! Work on a thread of its own, while Python runs its other threads and listens for Ctrl-C.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::Builder;
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::failure::Outcome;

/// A running task's results. Dropping this stops the task.
pub struct Background<T> {
    inbox: Mutex<Inbox<T>>,
    stop: Arc<AtomicBool>,
}

struct Inbox<T> {
    results: Receiver<Outcome<T>>,
    /// A result that has come. It is taken only while Python's lock is held, so never twice or out of order.
    first: Option<Outcome<T>>,
}

impl<T: Send + 'static> Background<T> {
    /// How many results the task may be ahead of their reader.
    const AHEAD: usize = 64;

    const PATIENCE: Duration = Duration::from_millis(25);

    /// `stop` is the flag that stops the task.
    pub fn start(
        stop: Arc<AtomicBool>,
        task: impl FnOnce(&SyncSender<Outcome<T>>) + Send + 'static,
    ) -> PyResult<Self> {
        let (sender, results) = sync_channel(Self::AHEAD);
        Builder::new().stack_size(8 << 20).spawn(move || task(&sender))?;
        Ok(Self { inbox: Mutex::new(Inbox { results, first: None }), stop })
    }

    /// The next result, if it is there.
    pub fn take(&self) -> Option<Outcome<T>> {
        let mut inbox = self.inbox.try_lock().ok()?;
        inbox.first.take().or_else(|| inbox.results.try_recv().ok())
    }

    /// Waits a little for a result, and listens for Ctrl-C.
    pub fn wait(&self, py: Python<'_>) -> PyResult<()> {
        py.detach(|| {
            let mut inbox = self.inbox.lock().unwrap_or_else(PoisonError::into_inner);
            inbox.first =
                inbox.first.take().or_else(|| match inbox.results.recv_timeout(Self::PATIENCE) {
                    Ok(result) => Some(result),
                    Err(RecvTimeoutError::Timeout) => None,
                    Err(RecvTimeoutError::Disconnected) => Some(Err(PyRuntimeError::new_err(
                        "the search ended without an answer",
                    )
                    .into())),
                });
        });
        py.check_signals()
    }
}

impl<T> Drop for Background<T> {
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
        Background::start(Arc::clone(&stop), move |results| _ = results.send(work(&stop)))?;
    loop {
        worker.wait(py)?;
        if let Some(result) = worker.take() {
            return Ok(result?);
        }
    }
}
