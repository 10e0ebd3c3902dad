//! The quotients of Euclid's algorithm, from which any vector of the walk can be rebuilt.

use wrtwist_core::lehmer::{self, Quotient};

use super::continuant::Continuant;
use crate::form::Form;
use crate::reduce::Point;
use crate::slope::Slope;
use crate::{Approx, Integer};

/// Stands for every quotient that is this large or larger.
pub(super) const LARGE: u64 = 1 << 62;

/// The quotients m₀, m₁, … of X₀/X₁, with Xᵢ₊₂ = Xᵢ − mᵢXᵢ₊₁.
pub(crate) struct Expansion<T> {
    /// min(mᵢ, [`LARGE`]).
    pub(super) quotients: Vec<u64>,
    /// The large quotients with their indices, in order.
    large: Vec<(usize, T)>,
    gcd: T,
}

impl<T: Integer> Expansion<T> {
    /// The expansion of |a|/|b|, where |a| ≥ |b|. It costs one gcd.
    pub fn new(a: &T, b: &T) -> Self {
        // Enough for a typical expansion, of 0.58 quotients a bit.
        let mut quotients = Vec::with_capacity(b.bits() as usize * 2 / 3 + 8);
        let mut large = Vec::new();
        let gcd = lehmer::euclid(a, b, |quotient| {
            let wide = match quotient {
                Quotient::Word(m) if m < LARGE => return quotients.push(m),
                Quotient::Word(m) => T::from_limbs(&[m]),
                Quotient::Wide(m) => m,
            };
            let m = wide.to_i64().map_or(LARGE, |m| m.unsigned_abs().min(LARGE));
            if m == LARGE {
                large.push((quotients.len(), wide));
            }
            quotients.push(m);
        });
        Self { quotients, large, gcd }
    }

    /// The expansion that the walk on p/q follows.
    pub fn of(slope: &Slope<T>) -> Self {
        let [first, second] = slope.start();
        Self::new(&first.x, &second.x)
    }

    pub(super) fn quotient(&self, i: usize) -> T {
        match self.large.binary_search_by_key(&i, |(index, _)| *index) {
            Ok(found) => self.large[found].1.clone(),
            Err(_) => T::from_i64(self.quotients[i].cast_signed()),
        }
    }

    /// Whether the quotients read the same backwards.
    pub(super) fn is_palindrome(&self) -> bool {
        let large = || self.large.iter().map(|(_, m)| m);
        self.quotients.iter().eq(self.quotients.iter().rev()) && large().eq(large().rev())
    }

    /// The last two terms of 0, 1, …, where each is a quotient times the last plus the one before.
    fn continuants(&self, indices: impl Iterator<Item = usize>) -> [T; 2] {
        let mut pair = Continuant::new();
        for i in indices {
            match self.quotients[i] {
                LARGE => pair.push_large(&self.quotient(i)),
                m => pair.push(m),
            }
        }
        pair.finish()
    }

    /// Xᵢ and Xᵢ₊₁ over the gcd, then |Cᵢ| and |Cᵢ₊₁|. O(n²), and several times less than a gcd.
    fn coordinates(&self, i: usize) -> ([T; 2], [T; 2]) {
        let [later, earlier] = self.continuants((i..self.quotients.len()).rev());
        ([earlier, later], self.continuants(0..i))
    }

    /// The form at step i of the walk on the slope in lowest terms.
    pub(super) fn form(&self, i: usize) -> Form<T> {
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
        let ([x1, x2], [c1, c2]) = self.coordinates(i);
        // The signs of C alternate along the walk.
        let [_, second] = slope.start();
        let (c1, c2) = if second.c.is_negative() == (i % 2 == 0) { (c1, -c2) } else { (-c1, c2) };
        [[x1 * &self.gcd, c1], [x2 * &self.gcd, c2]]
    }
}

/// (g, r, s) with g = gcd(a, b) = ra + sb, |r| ≤ max(1, |b|) and |s| ≤ max(1, |a|). Nothing wider
/// than |ab| + g is formed.
pub(crate) fn bezout<T: Integer>(a: &T, b: &T) -> (T, T, T) {
    if a.abs() < b.abs() {
        let (gcd, s, r) = bezout(b, a);
        return (gcd, r, s);
    }
    if a.is_zero() {
        return (T::zero(), T::zero(), T::zero());
    }
    let expansion = Expansion::new(a, b);
    let steps = expansion.quotients.len();
    let [size, _] = expansion.continuants(0..steps);
    let s = if steps.is_multiple_of(2) == b.is_negative() { size } else { -size };
    let r = (expansion.gcd.clone() - s.times(b)).quotient(a);
    (expansion.gcd, r, s)
}
