//! Polynomials in one variable, their roots, and exact arithmetic on roots of unity and radicals.

pub(crate) mod complex_roots;
pub(crate) mod cyclotomic;
pub(crate) mod periods;
pub(crate) mod real_roots;
pub(crate) mod remainders;
pub(crate) mod tower;
