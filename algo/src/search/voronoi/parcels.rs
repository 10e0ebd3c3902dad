//! What passes between visits to vertices.
//!
//! A vertex has a weight w and a [pivot](super::pivots) v. Its *traces* are Tr(w·v²·ωₖ), and the
//! *multiples* of v are the rows ωₖ·v.

use std::sync::Arc;

use wrtwist_core::Integer;

use super::classes::Shape;
use super::edge::PackedWeight;
use super::faces::Corner;
use super::frame::PackedFrame;
use crate::arith::indices::subset::Subset;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::packed::{Packed, parcel};

/// The same for two vertices exactly when a unit takes one to the other.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Key(Packed);

impl Key {
    /// From the traces, and the Hermite form that stands for L/v.
    pub fn new<T: Integer>(traces: &[T], lattice: &Matrix<T>) -> Self {
        let triangle = (0..lattice.width).flat_map(|i| &lattice[i][..=i]);
        Self(Packed::of(traces.iter().chain(triangle)))
    }
}

/// A vertex that has been reached but not visited.
pub(crate) struct Arrival {
    /// Of the vertex that it was reached from.
    pub(super) frame: Arc<PackedFrame>,
    /// In that frame, with its shortest vectors in their canonical order.
    pub(super) weight: PackedWeight,
    /// Its edges that have been walked from their other ends.
    pub(super) walked: Vec<Subset>,
}

parcel! {
    /// The far end of an edge, with weight w′, as the near end sees it.
    pub(super) struct Step<T> packed as PackedStep {
        /// Of w′ with the near end's v.
        traces: Vec<T>,
        /// Of w′.
        minimum: T,
        /// The far end's v.
        vector: Vec<T>,
    }
}

/// The far end of an edge.
pub(super) struct Neighbour {
    pub key: Key,
    pub step: PackedStep,
    pub weight: PackedWeight,
    /// The edge, as the far end numbers its groups of vectors.
    pub edge: Subset,
    pub well_rounded: bool,
}

parcel! {
    /// A vertex on its own reduced basis.
    pub(crate) struct Numbers<T> packed as PackedNumbers {
        /// Primitive.
        gram: Matrix<T>,
        minimum: T,
        multiples: Matrix<T>,
        traces: Vec<T>,
    }
}

/// What a report needs of a vertex.
#[derive(Clone)]
pub(crate) struct Facts {
    pub numbers: PackedNumbers,
    /// The shortest vectors up to sign.
    pub pairs: usize,
    pub well_rounded: bool,
}

parcel! {
    /// What the walk takes logarithms of. A vector's norm is here the determinant of its multiples.
    pub(super) struct Sizes<T> packed as PackedSizes {
        traces: Vec<T>,
        minimum: T,
        /// Of v.
        norm: T,
        /// Of any shortest vector.
        least_norm: T,
    }
}

parcel! {
    /// The quotient of two neighbours' vectors v.
    pub(crate) struct Hop<T> packed as PackedHop {
        /// The far one, on the near one's basis.
        vector: Vec<T>,
        /// Of the near one.
        multiples: Matrix<T>,
    }
}

/// All that a visit finds.
pub(crate) struct Visit {
    pub(super) facts: Facts,
    pub(super) shape: Shape,
    pub(super) sizes: PackedSizes,
    pub(super) corners: Vec<Corner>,
    pub(super) frame: Arc<PackedFrame>,
    pub(super) neighbours: Vec<Neighbour>,
}
