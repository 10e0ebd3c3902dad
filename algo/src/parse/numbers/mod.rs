//! Exact numbers and polynomials, as an expression may have them for its value.

pub(crate) mod budget;
pub(crate) mod number;
pub(crate) mod polynomial;
pub(crate) mod radical;
pub(crate) mod symbols;
