//! Work on a thread of its own, while Python runs its other threads and listens for Ctrl-C.

use std::ffi::CString;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::Builder;
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::failure::{Note, Outcome};

/// What a task shares with the thread that waits for it, besides its results.
#[derive(Clone, Default)]
pub struct Signals {
    /// The flag that stops the task.
    pub stop: Arc<AtomicBool>,
    note: Arc<Mutex<Option<String>>>,
}

impl Signals {
    /// Leaves a note, which becomes a warning on the thread that waits.
    pub fn tell(&self, note: String) {
        *self.note.lock().unwrap_or_else(PoisonError::into_inner) = Some(note);
    }
}

/// A running task's results. Dropping this stops the task.
pub struct Background<T> {
    inbox: Mutex<Inbox<T>>,
    signals: Signals,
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

    pub fn start(
        signals: Signals,
        task: impl FnOnce(&SyncSender<Outcome<T>>) + Send + 'static,
    ) -> PyResult<Self> {
        let (sender, results) = sync_channel(Self::AHEAD);
        Builder::new().stack_size(8 << 20).spawn(move || task(&sender))?;
        Ok(Self { inbox: Mutex::new(Inbox { results, first: None }), signals })
    }

    /// The next result, if it is there.
    pub fn take(&self) -> Option<Outcome<T>> {
        let mut inbox = self.inbox.try_lock().ok()?;
        inbox.first.take().or_else(|| inbox.results.try_recv().ok())
    }

    /// Waits a little for a result, and listens for Ctrl-C. A note is shown at the line that is
    /// `stack_level` calls out.
    pub fn wait(&self, py: Python<'_>, stack_level: i32) -> PyResult<()> {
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
        let note = self.signals.note.lock().unwrap_or_else(PoisonError::into_inner).take();
        if let Some(note) = note {
            PyErr::warn(py, &py.get_type::<Note>(), &CString::new(note)?, stack_level)?;
        }
        py.check_signals()
    }
}

impl<T> Drop for Background<T> {
    fn drop(&mut self) {
        self.signals.stop.store(true, Ordering::Relaxed);
    }
}

/// The result of one piece of work, for a public function to call.
pub fn wait<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&Signals) -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    let signals = Signals::default();
    let worker =
        Background::start(signals.clone(), move |results| _ = results.send(work(&signals)))?;
    loop {
        worker.wait(py, 2)?;
        if let Some(result) = worker.take() {
            return Ok(result?);
        }
    }
}
