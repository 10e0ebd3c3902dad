//! Imaginary quadratic fields: the Euclid walk, and its fast paths beside it.

pub(crate) mod continuum;
mod crossing;
pub(crate) mod findings;
pub(crate) mod lazy;
mod quotients;
mod small;
pub(crate) mod twist;
pub(crate) mod walk;
