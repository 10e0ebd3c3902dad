//! Any vector of the walk, rebuilt from the quotients alone.

use wrtwist_core::Integer;

use super::form::Form;
use super::reduce::Point;
use super::slope::Slope;
use crate::arith::numbers::approx::Approx;
use crate::arith::numbers::expansion::{Expansion, LARGE};

impl<T: Integer> Expansion<T> {
    /// The expansion that the walk on p/q follows.
    pub fn of(slope: &Slope<T>) -> Self {
        let [first, second] = slope.start();
        Self::new(&first.x, &second.x)
    }

    /// Xᵢ and Xᵢ₊₁ over the gcd, then |Cᵢ| and |Cᵢ₊₁|. O(n²), and several times less than a gcd.
    pub(crate) fn coordinates(&self, i: usize) -> ([T; 2], [T; 2]) {
        let [later, earlier] = self.continuants((i..self.quotients.len()).rev());
        ([earlier, later], self.continuants(0..i))
    }

    /// The form at step i of the walk on the slope in lowest terms.
    pub(crate) fn form(&self, i: usize) -> Form<T> {
        let ([x1, x2], [c1, c2]) = self.coordinates(i);
        Form { b: x1.times(&c2) - x2.times(&c1), a: x1 * c1, c: x2 * c2 }
    }

    /// A basis from which Gauss reduction for X² + `weight`·C² has only a few steps to go.
    ///
    /// It is the last xᵢ, xᵢ₊₁ with √weight·Cᵢ₊₁² below about q/2, for there X ≈ q/C ≈ √weight·C.
    /// Any i would give a basis, so the floats that choose it bear only on the speed.
    pub fn nearly_reduced(&self, slope: &Slope<T>, weight: &T) -> [Point<T>; 2] {
        let most = (Approx::of(&slope.q) / Approx::of(weight).sqrt() / Approx::new(2.0)).sqrt();
        let (mut earlier, mut later) = (Approx::new(0.0), Approx::new(1.0) / most);
        let within = |(i, &m): (usize, &u64)| {
            let m = if m == LARGE { Approx::of(&self.quotient(i)) } else { Approx::new(m as f64) };
            (earlier, later) = (later, m * later + earlier);
            later.to_f64() <= 1.0
        };
        let i = self.quotients.iter().enumerate().map(within).take_while(|&within| within).count();
        self.points(slope, i)
    }

    /// The walk's vectors xᵢ and xᵢ₊₁ on the slope.
    pub(crate) fn points(&self, slope: &Slope<T>, i: usize) -> [Point<T>; 2] {
        let ([x1, x2], [c1, c2]) = self.coordinates(i);
        // The signs of C alternate along the walk.
        let [_, second] = slope.start();
        let (c1, c2) =
            if second.c.is_negative() == i.is_multiple_of(2) { (c1, -c2) } else { (-c1, c2) };
        [[x1 * &self.gcd, c1], [x2 * &self.gcd, c2]]
    }
}
