//! The data that a visit to a vertex takes and returns.
//!
//! Each visit may run on a different integer type, so every number here is packed as bytes.
//!
//! A vertex is a weight w. Its *pivot* v is one of its shortest vectors, [chosen](super::pivots) so that
//! the choice commutes with units. With ω₀, ω₁, … the basis of the multipliers of the lattice:
//! - the *multiples* of v are the matrix whose rows are the coordinates of ωₖ·v;
//! - the *traces* of the vertex are the numbers Tr(w·v²·ωₖ), which determine the weight w·v² of L/v.

use std::sync::Arc;

use wrtwist_core::Integer;

use super::classes::Shape;
use super::edge::PackedWeight;
use super::faces::Corner;
use super::frame::PackedFrame;
use super::key::VertexKey;
use super::orbits::position::Position;
use crate::arith::indices::subset::Subset;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::packed::packable;

/// A vertex that has been reached but not visited.
pub(crate) struct PendingVertex {
    /// The frame of the vertex from which this one was reached.
    pub(super) frame: Arc<PackedFrame>,
    /// The weight in that frame, with its shortest vectors in their canonical order.
    pub(super) weight: PackedWeight,
    /// The edges of this vertex that have already been walked, from their other ends or as images.
    pub(super) walked: Vec<Subset>,
    /// In a walk over orbits, its position if some automorphism keeps it. Equivalent edges are then
    /// walked once.
    pub(super) symmetric: Option<Arc<Position>>,
}

packable! {
    /// The far end of an edge, with weight w′, in the coordinates of the near end.
    pub(super) struct Step<T> packed as PackedStep {
        /// The traces of w′ with the near end's pivot.
        traces: Vec<T>,
        /// The minimum of the Gram matrix of w′.
        minimum: T,
        /// The far end's pivot.
        vector: Vec<T>,
    }
}

/// The far end of an edge.
pub(super) struct Neighbour {
    pub key: VertexKey,
    pub step: PackedStep,
    pub weight: PackedWeight,
    /// The groups of vectors that are shortest all along the edge, by the far end's numbering.
    pub edge: Subset,
    /// The same by the near end's numbering.
    pub near_edge: Subset,
    /// In a walk with automorphisms.
    pub position: Option<Arc<Position>>,
    pub well_rounded: bool,
}

packable! {
    /// A vertex on its own reduced basis.
    pub(crate) struct Numbers<T> packed as PackedNumbers {
        /// Its entries are coprime.
        gram: Matrix<T>,
        minimum: T,
        multiples: Matrix<T>,
        traces: Vec<T>,
    }
}

/// What a report needs of a vertex.
#[derive(Clone)]
pub(crate) struct VertexData {
    pub numbers: PackedNumbers,
    /// The number of shortest vectors, up to sign.
    pub pairs: usize,
    pub well_rounded: bool,
}

packable! {
    /// The numbers whose logarithms place a vertex and estimate its determinant. The norm of a vector is
    /// here the determinant of its multiples.
    pub(super) struct Sizes<T> packed as PackedSizes {
        traces: Vec<T>,
        minimum: T,
        /// The norm of the pivot.
        norm: T,
        /// The least norm of a shortest vector.
        least_norm: T,
    }
}

packable! {
    /// The two pivots at the ends of an edge, whose quotient leads from one vertex to the next.
    pub(crate) struct PivotStep<T> packed as PackedPivotStep {
        /// The far pivot, on the basis of the near vertex.
        vector: Vec<T>,
        /// The multiples of the near pivot.
        multiples: Matrix<T>,
    }
}

/// All that a visit finds.
pub(crate) struct Visit {
    pub(super) data: VertexData,
    pub(super) shape: Shape,
    pub(super) sizes: PackedSizes,
    pub(super) corners: Vec<Corner>,
    pub(super) frame: Arc<PackedFrame>,
    pub(super) neighbours: Vec<Neighbour>,
    /// If so, another integer type may give the neighbours' vectors other signs, or another order.
    pub has_long_edge: bool,
}
