//! A worker's way with a lattice in degree 3 or more: search it, filter it, and show it.

use super::query::Query;
use super::sink::{Done, FrontEnd};
use super::worker::Worker;
use crate::backends::Unbounded as Big;
use crate::field::higher::algebra::Scaling;
use crate::field::higher::lattice::Lattice;
use crate::field::higher::number_field::NumberField;
use crate::front::answer::{SearchedLattice, class_summaries};
use crate::front::estimates::WalkWarning;
use crate::job::kinds::Detail;
use crate::job::selector::Selector;
use crate::job::top::Density;
use crate::report::describe::extras::Tag;

impl<'a, F: FrontEnd> Worker<'a, F> {
    /// Searches a lattice. The answer is then to be [offered](Self::offer).
    /// A `scaling` takes the place of the query's.
    pub fn search(
        &self,
        lattice: &Lattice<Big>,
        scaling: Option<Scaling>,
        warning: WalkWarning,
    ) -> Done<F, SearchedLattice> {
        let query = self.query.scaled(scaling);
        Ok(Query { job: warning.watch(query.job), ..query }.search(lattice)?)
    }

    /// Searches one ideal of each class of a field. Each answer is then to be [offered](Self::offer).
    pub fn search_classes(
        &self,
        field: &NumberField<Big>,
        scaling: Option<Scaling>,
    ) -> Done<F, impl Iterator<Item = Done<F, SearchedLattice>> + use<'a, F>> {
        let query = self.query.scaled(scaling);
        let classes = class_summaries(&query.job, field)?;
        Ok(classes.into_iter().map(move |summary| Ok(query.completed(summary)?)))
    }

    /// Answers a lattice of a census. The selector searches each ideal class once, and so knows the counts
    /// of a lattice but not its own twists. If `needs_twists`, a lattice that passes the filter is therefore
    /// searched for itself.
    pub(super) fn select_lattice(
        &mut self,
        tag: Tag<'_>,
        lattice: &Lattice<Big>,
        selector: &Selector<Big>,
        needs_twists: bool,
    ) -> Done<F> {
        let is_enough = !needs_twists && self.query.detail == Detail::Summary;
        if is_enough || !self.query.filter.is_empty() {
            let Some(summary) = selector.lattice_summary(lattice)? else { return Ok(()) };
            if is_enough {
                return self.offer(tag, summary.into());
            }
        }
        self.offer(tag, self.query.search(lattice)?)
    }

    /// Shows an answer, if it passes the filter.
    pub fn offer(&mut self, tag: Tag<'_>, mut answer: SearchedLattice) -> Done<F> {
        if !self.query.filter.accepts_lattice(&answer.summary)? {
            return Ok(());
        }
        self.front.observe_lattice(&mut self.sink.rows, &answer.summary);
        self.sink.threads = self.query.job.threads;
        answer.product_distance = self
            .query
            .by_product_distance
            .then(|| self.query.product_distance(&answer.summary))
            .transpose()?;
        let density = answer
            .product_distance
            .map_or_else(|| Density::of_lattice(&answer.summary), Density::of_figure);
        self.show(|| Ok(density), |front, sink| front.lattice(sink, tag, answer))
    }
}
