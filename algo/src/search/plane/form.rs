//! One step of the walk and the test for a good basis, in both kinds of field.
//!
//! Let xᵢ and xᵢ₊₁ be consecutive vectors of the walk, and Q(x) the product of the two coordinates
//! of x (in a real field, its norm). On the basis {xᵢ, xᵢ₊₁}, Q is an indefinite form ±(a, −b, −c)
//! with a, c ≥ 0 and b > 0. Any basis on which Q is (A, B, C) has cos θ = (A + C)/B where its
//! vectors are equally long, and is good when that is at most 1/2 in size.
//!
//! With R the root of the discriminant, a, b and c are at most R, and every value here is below 4R.

use std::borrow::Cow;
use std::cmp::Ordering;

use wrtwist_core::Integer;

use super::basis::Basis;
use super::slope::Vector;
use crate::arith::numbers::fraction::Ratio;
use crate::backends::width::moved;

/// Q on {xᵢ, xᵢ₊₁}, without its signs.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Form<T> {
    pub a: T,
    pub b: T,
    pub c: T,
}

/// Which vectors are shortest at a twist.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pair {
    /// xᵢ and xᵢ₊₁.
    Adjacent,
    /// xᵢ and xᵢ₊₂.
    Skipping,
    /// xᵢ, xᵢ₊₁ and xᵢ₊₂.
    Hexagonal,
}

impl Pair {
    /// From xᵢ and xᵢ₊₁: the vector that is shortest after the twist, and the good bases.
    pub fn shortest<T: Integer>(
        self,
        [x, y]: &[Vector<T>; 2],
    ) -> (Cow<'_, Vector<T>>, Vec<Basis<T>>) {
        if self == Self::Adjacent {
            return (Cow::Borrowed(y), vec![x.with(y)]);
        }
        let z = Vector { x: x.x.minus(&y.x), a: x.a.minus(&y.a), c: x.c.minus(&y.c) };
        let bases = if self == Self::Skipping {
            vec![x.with(&z)]
        } else {
            vec![x.with(y), x.with(&z), y.with(&z)]
        };
        (Cow::Owned(z), bases)
    }
}

/// The quotient m with xᵢ₊₂ = xᵢ − m·xᵢ₊₁, and Q on {xᵢ₊₁, xᵢ₊₂}.
pub(crate) struct Step<T> {
    pub m: T,
    pub next: Form<T>,
}

impl<T: Integer> Form<T> {
    /// The same form on a backend that a bound says is wide enough.
    #[inline]
    pub fn narrow<U: Integer>(&self) -> Form<U> {
        Form { a: moved(&self.a), b: moved(&self.b), c: moved(&self.c) }
    }

    /// Euclid's step, where `root` is ⌊R⌋. There is none once the walk has reached an axis.
    #[inline(always)]
    pub fn step(&self, root: &T) -> Option<Step<T>> {
        if self.c.is_zero() {
            return None;
        }
        Some(self.step_by(root.plus(&self.b).quotient(&self.c.plus(&self.c))))
    }

    /// The step with a known quotient. Each product has m as a factor, so it is short.
    #[inline(always)]
    pub fn step_by(&self, m: T) -> Step<T> {
        let mc = m.times(&self.c);
        let excess = mc.minus(&self.b);
        let mut c = self.a.clone();
        c.sub_mul(&m, &excess);
        Step { m, next: Self { a: self.c.clone(), b: mc + excess, c } }
    }

    /// The twist at which xᵢ stops being shortest, with its |cos θ|; none if xᵢ never is shortest.
    ///
    /// All three pairs of a hexagonal twist are good, with equality. Taking it from the skipping
    /// pair alone counts it once.
    #[inline(always)]
    pub fn twist(&self, step: Option<&Step<T>>) -> Option<(Pair, Ratio<T>)> {
        let adjacent = self.adjacent_cos();
        if adjacent.against_half() == Ordering::Less {
            return Some((Pair::Adjacent, adjacent));
        }
        step.filter(|step| step.m.is_one())?;
        let skipping = self.skipping_cos();
        match skipping.against_half() {
            Ordering::Less => Some((Pair::Skipping, skipping)),
            Ordering::Equal => Some((Pair::Hexagonal, skipping)),
            Ordering::Greater => None,
        }
    }

    /// |cos θ| of {xᵢ, xᵢ₊₁}.
    #[inline(always)]
    pub fn adjacent_cos(&self) -> Ratio<T> {
        let difference = self.a.minus(&self.c);
        // The sign cannot be predicted, and a fixed type needs no branch on it. Another would be copied.
        let num = match T::MAX_BITS {
            Some(_) => difference.abs(),
            None if difference.is_negative() => -difference,
            None => difference,
        };
        Ratio { num, den: self.b.clone() }
    }

    /// |cos θ| of {xᵢ, xᵢ − xᵢ₊₁}, on which Q is ±(a, 2a + b, a + b − c).
    #[inline(always)]
    pub fn skipping_cos(&self) -> Ratio<T> {
        let den = self.a.plus(&self.a) + &self.b;
        Ratio { num: den.minus(&self.c), den }
    }
}
