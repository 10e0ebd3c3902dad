//! A worker answers the ideals of one task, on one thread, and sends the rows to the collector.
//!
//! This file has what is the same for every kind of field. `planes.rs` and `lattices.rs` have the searches.

use std::cell::RefCell;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

use super::query::Query;
use super::sink::{Done, FieldKind, FrontEnd, Piece, Sink};
use crate::backends::Unbounded as Big;
use crate::error::Error;
use crate::job::top::Density;

/// What the collector has learnt from the answers so far. Every worker reads it.
#[derive(Default)]
pub(super) struct SharedState {
    /// The kind of field of the first answer.
    pub first_kind: OnceLock<FieldKind>,
    /// The bits of an `f64`: a packing density that is too low to be among the densest.
    pub least_density: AtomicU64,
}

pub struct Worker<'a, F: FrontEnd> {
    pub sink: Sink<'a, F>,
    pub(super) query: &'a Query,
    pub(super) front: &'a F,
    pub(super) shared: &'a SharedState,
    /// The kind of field of this worker's last answer.
    pub(super) kind: Option<FieldKind>,
    /// Whether the other threads have tasks of their own.
    pub(super) is_one_of_many: bool,
}

impl<F: FrontEnd> Worker<'_, F> {
    /// Announces the kind of field of the next answer. If the format cannot mix kinds, `refusal` gives
    /// the message that replaces an answer of another kind than the first.
    #[inline]
    pub fn begin(
        &mut self,
        kind: FieldKind,
        refusal: impl FnOnce() -> Option<F::Message>,
    ) -> Done<F> {
        if self.kind.replace(kind) == Some(kind) && self.shared.first_kind.get() == Some(&kind) {
            return Ok(());
        }
        self.sink.flush()?;
        (self.sink.send)(Piece::Begin(kind, refusal()))
    }

    /// Writes an answer. If only the densest answers are wanted, its rows go to the collector as one
    /// candidate, unless its density already rules it out.
    #[inline]
    pub(super) fn show(
        &mut self,
        density: impl FnOnce() -> Result<Density<Big>, Error>,
        write: impl FnOnce(&F, &mut Sink<'_, F>) -> Done<F>,
    ) -> Done<F> {
        if self.query.top.is_none() {
            write(self.front, &mut self.sink)?;
            return self.sink.pause();
        }
        let density = density()?;
        if density.packing() < f64::from_bits(self.shared.least_density.load(Ordering::Relaxed)) {
            return Ok(());
        }
        let pieces = RefCell::new(Vec::new());
        let keep = |piece| {
            pieces.borrow_mut().push(piece);
            Ok(())
        };
        let mut own = Sink::new(self.sink.threads, &keep);
        write(self.front, &mut own).and_then(|()| own.flush())?;
        (self.sink.send)(Piece::TopCandidate(density, pieces.take()))
    }

    /// Passes on the rows so far, and says that this many more rows or places are done.
    pub fn advance(&mut self, count: u64) -> Done<F> {
        self.sink.flush()?;
        (self.sink.send)(Piece::Advance(count))
    }
}
