//! A census: runs of places, each on a thread.

use std::ops::RangeInclusive;
use std::time::Instant;

use wrtwist_core::Integer;

use super::driver::{Driver, EventHandler};
use super::plan::{CensusFields, Plan, Route};
use super::sink::{Done, FrontEnd, Piece};
use super::source::Source;
use super::worker::Worker;
use crate::backends::Unbounded as Big;
use crate::error::Error;
use crate::field::higher::census::Ideals;
use crate::field::higher::lattice::Lattice;
use crate::front::choice::{is_narrow, narrow_searches, searches};
use crate::front::estimates::is_slow;
use crate::job::classes::ClassCache;
use crate::job::kinds::Detail;
use crate::job::searches::Searches;
use crate::job::selector::Selector;
use crate::report::describe::extras::Tag;
use crate::work::threads::{Outlet, ordered};

/// About the most ideals in a task.
const TASK_IDEALS: u64 = 1 << 13;

impl<F: FrontEnd> Driver<'_, F> {
    /// Returns the places that it went through. `needs_twists` says that showing a summary needs the ideal's
    /// own twists, as a matrix does, and not just what its class shares.
    pub fn census(
        &self,
        plan: &Plan,
        needs_twists: bool,
        handler: EventHandler<'_, F>,
    ) -> Done<F, RangeInclusive<u64>> {
        let job = &self.query.job;
        let is_slow = matches!(plan.fields, CensusFields::Higher(_))
            || plan.fields.sizes(plan.max_norm).iter().any(|sizes| is_slow(sizes, job));
        let run = CensusRun { driver: self, plan, is_slow, needs_twists };
        match &plan.route {
            Route::Order(order, backend) if is_narrow(*backend) => {
                run.planes(&Source::of_order(order, plan, job)?, &narrow_searches, handler)
            }
            Route::Order(order, backend) => {
                run.planes(&Source::of_order(order, plan, job)?, &|| searches(*backend), handler)
            }
            Route::Range(range, backend) if is_narrow(*backend) => {
                run.planes(&Source::of_range(range, plan), &narrow_searches, handler)
            }
            Route::Range(range, backend) => {
                run.planes(&Source::of_range(range, plan), &|| searches(*backend), handler)
            }
            Route::Norms(ideals, max_norm) => run.lattices(ideals, *max_norm, handler),
            Route::Classes(ideals, bound) => run.classes(ideals, *bound, handler),
        }
    }
}

/// Gives a worker the ideals at a range of places: norms, classes or discriminants.
type Places<'a, F> =
    &'a (dyn Fn(RangeInclusive<u64>, &mut Worker<'_, F>, &mut FlushTimer) -> Done<F> + Sync);

/// When the rows were last passed on, if they are slow enough to be passed on as they come.
struct FlushTimer(Option<Instant>);

impl FlushTimer {
    #[inline]
    fn flush_if_due<F: FrontEnd>(&mut self, worker: &mut Worker<'_, F>) -> Done<F> {
        if let Some(flushed) = &mut self.0
            && flushed.elapsed().as_millis() >= 10
        {
            *flushed = Instant::now();
            worker.sink.flush()?;
        }
        Ok(())
    }
}

struct CensusRun<'a, F> {
    driver: &'a Driver<'a, F>,
    plan: &'a Plan,
    /// Whether an ideal may take long.
    is_slow: bool,
    needs_twists: bool,
}

impl<F: FrontEnd> CensusRun<'_, F> {
    fn planes<T: Integer>(
        &self,
        source: &Source<T>,
        searches: &(dyn Fn() -> Searches<T> + Sync),
        handler: EventHandler<'_, F>,
    ) -> Done<F, RangeInclusive<u64>> {
        let new_selector = || {
            let mut selector = self.selector();
            selector.searches = searches();
            selector
        };
        let shared = new_selector();
        self.run_tasks(source.places.clone(), handler, &|places, worker, timer| {
            // The classes of one field are of no use in another.
            let own = new_selector();
            let selector = if source.is_one_field() { &shared } else { &own };
            source.each(places, &self.driver.query.job, &mut |ideal| {
                let norm = ideal.t().times(ideal.g()).to_i64().expect("a norm fits a word");
                worker.select_ideal(self.plan.tag(norm.unsigned_abs()), ideal, selector)?;
                timer.flush_if_due(worker)
            })
        })
    }

    fn lattices(
        &self,
        ideals: &Ideals<Big>,
        max_norm: u64,
        handler: EventHandler<'_, F>,
    ) -> Done<F, RangeInclusive<u64>> {
        let mut selector = self.selector();
        selector.first_lattice = Some(ideals.order.clone());
        let tag = self.tagger(ideals)?;
        self.run_tasks(self.plan.part(1, max_norm), handler, &|norms, worker, timer| {
            ideals.with_norms(norms).try_for_each(|ideal| {
                let ideal = ideal?;
                worker.select_lattice(tag(&ideal)?, &ideal, &selector, self.needs_twists)?;
                timer.flush_if_due(worker)
            })
        })
    }

    fn classes(
        &self,
        ideals: &Ideals<Big>,
        bound: u64,
        handler: EventHandler<'_, F>,
    ) -> Done<F, RangeInclusive<u64>> {
        let query = self.driver.query;
        let classes = ClassCache::new().representatives(&query.job, ideals, bound)?;
        let tag = self.tagger(ideals)?;
        self.run_tasks(
            self.plan.part(1, classes.len() as u64),
            handler,
            &|places, worker, timer| {
                for summary in places.map(|place| &classes[place as usize - 1]) {
                    if query.filter.accepts_lattice(summary)? {
                        worker.offer(tag(&summary.lattice)?, query.completed(summary.clone())?)?;
                        timer.flush_if_due(worker)?;
                    }
                }
                Ok(())
            },
        )
    }

    /// Gives the tag of an ideal, by its index in the order.
    fn tagger(
        &self,
        ideals: &Ideals<Big>,
    ) -> Result<impl Fn(&Lattice<Big>) -> Result<Tag<'static>, Error> + Sync, Error> {
        let order_norm = ideals.order.norm()?.numerator().clone();
        Ok(move |ideal: &Lattice<Big>| {
            Ok(Tag::Norm(ideal.norm()?.numerator().quotient(&order_norm).leading_bits()))
        })
    }

    fn run_tasks(
        &self,
        places: RangeInclusive<u64>,
        handler: EventHandler<'_, F>,
        answer: Places<'_, F>,
    ) -> Done<F, RangeInclusive<u64>> {
        let (first, last) = places.clone().into_inner();
        let mut collector = self.driver.collector(Some(last + 1 - first), handler);
        collector.take(Ok(Piece::Begin(self.plan.fields.kind(), None)))?;
        let work = |task: RangeInclusive<u64>, send: Outlet<'_, Piece<F>, F::Error>| {
            let mut worker = self.driver.worker(send);
            let answered =
                answer(task.clone(), &mut worker, &mut FlushTimer(self.is_slow.then(Instant::now)));
            worker.advance(task.end() + 1 - task.start()).and(answered)
        };
        ordered(self.driver.query.job.threads, self.tasks(first, last), work, |piece| {
            collector.take(piece)
        })?;
        collector.finish().map(|()| places)
    }

    fn selector<T: Integer>(&self) -> Selector<T, Big> {
        Selector::new(self.driver.query.job.clone(), self.driver.query.filter.clone())
    }

    /// They begin short, so that slow ideals are shown as they come, and on all the threads.
    fn tasks(&self, first: u64, last: u64) -> impl Iterator<Item = RangeInclusive<u64>> + use<F> {
        let fair_share = (last + 1 - first) / (16 * self.driver.query.job.threads.max(1) as u64);
        let longest = self.most_places(last).min(fair_share).max(1);
        let mut low = first;
        let mut length = 0;
        std::iter::from_fn(move || {
            length = longest.min(length + 1 + (low - first) / 64);
            let places = low..=last.min(low + length - 1);
            low += length;
            Some(places).filter(|places| !places.is_empty())
        })
    }

    fn most_places(&self, last: u64) -> u64 {
        let is_full = self.driver.query.detail == Detail::Full;
        // The summaries of one real field are slow only until each class is known.
        let (ideals_each, is_remembered) = match (&self.plan.fields, self.plan.max_norm) {
            (CensusFields::Range(_), norm) => {
                (norm.unwrap_or(0).max(last.isqrt() / 8).max(1), false)
            }
            (CensusFields::Higher(_), norm) => {
                (128, norm.is_some() && !self.needs_twists && !is_full)
            }
            (CensusFields::One(order), norm) => {
                (1, order.is_real() && norm.is_some() && !self.needs_twists && !is_full)
            }
        };
        if self.is_slow && !is_remembered {
            return 1;
        }
        TASK_IDEALS / ideals_each / if is_full { 8 } else { 1 }
    }
}
