//! What a front end supplies, and the way by which its rows go out.

use wrtwist_core::Integer;

use crate::backends::Unbounded as Big;
use crate::error::Error;
use crate::field::higher::number_field::NumberField;
use crate::front::answer::SearchedLattice;
use crate::job::top::Density;
use crate::parse::signature::signature;
use crate::report::answer::Summary;
use crate::report::describe::extras::Tag;
use crate::report::explanation::steps::Explanation;
use crate::report::higher::LatticeSummary;
use crate::report::stream::Stream;
use crate::verify::rejection::Rejection;
use crate::work::control::Progress;
use crate::work::threads::Outlet;

/// How answers are shown. It is called on the driver's threads.
pub trait FrontEnd: Sized + Sync {
    /// Some answers, as they are to be shown.
    type Rows: Default + Send;
    /// What else comes in order with them.
    type Message: Send;
    type Error: From<Error> + From<Rejection> + Send;

    /// Whether there is enough to pass on.
    fn is_full(rows: &Self::Rows) -> bool;

    /// Sees every quadratic answer that passes the filter, among the densest or not. If it takes the
    /// twists, the summary alone is shown.
    fn observe<T: Integer>(
        &self,
        _: &mut Self::Rows,
        _: &Summary<T>,
        _: &mut Option<Box<Stream<T>>>,
    ) {
    }

    /// The same for a lattice.
    fn observe_lattice(&self, _: &mut Self::Rows, _: &LatticeSummary<Big>) {}

    /// Shows a quadratic answer. The stream is boxed because an `Option<Stream>` is large, and would be
    /// copied for each summary even when it is `None`.
    fn plane<T: Integer>(
        &self,
        sink: &mut Sink<'_, Self>,
        tag: Tag<'_>,
        summary: &Summary<T>,
        twists: Option<Box<Stream<T>>>,
    ) -> Done<Self>;

    /// Shows the steps of the paper's algorithm, with their report or its summary.
    fn explained(
        &self,
        sink: &mut Sink<'_, Self>,
        tag: Tag<'_>,
        explanation: Explanation<Big>,
    ) -> Done<Self>;

    fn lattice(
        &self,
        sink: &mut Sink<'_, Self>,
        tag: Tag<'_>,
        answer: SearchedLattice,
    ) -> Done<Self>;
}

pub type Done<F, R = ()> = Result<R, <F as FrontEnd>::Error>;

/// The kinds of answer, which have different fields.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FieldKind {
    Quadratic,
    TotallyReal,
    Cm,
}

impl FieldKind {
    pub const ALL: [Self; 3] = [Self::Quadratic, Self::TotallyReal, Self::Cm];

    /// The kind of the field that a text names, if it names one. It is much quicker than reading the field.
    #[inline(never)]
    pub fn of_text(text: &str) -> Option<Self> {
        signature::<Big>(text).ok().map(|signature| match signature {
            (2, _) => Self::Quadratic,
            (_, true) => Self::TotallyReal,
            (_, false) => Self::Cm,
        })
    }

    pub fn of(field: &NumberField<Big>) -> Self {
        if field.is_cm() { Self::Cm } else { Self::TotallyReal }
    }
}

/// What the driver gives, in order.
pub enum Event<F: FrontEnd> {
    /// The rows that follow are of this kind, and those before were not. If only the densest are wanted, it
    /// waits for them, and until then `Rows` hold only what the front end has observed.
    FieldKind(FieldKind),
    Rows(F::Rows),
    Message(F::Message),
    /// In rows of a batch, or places of a census.
    Progress(Progress),
}

/// What a thread sends.
pub(super) enum Piece<F: FrontEnd> {
    Event(Event<F>),
    /// The rows that follow are of this kind. With a message, they are refused by it unless the first
    /// rows were of that kind too.
    Begin(FieldKind, Option<F::Message>),
    /// An answer that may be among the densest.
    TopCandidate(Density<Big>, Vec<Self>),
    /// This many more rows or places are done.
    Advance(u64),
}

/// Rows on their way out, passed on in pieces so that a long report is never held whole.
pub struct Sink<'a, F: FrontEnd> {
    pub rows: F::Rows,
    /// The threads that the answer in hand may use.
    pub threads: usize,
    pub(super) send: Outlet<'a, Piece<F>, F::Error>,
}

impl<'a, F: FrontEnd> Sink<'a, F> {
    pub(super) fn new(threads: usize, send: Outlet<'a, Piece<F>, F::Error>) -> Self {
        Self { rows: F::Rows::default(), threads, send }
    }

    /// Passes the rows on once there are enough.
    #[inline]
    pub fn pause(&mut self) -> Done<F> {
        if F::is_full(&self.rows) { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> Done<F> {
        (self.send)(Piece::Event(Event::Rows(std::mem::take(&mut self.rows))))
    }

    /// Sends a message after the rows so far.
    pub fn tell(&mut self, message: F::Message) -> Done<F> {
        self.flush()?;
        (self.send)(Piece::Event(Event::Message(message)))
    }
}
