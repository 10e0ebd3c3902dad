//! Hands out desks, and takes what they send, in order.

use std::cell::RefCell;
use std::sync::atomic::Ordering;

use super::desk::{Board, Desk, Query};
use super::pipeline::Outlet;
use super::sink::{Done, Event, Front, Kind, Piece, Sink};
use crate::backends::Unbounded as Big;
use crate::job::top::Top;
use crate::parse::any::Subject;
use crate::report::describe::extras::Tag;
use crate::work::control::Progress;

/// Takes each event, or the failure that ends the run. The run goes on until this fails.
pub type Reader<'a, F> = &'a mut dyn FnMut(Done<F, Event<F>>) -> Done<F>;

pub struct Driver<'a, F> {
    pub(super) query: &'a Query,
    front: &'a F,
    board: Board,
}

impl<'a, F: Front> Driver<'a, F> {
    pub fn new(query: &'a Query, front: &'a F) -> Self {
        Self { query, front, board: Board::default() }
    }

    /// Answers one ideal or lattice.
    pub fn one(&self, subject: &Subject<Big>, reader: Reader<'_, F>) -> Done<F> {
        let collector = RefCell::new(self.collector(None, reader));
        let send = |piece| collector.borrow_mut().take(Ok(piece));
        let mut desk = Desk { is_one_of_many: false, ..self.desk(&send) };
        match subject {
            Subject::Ideal(ideal) => desk.ideal(Tag::Alone, ideal)?,
            Subject::Lattice(lattice) => desk.offer(Tag::Alone, desk.search(lattice)?)?,
        }
        desk.sink.flush()?;
        collector.borrow_mut().finish()
    }

    pub(super) fn desk<'b>(&'b self, send: Outlet<'b, Piece<F>, F::Error>) -> Desk<'b, F> {
        let Self { query, front, board } = self;
        Desk { sink: Sink::new(1, send), query, front, board, kind: None, is_one_of_many: true }
    }

    pub(super) fn collector<'b>(
        &'b self,
        total: Option<u64>,
        reader: Reader<'b, F>,
    ) -> Collector<'b, F> {
        let top = self.query.top.map(Top::new);
        let progress = Progress { done: 0, total };
        Collector { reader, top, board: &self.board, progress, kind: None, is_refusing: false }
    }
}

pub(super) struct Collector<'a, F: Front> {
    reader: Reader<'a, F>,
    top: Option<Top<Big, Vec<Piece<F>>>>,
    board: &'a Board,
    progress: Progress,
    kind: Option<Kind>,
    /// Whether the rows that come are of an answer that was refused.
    is_refusing: bool,
}

impl<F: Front> Collector<'_, F> {
    pub fn take(&mut self, piece: Done<F, Piece<F>>) -> Done<F> {
        match piece {
            Err(error) => (self.reader)(Err(error)),
            Ok(Piece::Begin(kind, refusal)) => {
                let first = *self.board.first_kind.get_or_init(|| kind);
                self.is_refusing = refusal.is_some() && kind != first;
                match refusal.filter(|_| self.is_refusing) {
                    Some(refusal) => (self.reader)(Ok(Event::Message(refusal))),
                    None if self.kind.replace(kind) == Some(kind) => Ok(()),
                    None => (self.reader)(Ok(Event::Kind(kind))),
                }
            }
            Ok(Piece::Event(Event::Rows(_)) | Piece::Contender(..)) if self.is_refusing => Ok(()),
            Ok(Piece::Event(event)) => (self.reader)(Ok(event)),
            Ok(Piece::Advance(count)) => {
                self.progress.done += count;
                (self.reader)(Ok(Event::Progress(self.progress)))
            }
            Ok(Piece::Contender(density, pieces)) => {
                let Some(top) = &mut self.top else { return Ok(()) };
                top.offer(density, pieces);
                if let Some(least) = top.threshold() {
                    // The margin leaves every close call to the exact comparison.
                    let floor = if least.is_greatest() { 1.0 } else { least.packing() - 1e-9 };
                    self.board.floor.store(floor.to_bits(), Ordering::Relaxed);
                }
                Ok(())
            }
        }
    }

    /// Gives out the densest, if only those were wanted.
    pub fn finish(&mut self) -> Done<F> {
        self.is_refusing = false;
        let mut pieces = self.top.take().into_iter().flat_map(Top::into_rows).flatten();
        pieces.try_for_each(|piece| self.take(Ok(piece)))
    }
}
