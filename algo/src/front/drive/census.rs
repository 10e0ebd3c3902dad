//! A census: runs of places, each on a thread.

use std::ops::RangeInclusive;
use std::time::Instant;

use wrtwist_core::Integer;

use super::driver::{Driver, Reader};
use super::pipeline::{Outlet, ordered};
use super::plan::{Fields, Plan, Prepared};
use super::sink::{Done, Front, Kind, Piece};
use crate::backends::Unbounded as Big;
use crate::backends::registry::Task;
use crate::front::wait::is_slow;
use crate::job::kinds::Detail;
use crate::job::selection::Selector;

/// About the most ideals in a task.
const TASK_IDEALS: u64 = 1 << 13;

impl<F: Front> Driver<'_, F> {
    /// Returns the places that it went through. `is_light` says that showing a summary costs little.
    pub fn census(
        &self,
        plan: &Plan,
        is_light: bool,
        reader: Reader<'_, F>,
    ) -> Done<F, RangeInclusive<u64>> {
        let query = self.query;
        let backend = plan.backend(query)?;
        let is_slow = plan.sizes().iter().any(|sizes| is_slow(sizes, &query.job));
        backend.run((Survey { driver: self, plan, is_slow, is_light }, reader))
    }
}

struct Survey<'a, F> {
    driver: &'a Driver<'a, F>,
    plan: &'a Plan,
    /// Whether an ideal may take long.
    is_slow: bool,
    is_light: bool,
}

impl<F: Front> Task for (Survey<'_, F>, Reader<'_, F>) {
    type Output = Done<F, RangeInclusive<u64>>;

    fn run<T: Integer>(self) -> Self::Output {
        let (survey, reader) = self;
        let job = &survey.driver.query.job;
        let prepared = survey.plan.prepare::<T>(job)?;
        let (first, last) = prepared.places.clone().into_inner();
        let mut collector = survey.driver.collector(Some(last + 1 - first), reader);
        collector.take(Ok(Piece::Begin(Kind::Quadratic, None)))?;
        let selector = survey.selector();
        ordered(
            job.threads,
            survey.tasks(first, last),
            |places, send| survey.answer(&prepared, &selector, places, send),
            |piece| collector.take(piece),
        )?;
        collector.finish().map(|()| prepared.places)
    }
}

impl<F: Front> Survey<'_, F> {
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
            (Fields::Range(_), norm) => (norm.unwrap_or(0).max(last.isqrt() / 8).max(1), false),
            (Fields::One(order), norm) => {
                (1, order.is_real() && norm.is_some() && self.is_light && !is_full)
            }
        };
        if self.is_slow && !is_remembered {
            return 1;
        }
        TASK_IDEALS / ideals_each / if is_full { 8 } else { 1 }
    }

    fn answer<T: Integer>(
        &self,
        prepared: &Prepared<T>,
        shared: &Selector<T, Big>,
        places: RangeInclusive<u64>,
        send: Outlet<'_, Piece<F>, F::Error>,
    ) -> Done<F> {
        // The classes of one field are of no use in another.
        let own = self.selector();
        let selector = if prepared.is_one_field() { shared } else { &own };
        let mut desk = self.driver.desk(send);
        let mut flushed = Instant::now();
        let answered = prepared.each(places.clone(), &self.driver.query.job, &mut |ideal| {
            let norm = ideal.t().times(ideal.g()).to_i64().expect("a norm fits a word");
            desk.plane(self.plan.tag(norm.unsigned_abs()), ideal, Some(selector))?;
            if self.is_slow && flushed.elapsed().as_millis() >= 10 {
                flushed = Instant::now();
                desk.sink.flush()?;
            }
            Ok(())
        });
        desk.advance(places.end() + 1 - places.start()).and(answered)
    }
}
