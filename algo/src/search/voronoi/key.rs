//! What tells one vertex from another.

use wrtwist_core::Integer;

use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::packed::Packed;

/// Two vertices have equal keys exactly when a unit takes one to the other.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct VertexKey(Packed);

impl VertexKey {
    /// From the traces, and the Hermite form that stands for L/v.
    pub fn new<T: Integer>(traces: &[T], lattice: &Matrix<T>) -> Self {
        let triangle = (0..lattice.width).flat_map(|i| &lattice[i][..=i]);
        Self(Packed::of(traces.iter().chain(triangle)))
    }
}
