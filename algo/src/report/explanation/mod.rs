//! The steps of a run of the paper's algorithms: their types, how they are recorded, and their text.

mod decimals;
mod errata;
mod formulas;
pub(crate) mod recorder;
pub(crate) mod steps;
mod text;
