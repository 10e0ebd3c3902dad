//! Sets and orderings of indices, which are compiled once for every type of item.

pub(crate) mod sort;
pub(crate) mod subset;
