//! The vertices of a report, in its order. They stay packed until they are asked for.

use std::collections::HashMap;
use std::ops::Range;

use wrtwist_core::Integer;

use super::vertices::Describer;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::Fit;
use crate::arith::numbers::fraction::Fraction;
use crate::error::Error;
use crate::report::higher::{Face, LatticeReport, LatticeSummary, Vertex};
use crate::search::voronoi::gathering::{Gathering, Sighting};
use crate::search::voronoi::parcels::Numbers;
use crate::work::control::Control;
use crate::work::threads::map_on;

/// The lists of a report. It has the twists by class, the densest first, and then any other vertices.
#[allow(missing_debug_implementations)]
pub struct Listing<T> {
    describer: Describer<T>,
    sightings: Vec<Sighting>,
    /// For each place, the index of its sighting.
    order: Vec<usize>,
    /// The place where each class begins, and where the last ends.
    bounds: Vec<usize>,
    /// Whether the vertices that are not well-rounded are listed.
    pub(crate) has_others: bool,
    pub(crate) continua: Vec<Face>,
    pub(crate) centres: Vec<Vertex<T>>,
}

fn det<T: Integer>(sighting: &Sighting) -> Fit<Fraction<T>> {
    let Numbers { gram, minimum, .. } = sighting.facts.numbers.unpacked()?;
    Rationals { num: gram, den: minimum }.volume()
}

impl<T: Integer> Listing<T> {
    /// `firsts` has the first twist of each twist's class, and `centres` one for each family.
    pub(super) fn new(
        describer: Describer<T>,
        gathering: Gathering,
        firsts: &[usize],
        centres: Vec<Vertex<T>>,
        threads: usize,
    ) -> Fit<Self> {
        let Gathering { sightings, families, keep, .. } = gathering;
        let dets: Vec<Fraction<T>> =
            map_on(threads, 512, &sightings, &det).into_iter().collect::<Fit<_>>()?;
        let (twists, mut others): (Vec<_>, Vec<_>) =
            (0..sightings.len()).partition(|&index| sightings[index].facts.well_rounded);
        let mut ranking: Vec<_> = (0..twists.len()).collect();
        ranking.sort_by_key(|&twist| (&dets[twists[twist]], firsts[twist]));
        others.sort_by_key(|&index| &dets[index]);
        let begins =
            |&place: &usize| place == 0 || firsts[ranking[place]] != firsts[ranking[place - 1]];
        let bounds = (0..twists.len()).filter(begins).chain([twists.len()]).collect();
        let order: Vec<_> = ranking.iter().map(|&twist| twists[twist]).chain(others).collect();

        let mut places: HashMap<usize, usize> =
            families.iter().flat_map(|family| &family.corners).map(|&corner| (corner, 0)).collect();
        for (place, &index) in order.iter().enumerate() {
            places.entry(sightings[index].index).and_modify(|own| *own = place);
        }
        let faces = families.iter().map(|family| {
            let mut corners: Vec<_> = family.corners.iter().map(|corner| places[corner]).collect();
            corners.sort_unstable();
            Face {
                dimension: family.interior.dimension,
                corners,
                orthogonal: family.interior.orthogonal,
            }
        });
        let mut continua: Vec<_> = faces.zip(centres).collect();
        continua.sort_by(|(one, _), (other, _)| one.cmp(other));
        let (continua, centres) = continua.into_iter().unzip();
        Ok(Self { describer, sightings, order, bounds, has_others: keep.others, continua, centres })
    }

    /// The places of the twists.
    pub fn twists(&self) -> Range<usize> {
        0..self.bounds[self.bounds.len() - 1]
    }

    /// Those of each class.
    #[cfg(feature = "front")]
    pub fn classes(&self) -> impl Iterator<Item = Range<usize>> {
        self.bounds.windows(2).map(|ends| ends[0]..ends[1])
    }

    /// Those of the other vertices that are listed.
    pub fn others(&self) -> Range<usize> {
        let start = self.twists().end;
        start..if self.has_others { self.order.len() } else { start }
    }

    /// The vertex at a place.
    pub fn vertex(&self, place: usize) -> Result<Vertex<T>, Error> {
        let class = self
            .twists()
            .contains(&place)
            .then(|| self.bounds.partition_point(|&start| start <= place) - 1);
        Ok(Vertex { class, ..self.describer.vertex(&self.sightings[self.order[place]])? })
    }

    /// The report, with its lists of vertices still empty.
    pub fn frame(&self, summary: LatticeSummary<T>) -> LatticeReport<T> {
        LatticeReport {
            summary,
            twists: Vec::new(),
            continua: self.continua.clone(),
            centres: self.centres.clone(),
            perfect: self.has_others.then(Vec::new),
        }
    }

    pub(crate) fn report(
        &self,
        summary: LatticeSummary<T>,
        control: Control<'_>,
    ) -> Result<LatticeReport<T>, Error> {
        let vertices = |places: Range<usize>| -> Result<Vec<_>, Error> {
            let vertex = |&place: &usize| control.check().and_then(|()| self.vertex(place));
            map_on(control.threads, 128, &Vec::from_iter(places), &vertex).into_iter().collect()
        };
        Ok(LatticeReport {
            twists: vertices(self.twists())?,
            perfect: self.has_others.then(|| vertices(self.others())).transpose()?,
            ..self.frame(summary)
        })
    }
}
