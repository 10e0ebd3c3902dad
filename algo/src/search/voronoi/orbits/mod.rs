//! The walk up to the field's automorphisms. `docs/higher-degree.md` proves it.
//!
//! An automorphism σ takes the polyhedron of L to that of σL. The image of a vertex has the same Gram
//! matrix and the same shortest vectors, and only the algebra acts on it differently. So its key costs no
//! search. Each vertex is given the least of the keys of its images, which names its orbit.

pub(crate) mod continua;
pub(super) mod edge_cache;
mod group;
pub(super) mod motions;
pub(crate) mod position;
pub(crate) mod symmetry;
