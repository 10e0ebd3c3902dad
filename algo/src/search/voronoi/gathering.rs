//! What is kept of the vertices as they are visited.

use std::collections::HashMap;

use super::classes::{Shape, Shapes};
use super::faces::{Corner, Interior, PackedSight};
use super::parcels::{Facts, Key, PackedHop};
use crate::arith::lattices::periods::Periods;
use crate::arith::matrices::packed::Packed;

/// How much is kept besides the counts and the densest.
#[derive(Clone, Copy, Default)]
pub(crate) struct Keep {
    pub twists: bool,
    /// The vertices that are not well-rounded.
    pub others: bool,
    /// The way to each vertex from the first.
    pub paths: bool,
    pub edges: bool,
    pub keys: bool,
}

#[derive(Clone)]
pub(crate) struct Sighting {
    /// Its place in the order of the visits.
    pub index: usize,
    pub facts: Facts,
    /// ln σᵢ(w), for the weight on the lattice itself with minimum 1.
    pub log_weight: Vec<f64>,
}

/// The vertices that may have the least determinant.
///
/// A determinant is a constant times N(w·v²)/N(v)², and its logarithm is right to far better than
/// the margin. So the least is among these, and exact arithmetic picks it.
#[derive(Default)]
pub(crate) struct Contenders(Vec<Contender>);

struct Contender {
    log_det: f64,
    sighting: Sighting,
}

impl Contenders {
    const MARGIN: f64 = 1e-6;

    fn offer(&mut self, log_det: f64, sighting: &Sighting) {
        if self.0.iter().all(|other| log_det < other.log_det + Self::MARGIN) {
            self.0.retain(|other| other.log_det < log_det + Self::MARGIN);
            self.0.push(Contender { log_det, sighting: sighting.clone() });
        }
    }

    pub fn sightings(&self) -> impl Iterator<Item = &Sighting> {
        self.0.iter().map(|contender| &contender.sighting)
    }
}

/// A continuum.
pub(crate) struct Family {
    pub interior: Interior,
    /// The first corner, on whose basis the foothold is.
    pub anchor: Sighting,
    /// The index of the vertex at each corner.
    pub corners: Vec<usize>,
    pub sights: Vec<PackedSight>,
    /// The greatest index of a neighbour of a corner.
    pub(super) farthest: usize,
}

/// A twist that may have a name.
pub(crate) struct Candidate {
    /// Its place among the twists.
    pub twist: usize,
    pub sighting: Sighting,
}

/// How a vertex was first reached.
pub(crate) struct Path {
    pub from: usize,
    pub hop: PackedHop,
}

/// An edge of the polyhedron, along which the shortest vectors leave one degree of freedom.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Edge {
    /// At each end, ln σᵢ(w) for the weight with minimum 1. The edge is straight in w. If Hermitian,
    /// there is one for each complex place.
    pub log_weights: [Vec<f64>; 2],
    /// Whether the lattice is well-rounded all along it.
    pub well_rounded: bool,
}

#[derive(Default)]
pub(crate) struct Gathering {
    pub keep: Keep,
    pub vertex_count: usize,
    pub shapes: Shapes,
    pub densest_twist: Contenders,
    pub densest: Contenders,
    pub sightings: Vec<Sighting>,
    pub candidates: Vec<Candidate>,
    pub families: Vec<Family>,
    faces: HashMap<Packed, usize>,
    /// For each vertex after the first.
    pub paths: Vec<Path>,
    pub edges: Vec<Edge>,
    pub keys: Vec<Key>,
    /// ln |σᵢ(u)| for the units u that keep the lattice.
    pub periods: Periods,
}

impl Gathering {
    pub fn new(keep: Keep) -> Self {
        Self { keep, ..Self::default() }
    }

    /// `farthest` is the greatest index of a neighbour of the vertex.
    pub(super) fn add_corner(&mut self, corner: Corner, sighting: &Sighting, farthest: usize) {
        let Corner { key, sight, interior } = corner;
        let place = *self.faces.entry(key).or_insert(self.families.len());
        if place == self.families.len() {
            let anchor = sighting.clone();
            self.families.push(Family {
                interior,
                anchor,
                corners: Vec::new(),
                sights: Vec::new(),
                farthest,
            });
        }
        let family = &mut self.families[place];
        family.corners.push(sighting.index);
        family.sights.push(sight);
        family.farthest = family.farthest.max(farthest);
    }

    pub(super) fn add(&mut self, sighting: Sighting, log_det: f64, shape: &Shape) {
        self.vertex_count += 1;
        self.densest.offer(log_det, &sighting);
        if sighting.facts.well_rounded {
            self.densest_twist.offer(log_det, &sighting);
            if shape.may_have_name {
                let twist = self.shapes.count();
                self.candidates.push(Candidate { twist, sighting: sighting.clone() });
            }
            self.shapes.push(shape);
        }
        let is_kept = if sighting.facts.well_rounded { self.keep.twists } else { self.keep.others };
        if is_kept {
            self.sightings.push(sighting);
        }
    }
}
