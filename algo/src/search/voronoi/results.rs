//! The results of a walk, which grow as its vertices are visited. A summary keeps little of each vertex,
//! and [`Keep`] says what else a report or a picture needs.

use std::collections::HashMap;
use std::sync::Arc;

use super::classes::{Shape, Shapes};
use super::faces::{Corner, Interior, PackedCornerWeight};
use super::frame::PackedFrame;
use super::key::VertexKey;
use super::vertex::{PackedPivotStep, VertexData};
use crate::arith::lattices::periods::Periods;
use crate::arith::matrices::packed::Packed;

/// What a walk keeps besides its counts and its densest vertices.
#[derive(Clone, Copy, Default)]
pub(crate) struct Keep {
    /// Every vertex is visited, and not only the first of each orbit. The rest is kept of those that are
    /// visited.
    pub every_vertex: bool,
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

pub(crate) struct FoundCorner {
    /// The index of its vertex.
    pub vertex: usize,
    pub weight: PackedCornerWeight,
    /// It is in proportion to the size of the vertex's orbit, in a walk over orbits.
    pub(super) share: usize,
}

/// A continuum, put together from its corners as the walk visits them.
pub(crate) struct FoundFace {
    pub interior: Interior,
    /// The first corner that was visited. The face's pivot is written on the basis of this vertex.
    pub anchor: VisitedVertex,
    pub corners: Vec<FoundCorner>,
    pub(super) key: Packed,
    /// In a walk over orbits, the frame of that vertex.
    pub(super) frame: Option<Arc<PackedFrame>>,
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
    /// Until the walk is over, these two count shares.
    pub vertex_count: usize,
    pub twist_count: usize,
    /// After a walk over orbits, the automorphisms that keep the class of the lattice. Otherwise 1.
    pub(super) motion_count: usize,
    /// Of the twists that were visited.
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
    pub(super) fn add_corner(
        &mut self,
        Corner { key, weight, interior }: Corner,
        visited: &VisitedVertex,
        share: usize,
        frame: Option<&Arc<PackedFrame>>,
        farthest: usize,
    ) {
        let place = *self.faces.entry(key).or_insert_with_key(|key| {
            self.found_faces.push(FoundFace {
                interior,
                anchor: visited.clone(),
                corners: Vec::new(),
                key: key.clone(),
                frame: frame.cloned(),
                farthest,
            });
            self.found_faces.len() - 1
        });
        let found_face = &mut self.found_faces[place];
        found_face.corners.push(FoundCorner { vertex: visited.index, weight, share });
        found_face.farthest = found_face.farthest.max(farthest);
    }

    /// If the vertex is a twist, `first_of_orbit` is the number among the twists of the first that is
    /// known to be an image of it.
    pub(super) fn add(
        &mut self,
        visited: VisitedVertex,
        share: usize,
        log_det: f64,
        shape: &Shape,
        first_of_orbit: usize,
    ) {
        self.vertex_count += share;
        self.densest.offer(log_det, &visited);
        if visited.data.well_rounded {
            self.densest_twist.offer(log_det, &visited);
            self.twist_count += share;
            let twist = self.shapes.count();
            if first_of_orbit < twist {
                self.shapes.push_like(first_of_orbit);
            } else {
                self.shapes.push(shape);
                self.candidates.extend(
                    shape.may_have_name.then(|| NameCandidate { twist, visited: visited.clone() }),
                );
            }
        }
        let is_kept = if visited.data.well_rounded { self.keep.twists } else { self.keep.others };
        if is_kept {
            self.vertices.push(visited);
        }
    }
}
