//! The vertices of a report, in its order. They stay packed until they are asked for.

use std::collections::HashMap;
use std::ops::Range;

use wrtwist_core::Integer;

use super::vertices::Describer;
use crate::arith::indices::sort;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::Checked;
use crate::arith::numbers::fraction::Fraction;
use crate::error::Error;
use crate::report::higher::{Face, LatticeReport, LatticeSummary, Vertex};
use crate::search::voronoi::results::{VisitedVertex, WalkResults};
use crate::search::voronoi::vertex::Numbers;
use crate::work::control::Control;
use crate::work::threads::map_on;

/// The lists of a report. It has the twists by class, the densest first, and then any other vertices.
#[allow(missing_debug_implementations)]
pub struct VertexList<T> {
    describer: Describer<T>,
    vertices: Vec<VisitedVertex>,
    /// For each place, the index of its vertex in `vertices`.
    order: Vec<usize>,
    /// The place where each class begins, and where the last ends.
    bounds: Vec<usize>,
    /// Whether the vertices that are not well-rounded are listed.
    pub(crate) has_others: bool,
    pub(crate) continua: Vec<Face>,
    pub(crate) centres: Vec<Vertex<T>>,
}

fn det<T: Integer>(visited: &VisitedVertex) -> Checked<Fraction<T>> {
    let Numbers { gram, minimum, .. } = visited.data.numbers.unpacked()?;
    Rationals { num: gram, den: minimum }.volume()
}

impl<T: Integer> VertexList<T> {
    /// `firsts` has the first twist of each twist's class, and `centres` one point for each continuum.
    #[inline(never)]
    pub(super) fn new(
        describer: Describer<T>,
        results: WalkResults,
        firsts: &[usize],
        centres: Vec<Vertex<T>>,
        threads: usize,
    ) -> Checked<Self> {
        let WalkResults { vertices, found_faces, keep, .. } = results;
        let dets: Vec<Fraction<T>> =
            map_on(threads, 512, &vertices, &det).into_iter().collect::<Checked<_>>()?;
        let (twists, others): (Vec<_>, Vec<_>) =
            (0..vertices.len()).partition(|&index| vertices[index].data.well_rounded);
        let key = |twist: usize| (&dets[twists[twist]], firsts[twist]);
        let ranking = sort::order(twists.len(), &|i, j| key(i).cmp(&key(j)));
        let by_det = sort::order(others.len(), &|i, j| dets[others[i]].cmp(&dets[others[j]]));
        let sorted_others = by_det.into_iter().map(|i| others[i]);
        let begins =
            |&place: &usize| place == 0 || firsts[ranking[place]] != firsts[ranking[place - 1]];
        let bounds = (0..twists.len()).filter(begins).chain([twists.len()]).collect();
        let order: Vec<_> =
            ranking.iter().map(|&twist| twists[twist]).chain(sorted_others).collect();

        let mut places: HashMap<usize, usize> = found_faces
            .iter()
            .flat_map(|found_face| &found_face.corners)
            .map(|corner| (corner.vertex, 0))
            .collect();
        for (place, &index) in order.iter().enumerate() {
            places.entry(vertices[index].index).and_modify(|own| *own = place);
        }
        let faces = found_faces.iter().map(|found_face| {
            let mut corners: Vec<_> =
                found_face.corners.iter().map(|corner| places[&corner.vertex]).collect();
            corners.sort_unstable();
            Face {
                dimension: found_face.interior.dimension,
                corners,
                orthogonal: found_face.interior.orthogonal,
            }
        });
        let mut continua: Vec<_> = faces.zip(centres).collect();
        continua.sort_by(|(one, _), (other, _)| one.cmp(other));
        let (continua, centres) = continua.into_iter().unzip();
        Ok(Self { describer, vertices, order, bounds, has_others: keep.others, continua, centres })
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
    #[inline(never)]
    pub fn vertex(&self, place: usize) -> Result<Vertex<T>, Error> {
        let class = self
            .twists()
            .contains(&place)
            .then(|| self.bounds.partition_point(|&start| start <= place) - 1);
        Ok(Vertex { class, ..self.describer.vertex(&self.vertices[self.order[place]])? })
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

    #[inline(never)]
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
