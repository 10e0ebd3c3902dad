//! The figures of one given twist, in any degree. No walk is needed.

pub(crate) mod least_norm;
pub(crate) mod names;
pub(crate) mod reduced;
mod search_basis;
pub(crate) mod shells;
