//! A census: runs of places, each on a thread.

use std::ops::RangeInclusive;
use std::time::Instant;

use wrtwist_core::Integer;

use super::driver::{Driver, EventHandler};
use super::plan::{CensusFields, Plan};
use super::sink::{Done, FrontEnd, Piece};
use super::worker::Worker;
use crate::backends::Unbounded as Big;
use crate::backends::registry::Task;
use crate::field::higher::census::Ideals;
use crate::field::higher::lattice::Lattice;
use crate::field::higher::number_field::NumberField;
use crate::front::estimates::is_slow;
use crate::job::kinds::Detail;
use crate::job::selector::Selector;
use crate::work::threads::{Outlet, ordered};

/// About the most ideals in a task.
const TASK_IDEALS: u64 = 1 << 13;

impl<F: FrontEnd> Driver<'_, F> {
    /// Returns the places that it went through. `is_light` says that showing a summary costs little.
    pub fn census(
        &self,
        plan: &Plan,
        is_light: bool,
        handler: EventHandler<'_, F>,
    ) -> Done<F, RangeInclusive<u64>> {
        let query = self.query;
        let backend = plan.backend(query)?;
        if let CensusFields::Higher(field) = &plan.fields {
            return CensusRun { driver: self, plan, is_slow: true, is_light }
                .lattices(field, handler);
        }
        let is_slow = plan.sizes().iter().any(|sizes| is_slow(sizes, &query.job));
        backend.run((CensusRun { driver: self, plan, is_slow, is_light }, handler))
    }
}

/// Gives a worker the ideals at a range of places: norms, classes or discriminants.
type Places<'a, F> =
    &'a (dyn Fn(RangeInclusive<u64>, &mut Worker<'_, F>, &mut FlushTimer) -> Done<F> + Sync);

/// Passes on slow rows as they come.
struct FlushTimer(Option<Instant>);

impl FlushTimer {
    #[inline]
    fn keep<F: FrontEnd>(&mut self, worker: &mut Worker<'_, F>) -> Done<F> {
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
    is_light: bool,
}

impl<F: FrontEnd> Task for (CensusRun<'_, F>, EventHandler<'_, F>) {
    type Output = Done<F, RangeInclusive<u64>>;

    fn run<T: Integer>(self) -> Self::Output {
        let (run, handler) = self;
        let job = &run.driver.query.job;
        let prepared = run.plan.prepare::<T>(job)?;
        let shared = run.selector();
        run.run_tasks(prepared.places.clone(), handler, &|places, worker, timer| {
            // The classes of one field are of no use in another.
            let own = run.selector();
            let selector = if prepared.is_one_field() { &shared } else { &own };
            prepared.each(places, job, &mut |ideal| {
                let norm = ideal.t().times(ideal.g()).to_i64().expect("a norm fits a word");
                worker.plane(run.plan.tag(norm.unsigned_abs()), ideal, Some(selector))?;
                timer.keep(worker)
            })
        })
    }
}

impl<F: FrontEnd> CensusRun<'_, F> {
    fn lattices(
        &self,
        field: &NumberField<Big>,
        handler: EventHandler<'_, F>,
    ) -> Done<F, RangeInclusive<u64>> {
        let ideals = Ideals::new(field)?;
        let mut selector = self.selector();
        selector.first_lattice = Some(ideals.order.clone());
        let index = ideals.order.norm()?.numerator().clone();
        let answer =
            |lattice: &Lattice<Big>, worker: &mut Worker<'_, F>, timer: &mut FlushTimer| {
                let norm = lattice.norm()?.numerator().quotient(&index).leading_bits();
                worker.select(self.plan.tag(norm), lattice, &selector, self.is_light)?;
                timer.keep(worker)
            };
        let Some(max_norm) = self.plan.max_norm else {
            let classes = selector.class_cache.representatives(&self.driver.query.job, field)?;
            return self.run_tasks(
                self.plan.part(1, classes.len() as u64),
                handler,
                &|places, worker, timer| {
                    places.into_iter().try_for_each(|place| {
                        answer(&classes[place as usize - 1].lattice, worker, timer)
                    })
                },
            );
        };
        self.run_tasks(self.plan.part(1, max_norm), handler, &|norms, worker, timer| {
            ideals.with_norms(norms).try_for_each(|ideal| answer(&ideal?, worker, timer))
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
        collector.take(Ok(Piece::Begin(self.plan.kind(), None)))?;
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
            (CensusFields::Higher(_), norm) => (128, norm.is_some() && self.is_light && !is_full),
            (CensusFields::One(order), norm) => {
                (1, order.is_real() && norm.is_some() && self.is_light && !is_full)
            }
        };
        if self.is_slow && !is_remembered {
            return 1;
        }
        TASK_IDEALS / ideals_each / if is_full { 8 } else { 1 }
    }
}
