//! The values that an expression can have outside any field.

pub(crate) mod integers;
pub(crate) mod polynomial;
pub(crate) mod radical;
