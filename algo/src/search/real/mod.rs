//! Real quadratic fields: one period of the walk.
//!
//! The lattice is {(x, x̄)}, and its twist is {(αx, x̄/α)}. The walk's forms have discriminant Δ, so
//! they recur; the vectors have by then been divided by the fundamental unit ε, and α multiplied
//! by it.

pub(crate) mod cycles;
pub(crate) mod opening;
pub(crate) mod period;
pub(crate) mod start;
pub(crate) mod surd;
pub(crate) mod sweep;
pub(crate) mod walk;
