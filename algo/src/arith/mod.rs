//! Numbers and the algorithms on them. Nothing here knows of a field.

pub(crate) mod indices;
pub(crate) mod lattices;
pub(crate) mod matrices;
pub(crate) mod numbers;
pub(crate) mod polynomials;
#[cfg(all(test, feature = "num-bigint"))]
pub(crate) mod samples;
