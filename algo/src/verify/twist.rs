//! One twist against the definition.
//!
//! Doubled the element a·t + c·(y + gδ) is R + J√Δ, with R = 2at + c(2y + σg) and J = cg. At α⁴ = n/d
//! its squared length in the twist is a fixed multiple of nR² + d|Δ|J². If a basis has equal lengths
//! and |cos θ| ≤ 1/2, its vectors are shortest, and so is their sum or difference when |cos θ| = 1/2,
//! and no other vector is.

use std::collections::BTreeSet;

use wrtwist_core::Integer;

use super::rejection::{Rejection, ensure, is_close};
use crate::arith::numbers::fraction::Fraction;
use crate::arith::numbers::squarefree::exact_root;
use crate::backends::width::require;
use crate::error::brief;
use crate::report::stored::claims::{
    Number, Quotient, StoredAlpha4, StoredIdeal, StoredTwist, Tuple,
};
use crate::search::plane::basis::Basis;

/// [R, J]. A shortest vector has the sign that makes it greater than [0, 0].
pub(super) type Point<T> = [T; 2];

/// A basis up to signs and order.
type Pair<T> = BTreeSet<Point<T>>;

/// A twist that is true as far as it goes.
pub(super) struct CheckedTwist<T> {
    pub alpha4: Fraction<T>,
    pub cos: Fraction<T>,
    pub class: usize,
    /// All its shortest vectors, up to sign.
    pub shortest: BTreeSet<Point<T>>,
    bases: BTreeSet<Pair<T>>,
}

pub(super) struct Plane<T> {
    size: T,
    /// The canonical basis.
    basis: [Point<T>; 2],
}

fn upright<T: Integer>(point: Point<T>) -> Point<T> {
    if point < [T::zero(), T::zero()] { point.map(|coordinate| -coordinate) } else { point }
}

pub(super) fn lowest<T: Integer>(
    Quotient(num, den): &Quotient<T>,
    name: &str,
) -> Result<Fraction<T>, Rejection> {
    ensure!(num.gcd(den).is_one(), "{name} = {}/{} is not in lowest terms", brief(num), brief(den));
    Ok(Fraction::coprime(num.clone(), den.clone()))
}

fn shown<T: Integer>(tuple: &Tuple<T>) -> String {
    brief(&Basis::from(tuple.clone().map(|Number(entry)| entry)))
}

impl<T: Integer> Plane<T> {
    /// Checks that {t, y + gδ} is the canonical basis of an ideal: δ times either is in its span.
    pub fn new(
        discriminant: &T,
        StoredIdeal { t: Number(t), y: Number(y), g: Number(g) }: &StoredIdeal<T>,
    ) -> Result<Self, Rejection> {
        require::<T>(2 * t.bits().max(y.bits()).max(g.bits()) + discriminant.bits() + 5)?;
        let sigma = discriminant.mod_floor(&T::from_i64(4));
        ensure!(
            sigma.bits() <= 1 && exact_root(discriminant).is_none(),
            "{} is not a discriminant",
            brief(discriminant)
        );
        ensure!(
            *g > T::zero() && !y.is_negative() && y < t,
            "the ideal's basis is not canonical: it needs g > 0 and 0 ≤ y < t"
        );
        let real = y.plus(y) + sigma * g;
        let four_norms = real.squared() - g.squared() * discriminant;
        let divides = |divisor: &T, value: &T| value.remainder(divisor).is_zero();
        ensure!(
            divides(g, t) && divides(g, y) && divides(&t.times(g).shifted_left(2), &four_norms),
            "t, y and g do not span an ideal of this order"
        );
        Ok(Self { size: discriminant.abs(), basis: [[t.plus(t), T::zero()], [real, g.clone()]] })
    }

    /// The two vectors of a tuple, if they are a basis of the ideal.
    fn vectors(&self, tuple: &Tuple<T>) -> Result<[Point<T>; 2], Rejection> {
        let [a, c, b, d] = tuple.each_ref().map(|Number(entry)| entry);
        let entry_bits = [a, c, b, d].map(T::bits).into_iter().max().unwrap_or(0);
        require::<T>(2 * entry_bits + self.basis[0][0].bits() + 2)?;
        ensure!(
            (a.times(d) - b.times(c)).abs().is_one(),
            "{} is not a basis of the ideal",
            shown(tuple)
        );
        Ok([self.point(a, c), self.point(b, d)].map(upright))
    }

    /// [R, J] of the element a·t + c·(y + gδ).
    pub fn point(&self, a: &T, c: &T) -> Point<T> {
        [0, 1].map(|i| a.times(&self.basis[0][i]) + c.times(&self.basis[1][i]))
    }

    pub fn check(&self, twist: &StoredTwist<T>) -> Result<CheckedTwist<T>, Rejection> {
        let (Some(StoredAlpha4::Rational(alpha4)), Some(tuples)) = (&twist.alpha4, &twist.bases)
        else {
            return Err(Rejection::Incomplete(
                "a twist lacks its `bases` or a rational `alpha4`".into(),
            ));
        };
        let alpha4 = lowest(alpha4, "alpha4")?;
        let cos = lowest(&twist.cos, "cos")?;
        ensure!(*alpha4.numerator() > T::zero(), "alpha4 = {} is not positive", brief(&alpha4));
        ensure!(twist.form.is_none(), "a twist of an imaginary field has no form");
        ensure!(!tuples.is_empty(), "it has no basis");
        let mut shortest = BTreeSet::new();
        let mut bases = BTreeSet::new();
        for tuple in tuples {
            let vectors = self.vectors(tuple)?;
            shortest.extend(self.measure(tuple, &vectors, &alpha4, &cos)?);
            ensure!(
                !is_mirrored(&vectors[0], &vectors[1]),
                "{} has equal lengths for every α, so it is not a good basis",
                shown(tuple)
            );
            shortest.extend(vectors.clone());
            ensure!(bases.insert(Pair::from(vectors)), "{} is listed twice", shown(tuple));
        }
        let good = shortest
            .iter()
            .flat_map(|u| shortest.iter().filter(move |v| u < v && !is_mirrored(u, v)))
            .count();
        ensure!(bases.len() == good, "it has {good} good bases, and {} listed", bases.len());

        let shape = if shortest.len() == 3 {
            "hexagonal"
        } else if cos.numerator().is_zero() {
            "square"
        } else {
            "other"
        };
        ensure!(
            twist.shape.as_ref().is_none_or(|claimed| claimed == shape),
            "its shape is `{shape}`"
        );
        let log_alpha = alpha4.approx().ln() / 4.0;
        ensure!(
            twist.log_alpha.is_none_or(|claimed| is_close(claimed, log_alpha)),
            "its log_alpha is {log_alpha}"
        );
        Ok(CheckedTwist { alpha4, cos, class: twist.class, shortest, bases })
    }

    /// Checks the lengths and the angle of a basis, and returns a third shortest vector if there is one.
    fn measure(
        &self,
        tuple: &Tuple<T>,
        [u, v]: &[Point<T>; 2],
        alpha4: &Fraction<T>,
        cos: &Fraction<T>,
    ) -> Result<Option<Point<T>>, Rejection> {
        let parts = |value: &Fraction<T>| value.numerator().bits().max(value.denominator().bits());
        let coordinate = u.iter().chain(v).map(T::bits).max().unwrap_or(0);
        require::<T>(2 * coordinate + self.size.bits() + parts(alpha4) + parts(cos) + 2)?;
        let weight = alpha4.denominator().times(&self.size);
        let dot = |u: &Point<T>, v: &Point<T>| {
            u[0].times(&v[0]) * alpha4.numerator() + u[1].times(&v[1]) * &weight
        };
        let (length, inner) = (dot(u, u), dot(u, v));
        ensure!(
            length == dot(v, v),
            "the vectors of {} differ in length at alpha4 = {}",
            shown(tuple),
            brief(alpha4)
        );
        let twice = inner.abs().shifted_left(1);
        ensure!(twice <= length, "{} is not reduced at alpha4 = {}", shown(tuple), brief(alpha4));
        ensure!(
            inner.abs() * cos.denominator() == length.times(cos.numerator()),
            "{} does not have cos = {}",
            shown(tuple),
            brief(cos)
        );
        let third =
            || {
                upright([0, 1].map(|i| {
                    if inner.is_negative() { u[i].plus(&v[i]) } else { u[i].minus(&v[i]) }
                }))
            };
        Ok((twice == length).then(third))
    }

    /// The paper's list L must be all the good bases, in any order and with any repeats.
    pub fn check_tuples(
        &self,
        tuples: &[Tuple<T>],
        twists: &[CheckedTwist<T>],
    ) -> Result<(), Rejection> {
        let listed: BTreeSet<_> = tuples
            .iter()
            .map(|tuple| self.vectors(tuple).map(Pair::from))
            .collect::<Result<_, _>>()?;
        let good: BTreeSet<_> =
            twists.iter().flat_map(|twist| twist.bases.iter().cloned()).collect();
        ensure!(listed == good, "the tuples are not the good bases of the twists");
        Ok(())
    }
}

/// Whether two upright vectors are equally long for every α.
fn is_mirrored<T: Integer>(u: &Point<T>, v: &Point<T>) -> bool {
    u[0] == v[0] && u[1].abs() == v[1].abs()
}
