//! Totally real and CM fields of any degree up to the limit, and the full lattices in them.
//!
//! An element is a row of coefficients of 1, x, x², …, and a basis is a matrix of such rows.

pub(crate) mod algebra;
mod automorphisms;
pub(crate) mod census;
mod conjugates;
mod conjugation;
pub(crate) mod element;
pub(crate) mod embeddings;
mod generators;
mod irreducible;
pub(crate) mod lattice;
mod maximal;
pub(crate) mod number_field;
mod plane;
pub(crate) mod powers;
mod recognised;
pub(crate) mod setup;
mod splitting;
