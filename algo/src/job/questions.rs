//! What can be asked of an answer, by going back to the walk.

use wrtwist_core::Integer;

use super::kinds::{Algorithm, Detail};
use super::widths::Sizes;
use crate::arith::numbers::fraction::{Fraction, Ratio};
use crate::backends::width::require;
use crate::error::Error;
use crate::field::ideal::Ideal;
use crate::report::answer::{Entry, Summary};
use crate::search::imaginary::findings::basis_with;
use crate::search::plane::basis::Basis;
use crate::search::plane::generator;
use crate::search::plane::generator::PlaneMatrix;
use crate::search::plane::slope::Slope;
use crate::search::real::start::Start;
use crate::search::real::walk::{RealTwist, RealTwists};

fn not_its_own() -> Error {
    Error::Invalid("this is not a twist of that ideal".into())
}

fn admit<T: Integer>(ideal: &Ideal<T>) -> Result<(), Error> {
    require::<T>(Sizes::of(ideal).widths(Algorithm::Euclid, Detail::Summary).total())
}

fn of_basis<T: Integer>(ideal: &Ideal<T>, basis: Option<&Basis<T>>) -> Result<PlaneMatrix, Error> {
    let slope = Slope::of(ideal);
    Ok(generator::of_vectors(&slope.checked_vectors(basis.ok_or_else(not_its_own)?)?, &slope.q))
}

impl<T: Integer> Entry<T> {
    /// The generator matrix of this twist of `ideal`, at covolume 1: a row for each vector of the first
    /// basis, in the twist's own axes. Each entry is right to 13 digits at any size, unless it is below
    /// the range of a float. A few products.
    #[inline(never)]
    pub fn matrix(&self, ideal: &Ideal<T>) -> Result<[[f64; 2]; 2], Error> {
        let discriminant = ideal.order().discriminant();
        let Some(form @ [a, b, c]) = self.form.as_ref() else {
            return of_basis(ideal, self.bases.first());
        };
        admit(ideal)?;
        // In a good form, |B| − 2|A| and |B| − 2|C| are above −√Δ.
        let fits = form.iter().all(|part| part.bits() <= discriminant.bits().div_ceil(2) + 1)
            && ideal.order().is_real();
        if !fits
            || [a, c]
                .iter()
                .any(|outer| outer.abs().shifted_left(1) - b.abs() > discriminant.isqrt())
        {
            return Err(not_its_own());
        }
        Ok(generator::of_form(form, discriminant))
    }
}

impl<T: Integer> Summary<T> {
    /// The [matrix](Entry::matrix) of the first twist of the best class. It costs about as much as
    /// the summary did.
    #[inline(never)]
    pub fn best_matrix(&self) -> Result<[[f64; 2]; 2], Error> {
        admit(&self.ideal)?;
        let (order, best) = (self.ideal.order(), angle(&self.best_cos).ok_or_else(not_its_own)?);
        if !order.is_real() {
            return of_basis(&self.ideal, basis_with(&self.ideal, &best).as_ref());
        }
        Ok(generator::of_form(
            &self.real_twist_with(&best).ok_or_else(not_its_own)?.form,
            order.discriminant(),
        ))
    }

    /// Whether some twist has this |cos θ|. A continuum has every one from 0 to 1/2. It costs at most
    /// about as much as the summary did.
    #[inline(never)]
    pub fn has_cos(&self, cos: &Fraction<T>) -> Result<bool, Error> {
        admit(&self.ideal)?;
        Ok(match angle(cos) {
            None => false,
            Some(_) if self.continuum.is_some() || *cos == self.best_cos => true,
            Some(_) if *cos > self.best_cos || self.class_count == 1 => false,
            Some(cos) if self.ideal.order().is_real() => self.real_twist_with(&cos).is_some(),
            Some(cos) => basis_with(&self.ideal, &cos).is_some(),
        })
    }

    fn real_twist_with(&self, cos: &Ratio<T>) -> Option<RealTwist<T>> {
        RealTwists::new(Start::of(&self.ideal))
            .take(self.twist_count)
            .find(|twist| twist.cos.compare(cos).is_eq())
    }
}

/// A fraction that is from 0 to 1/2.
fn angle<T: Integer>(cos: &Fraction<T>) -> Option<Ratio<T>> {
    let (num, den) = cos.clone().into_parts();
    (!num.is_negative() && num <= den.minus(&num)).then_some(Ratio { num, den })
}
