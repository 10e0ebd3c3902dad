//! Climbs in floats from many weights to good twists. The floats only propose vectors: `exact.rs` finds the weight
//! that those vectors determine, and the job proves it.

mod basis;
pub(crate) mod climb;
pub(crate) mod exact;
pub(crate) mod generators;
mod random;
mod simplex;
pub(crate) mod site;
mod site_lines;
pub(crate) mod starts;
mod symmetric;
