//! Starts a worker for each task, and collects what the workers send, in the order of the tasks.

use std::cell::RefCell;
use std::sync::atomic::Ordering;

use super::query::Query;
use super::sink::{Done, Event, FieldKind, FrontEnd, Piece, Sink};
use super::worker::{SharedState, Worker};
use crate::backends::Unbounded as Big;
use crate::job::top::Top;
use crate::parse::any::Subject;
use crate::report::describe::extras::Tag;
use crate::work::control::Progress;
use crate::work::threads::Outlet;

/// Takes each event, or the failure that ends the run. The run goes on until this fails.
pub type EventHandler<'a, F> = &'a mut dyn FnMut(Done<F, Event<F>>) -> Done<F>;

pub struct Driver<'a, F> {
    pub(super) query: &'a Query,
    front: &'a F,
    shared: SharedState,
}

impl<'a, F: FrontEnd> Driver<'a, F> {
    pub fn new(query: &'a Query, front: &'a F) -> Self {
        Self { query, front, shared: SharedState::default() }
    }

    /// Answers one ideal or lattice.
    pub fn one(&self, subject: &Subject<Big>, handler: EventHandler<'_, F>) -> Done<F> {
        let collector = RefCell::new(self.collector(None, handler));
        let send = |piece| collector.borrow_mut().take(Ok(piece));
        let mut worker = Worker { is_one_of_many: false, ..self.worker(&send) };
        match subject {
            Subject::Ideal(ideal) => worker.ideal(Tag::Alone, ideal)?,
            Subject::Lattice(lattice) => worker.offer(Tag::Alone, self.query.search(lattice)?)?,
        }
        worker.sink.flush()?;
        collector.borrow_mut().finish()
    }

    pub(super) fn worker<'b>(&'b self, send: Outlet<'b, Piece<F>, F::Error>) -> Worker<'b, F> {
        let Self { query, front, shared } = self;
        Worker { sink: Sink::new(1, send), query, front, shared, kind: None, is_one_of_many: true }
    }

    pub(super) fn collector<'b>(
        &'b self,
        total: Option<u64>,
        handler: EventHandler<'b, F>,
    ) -> Collector<'b, F> {
        let top = self.query.top.map(Top::new);
        let progress = Progress { done: 0, total };
        let shared = &self.shared;
        Collector {
            handler,
            top,
            shared,
            progress,
            kind: None,
            announced: None,
            is_refusing: false,
        }
    }
}

/// An answer that waits until the densest are known.
struct Held<F: FrontEnd> {
    kind: Option<FieldKind>,
    pieces: Vec<Piece<F>>,
}

pub(super) struct Collector<'a, F: FrontEnd> {
    handler: EventHandler<'a, F>,
    top: Option<Top<Big, Held<F>>>,
    shared: &'a SharedState,
    progress: Progress,
    /// The kind of the last answer that was not refused. A lone answer has none, since it needs no heading.
    kind: Option<FieldKind>,
    /// The last kind that the handler was told of.
    announced: Option<FieldKind>,
    /// Whether the rows that come are of an answer that was refused.
    is_refusing: bool,
}

impl<F: FrontEnd> Collector<'_, F> {
    pub fn take(&mut self, piece: Done<F, Piece<F>>) -> Done<F> {
        match piece {
            Err(error) => (self.handler)(Err(error)),
            Ok(Piece::Begin(kind, refusal)) => {
                let first = *self.shared.first_kind.get_or_init(|| kind);
                self.is_refusing = refusal.is_some() && kind != first;
                if let Some(refusal) = refusal.filter(|_| self.is_refusing) {
                    return (self.handler)(Ok(Event::Message(refusal)));
                }
                self.kind = Some(kind);
                // The densest come out in another order, so `finish` announces their kinds.
                if self.top.is_some() { Ok(()) } else { self.announce(self.kind) }
            }
            Ok(Piece::Event(Event::Rows(_)) | Piece::TopCandidate(..)) if self.is_refusing => {
                Ok(())
            }
            Ok(Piece::Event(event)) => (self.handler)(Ok(event)),
            Ok(Piece::Advance(count)) => {
                self.progress.done += count;
                (self.handler)(Ok(Event::Progress(self.progress)))
            }
            Ok(Piece::TopCandidate(density, pieces)) => {
                let Some(top) = &mut self.top else { return Ok(()) };
                top.offer(density, Held { kind: self.kind, pieces });
                if let Some(least) = top.threshold() {
                    // The margin leaves every close call to the exact comparison.
                    let floor = if least.is_greatest() { 1.0 } else { least.packing() - 1e-9 };
                    self.shared.least_density.store(floor.to_bits(), Ordering::Relaxed);
                }
                Ok(())
            }
        }
    }

    fn announce(&mut self, kind: Option<FieldKind>) -> Done<F> {
        let Some(kind) = kind.filter(|&kind| self.announced != Some(kind)) else { return Ok(()) };
        self.announced = Some(kind);
        (self.handler)(Ok(Event::FieldKind(kind)))
    }

    /// Gives out the densest, if only those were wanted.
    pub fn finish(&mut self) -> Done<F> {
        self.is_refusing = false;
        for Held { kind, pieces } in self.top.take().into_iter().flat_map(Top::into_rows) {
            self.announce(kind)?;
            pieces.into_iter().try_for_each(|piece| self.take(Ok(piece)))?;
        }
        // A table with no row still has a heading, which is that of the last kind in the input.
        if self.announced.is_none() { self.announce(self.kind) } else { Ok(()) }
    }
}
