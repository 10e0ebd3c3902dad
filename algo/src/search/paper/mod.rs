//! The paper's Algorithms 1 and 2. [`crate::paper`] gives the notation that they share.

pub(crate) mod algorithms;
pub(crate) mod events;
pub(crate) mod figures;
mod steps;
