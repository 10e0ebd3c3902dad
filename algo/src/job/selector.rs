//! The summaries of many ideals, with each ideal class searched only once.

use std::collections::HashMap;
use std::sync::{Arc, PoisonError, RwLock};

use wrtwist_core::Integer;

use super::classes::ClassCache;
use super::filter::Filter;
use super::kinds::Detail;
use super::options::Job;
use super::searches::Searches;
use crate::error::Error;
use crate::field::higher::lattice::Lattice;
use crate::field::ideal::Ideal;
use crate::report::answer::Summary;
use crate::report::higher::LatticeSummary;
use crate::search::plane::form::Form;
use crate::search::real::cycles::distinguished_forms;
use crate::search::real::start::Start;
use crate::search::voronoi::results::Keep;

/// A class's summary, and whether its twists pass the filter.
type Class<T> = Arc<(Summary<T>, bool)>;

/// The summaries of many ideals, through a [`Filter`]. In a real field each ideal class is searched
/// once, and a later ideal of it costs about a hundred steps. Threads may share it.
#[derive(Debug)]
pub struct Selector<T, F = T> {
    job: Job,
    filter: Filter<F>,
    pub(crate) searches: Searches<T>,
    classes: RwLock<HashMap<Form<T>, Class<T>>>,
    class_cache: ClassCache<T>,
    /// A lattice to search before any other, so that every thread and every shard has its regulator.
    pub(crate) first_lattice: Option<Lattice<T>>,
}

impl<T: Integer, F: Integer> Selector<T, F> {
    /// A cycle with fewer twists is as quick to walk again.
    const WORTH_KEEPING: usize = 100;

    /// A distinguished form nearly always comes within this many steps. If not, the cycle is walked again.
    const LOOK_AHEAD: usize = 4096;

    /// For this job and this filter.
    pub fn new(job: Job, filter: Filter<F>) -> Self {
        Self {
            job,
            filter,
            searches: Searches::OWN,
            classes: RwLock::default(),
            class_cache: ClassCache::new(),
            first_lattice: None,
        }
    }

    /// What [`Job::summary`] gives, if the ideal passes the filter.
    #[inline]
    pub fn summary(&self, ideal: &Ideal<T>) -> Result<Option<Summary<T>>, Error> {
        if ideal.order().is_real() && self.job.first.is_none() {
            return self.by_class(ideal);
        }
        let summary = (self.searches.summary)(&self.job, ideal)?;
        Ok((self.filter.is_empty() || self.filter.accepts(&summary)?).then_some(summary))
    }

    /// What [`Job::lattice_summary`] gives, if the lattice passes the filter. Where the class decides the
    /// twists, a later lattice of it costs only the way to its first vertex, and its summary lacks `best` and
    /// `orthogonal_twist`. That takes about 150 bytes for each vertex of each class in degree 3.
    pub fn lattice_summary(
        &self,
        lattice: &Lattice<T>,
    ) -> Result<Option<LatticeSummary<T>>, Error> {
        self.filter.require_no_angle()?;
        let origin = self.job.origin(lattice)?;
        let (well_rounded, untwisted_name) = (origin.well_rounded, origin.name.clone());
        if !self.filter.accepts_untwisted(well_rounded) {
            return Ok(None);
        }
        let mut summary = if self.job.first.is_some() || origin.algebra.split().is_some() {
            self.job.finished_walk(lattice, origin, Keep::default(), None)?.summary
        } else {
            if let Some(first) = self.first_lattice.as_ref().filter(|_| self.class_cache.is_empty())
            {
                self.class_cache.class(&self.job, first, self.job.origin(first)?)?;
            }
            self.class_cache.class(&self.job, lattice, origin)?
        };
        if summary.lattice != *lattice {
            let lattice = lattice.clone();
            summary = LatticeSummary {
                norm: lattice.norm()?,
                lattice,
                well_rounded,
                untwisted_name,
                best: None,
                orthogonal_twist: None,
                ..summary
            };
        }
        Ok(self.filter.accepts_lattice(&summary)?.then_some(summary))
    }

    fn by_class(&self, ideal: &Ideal<T>) -> Result<Option<Summary<T>>, Error> {
        self.job.check(ideal, Detail::Summary)?;
        let start = Start::of(ideal);
        let classes = self.classes.read().unwrap_or_else(PoisonError::into_inner);
        let distinguished = (!classes.is_empty())
            .then(|| distinguished_forms(&start, Self::LOOK_AHEAD).next())
            .flatten();
        let known = distinguished.and_then(|form| classes.get(&form).cloned());
        drop(classes);
        let class = match known {
            Some(class) => class,
            None => {
                let found = (self.searches.real_class)(&self.job, ideal)?;
                let passes = self.filter.accepts_twists(&found.summary)?;
                let class = Arc::new((found.summary, passes));
                if found.is_shared && class.0.twist_count >= Self::WORTH_KEEPING {
                    let marked: Vec<_> = distinguished_forms(&start, usize::MAX)
                        .map(|form| (form, Arc::clone(&class)))
                        .collect();
                    self.classes.write().unwrap_or_else(PoisonError::into_inner).extend(marked);
                }
                class
            }
        };
        let summary =
            Summary { ideal: ideal.clone(), well_rounded: start.well_rounded, ..class.0.clone() };
        Ok((class.1 && self.filter.accepts_untwisted(summary.well_rounded)).then_some(summary))
    }
}
