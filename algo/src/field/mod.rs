//! Orders and ideals, valid by construction.

pub(crate) mod census;
pub(crate) mod fractional;
pub(crate) mod generators;
pub(crate) mod higher;
pub(crate) mod ideal;
pub(crate) mod label;
pub(crate) mod naming;
pub(crate) mod order;
