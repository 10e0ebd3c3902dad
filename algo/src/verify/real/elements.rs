//! The ideal's own elements: where the chain must begin, and the bases if the report has them.
//!
//! Doubled the element a·t + c·(y + gδ) is R + J√Δ, with R = 2at + c(2y + σg) and J = cg.

use std::collections::BTreeSet;

use wrtwist_core::Integer;

use super::link::{Link, lattice};
use crate::arith::lattices::enumerate::Space;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::numbers::approx::Approx;
use crate::arith::numbers::checked::{Checked, add, cross, mul};
use crate::arith::numbers::expansion::{Bezout, bezout};
use crate::backends::width::require;
use crate::report::stored::claims::{
    Number, Quotient, StoredAlpha4, StoredIdeal, StoredTwist, Tuple,
};
use crate::search::plane::geometry::Shape;
use crate::verify::rejection::{Rejection, ensure};

/// [R, J].
pub(super) type Doubled<T> = [T; 2];

pub(super) struct Elements<'a, T> {
    discriminant: &'a T,
    basis: Matrix<T>,
    /// 4·N(I).
    scale: T,
}

/// The vector that is shortest just below α = 1.
pub(super) struct Anchor<T> {
    /// Positive.
    pub x: Doubled<T>,
    /// N(x)/N(I).
    pub norm: T,
    /// I/x.
    pub lattice: [T; 2],
    /// |x̄|/x.
    pub skew: Approx,
    pub well_rounded: bool,
}

impl<'a, T: Integer> Elements<'a, T> {
    /// For a basis that has been checked.
    pub fn new(
        discriminant: &'a T,
        StoredIdeal { t: Number(t), y: Number(y), g: Number(g) }: &StoredIdeal<T>,
    ) -> Self {
        let real = y.plus(y) + T::from_i64(discriminant.is_odd().into()) * g;
        let basis = Matrix { width: 2, entries: vec![t.plus(t), T::zero(), real, g.clone()] };
        Self { discriminant, basis, scale: t.times(g).shifted_left(2) }
    }

    fn at(&self, coordinates: &[T]) -> Checked<Doubled<T>> {
        let image = self.basis.image(coordinates)?;
        Ok([image[0].clone(), image[1].clone()])
    }

    /// Tr(u·v̄)/2, times 4.
    fn polar(&self, u: &Doubled<T>, v: &Doubled<T>) -> Checked<T> {
        cross(&u[0], &v[0], &mul(&u[1], &v[1])?, self.discriminant)
    }

    /// A number has the sign of its larger term.
    fn is_positive(&self, u: &Doubled<T>) -> Checked<bool> {
        Ok(u[usize::from(self.polar(u, u)?.is_negative())] > T::zero())
    }

    fn positive(&self, u: Doubled<T>) -> Checked<Doubled<T>> {
        Ok(if self.is_positive(&u)? { u } else { u.map(|part| -part) })
    }

    pub fn anchor(&self) -> Checked<Anchor<T>> {
        let weights = Matrix {
            width: 2,
            entries: vec![T::one(), T::zero(), T::zero(), self.discriminant.clone()],
        };
        let space = Space::new(&self.basis.times(&weights)?.times(&self.basis.transposed())?)?
            .expect("Δ is positive");
        let (_, shortest) = space.shortest(u64::MAX)?;
        // Among vectors of one length, x² − x̄² = RJ√Δ says which is the greatest.
        let leaning = |coordinates: &Vec<T>| {
            self.at(coordinates).and_then(|[r, j]| Ok((mul(&r, &j)?, coordinates.clone())))
        };
        let (_, first) = shortest
            .iter()
            .map(leaning)
            .collect::<Checked<Vec<_>>>()?
            .into_iter()
            .max()
            .expect("there is a shortest vector");
        let Bezout { r, s, .. } = bezout(&first[0], &first[1]);
        let x = self.at(&first)?;
        let v = self.at(&[-s, r])?;
        // {x, v} has the orientation of the ideal's basis, so v/x = (B + √Δ)/2A.
        let norm = self.polar(&x, &x)?;
        let trace = mul(&self.polar(&x, &v)?, &T::from_i64(2))?.quotient(&self.scale);
        let larger = Approx::of(&x[0]) + Approx::of(&x[1]) * Approx::of(self.discriminant).sqrt();
        let skew = Approx::of(&norm) / (larger * larger);
        let skew =
            if x[0].is_negative() == x[1].is_negative() { skew } else { Approx::new(1.0) / skew };
        let norm = norm.quotient(&self.scale);
        Ok(Anchor {
            lattice: lattice(&norm, &-trace),
            x: self.positive(x)?,
            norm,
            skew,
            well_rounded: shortest.len() > 1,
        })
    }

    /// Checks a twist's `bases` and `alpha4`, where x is known to be its incoming vector. Returns y.
    pub fn check(
        &self,
        twist: &StoredTwist<T>,
        link: &Link<'_, T>,
        x: &Doubled<T>,
    ) -> Result<Doubled<T>, Rejection> {
        // y = ρx, and ρ = (|B| − √Δ)/2A, with the sign of B.
        let [a, b, _] = link.form;
        let den = mul(a, &T::from_i64(if b.is_negative() { -2 } else { 2 }))?;
        let y = [
            cross(&b.abs(), &x[0], self.discriminant, &x[1])?,
            cross(&b.abs(), &x[1], &T::one(), &x[0])?,
        ]
        .map(|part| part.quotient(&den));
        let difference = [add(&x[0], &-y[0].clone())?, add(&x[1], &-y[1].clone())?];
        if let Some(tuples) = &twist.bases {
            let vectors = |tuple: &Tuple<T>| {
                let [a, c, b, d] = tuple.clone().map(|Number(entry)| entry);
                Ok([self.at(&[a, c])?, self.at(&[b, d])?])
            };
            let listed: Vec<[Doubled<T>; 2]> =
                tuples.iter().map(vectors).collect::<Checked<_>>()?;
            ensure!(
                listed.first() == Some(&[x.clone(), y.clone()]),
                "its first basis is not the one of its form"
            );
            let pair = |[u, v]: [Doubled<T>; 2]| {
                Ok(BTreeSet::from([self.positive(u)?, self.positive(v)?]))
            };
            let good =
                [[x, &y], [x, &difference], [&difference, &y]].map(|pair| pair.map(Clone::clone));
            let good = &good[..if Shape::of(&link.cos) == Shape::Hexagonal { 3 } else { 1 }];
            let sets = |pairs: &[[Doubled<T>; 2]]| {
                pairs.iter().cloned().map(pair).collect::<Checked<BTreeSet<_>>>()
            };
            ensure!(
                listed.len() == good.len() && sets(&listed)? == sets(good)?,
                "its bases are not its good bases"
            );
        }
        if let Some(alpha4) = &twist.alpha4 {
            ensure!(
                self.balances(alpha4, x, &y)?,
                "its shortest vectors differ in length at its alpha4"
            );
        }
        Ok(y)
    }

    /// Whether α⁴·z + z̄ = 0, for z = x² − y².
    fn balances(
        &self,
        alpha4: &StoredAlpha4<T>,
        x: &Doubled<T>,
        y: &Doubled<T>,
    ) -> Result<bool, Rejection> {
        // √Δ is the root of the radicand, or twice that.
        let ratio = T::from_i64(if self.discriminant.is_odd() { 1 } else { 2 });
        let radicand = self.discriminant.quotient(&ratio.squared());
        let (u, v, w) = match alpha4 {
            StoredAlpha4::Rational(Quotient(num, den)) => (num, &T::zero(), den),
            StoredAlpha4::Quadratic(surd) if surd.radicand == radicand => {
                (&surd.rational, &surd.irrational, &surd.denominator)
            }
            StoredAlpha4::Quadratic(_) => return Ok(false),
        };
        let widest = x.iter().chain(y).map(T::bits).max().unwrap_or(0);
        require::<T>(
            2 * (widest + self.discriminant.bits()) + u.bits().max(v.bits()).max(w.bits()) + 5,
        )?;
        let rational =
            x[0].squared() - y[0].squared() + (x[1].squared() - y[1].squared()) * self.discriminant;
        let irrational = (x[0].times(&x[1]) - y[0].times(&y[1])).shifted_left(1) * ratio;
        Ok((u.plus(w) * &rational + v.times(&irrational) * radicand).is_zero()
            && (u.minus(w) * irrational + rational * v).is_zero())
    }
}
