//! Each way from an ideal to its counts and classes.

use wrtwist_core::Integer;

use super::continuum;
use super::continuum::Continuum;
use super::crossing::Crossing;
use super::lazy::coordinates;
use super::quotients::filter::Quotients;
use super::small::{Small, tally_small};
use super::twist::Twist;
use super::walk::Walk;
use crate::arith::numbers::fraction::Ratio;
use crate::field::ideal::Ideal;
use crate::search::plane::basis::Basis;
use crate::search::plane::classes::{Classes, Tally};
use crate::search::plane::form::Form;
use crate::search::plane::reduce::{Gram, Point};
use crate::search::plane::slope::Slope;
use crate::work::control::Arithmetic;

/// What is known of an ideal without listing its twists.
pub(crate) struct Findings<T> {
    pub tally: Tally<T>,
    pub well_rounded: bool,
    pub continuum: Option<Continuum<T>>,
}

/// The findings, with ranked classes, and the twists themselves.
pub(crate) struct ListedTwists<T> {
    pub findings: Findings<T>,
    pub twists: Vec<Twist<T>>,
}

/// The number of twists alone.
pub(crate) fn twist_count<T: Integer>(ideal: &Ideal<T>) -> usize {
    let slope = Slope::of(ideal);
    if slope.is_half() { continuum::tally::<T>().twists } else { Quotients::of(&slope).twists() }
}

/// The first good basis of the first twist that has this |cos θ|. A continuum has only its ends here.
pub(crate) fn basis_with<T: Integer>(ideal: &Ideal<T>, cos: &Ratio<T>) -> Option<Basis<T>> {
    let slope = Slope::of(ideal);
    if !slope.is_half() {
        return Quotients::of(&slope).basis_with(&slope, cos);
    }
    let first = Walk::new(&slope.lowest_terms().0).next()?;
    first.bases.into_iter().next().filter(|_| first.cos.compare(cos).is_eq())
}

impl<T: Integer> Findings<T> {
    /// The counts, by the quickest path.
    #[inline]
    pub fn counted(ideal: &Ideal<T>, arithmetic: Arithmetic) -> Self {
        let slope = Slope::of(ideal);
        if slope.is_half() {
            return Self::new(ideal, &slope, continuum::tally(), None);
        }
        match tally_small(&slope, &-ideal.order().radicand(), arithmetic) {
            Some(Small { tally, may_be_well_rounded: false }) => {
                Self { tally, well_rounded: false, continuum: None }
            }
            Some(Small { tally, .. }) => Self::new(ideal, &slope, tally, None),
            None => Self::from_quotients(ideal, &slope, Classes::Counted),
        }
    }

    /// By the steps of the form alone, all on the backend.
    pub fn walked(ideal: &Ideal<T>, classes: Classes) -> Self {
        let slope = Slope::of(ideal);
        if slope.is_half() {
            return Self::new(ideal, &slope, continuum::tally(), None);
        }
        let [_, second] = slope.start();
        let mut cosines = Vec::new();
        let mut next = Some(Form { a: T::zero(), b: slope.q.clone(), c: second.x });
        while let Some(form) = next {
            let step = form.step(&slope.q);
            cosines.extend(form.twist(step.as_ref()).map(|(_, cos)| cos));
            next = step.map(|step| step.next);
        }
        Self::new(ideal, &slope, Tally::of(&mut cosines, classes), None)
    }

    /// From the quotients alone, for a slope that is not 1/2.
    pub fn from_quotients(ideal: &Ideal<T>, slope: &Slope<T>, classes: Classes) -> Self {
        let quotients = Quotients::of(slope);
        Self::new(ideal, slope, quotients.tally(classes), Some(&quotients))
    }

    #[inline]
    fn new(
        ideal: &Ideal<T>,
        slope: &Slope<T>,
        tally: Tally<T>,
        quotients: Option<&Quotients<T>>,
    ) -> Self {
        let weight = -ideal.order().radicand();
        let basis: [Point<T>; 2] = match quotients {
            Some(quotients) => quotients.expansion().nearly_reduced(slope, &weight),
            None => slope.start().map(|vector| [vector.x, vector.c]),
        };
        Self {
            tally,
            well_rounded: Gram::of(&basis, &weight).reduce(None).is_well_rounded(),
            continuum: slope.is_half().then(|| Continuum::new(weight, &slope.p)),
        }
    }
}

impl<T: Integer> ListedTwists<T> {
    /// By the plain walk on the backend `S`, or from a list of all the good bases if one is given.
    pub fn of<S: Integer>(ideal: &Ideal<T>, good_bases: Option<&[Basis<S>]>) -> Self {
        let (slope, weight) = coordinates(ideal);
        let crossings: Vec<Crossing<S>> = match good_bases {
            None => Walk::new(&slope.narrow()).collect(),
            Some(bases) => Crossing::gather(&slope.narrow(), bases),
        };
        let mut cosines: Vec<_> = crossings.iter().map(|crossing| crossing.cos.clone()).collect();
        let tally = Tally::of(&mut cosines, Classes::Ranked).widen();
        Self {
            findings: Findings::new(ideal, &Slope::of(ideal), tally, None),
            twists: crossings
                .iter()
                .map(|crossing| Twist::new(crossing.widen(), &weight))
                .collect(),
        }
    }
}
