//! Integer and rational matrices: elimination, the Hermite form, and a compact form as bytes.

pub(crate) mod echelon;
pub(crate) mod floats;
pub(crate) mod hermite;
pub(crate) mod kernel;
pub(crate) mod matrix;
pub(crate) mod packed;
mod primitive_rows;
pub(crate) mod rationals;
mod triangular;
