//! The searches. Each takes a valid ideal and a [`Control`](control::Control), and returns what it
//! found.

pub(crate) mod given;
pub(crate) mod imaginary;
pub(crate) mod paper;
pub(crate) mod plane;
pub(crate) mod real;
pub(crate) mod seek;
pub(crate) mod voronoi;
