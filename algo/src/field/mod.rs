//! Orders and ideals, valid by construction.

pub(crate) mod census;
pub(crate) mod generators;
pub(crate) mod ideal;
pub(crate) mod order;
