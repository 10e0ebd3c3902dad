//! The results of a walk, which grow as its vertices are visited. A summary keeps little of each vertex,
//! and [`Keep`] says what else a report or a picture needs.

use std::collections::HashMap;

use super::classes::{Shape, Shapes};
use super::faces::{Corner, Interior, PackedCornerWeight};
use super::vertex::{PackedPivotStep, VertexData, VertexKey};
use crate::arith::lattices::periods::Periods;
use crate::arith::matrices::packed::Packed;

/// What a walk keeps besides its counts and its densest vertices.
#[derive(Clone, Copy, Default)]
pub(crate) struct Keep {
    /// The well-rounded vertices.
    pub twists: bool,
    /// The vertices that are not well-rounded.
    pub others: bool,
    /// The edge by which each vertex was first reached.
    pub paths: bool,
    pub edges: bool,
    /// The key of each vertex, by which another lattice of the class is recognised.
    pub keys: bool,
}

#[derive(Clone)]
pub(crate) struct VisitedVertex {
    /// The number of vertices that were visited before this one.
    pub index: usize,
    pub data: VertexData,
    /// ln σᵢ(w), for the weight on the lattice itself with minimum 1.
    pub log_weight: Vec<f64>,
}

/// The vertices that may have the least determinant.
///
/// A determinant is a constant times N(w·v²)/N(v)², and its logarithm is right to far better than
/// the margin. So the least determinant is among these vertices, and exact arithmetic picks it.
#[derive(Default)]
pub(crate) struct DensestCandidates(Vec<DensestCandidate>);

struct DensestCandidate {
    log_det: f64,
    visited: VisitedVertex,
}

impl DensestCandidates {
    const MARGIN: f64 = 1e-6;

    fn offer(&mut self, log_det: f64, visited: &VisitedVertex) {
        if self.0.iter().all(|other| log_det < other.log_det + Self::MARGIN) {
            self.0.retain(|other| other.log_det < log_det + Self::MARGIN);
            self.0.push(DensestCandidate { log_det, visited: visited.clone() });
        }
    }

    pub fn vertices(&self) -> impl Iterator<Item = &VisitedVertex> {
        self.0.iter().map(|candidate| &candidate.visited)
    }
}

/// A continuum, put together from its corners as the walk visits them.
pub(crate) struct FoundFace {
    pub interior: Interior,
    /// The first corner that was visited. The face's pivot is written on the basis of this vertex.
    pub anchor: VisitedVertex,
    /// The index of the vertex at each corner.
    pub corners: Vec<usize>,
    /// The weight at each corner, in the same order.
    pub corner_weights: Vec<PackedCornerWeight>,
    /// The greatest index of a neighbour of a corner. Once the walk has passed that vertex, no corner is
    /// missing.
    pub(super) farthest: usize,
}

/// A twist whose minimum is small enough for it to be a lattice with a name.
pub(crate) struct NameCandidate {
    /// Its place among the twists.
    pub twist: usize,
    pub visited: VisitedVertex,
}

/// How a vertex was first reached.
pub(crate) struct Path {
    pub from: usize,
    pub step: PackedPivotStep,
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
pub(crate) struct WalkResults {
    pub keep: Keep,
    pub vertex_count: usize,
    pub shapes: Shapes,
    pub densest_twist: DensestCandidates,
    pub densest: DensestCandidates,
    pub vertices: Vec<VisitedVertex>,
    pub candidates: Vec<NameCandidate>,
    pub found_faces: Vec<FoundFace>,
    faces: HashMap<Packed, usize>,
    /// One path for each vertex after the first.
    pub paths: Vec<Path>,
    pub edges: Vec<Edge>,
    pub keys: Vec<VertexKey>,
    /// ln |σᵢ(u)| for the units u that keep the lattice.
    pub periods: Periods,
}

impl WalkResults {
    pub fn new(keep: Keep) -> Self {
        Self { keep, ..Self::default() }
    }

    /// `farthest` is the greatest index of a neighbour of the vertex.
    pub(super) fn add_corner(&mut self, corner: Corner, visited: &VisitedVertex, farthest: usize) {
        let Corner { key, weight, interior } = corner;
        let place = *self.faces.entry(key).or_insert(self.found_faces.len());
        if place == self.found_faces.len() {
            let anchor = visited.clone();
            self.found_faces.push(FoundFace {
                interior,
                anchor,
                corners: Vec::new(),
                corner_weights: Vec::new(),
                farthest,
            });
        }
        let found_face = &mut self.found_faces[place];
        found_face.corners.push(visited.index);
        found_face.corner_weights.push(weight);
        found_face.farthest = found_face.farthest.max(farthest);
    }

    pub(super) fn add(&mut self, visited: VisitedVertex, log_det: f64, shape: &Shape) {
        self.vertex_count += 1;
        self.densest.offer(log_det, &visited);
        if visited.data.well_rounded {
            self.densest_twist.offer(log_det, &visited);
            if shape.may_have_name {
                let twist = self.shapes.count();
                self.candidates.push(NameCandidate { twist, visited: visited.clone() });
            }
            self.shapes.push(shape);
        }
        let is_kept = if visited.data.well_rounded { self.keep.twists } else { self.keep.others };
        if is_kept {
            self.vertices.push(visited);
        }
    }
}
