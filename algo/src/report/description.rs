//! The answer for one given twist.

use wrtwist_core::Integer;

use super::figures;
use super::generator::generator_entries;
use super::higher::ball_volume;
use crate::arith::numbers::approx::Approx;
use crate::arith::numbers::entry::{MatrixEntry, floats};
use crate::arith::numbers::fraction::Fraction;
use crate::error::Error;
use crate::field::higher::algebra::Scaling;
use crate::field::higher::element::Element;
use crate::field::higher::lattice::Lattice;

/// The version of the stored form of a [`Description`].
pub const DESCRIPTION_SCHEMA: u64 = 4;

/// A lattice under the form Tr(w·u·v̄ + z·u·v). Every exact figure in it is proved.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Description<T> {
    /// The lattice.
    pub lattice: Lattice<T>,
    /// Its [norm](Lattice::norm).
    pub norm: Fraction<T>,
    /// w.
    pub weight: Element<T>,
    /// z, which is 0 in a totally real field.
    pub skew: Element<T>,
    /// A reduced basis.
    pub basis: Vec<Element<T>>,
    /// The form on `basis`, over `scale`. Its entries are coprime.
    pub gram: Vec<Vec<T>>,
    /// See `gram`.
    pub scale: Fraction<T>,
    /// Of `gram`.
    pub determinant: T,
    /// Of `gram`.
    pub minimum: T,
    /// The shortest vectors, of both signs.
    pub kissing: u64,
    /// Whether those span.
    pub well_rounded: bool,
    /// Whether every length under `gram` is even.
    pub even: bool,
    /// As a [vertex's](crate::higher::Vertex::name), in any degree, or `Leech`.
    pub name: Option<String>,
    /// The first terms of the theta series after 1: each length, with its number of vectors.
    pub shells: Vec<(T, u64)>,
    /// In a totally real field, the bounds that are known on the least |N(v)| of a vector, over `norm`.
    pub min_norm_bounds: Option<[Fraction<T>; 2]>,
    /// If it was [sought](crate::Job::seek), the starts that were made. This is not proved.
    pub starts: Option<u64>,
    /// Likewise, how many independent starts ended as dense, or at its name.
    pub hits: Option<u64>,
    /// Whether it was sought, and the exact walk showed that no twist is denser.
    pub complete: bool,
    /// If it was sought in a CM field, the kind of the twists that were searched.
    pub scaling: Option<Scaling>,
    /// Whether only well-rounded twists were sought. `complete` then speaks of those alone.
    pub only_well_rounded: bool,
}

impl<T: Integer> Description<T> {
    /// The degree of the field, and the rank of the lattice.
    pub fn degree(&self) -> usize {
        self.basis.len()
    }

    /// The determinant at minimum 1.
    pub fn det(&self) -> Fraction<T> {
        Fraction::reduced(
            self.determinant.clone(),
            (0..self.degree()).fold(T::one(), |power, _| power * &self.minimum),
        )
    }

    /// In a well-rounded plane, the |cos θ| between two shortest vectors.
    #[cfg(feature = "front")]
    pub(crate) fn cos(&self) -> Option<Fraction<T>> {
        // Two independent shortest vectors of a plane are a basis, so det = minimum² − (their product)².
        let product = || (self.minimum.squared() - &self.determinant).isqrt();
        (self.degree() == 2 && self.well_rounded)
            .then(|| Fraction::reduced(product(), self.minimum.clone()))
    }

    /// The packing density.
    pub fn density(&self) -> Approx {
        Approx::new(ball_volume(self.degree())) / self.det().approx().sqrt()
    }

    /// (minimum/4)^(n/2)/√determinant.
    pub fn centre_density(&self) -> Approx {
        figures::centre_density(self.degree(), &self.det())
    }

    /// minimum/determinant^(1/n).
    pub fn hermite(&self) -> Approx {
        figures::hermite(self.degree(), &self.det())
    }

    /// In a totally real field, the n-th root of the least product distance at minimum 1, if that is proved.
    pub fn relative_product_distance(&self) -> Option<Approx> {
        self.min_norm_bounds.as_ref().filter(|[lower, upper]| lower == upper)?;
        self.product_distance_bounds().map(|[lower, _]| lower)
    }

    /// In a totally real field, the bounds that are known on that.
    pub fn product_distance_bounds(&self) -> Option<[Approx; 2]> {
        let (root, det) = (Approx::of(self.lattice.field().discriminant()).sqrt(), self.det());
        let distance = |norm: &Fraction<T>| {
            figures::relative_product_distance(self.degree(), &det, norm.approx() / root)
        };
        self.min_norm_bounds.as_ref().map(|bounds| bounds.each_ref().map(distance))
    }

    /// The generator matrix of `basis` at covolume 1, with the columns of a [vertex's](crate::higher::Vertex::matrix).
    pub fn matrix(&self) -> Result<Vec<Vec<f64>>, Error> {
        floats(self.entries()?)
    }

    pub(crate) fn entries(&self) -> Result<Vec<Vec<MatrixEntry>>, Error> {
        let field = self.lattice.field();
        let unit = self.scale.approx().sqrt()
            * Approx::of(&self.determinant).root(2 * self.degree() as i64);
        generator_entries(
            field,
            &self.basis,
            &self.weight,
            Some(&self.skew).filter(|_| field.is_cm()),
            None,
            unit,
        )
    }
}
