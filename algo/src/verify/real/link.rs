//! One twist of a real field, by its form.
//!
//! The form (A, B, C) of a basis with x > y > 0 gives ρ = y/x = 2|C|/(|B| + √Δ). So it gives the
//! lattice I/x = Z + Zρ, and the one twist of that at which 1 and ρ are equally long.

use wrtwist_core::Integer;

use crate::arith::numbers::approx::{Approx, plus_root};
use crate::arith::numbers::fraction::Fraction;
use crate::backends::width::require;
use crate::error::brief;
use crate::report::stored::claims::{Number, StoredTwist};
use crate::search::plane::geometry::Shape;
use crate::verify::rejection::{Rejection, ensure};
use crate::verify::twist::lowest;

pub(super) struct Link<'a, T> {
    pub form: [&'a T; 3],
    pub cos: Fraction<T>,
    /// 1/ρ and |ρ̄|.
    pub ratios: [Approx; 2],
    /// α⁴ over (x̄/x)², which is (ρ̄² − 1)/(1 − ρ²).
    pub balance: Approx,
}

impl<'a, T: Integer> Link<'a, T> {
    pub fn check(twist: &'a StoredTwist<T>, discriminant: &T) -> Result<Self, Rejection> {
        let Some([Number(a), Number(b), Number(c)]) = &twist.form else {
            return Err(Rejection::Incomplete("a twist of a real field lacks its `form`".into()));
        };
        require::<T>(2 * [a, b, c].map(T::bits).into_iter().max().unwrap_or(0) + 6)?;
        ensure!(
            b.squared() - a.times(c).shifted_left(2) == *discriminant,
            "its form does not have discriminant Δ"
        );
        let (sum, size) = (a.plus(c), b.abs());
        ensure!(sum.abs().shifted_left(1) <= size, "its form is not that of a good basis");
        ensure!(
            b.is_negative() == c.is_negative(),
            "its form is not that of a basis with x > y > 0"
        );
        let cos = lowest(&twist.cos, "cos")?;
        ensure!(
            cos == Fraction::reduced(sum.abs(), size.clone()),
            "its cos is not {}",
            brief(&cos)
        );
        let shape = Shape::of(&cos);
        ensure!(
            twist.shape.as_ref().is_none_or(|claimed| claimed == shape.name()),
            "its shape is `{shape}`"
        );
        // The third shortest vector must be x − y, and lie between the two: ρ < 1/2.
        let excess = c.abs().shifted_left(2) - &size;
        ensure!(
            shape != Shape::Hexagonal
                || sum.is_negative() == b.is_negative()
                    && (excess.is_negative() || excess.squared() < *discriminant),
            "its form is not on the greatest and the least of its three shortest vectors"
        );
        let p = plus_root(&size, discriminant);
        let [twice_a, twice_c] = [a, c].map(|outer| outer.abs().shifted_left(1));
        let gap = |twice: &T| plus_root(&size.minus(twice), discriminant) * (p + Approx::of(twice));
        let ratios = [p / Approx::of(&twice_c), p / Approx::of(&twice_a)];
        Ok(Self {
            form: [a, b, c],
            cos,
            ratios,
            balance: gap(&twice_a) / gap(&twice_c) * ratios[1] * ratios[1],
        })
    }

    /// The lattice I/x, as Z + Z·(√Δ − b)/2a with b mod 2a.
    pub fn incoming(&self) -> [T; 2] {
        lattice(self.form[0], &self.form[1].abs())
    }

    /// The lattice I/y, likewise.
    pub fn outgoing(&self) -> [T; 2] {
        lattice(self.form[2], &-self.form[1].abs())
    }

    /// The least |N|/N(I) among its shortest vectors.
    pub fn least_norm(&self) -> T {
        let [a, b, c] = self.form;
        let third = (Shape::of(&self.cos) == Shape::Hexagonal).then(|| (a.plus(c) - b).abs());
        third.into_iter().fold(a.abs().min(c.abs()), Ord::min)
    }
}

/// Z + Z·(√Δ − b)/2a, in the one way that it can be written.
pub(super) fn lattice<T: Integer>(a: &T, b: &T) -> [T; 2] {
    [a.abs(), b.mod_floor(&a.abs().shifted_left(1))]
}
