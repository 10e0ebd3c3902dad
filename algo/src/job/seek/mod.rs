//! Seeks one good twist, by an exact walk within a budget and by climbs in floats.

pub(crate) mod cache;
mod candidate;
#[cfg(feature = "front")]
mod certify;
mod climbs;
mod findings;
mod imaginary;
mod options;
mod standard;
mod walked;

use wrtwist_core::Integer;

use self::cache::SeekCache;
use self::climbs::Climbs;
use self::findings::{Findings, Search};
pub use self::options::Seek;
use self::standard::Standard;
use self::walked::{FULL_WALK, SHORT_WALK};
use super::options::Job;
use crate::error::Error;
use crate::field::higher::algebra::{Algebra, Scaling};
use crate::field::higher::lattice::Lattice;
use crate::limits::DEGREE;
use crate::report::description::Description;

/// How a search for one twist ended.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum SeekOutcome<T> {
    /// The densest twist that was met, or one with the name that was sought.
    Found(Description<T>),
    /// No twist that was met has the name, or none is well-rounded.
    #[non_exhaustive]
    NotFound {
        /// The densest twist that was met, of those that were asked for.
        densest: Option<Description<T>>,
        /// Whether the walk was complete. No vertex then has what was sought, and no centre of a continuum has.
        complete: bool,
    },
}

impl Job {
    /// The densest twist that a search meets, or one with a name, in degree 2 to 32. The answer is exact and proved.
    /// It is [`complete`](Description::complete) if the exact walk ended within its budget, and otherwise a denser
    /// twist may exist. It is `None` if no twist has the name, or if none is well-rounded where that is asked:
    /// [`seek_outcome`](Self::seek_outcome) then tells more.
    ///
    /// The default search does a fixed amount of work: up to about ten seconds of two cores, and thirty in degree 32.
    /// Once the job is [stopped](Self::stop_on), it returns the best twist so far.
    ///
    /// ```
    /// # #[cfg(feature = "num-bigint")] {
    /// use wrtwist::higher::{Lattice, NumberField, Seek};
    /// use wrtwist::{Job, backends::Unbounded};
    ///
    /// let lattice = Lattice::integers(&NumberField::<Unbounded>::parse("Q(zeta9)")?);
    /// let found = Job::new().hermitian(true).seek(&lattice, &Seek::new().named("E6")?)?;
    /// assert_eq!(found.map(|twist| (twist.kissing, twist.complete)), Some((72, true)));
    /// # }
    /// # Ok::<(), wrtwist::Error>(())
    /// ```
    pub fn seek<T: Integer>(
        &self,
        lattice: &Lattice<T>,
        seek: &Seek,
    ) -> Result<Option<Description<T>>, Error> {
        Ok(match self.seek_outcome(lattice, seek)? {
            SeekOutcome::Found(twist) => Some(twist),
            SeekOutcome::NotFound { .. } => None,
        })
    }

    /// The same search, which also tells how far it came if it fails.
    pub fn seek_outcome<T: Integer>(
        &self,
        lattice: &Lattice<T>,
        seek: &Seek,
    ) -> Result<SeekOutcome<T>, Error> {
        self.seek_with(lattice, seek, &SeekCache::default())
    }

    /// The same, with a cache that only searches with these options may share.
    #[inline(never)]
    pub(crate) fn seek_with<T: Integer>(
        &self,
        lattice: &Lattice<T>,
        seek: &Seek,
        cache: &SeekCache<T>,
    ) -> Result<SeekOutcome<T>, Error> {
        let algebra = self.seek_algebra(lattice);
        let standard = Standard::of(&algebra, lattice, self.control())?;
        let search = Search::new(self, seek, &algebra, &standard.lattice)?;
        let findings = cache.get_or_search(&search, &|| search.run())?;
        let Findings { densest, named, complete, starts, hits } = &*findings;
        let reported = |candidate: &candidate::Candidate<T>| {
            let det = candidate.description.det();
            let is_densest = densest.as_ref().is_some_and(|best| best.description.det() == det);
            Ok::<_, Error>(Description {
                starts: Some(*starts),
                hits: Some(*hits),
                complete: *complete && is_densest,
                scaling: algebra.scaling,
                only_well_rounded: seek.well_rounded,
                ..candidate.described(&self.unwatched(), &algebra, &standard, lattice)?
            })
        };
        match if seek.name.is_some() { named } else { densest } {
            Some(found) => Ok(SeekOutcome::Found(reported(found)?)),
            None if seek.name.is_none() && !seek.well_rounded => Err(Error::Invalid(
                "no climb ended at a vertex: the lattice is too skew for floats, and its degree too high for the exact walk".into(),
            )),
            None => {
                let densest = densest.as_ref().map(reported).transpose()?;
                let densest = densest.map(|twist| Description { starts: None, hits: None, ..twist });
                Ok(SeekOutcome::NotFound { densest, complete: *complete })
            }
        }
    }

    fn seek_algebra<T: Integer>(&self, lattice: &Lattice<T>) -> Algebra<T> {
        let scaling = if self.hermitian { Scaling::Hermitian } else { Scaling::Axes };
        Algebra::of_any_degree(lattice.field(), scaling)
    }
}

impl<T: Integer> Search<'_, T> {
    /// A short walk settles a small lattice at once. The climbs come before the full walk, since they find more in
    /// the time if the search is stopped early.
    fn run(&self) -> Result<Findings<T>, Error> {
        let mut findings = Findings::default();
        let mut climbs = Climbs::new(self);
        let is_open = |findings: &Findings<T>| !findings.complete && findings.named.is_none();
        // With more weights no walk ends within the budget, so it only serves where every climb fails.
        let may_complete = self.algebra.weights() <= DEGREE;
        if may_complete {
            self.walk(SHORT_WALK, &mut findings)?;
        }
        match self.seek.starts {
            Some(count) => climbs.go_on_to(count.get(), u64::MAX, &mut findings)?,
            None if is_open(&findings) => climbs.make_the_default(&mut findings)?,
            None => {}
        }
        if is_open(&findings) && (may_complete || findings.densest.is_none() && !self.is_for_cube())
        {
            self.walk(FULL_WALK, &mut findings)?;
        }
        if is_open(&findings) && self.seek.until_stopped && self.seek.starts.is_none() {
            climbs.go_on_to(u32::MAX.into(), u64::MAX, &mut findings)?;
        }
        if is_open(&findings) && self.is_for_cube() {
            climbs.find_a_dense_twist(&mut findings)?;
        }
        Ok(findings)
    }
}
