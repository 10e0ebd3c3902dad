//! A census: runs of places, each on a thread.

use std::ops::RangeInclusive;
use std::time::Instant;

use wrtwist_core::Integer;

use super::desk::Desk;
use super::driver::{Driver, Reader};
use super::pipeline::{Outlet, ordered};
use super::plan::{Fields, Plan};
use super::sink::{Done, Front, Piece};
use crate::backends::Unbounded as Big;
use crate::backends::registry::Task;
use crate::field::higher::census::Ideals;
use crate::field::higher::lattice::Lattice;
use crate::field::higher::number_field::NumberField;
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
        if let Fields::Higher(field) = &plan.fields {
            return Survey { driver: self, plan, is_slow: true, is_light }.lattices(field, reader);
        }
        let is_slow = plan.sizes().iter().any(|sizes| is_slow(sizes, &query.job));
        backend.run((Survey { driver: self, plan, is_slow, is_light }, reader))
    }
}

/// Gives a desk the ideals at some places.
type Places<'a, F> =
    &'a (dyn Fn(RangeInclusive<u64>, &mut Desk<'_, F>, &mut Pace) -> Done<F> + Sync);

/// Passes on slow rows as they come.
struct Pace(Option<Instant>);

impl Pace {
    #[inline]
    fn keep<F: Front>(&mut self, desk: &mut Desk<'_, F>) -> Done<F> {
        if let Some(flushed) = &mut self.0
            && flushed.elapsed().as_millis() >= 10
        {
            *flushed = Instant::now();
            desk.sink.flush()?;
        }
        Ok(())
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
        let shared = survey.selector();
        survey.conduct(prepared.places.clone(), reader, &|places, desk, pace| {
            // The classes of one field are of no use in another.
            let own = survey.selector();
            let selector = if prepared.is_one_field() { &shared } else { &own };
            prepared.each(places, job, &mut |ideal| {
                let norm = ideal.t().times(ideal.g()).to_i64().expect("a norm fits a word");
                desk.plane(survey.plan.tag(norm.unsigned_abs()), ideal, Some(selector))?;
                pace.keep(desk)
            })
        })
    }
}

impl<F: Front> Survey<'_, F> {
    fn lattices(
        &self,
        field: &NumberField<Big>,
        reader: Reader<'_, F>,
    ) -> Done<F, RangeInclusive<u64>> {
        let ideals = Ideals::new(field)?;
        let mut selector = self.selector();
        selector.first_lattice = Some(ideals.order.clone());
        let index = ideals.order.norm()?.numerator().clone();
        let answer = |lattice: &Lattice<Big>, desk: &mut Desk<'_, F>, pace: &mut Pace| {
            let norm = lattice.norm()?.numerator().quotient(&index).leading_bits();
            desk.select(self.plan.tag(norm), lattice, &selector, self.is_light)?;
            pace.keep(desk)
        };
        let Some(max_norm) = self.plan.max_norm else {
            let classes = selector.atlas.representatives(&self.driver.query.job, field)?;
            return self.conduct(
                self.plan.part(1, classes.len() as u64),
                reader,
                &|places, desk, pace| {
                    places.into_iter().try_for_each(|place| {
                        answer(&classes[place as usize - 1].lattice, desk, pace)
                    })
                },
            );
        };
        self.conduct(self.plan.part(1, max_norm), reader, &|norms, desk, pace| {
            ideals.with_norms(norms).try_for_each(|ideal| answer(&ideal?, desk, pace))
        })
    }

    fn conduct(
        &self,
        places: RangeInclusive<u64>,
        reader: Reader<'_, F>,
        answer: Places<'_, F>,
    ) -> Done<F, RangeInclusive<u64>> {
        let (first, last) = places.clone().into_inner();
        let mut collector = self.driver.collector(Some(last + 1 - first), reader);
        collector.take(Ok(Piece::Begin(self.plan.kind(), None)))?;
        let work = |task: RangeInclusive<u64>, send: Outlet<'_, Piece<F>, F::Error>| {
            let mut desk = self.driver.desk(send);
            let answered =
                answer(task.clone(), &mut desk, &mut Pace(self.is_slow.then(Instant::now)));
            desk.advance(task.end() + 1 - task.start()).and(answered)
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
            (Fields::Range(_), norm) => (norm.unwrap_or(0).max(last.isqrt() / 8).max(1), false),
            (Fields::Higher(_), norm) => (128, norm.is_some() && self.is_light && !is_full),
            (Fields::One(order), norm) => {
                (1, order.is_real() && norm.is_some() && self.is_light && !is_full)
            }
        };
        if self.is_slow && !is_remembered {
            return 1;
        }
        TASK_IDEALS / ideals_each / if is_full { 8 } else { 1 }
    }
}
