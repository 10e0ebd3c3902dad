//! Climbs from random weights to a good twist, in floats. Only `exact.rs` gives anything that is reported.

pub(crate) mod basis;
pub(crate) mod climb;
pub(crate) mod exact;
mod simplex;
