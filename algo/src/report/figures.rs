//! The figures by which papers compare lattices, from the determinant at minimum 1. Each is right to 12 digits.

use wrtwist_core::Integer;

use crate::arith::numbers::approx::Approx;
use crate::arith::numbers::fraction::Fraction;

/// The centre density of a lattice of rank n: (minimum/4)^(n/2)/√determinant.
pub fn centre_density<T: Integer>(n: usize, det: &Fraction<T>) -> Approx {
    Approx::scaled(1.0, -(n as i64)) / det.approx().sqrt()
}

/// Hermite's invariant: minimum/determinant^(1/n).
pub fn hermite<T: Integer>(n: usize, det: &Fraction<T>) -> Approx {
    Approx::new(1.0) / det.approx().root(n as i64)
}

/// The n-th root of the least product distance at minimum 1, from the least at covolume 1.
pub fn relative_product_distance<T: Integer>(
    n: usize,
    det: &Fraction<T>,
    at_covolume_one: Approx,
) -> Approx {
    (at_covolume_one * det.approx().sqrt()).root(n as i64)
}
