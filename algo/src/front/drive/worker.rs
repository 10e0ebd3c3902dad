//! The way of one ideal or lattice on one thread: searched once, picked, and shown.

use std::cell::RefCell;
use std::num::NonZeroUsize;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

use wrtwist_core::Integer;

use super::sink::{Done, FieldKind, FrontEnd, Piece, Sink};
use crate::backends::Unbounded as Big;
use crate::error::Error;
use crate::field::higher::lattice::Lattice;
use crate::field::higher::number_field::NumberField;
use crate::field::ideal::Ideal;
use crate::front::answer::SearchedLattice;
use crate::front::choice::{Choice, Work, run};
use crate::front::estimates::is_slow;
use crate::job::classes::ClassCache;
use crate::job::filter::Filter;
use crate::job::kinds::Detail;
use crate::job::options::Job;
use crate::job::selector::Selector;
use crate::job::top::Density;
use crate::job::widths::Sizes;
use crate::report::describe::extras::Tag;
use crate::report::stored::claims::StoredReport;
use crate::report::stream::Stream;

/// From this many bits of t, a report is too long to wait its turn in memory, so its own twists
/// are spread over the threads.
const SPREAD_BITS: u64 = 2200;

/// What is asked of every ideal or lattice.
pub struct Query {
    /// With the threads that may be used in all.
    pub job: Job,
    pub choice: Choice,
    pub detail: Detail,
    pub filter: Filter<Big>,
    /// To keep only so many, the densest first.
    pub top: Option<NonZeroUsize>,
    /// Whether each is certified before it is shown.
    pub verify: bool,
}

impl Query {
    #[inline]
    pub fn new(job: Job, choice: Choice, detail: Detail) -> Self {
        let job = choice.applied(job);
        Self { job, choice, detail, filter: Filter::default(), top: None, verify: false }
    }

    fn search<F: FrontEnd>(&self, lattice: &Lattice<Big>) -> Done<F, SearchedLattice> {
        let Self { job, detail, verify, .. } = self;
        if *detail == Detail::Summary && !verify {
            return Ok(SearchedLattice {
                summary: job.lattice_summary(lattice)?,
                vertex_list: None,
            });
        }
        let (summary, mut vertex_list) =
            job.clone().perfect(job.perfect || *verify).vertex_list(lattice)?;
        if *verify {
            job.certify_lattice_report(&vertex_list.report(summary.clone(), job.control())?)?;
            vertex_list.has_others = job.perfect;
        }
        Ok(SearchedLattice { summary, vertex_list: Some(vertex_list) })
    }
}

/// What has been learnt from the answers so far, for every desk to read.
#[derive(Default)]
pub(super) struct SharedState {
    pub first_kind: OnceLock<FieldKind>,
    /// The bits of a packing density below which no later answer can be kept.
    pub floor: AtomicU64,
}

pub struct Worker<'a, F: FrontEnd> {
    pub sink: Sink<'a, F>,
    pub(super) query: &'a Query,
    pub(super) front: &'a F,
    pub(super) shared: &'a SharedState,
    /// Of its last answer.
    pub(super) kind: Option<FieldKind>,
    /// Whether the other threads have work of their own.
    pub(super) is_one_of_many: bool,
}

impl<'a, F: FrontEnd> Worker<'a, F> {
    /// Whether an ideal may take so long that it should not hold up other rows.
    #[inline]
    pub fn is_slow<T: Integer>(&self, ideal: &Ideal<T>) -> bool {
        is_slow(&Sizes::of(ideal), &self.query.job)
    }

    /// Announces the kind of the next answer. If kinds cannot be mixed, `refusal` gives what to say
    /// in place of an answer that is not of the first kind.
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

    /// Answers an ideal on the backend that is chosen for it.
    #[inline]
    pub fn ideal<S: Integer>(&mut self, tag: Tag<'_>, ideal: &Ideal<S>) -> Done<F> {
        struct Chosen<'a, 'b, F: FrontEnd>(&'a mut Worker<'b, F>, Tag<'a>);

        impl<F: FrontEnd> Work for Chosen<'_, '_, F> {
            type Output = ();
            type Error = F::Error;

            #[inline]
            fn run<T: Integer>(self, ideal: &Ideal<T>) -> Done<F> {
                self.0.plane(self.1, ideal, None)
            }
        }

        let Query { job, choice, detail, .. } = self.query;
        let sizes = Sizes::of(ideal);
        let is_short = self.is_one_of_many && sizes.t_bits() < SPREAD_BITS;
        self.sink.threads = if is_short { 1 } else { job.threads };
        run(choice.backend(job, &sizes, *detail)?, ideal, Chosen(self, tag))
    }

    /// Answers an ideal on its own backend. A selector remembers the classes of a real field.
    pub fn plane<T: Integer>(
        &mut self,
        tag: Tag<'_>,
        ideal: &Ideal<T>,
        selector: Option<&Selector<T, Big>>,
    ) -> Done<F> {
        let Query { job, filter, detail, .. } = self.query;
        job.control().check()?;
        let mut twists = None;
        let found = match (detail, selector) {
            (Detail::Summary, Some(selector)) => selector.summary(ideal),
            (Detail::Summary, None) => job.summary(ideal).map(Some),
            (Detail::Full, _) => Ok(Some(twists.insert(self.stream(ideal)?).summary().clone())),
        };
        let summary = match &found {
            Ok(Some(summary)) => summary,
            _ => return Ok(found.map(drop)?),
        };
        let is_picked = filter.is_empty() || selector.is_some() && twists.is_none();
        if !is_picked && !filter.accepts(summary)? {
            return Ok(());
        }
        self.front.observe(&mut self.sink.rows, summary, &mut twists);
        self.show(|| Density::of(summary), |front, sink| front.plane(sink, tag, summary, twists))
    }

    fn stream<T: Integer>(&self, ideal: &Ideal<T>) -> Done<F, Stream<T>> {
        if !self.query.verify {
            return Ok(self.query.job.stream(ideal)?);
        }
        let report = self.query.job.report(ideal)?;
        // The checks need more bits than the search does.
        StoredReport::from(&report.convert::<Big>()?).verify_under(self.query.job.control())?;
        Ok(report.into())
    }

    /// Searches a lattice, which is then to be [offered](Self::offer).
    pub fn search(&self, lattice: &Lattice<Big>) -> Done<F, SearchedLattice> {
        self.query.search::<F>(lattice)
    }

    /// Answers a lattice through a selector, which searches each class once. A lattice that passes is
    /// searched for itself if more is needed than its class tells, which `is_light` denies of a summary.
    pub(super) fn select(
        &mut self,
        tag: Tag<'_>,
        lattice: &Lattice<Big>,
        selector: &Selector<Big>,
        is_light: bool,
    ) -> Done<F> {
        let is_enough = is_light && self.query.detail == Detail::Summary;
        if is_enough || !self.query.filter.is_empty() {
            let Some(summary) = selector.lattice_summary(lattice)? else { return Ok(()) };
            if is_enough {
                return self.offer(tag, SearchedLattice { summary, vertex_list: None });
            }
        }
        self.offer(tag, self.search(lattice)?)
    }

    /// Searches each ideal class of a field. Each is then to be [offered](Self::offer).
    pub fn search_classes(
        &self,
        field: &NumberField<Big>,
    ) -> Done<F, impl Iterator<Item = Done<F, SearchedLattice>> + use<'a, F>> {
        let query = self.query;
        let is_enough = query.detail == Detail::Summary && query.job.first.is_none();
        let classes = ClassCache::new().representatives(&query.job, field)?;
        Ok(classes.into_iter().map(move |summary| {
            if is_enough {
                Ok(SearchedLattice { summary, vertex_list: None })
            } else {
                query.search::<F>(&summary.lattice)
            }
        }))
    }

    pub fn offer(&mut self, tag: Tag<'_>, answer: SearchedLattice) -> Done<F> {
        if !self.query.filter.accepts_lattice(&answer.summary)? {
            return Ok(());
        }
        self.front.observe_lattice(&mut self.sink.rows, &answer.summary);
        self.sink.threads = self.query.job.threads;
        let density = Density::of_lattice(&answer.summary);
        self.show(|| Ok(density), |front, sink| front.lattice(sink, tag, answer))
    }

    /// Shows an answer, or if only the densest are wanted, makes it a contender if it could be one.
    #[inline]
    fn show(
        &mut self,
        density: impl FnOnce() -> Result<Density<Big>, Error>,
        write: impl FnOnce(&F, &mut Sink<'_, F>) -> Done<F>,
    ) -> Done<F> {
        if self.query.top.is_none() {
            write(self.front, &mut self.sink)?;
            return self.sink.pause();
        }
        let density = density()?;
        if density.packing() < f64::from_bits(self.shared.floor.load(Ordering::Relaxed)) {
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

    /// Passes on the rows so far, and says that this many more are done.
    pub fn advance(&mut self, count: u64) -> Done<F> {
        self.sink.flush()?;
        (self.sink.send)(Piece::Advance(count))
    }
}
