//! Every ideal of an order, by norm.
//!
//! An ideal of norm n is g·{m, y + δ}, where n = g²m and y is a root of N(y + δ) modulo m. A sieve
//! factors each n; the roots modulo each prime power come from a square root and lifting; and the
//! Chinese remainder theorem joins them.

pub(crate) mod ideals;
pub(crate) mod roots;
mod sieve;
