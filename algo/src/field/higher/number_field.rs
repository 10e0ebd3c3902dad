//! A totally real field, with its ring of integers.

use std::fmt;
use std::sync::Arc;

use wrtwist_core::Integer;

use super::element::Element;
use super::embeddings::Embeddings;
use super::irreducible::has_real_factor;
use super::maximal::Maximal;
use super::powers::Powers;
use crate::arith::checked::make_primitive;
use crate::arith::factoring::Primes;
use crate::arith::fraction::Fraction;
use crate::arith::lll::reduce;
use crate::arith::matrix::Matrix;
use crate::arith::rationals::Rationals;
use crate::arith::real_roots::RealRoots;
use crate::error::Error;
use crate::field::naming::Naming;
use crate::limits::{DEGREE, Limit, POLYNOMIAL_DIGITS, exceeds_digits};

/// The field Q(x) of an irreducible polynomial whose roots are all real. Cloning it is O(1).
///
/// Its roots are needed to hundreds of bits, so `T` must in practice have no bound: a fixed type
/// gives [`Error::TooNarrow`]. The walk itself can step on [any backend](crate::Job::step_on).
#[derive(Clone, Debug)]
pub struct NumberField<T> {
    pub(crate) data: Arc<FieldData<T>>,
    pub(crate) naming: Arc<Naming<T>>,
    /// The canonical basis of the order that a text named, unless that is the ring of integers.
    pub(crate) order: Option<Arc<Rationals<T>>>,
}

#[derive(Debug)]
pub(crate) struct FieldData<T> {
    pub powers: Powers<T>,
    pub roots: RealRoots<T>,
    /// The canonical basis of the ring of integers.
    pub integers: Rationals<T>,
    /// A reduced basis of it, which begins with 1.
    pub reduced: Rationals<T>,
    /// Of 1, x, x², ….
    pub embeddings: Embeddings<T>,
    discriminant: T,
    assumed: Vec<T>,
}

impl<T: Integer> NumberField<T> {
    /// The field of a polynomial of degree 2 to [`DEGREE`], by its coefficients from the constant up.
    /// It need not be monic. The ring of integers is found with a fixed effort on factoring: see
    /// [`assumed_squarefree`](Self::assumed_squarefree).
    pub fn new(coefficients: &[Fraction<T>]) -> Result<Self, Error> {
        let length =
            coefficients.iter().rposition(|c| !c.numerator().is_zero()).map_or(0, |top| top + 1);
        let cleared = Rationals::of_fractions(length, &coefficients[..length])?;
        Self::of_integers(cleared.num.entries, &Primes::default())
    }

    pub(crate) fn of_integers(coefficients: Vec<T>, primes: &Primes<T>) -> Result<Self, Error> {
        let polynomial = normalised(coefficients);
        let degree = polynomial.len().saturating_sub(1);
        if degree < 2 {
            return Err(Error::Invalid("a field's polynomial must have degree 2 or more".into()));
        }
        if degree > DEGREE {
            return Err(Limit::Degree.into());
        }
        if polynomial.iter().any(|coefficient| exceeds_digits(coefficient, POLYNOMIAL_DIGITS)) {
            return Err(Limit::PolynomialDigits.into());
        }
        let roots = RealRoots::of(&polynomial)?.ok_or(Error::Reducible)?;
        if has_real_factor(&polynomial, &roots)? {
            return Err(Error::Reducible);
        }
        if roots.count() < degree {
            return Err(Error::NotTotallyReal {
                real: roots.count(),
                complex: (degree - roots.count()) / 2,
            });
        }
        let powers = Powers::new(polynomial)?;
        let Maximal { basis: integers, discriminant, assumed } = Maximal::of(&powers, primes)?;
        // No integer is shorter than 1, so reduction leaves it first.
        let mut reduced = integers.clone();
        reduce(&mut powers.pairing(&integers, &integers)?.num, &mut |change| {
            change.on_basis(&mut reduced.num)
        })?;
        let embeddings = Embeddings::new(&roots, Matrix::identity(degree).into())?;
        Ok(Self {
            data: Arc::new(FieldData {
                powers,
                roots,
                embeddings,
                integers,
                reduced,
                discriminant,
                assumed,
            }),
            naming: Arc::default(),
            order: None,
        })
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.data.powers.degree()
    }

    /// The polynomial, with coprime integer coefficients of which the leading one is positive.
    pub fn polynomial(&self) -> Element<T> {
        let entries = self.data.powers.polynomial.clone();
        Element(Matrix { width: entries.len(), entries }.into())
    }

    /// The discriminant of the ring of integers.
    pub fn discriminant(&self) -> &T {
        &self.data.discriminant
    }

    /// The factors of the discriminant that resisted factoring, and were taken to be squarefree. If
    /// one is not, the order is not the maximal one; the twists of its ideals are right either way.
    pub fn assumed_squarefree(&self) -> &[T] {
        &self.data.assumed
    }

    /// The element with these coefficients of 1, x, x², …, of which there are at most the degree.
    pub fn element(&self, coefficients: &[Fraction<T>]) -> Result<Element<T>, Error> {
        if coefficients.len() > self.degree() {
            return Err(Error::Invalid(format!(
                "an element has at most {} coefficients",
                self.degree()
            )));
        }
        let mut row = Rationals::of_fractions(self.degree(), coefficients)?;
        row.num.entries.resize(self.degree(), T::zero());
        Ok(Element(row))
    }
}

/// The primitive multiple of a polynomial with a positive leading coefficient.
pub(crate) fn normalised<T: Integer>(mut coefficients: Vec<T>) -> Vec<T> {
    make_primitive(&mut coefficients);
    let flip = coefficients.last().is_some_and(T::is_negative);
    coefficients.into_iter().map(|c| if flip { -c } else { c }).collect()
}

/// Fields are equal when their polynomials are.
impl<T: PartialEq> PartialEq for NumberField<T> {
    fn eq(&self, other: &Self) -> bool {
        self.data.powers.polynomial == other.data.powers.polynomial
    }
}

impl<T: Eq> Eq for NumberField<T> {}

/// Prints the polynomial.
impl<T: Integer> fmt::Display for NumberField<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.polynomial().fmt(f)
    }
}
