//! One twist, and its exact values in lowest terms.
//!
//! Put X± = X₁ ± X₂ and C± = C₁ ± C₂. Then N ± B = X±C±, and α⁴ = w·|C₊C₋|/(X₊X₋). The factors are
//! half as long as N and B, so their gcds are several times cheaper.
//!
//! # Why the split gcd is right
//!
//! As p/q is in lowest terms, X₁ and X₂ are coprime, and so are C₁ and C₂. So no odd prime divides
//! both X₊ and X₋, or both C₊ and C₋. An odd prime that divides N and B divides X₊C₊ and X₋C₋, hence
//! exactly X₊ and C₋, or exactly X₋ and C₊. Therefore gcd(N, B) and gcd(X₊, C₋)·gcd(X₋, C₊) have the
//! same odd part. Cancelling α⁴ finds a multiple of each of those two gcds, which is nearly always
//! tiny, so the cosine then comes almost free.

use std::sync::Arc;

use wrtwist_core::Integer;

use super::crossing::Crossing;
use crate::arith::numbers::approx::Approx;
use crate::arith::numbers::fraction::{Fraction, Ratio, divided};
use crate::search::plane::basis::Basis;
use crate::search::plane::geometry::{Geometry, Shape};

/// A well-rounded twist of an ideal of an imaginary order. Its exact values are put in lowest terms
/// each time that they are asked for.
#[derive(Clone, Debug)]
pub struct Twist<T> {
    crossing: Crossing<T>,
    weight: Arc<Fraction<T>>,
}

fn sum_and_difference<T: Integer>([first, second]: &[T; 2]) -> [T; 2] {
    [first.plus(second), first.minus(second)]
        .map(|value| if value.is_negative() { -value } else { value })
}

impl<T: Integer> Twist<T> {
    pub(super) fn new(crossing: Crossing<T>, weight: &Arc<Fraction<T>>) -> Self {
        Self { crossing, weight: Arc::clone(weight) }
    }

    /// The good bases: one, or three if the twist is hexagonal, or two at an end of a continuum.
    pub fn bases(&self) -> &[Basis<T>] {
        &self.crossing.bases
    }

    pub(crate) fn into_bases(self) -> Vec<Basis<T>> {
        self.crossing.bases
    }

    /// Square, hexagonal or other. O(n).
    pub fn shape(&self) -> Shape {
        Shape::of_ratio(&self.crossing.cos.num, &self.crossing.cos.den)
    }

    /// |cos θ|. Two gcds of at most n/2 bits.
    pub fn cos(&self) -> Fraction<T> {
        cos_dividing(
            &self.crossing.cos,
            &sum_and_difference(&self.crossing.x),
            &sum_and_difference(&self.crossing.c),
        )
    }

    /// α⁴. Two gcds of at most n bits.
    pub fn alpha4(&self) -> Fraction<T> {
        self.cancel(&sum_and_difference(&self.crossing.c)).0
    }

    /// α⁴ and |cos θ|, for about the cost of α⁴ alone.
    pub fn alpha4_and_cos(&self) -> (Fraction<T>, Fraction<T>) {
        let c = sum_and_difference(&self.crossing.c);
        let (alpha4, cancelled) = self.cancel(&c);
        (alpha4, cos_dividing(&self.crossing.cos, &cancelled, &c))
    }

    /// ln α, approximately. O(n).
    pub fn log_alpha(&self) -> f64 {
        let product = |pair| {
            let [sum, difference] = sum_and_difference(pair);
            Approx::of(&sum) * Approx::of(&difference)
        };
        (self.weight.approx() * product(&self.crossing.c) / product(&self.crossing.x)).ln() / 4.0
    }

    /// The twist in floats. Four products.
    pub fn geometry(&self) -> Geometry {
        let Crossing { x: [x1, x2], c: [c1, c2], .. } = &self.crossing;
        Geometry::of_form(
            &[x1.times(c1), x1.times(c2) + x2.times(c1), x2.times(c2)],
            self.log_alpha(),
        )
    }

    /// α⁴, and what was cancelled from X₊ and from X₋.
    fn cancel(&self, [c_plus, c_minus]: &[T; 2]) -> (Fraction<T>, [T; 2]) {
        let mut num = c_plus.times(c_minus) * self.weight.numerator();
        let mut den = T::one();
        let mut cancel = |factor: T| {
            let common = factor.gcd(&num);
            if !common.is_one() {
                num = num.quotient(&common);
            }
            den = divided(factor, &common) * &den;
            common
        };
        let cancelled = sum_and_difference(&self.crossing.x).map(&mut cancel);
        if !self.weight.denominator().is_one() {
            cancel(self.weight.denominator().clone());
        }
        (Fraction::coprime(num, den), cancelled)
    }
}

/// |cos θ| of a good basis, from its two X and its two C on the slope in lowest terms.
pub(super) fn cos_of<T: Integer>([x1, x2]: &[T; 2], [c1, c2]: &[T; 2]) -> Fraction<T> {
    let (x, c) = ([x1.plus(x2), x1.minus(x2)], [c1.plus(c2), c1.minus(c2)]);
    let (plus, minus) = (x[0].times(&c[0]), x[1].times(&c[1]));
    let [num, den] = sum_and_difference(&[plus, minus]).map(|twice| twice.shifted_right(1));
    cos_dividing(&Ratio { num, den }, &x, &c)
}

/// |cos θ|, from divisors of X₊ and X₋ that hold the odd parts of gcd(X₊, C₋) and gcd(X₋, C₊).
fn cos_dividing<T: Integer>(
    Ratio { num, den }: &Ratio<T>,
    [plus, minus]: &[T; 2],
    [c_plus, c_minus]: &[T; 2],
) -> Fraction<T> {
    let Some(twos) = num.trailing_zeros() else {
        return Fraction::coprime(T::zero(), T::one());
    };
    let odd_gcd = |x: &T, c: &T| {
        let common = if x.is_one() { T::one() } else { x.gcd(c) };
        common.shifted_right(common.trailing_zeros().unwrap_or(0))
    };
    let twos = twos.min(den.trailing_zeros().unwrap_or(0));
    let common = (odd_gcd(plus, c_minus) * odd_gcd(minus, c_plus)).shifted_left(twos);
    Fraction::coprime(divided(num.clone(), &common), divided(den.clone(), &common))
}
