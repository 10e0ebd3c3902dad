//! Imaginary quadratic fields: from an ideal to its twists, by either algorithm.

mod continuum;
mod crossing;
mod twist;
mod walk;

use std::sync::Arc;

pub use continuum::Continuum;
use crossing::Crossing;
pub use twist::Twist;
use walk::Walk;

use crate::backends::Narrow;
use crate::classes::Tally;
use crate::fast::{self, Survey};
use crate::meter::{Reading, measure};
use crate::reduce::{Gram, Point};
use crate::slope::Slope;
use crate::stream::Found;
use crate::width::require;
use crate::{
    Algorithm, Basis, Detail, Error, Fraction, Ideal, Integer, Job, Sizes, Stream, Summary, Widths,
    paper,
};

/// The twists of an ideal of an imaginary order, by increasing α. See [`twists`].
#[derive(Clone, Debug)]
pub struct Twists<T> {
    walk: Walk<T>,
    weight: Arc<Fraction<T>>,
}

impl<T: Integer> Twists<T> {
    fn new(ideal: &Ideal<T>) -> Self {
        let (slope, weight) = coordinates(ideal);
        Self { walk: Walk::new(&slope), weight }
    }
}

impl<T: Integer> Iterator for Twists<T> {
    type Item = Twist<T>;

    fn next(&mut self) -> Option<Twist<T>> {
        self.walk.next().map(|crossing| Twist::new(crossing, &self.weight))
    }
}

impl<T: Integer> std::iter::FusedIterator for Twists<T> {}

/// The Euclid walk, as a lazy iterator: exact at every step, on the ideal's own backend.
///
/// It takes two gcds to start, and then about 0.58·n steps of O(n) each, with no product of two
/// big numbers. Lowest terms wait until a [`Twist`] is asked for them. A continuum gives its two
/// ends. The backend must be wide enough for a full report; no limit on digits applies.
pub fn twists<T: Integer>(ideal: &Ideal<T>) -> Result<Twists<T>, Error> {
    admit(ideal, Detail::Full, "the lazy walk")?;
    Ok(Twists::new(ideal))
}

/// The number of twists of an ideal of an imaginary order, for about the cost of one gcd.
pub fn count_twists<T: Integer>(ideal: &Ideal<T>) -> Result<usize, Error> {
    admit(ideal, Detail::Summary, "counting without a period")?;
    let slope = Slope::of(ideal);
    Ok(if slope.is_half() { continuum::tally::<T>().twists } else { Survey::of(&slope).twists() })
}

fn admit<T: Integer>(ideal: &Ideal<T>, detail: Detail, feature: &'static str) -> Result<(), Error> {
    ideal.order().require_imaginary(feature)?;
    require::<T>(Sizes::of(ideal).widths(Algorithm::Euclid, detail).total())
}

/// p/q in lowest terms, and the w with α⁴ = w·(C₂² − C₁²)/(X₁² − X₂²) in its coordinates.
fn coordinates<T: Integer>(ideal: &Ideal<T>) -> (Slope<T>, Arc<Fraction<T>>) {
    let (slope, common) = Slope::of(ideal).lowest_terms();
    (slope, Arc::new(Fraction::reduced(-ideal.order().radicand(), common.squared())))
}

#[inline]
pub(crate) fn summary<T: Integer>(
    job: &Job,
    ideal: &Ideal<T>,
    widths: &Widths,
) -> Result<Summary<T>, Error> {
    if job.algorithm == Algorithm::Paper {
        return Ok(list(job, ideal, widths)?.0);
    }
    let slope = Slope::of(ideal);
    if slope.is_half() {
        return Ok(summarise(ideal, &slope, continuum::tally(), None));
    }
    if let Some(tally) = fast::tally_small(&slope, !job.backend_only) {
        return Ok(summarise(ideal, &slope, tally, None));
    }
    let survey = Survey::of(&slope);
    Ok(summarise(ideal, &slope, survey.tally(false), Some(&survey)))
}

pub(crate) fn stream<T: Integer>(
    job: &Job,
    ideal: &Ideal<T>,
    widths: &Widths,
) -> Result<Stream<T>, Error> {
    let slope = Slope::of(ideal);
    // A short walk is listed whole, which finds the classes on the way.
    if job.algorithm == Algorithm::Paper || slope.is_half() || Narrow::holds(widths.search) {
        let (summary, ranks, twists) = list(job, ideal, widths)?;
        return Ok(Stream::new(summary, ranks, twists.into_iter().map(Found::Imaginary)));
    }
    let survey = Survey::of(&slope);
    let mut tally = survey.tally(true);
    let ranks = std::mem::take(&mut tally.ranks);
    let summary = summarise(ideal, &slope, tally, Some(&survey));
    Ok(Stream::new(summary, ranks, Twists::new(ideal).map(Found::Imaginary)))
}

/// What the search alone does on the meter.
pub(crate) fn metered_search<T: Integer>(job: &Job, ideal: &Ideal<T>) -> Result<Reading, Error> {
    let (slope, _) = Slope::of(ideal).lowest_terms();
    Ok(match job.algorithm {
        Algorithm::Euclid => measure(|| Walk::new(&slope).count()).1,
        Algorithm::Paper => {
            let search = paper::Search::<T>::new(ideal, job)?;
            measure(|| search.run(job)).1
        }
    })
}

/// The summary, the class of each twist, and the twists.
type Listing<T> = (Summary<T>, Vec<usize>, Vec<Twist<T>>);

fn list<T: Integer>(job: &Job, ideal: &Ideal<T>, widths: &Widths) -> Result<Listing<T>, Error> {
    if job.narrows(widths) { list_on::<T, Narrow>(job, ideal) } else { list_on::<T, T>(job, ideal) }
}

/// Searches on the backend `S`. From the good bases on, both algorithms are treated alike.
fn list_on<T: Integer, S: Integer>(job: &Job, ideal: &Ideal<T>) -> Result<Listing<T>, Error> {
    let (slope, weight) = coordinates(ideal);
    let (crossings, tuples): (Vec<Crossing<S>>, _) = match job.algorithm {
        Algorithm::Euclid => (Walk::new(&slope.narrow()).collect(), None),
        Algorithm::Paper => {
            let tuples = paper::Search::<S>::new(ideal, job)?.run(job);
            (Crossing::gather(&slope.narrow(), &tuples), job.tuples.then_some(tuples))
        }
    };
    let mut tally =
        Tally::of(crossings.iter().map(|crossing| crossing.cos.clone()).collect(), true);
    let ranks = std::mem::take(&mut tally.ranks);
    let mut summary = summarise(ideal, &Slope::of(ideal), tally.widen(), None);
    summary.tuples = tuples.map(|tuples| tuples.iter().map(Basis::widen).collect());
    Ok((
        summary,
        ranks,
        crossings.iter().map(|crossing| Twist::new(crossing.widen(), &weight)).collect(),
    ))
}

#[inline]
fn summarise<T: Integer>(
    ideal: &Ideal<T>,
    slope: &Slope<T>,
    tally: Tally<T>,
    survey: Option<&Survey<T>>,
) -> Summary<T> {
    let weight = -ideal.order().radicand();
    let basis: [Point<T>; 2] = match survey {
        Some(survey) => survey.expansion().nearly_reduced(slope, &weight),
        None => slope.start().map(|vector| [vector.x, vector.c]),
    };
    Summary {
        ideal: ideal.clone(),
        twist_count: tally.twists,
        class_count: tally.classes,
        best_cos: tally.best.lowest_terms(),
        well_rounded: Gram::of(&basis, &weight).reduce(None).is_well_rounded(),
        continuum: slope.is_half().then(|| Continuum::new(weight, &slope.p)),
        period: None,
        tuples: None,
    }
}
