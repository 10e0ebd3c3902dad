//! The numbers that an expression can have as its value. What a name means is in `names.rs`.

pub(crate) mod algebraic;
pub(crate) mod integers;
pub(crate) mod names;
pub(crate) mod polynomial;
pub(crate) mod radical;
pub(crate) mod residues;
