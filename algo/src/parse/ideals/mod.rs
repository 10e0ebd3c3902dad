//! From a text to an ideal of a known field. A new notation goes in `notation.rs`, and what a
//! system prints around the generators in `printed.rs`.

pub(crate) mod higher;
pub(crate) mod higher_ring;
pub(crate) mod notation;
pub(crate) mod printed;
pub(crate) mod quadratic;
pub(crate) mod quadratic_ring;
pub(crate) mod ring;
mod symbolic;
pub(crate) mod triples;
mod values;
