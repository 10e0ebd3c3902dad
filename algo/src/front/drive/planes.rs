//! A worker's way with a quadratic ideal: search it, filter it, and show it.
//!
//! It is compiled twice: for the narrow backend, and for the type in which input is read.

use wrtwist_core::Integer;

use super::sink::{Done, FrontEnd};
use super::worker::Worker;
use crate::backends::Unbounded as Big;
use crate::backends::registry::Narrow;
use crate::field::ideal::Ideal;
use crate::front::choice::{is_narrow, narrow_searches, searches};
use crate::front::estimates::is_slow;
use crate::job::kinds::Detail;
use crate::job::searches::Searches;
use crate::job::selector::Selector;
use crate::job::top::Density;
use crate::job::widths::Sizes;
use crate::report::answer::Summary;
use crate::report::describe::extras::Tag;
use crate::report::explanation::steps::Explanation;
use crate::report::stream::Stream;

/// From this many bits of t, a report is too long to wait its turn in memory, so its own twists
/// are spread over the threads.
const SPREAD_BITS: u64 = 2200;

impl<F: FrontEnd> Worker<'_, F> {
    /// Whether an ideal may take so long that it should not hold up other rows.
    #[inline]
    pub fn is_slow<T: Integer>(&self, ideal: &Ideal<T>) -> bool {
        is_slow(&Sizes::of(ideal), &self.query.job)
    }

    /// Answers an ideal on the backend that the query chooses for it.
    pub fn ideal(&mut self, tag: Tag<'_>, ideal: &Ideal<Big>) -> Done<F> {
        let query = self.query;
        let sizes = Sizes::of(ideal);
        let is_short = self.is_one_of_many && sizes.t_bits() < SPREAD_BITS;
        self.sink.threads = if is_short { 1 } else { query.job.threads };
        // The steps end with every twist, even if only a summary is shown.
        let detail = if query.explain { Detail::Full } else { query.detail };
        let backend = query.choice.backend(&query.job, &sizes, detail)?;
        if query.explain {
            self.explained(tag, query.explanation(ideal, backend)?)
        } else if query.verify && query.detail == Detail::Full {
            self.report(tag, query.verified_stream(ideal, backend)?)
        } else if is_narrow(backend) {
            self.narrow_ideal(tag, &ideal.convert()?)
        } else {
            self.plane(tag, ideal, &searches(backend))
        }
    }

    /// Answers an ideal on the narrow backend, which must hold the job. The query must not ask to explain.
    #[inline]
    pub fn narrow_ideal(&mut self, tag: Tag<'_>, ideal: &Ideal<Narrow>) -> Done<F> {
        self.plane(tag, ideal, &narrow_searches())
    }

    /// Answers an ideal of a census. The selector remembers the summary of each class of a real field.
    pub(super) fn select_ideal<T: Integer>(
        &mut self,
        tag: Tag<'_>,
        ideal: &Ideal<T>,
        selector: &Selector<T, Big>,
    ) -> Done<F> {
        if self.query.explain {
            return self.ideal(tag, &ideal.convert()?);
        }
        if self.query.detail == Detail::Full {
            return self.plane(tag, ideal, &selector.searches);
        }
        self.query.job.control().check()?;
        match &selector.summary(ideal) {
            Ok(Some(summary)) => self.show_plane(tag, summary, None),
            Ok(None) => Ok(()),
            Err(error) => Err(error.clone().into()),
        }
    }

    fn plane<T: Integer>(
        &mut self,
        tag: Tag<'_>,
        ideal: &Ideal<T>,
        searches: &Searches<T>,
    ) -> Done<F> {
        let job = &self.query.job;
        job.control().check()?;
        if self.query.detail == Detail::Full {
            return self.report(tag, (searches.stream)(job, ideal)?);
        }
        // A summary is large, so it is borrowed where it was returned, and not moved.
        match &(searches.summary)(job, ideal) {
            Ok(summary) => self.filter_plane(tag, summary, None),
            Err(error) => Err(error.clone().into()),
        }
    }

    #[inline(never)]
    fn report<T: Integer>(&mut self, tag: Tag<'_>, twists: Stream<T>) -> Done<F> {
        self.filter_plane(tag, &twists.summary().clone(), Some(Box::new(twists)))
    }

    fn explained(&mut self, tag: Tag<'_>, explanation: Explanation<Big>) -> Done<F> {
        let summary = explanation.report.summary.clone();
        if !self.query.filter.accepts(&summary)? {
            return Ok(());
        }
        let mut twists = Some(Box::new(explanation.report.clone().into()));
        self.front.observe(&mut self.sink.rows, &summary, &mut twists);
        self.show(|| Density::of(&summary), |front, sink| front.explained(sink, tag, explanation))
    }

    #[inline]
    fn filter_plane<T: Integer>(
        &mut self,
        tag: Tag<'_>,
        summary: &Summary<T>,
        twists: Option<Box<Stream<T>>>,
    ) -> Done<F> {
        let filter = &self.query.filter;
        if filter.is_empty() || filter.accepts(summary)? {
            self.show_plane(tag, summary, twists)?;
        }
        Ok(())
    }

    fn show_plane<T: Integer>(
        &mut self,
        tag: Tag<'_>,
        summary: &Summary<T>,
        mut twists: Option<Box<Stream<T>>>,
    ) -> Done<F> {
        self.front.observe(&mut self.sink.rows, summary, &mut twists);
        self.show(|| Density::of(summary), |front, sink| front.plane(sink, tag, summary, twists))
    }
}
