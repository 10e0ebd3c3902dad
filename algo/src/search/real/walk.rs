//! The twists of a real field one by one, with ln α, and with their bases on request.

use std::sync::Arc;

use wrtwist_core::Integer;

use super::period::step;
use super::start::Start;
use super::surd::Surd;
use crate::arith::numbers::approx::Approx;
use crate::arith::numbers::fraction::{Fraction, Ratio};
use crate::field::ideal::Ideal;
use crate::search::plane::basis::Basis;
use crate::search::plane::form::{Form, Pair};
use crate::search::plane::geometry::Geometry;
use crate::search::plane::slope::Vector;

/// A twist of an ideal of a real order, before its lowest terms.
#[derive(Clone, Debug)]
pub struct RealTwist<T> {
    /// (N(x), Tr(x·ȳ), N(y))/N(I), for the incoming vector x and the outgoing vector y.
    pub(crate) form: [T; 3],
    pub(crate) cos: Ratio<T>,
    pub(crate) log_alpha: f64,
    /// The good bases with {x, y} first, if they were asked for.
    pub(crate) bases: Vec<Basis<T>>,
    /// The X of x and y and the radicand, if bases were asked for.
    exact: Option<([T; 2], Arc<T>)>,
}

impl<T: Integer> RealTwist<T> {
    /// |cos θ|. One gcd.
    pub fn cos(&self) -> Fraction<T> {
        self.cos.clone().lowest_terms()
    }

    /// (N(x), Tr(x·ȳ), N(y))/N(I) for its first good basis {x, y}, where x > y > 0.
    pub fn form(&self) -> &[T; 3] {
        &self.form
    }

    /// The twist in floats, with its ln α.
    pub fn geometry(&self) -> Geometry {
        Geometry::of_form(&self.form, self.log_alpha)
    }

    /// α⁴ = (ȳ² − x̄²)/(x² − y²) = −z̄/z, where z = x² − y².
    pub(crate) fn alpha4(&self) -> Option<Surd<T>> {
        let ([x1, x2], radicand) = self.exact.as_ref()?;
        let Basis { c: c1, d: c2, .. } = self.bases.first()?;
        let rational = x1.squared() - x2.squared() + (c1.squared() - c2.squared()) * &**radicand;
        let irrational = (x1.times(c1) - x2.times(c2)).shifted_left(1);
        let (square, other) = (rational.squared(), irrational.squared() * &**radicand);
        let norm = square.minus(&other);
        Some(Surd::reduced(
            -(square + other),
            (rational * irrational).shifted_left(1),
            norm,
            T::clone(radicand),
        ))
    }
}

/// The endless walk from α = 1. See [`real_twists`](crate::real_twists).
#[derive(Clone, Debug)]
pub struct RealTwists<T> {
    /// Describes the current vectors xᵢ and xᵢ₊₁ as it did the first.
    at: Start<T>,
    vectors: Option<([Vector<T>; 2], Arc<T>)>,
}

impl<T: Integer> RealTwists<T> {
    pub(crate) fn new(start: Start<T>) -> Self {
        Self { vectors: None, at: start }
    }

    pub(crate) fn with_bases(ideal: &Ideal<T>, start: Start<T>) -> Self {
        Self {
            vectors: Some((start.vectors(ideal), Arc::new(ideal.order().radicand()))),
            at: start,
        }
    }

    /// The twist at xᵢ, where xᵢ₊₁ = `shrink`·xᵢ and x̄ᵢ₊₁ = −`growth`·x̄ᵢ.
    fn twist(&self, pair: Pair, cos: Ratio<T>, shrink: Approx, growth: Approx) -> RealTwist<T> {
        let Form { a, b, c } = &self.at.form;
        // α⁴/skew² = (ρ̄² − 1)/(1 − ρ²) for ρ = y/x, arranged so that no subtraction loses digits.
        let (form, factor) = if pair == Pair::Adjacent {
            let sums = (Approx::new(1.0) + growth) / (Approx::new(1.0) + shrink);
            let norms = Approx::of(&(b.plus(c) - a)) / Approx::of(&(b.plus(a) - c));
            ([a.clone(), -b.clone(), -c.clone()], sums * sums * norms)
        } else {
            let factor = growth * (Approx::new(2.0) + growth)
                / (shrink * Approx::new(2.0 - shrink.to_f64()));
            ([a.clone(), cos.den.clone(), cos.num.minus(a)], factor)
        };
        let form = if self.at.negative { form.map(|entry| -entry) } else { form };
        let log_alpha = ((self.at.skew * self.at.skew * factor).ln() / 4.0).max(0.0);
        let mut twist = RealTwist { form, cos, log_alpha, bases: Vec::new(), exact: None };
        if let Some((vectors, radicand)) = &self.vectors {
            let (outgoing, bases) = pair.shortest(vectors);
            twist.exact = Some(([vectors[0].x.clone(), outgoing.x.clone()], Arc::clone(radicand)));
            twist.bases = bases;
            if pair == Pair::Hexagonal {
                twist.bases.swap(0, 1);
            }
        }
        twist
    }
}

impl<T: Integer> Iterator for RealTwists<T> {
    type Item = RealTwist<T>;

    #[inline(never)]
    fn next(&mut self) -> Option<RealTwist<T>> {
        loop {
            let form = &self.at.form;
            let half_sum = (self.at.real_root + Approx::of(&form.b)) / Approx::new(2.0);
            let (shrink, growth) = (Approx::of(&form.c) / half_sum, half_sum / Approx::of(&form.a));
            let step = step(form, &self.at.root);
            let found =
                form.twist(Some(&step)).map(|(pair, cos)| self.twist(pair, cos, shrink, growth));
            if let Some((vectors, _)) = &mut self.vectors {
                Vector::advance(vectors, &step.m);
            }
            self.at.form = step.next;
            self.at.negative = !self.at.negative;
            self.at.skew = self.at.skew * growth / shrink;
            if found.is_some() {
                return found;
            }
        }
    }
}
