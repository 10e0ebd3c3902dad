//! Picking ideals by their twists.

use std::collections::HashMap;
use std::str::FromStr;
use std::sync::{Arc, PoisonError, RwLock};

use wrtwist_core::Integer;

use super::classes::Atlas;
use super::kinds::Detail;
use super::options::Job;
use super::real;
use crate::arith::lattices::names::usual_name;
use crate::arith::numbers::fraction::Fraction;
use crate::error::{Error, brief};
use crate::field::higher::lattice::Lattice;
use crate::field::ideal::Ideal;
use crate::report::answer::Summary;
use crate::report::higher::LatticeSummary;
use crate::search::plane::classes::Classes;
use crate::search::plane::form::Form;
use crate::search::plane::geometry::Shape;
use crate::search::real::cycles::landmarks;
use crate::search::real::start::Start;
use crate::search::voronoi::gathering::Keep;

/// A kind of ideal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Only {
    /// Well-rounded untwisted.
    WellRounded,
    /// With a square twist, or in higher degree a rotated Zⁿ. A continuum of a plane has one.
    Square,
    /// With a hexagonal twist.
    Hexagonal,
    /// With a continuum.
    Continuum,
}

/// Reads `well-rounded`, `square`, `hexagonal` or `continuum`.
impl FromStr for Only {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text {
            "well-rounded" | "well_rounded" => Ok(Self::WellRounded),
            "square" => Ok(Self::Square),
            "hexagonal" => Ok(Self::Hexagonal),
            "continuum" => Ok(Self::Continuum),
            _ => Err(Error::Invalid(format!(
                "`{}` is not well-rounded, square, hexagonal or continuum",
                brief(&text)
            ))),
        }
    }
}

/// Conditions that an ideal must all meet. The default has none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Filter<T> {
    kinds: Vec<Only>,
    names: Vec<String>,
    cos: Option<Fraction<T>>,
}

impl<T> Default for Filter<T> {
    fn default() -> Self {
        Self { kinds: Vec::new(), names: Vec::new(), cos: None }
    }
}

impl<T: Integer> Filter<T> {
    /// Asks for a kind too.
    pub fn only(mut self, kind: Only) -> Self {
        self.kinds.push(kind);
        self
    }

    /// Asks for a twist or a centre with this [name](crate::higher::Vertex::name) too, or with one that is
    /// similar: `D3` is `A3`. In a plane, `Z2` is the square lattice and `A2` the hexagonal one.
    pub fn named(mut self, name: &str) -> Result<Self, Error> {
        let unknown = || {
            Error::Invalid(format!(
                "`{}` is no name of a lattice, such as Z5, A4*, D4 or E8",
                brief(&name)
            ))
        };
        self.names.push(usual_name(name).ok_or_else(unknown)?);
        Ok(self)
    }

    /// Asks for a twist with this |cos θ|, which must be from 0 to 1/2.
    pub fn cos(self, cos: Fraction<T>) -> Result<Self, Error> {
        if cos.numerator().is_negative() || cos > Fraction::coprime(T::one(), T::from_i64(2)) {
            return Err(Error::Invalid(format!(
                "no twist has |cos θ| = {}: it is from 0 to 1/2",
                brief(&cos)
            )));
        }
        Ok(Self { cos: Some(cos), ..self })
    }

    /// Whether it asks for nothing.
    pub fn is_empty(&self) -> bool {
        self.kinds.is_empty() && self.names.is_empty() && self.cos.is_none()
    }

    /// Whether an ideal meets the conditions. An angle may cost as much as the summary did.
    #[inline]
    pub fn accepts<U: Integer>(&self, summary: &Summary<U>) -> Result<bool, Error> {
        Ok(self.accepts_untwisted(summary.well_rounded) && self.accepts_twists(summary)?)
    }

    /// Whether a lattice of higher degree does. It has no one angle to ask for.
    pub fn accepts_lattice<U: Integer>(&self, summary: &LatticeSummary<U>) -> Result<bool, Error> {
        self.require_no_angle()?;
        let names = match &summary.names {
            None if !self.names.is_empty() => {
                return Err(Error::Invalid("this summary was stored without its names".into()));
            }
            names => names.as_deref().unwrap_or_default(),
        };
        let holds = |kind: &Only| match kind {
            Only::WellRounded => summary.well_rounded,
            Only::Continuum => summary.continuum_count > 0,
            _ => summary.orthogonal,
        };
        Ok(self.kinds.iter().all(holds) && self.names.iter().all(|name| names.contains(name)))
    }

    pub(crate) fn require_no_angle(&self) -> Result<(), Error> {
        if self.cos.is_some() || self.kinds.contains(&Only::Hexagonal) {
            return Err(Error::QuadraticOnly("a search for an angle"));
        }
        Ok(())
    }

    fn accepts_untwisted(&self, is_well_rounded: bool) -> bool {
        is_well_rounded || !self.kinds.contains(&Only::WellRounded)
    }

    fn accepts_twists<U: Integer>(&self, summary: &Summary<U>) -> Result<bool, Error> {
        let named = self.names.iter().map(|name| match name.as_str() {
            "Z2" => Some(Only::Square),
            "A2" => Some(Only::Hexagonal),
            _ => None,
        });
        for kind in self.kinds.iter().copied().map(Some).chain(named) {
            let holds = match kind {
                None => false,
                Some(Only::WellRounded) => true,
                Some(Only::Square) => summary.has_cos(&Fraction::coprime(U::zero(), U::one()))?,
                Some(Only::Hexagonal) => Shape::of(&summary.best_cos) == Shape::Hexagonal,
                Some(Only::Continuum) => summary.continuum.is_some(),
            };
            if !holds {
                return Ok(false);
            }
        }
        match self.cos.as_ref().map(Fraction::convert) {
            Some(Ok(cos)) => summary.has_cos(&cos),
            // Every twist's cosine fits the backend that found it.
            Some(Err(_)) => Ok(summary.continuum.is_some()),
            None => Ok(true),
        }
    }
}

/// A class's summary, and whether its twists pass the filter.
type Class<T> = Arc<(Summary<T>, bool)>;

/// The summaries of many ideals, through a [`Filter`]. In a real field each ideal class is searched
/// once, and a later ideal of it costs about a hundred steps. Threads may share it.
#[derive(Debug)]
pub struct Selector<T, F = T> {
    job: Job,
    filter: Filter<F>,
    classes: RwLock<HashMap<Form<T>, Class<T>>>,
    pub(crate) atlas: Atlas<T>,
    /// A lattice to search before any other, so that every thread and every shard has its regulator.
    pub(crate) first_lattice: Option<Lattice<T>>,
}

impl<T: Integer, F: Integer> Selector<T, F> {
    /// A cycle with fewer twists is as quick to walk again.
    const WORTH_KEEPING: usize = 100;

    /// A landmark nearly always comes within this many steps. If not, the cycle is walked again.
    const LOOK_AHEAD: usize = 4096;

    /// For this job and this filter.
    pub fn new(job: Job, filter: Filter<F>) -> Self {
        Self { job, filter, classes: RwLock::default(), atlas: Atlas::new(), first_lattice: None }
    }

    /// What [`Job::summary`] gives, if the ideal passes the filter.
    #[inline]
    pub fn summary(&self, ideal: &Ideal<T>) -> Result<Option<Summary<T>>, Error> {
        if ideal.order().is_real() && self.job.first.is_none() {
            return self.by_class(ideal);
        }
        let summary = self.job.summary(ideal)?;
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
        let well_rounded = origin.well_rounded;
        if !self.filter.accepts_untwisted(well_rounded) {
            return Ok(None);
        }
        let mut summary = if self.job.first.is_some() || origin.algebra.split().is_some() {
            self.job.survey(lattice, origin, Keep::default(), None)?.summary
        } else {
            if let Some(first) = self.first_lattice.as_ref().filter(|_| self.atlas.is_empty()) {
                self.atlas.class(&self.job, first, self.job.origin(first)?)?;
            }
            self.atlas.class(&self.job, lattice, origin)?
        };
        if summary.lattice != *lattice {
            let lattice = lattice.clone();
            summary = LatticeSummary {
                norm: lattice.norm()?,
                lattice,
                well_rounded,
                best: None,
                orthogonal_twist: None,
                ..summary
            };
        }
        Ok(self.filter.accepts_lattice(&summary)?.then_some(summary))
    }

    fn by_class(&self, ideal: &Ideal<T>) -> Result<Option<Summary<T>>, Error> {
        let (widths, start) = (self.job.check(ideal, Detail::Summary)?, Start::of(ideal));
        let classes = self.classes.read().unwrap_or_else(PoisonError::into_inner);
        let landmark =
            (!classes.is_empty()).then(|| landmarks(&start, Self::LOOK_AHEAD).next()).flatten();
        let known = landmark.and_then(|form| classes.get(&form).cloned());
        drop(classes);
        let class = match known {
            Some(class) => class,
            None => {
                let found = real::survey(&self.job, ideal, &start, &widths, Classes::Counted)?;
                let passes = self.filter.accepts_twists(&found.summary)?;
                let class = Arc::new((found.summary, passes));
                if found.is_shared && class.0.twist_count >= Self::WORTH_KEEPING {
                    let marked: Vec<_> = landmarks(&start, usize::MAX)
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
