//! A totally real or CM field, with its ring of integers.

use std::fmt;
use std::sync::{Arc, OnceLock};

use wrtwist_core::Integer;

use super::conjugation::Conjugation;
use super::element::Element;
use super::embeddings::{Embeddings, Real, interleaved};
use super::irreducible::has_real_factor;
use super::maximal::Maximal;
use super::powers::Powers;
use super::recognised::is_cyclotomic_or_its_real_part;
use super::setup::Setup;
use crate::arith::lattices::lll::reduce;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::approx::Approx;
use crate::arith::numbers::checked::{Checked, make_primitive};
use crate::arith::numbers::entry::{MatrixEntry, floats};
use crate::arith::numbers::fraction::Fraction;
use crate::arith::polynomials::real_roots::RealRoots;
use crate::error::{Error, brief};
use crate::field::naming::Naming;
use crate::limits::{FIELD_DEGREE, Limit, POLYNOMIAL_DIGITS, exceeds_digits};

/// The field Q(x) of an irreducible polynomial whose roots are all real, or which is CM: totally
/// imaginary, and quadratic over a totally real field. Cloning it is O(1).
///
/// Its roots are needed to hundreds of bits, so `T` must in practice have no bound: a fixed type
/// gives [`Error::TooNarrow`]. The walk itself can step on [any backend](crate::Job::step_on).
#[derive(Clone, Debug)]
pub struct NumberField<T> {
    pub(crate) data: Arc<FieldData<T>>,
    pub(crate) naming: Arc<Naming>,
    /// The canonical basis of the order that a text named, unless that is the ring of integers.
    pub(crate) order: Option<Arc<Rationals<T>>>,
}

#[derive(Debug)]
pub(crate) struct FieldData<T> {
    pub powers: Arc<Powers<T>>,
    /// In a CM field.
    pub conjugation: Option<Conjugation<T>>,
    /// Of the polynomial, or in a CM field of that of the real subfield.
    pub roots: RealRoots<T>,
    /// Found when first needed.
    pub roots_of_unity: OnceLock<Vec<Rationals<T>>>,
    /// Likewise.
    pub automorphisms: OnceLock<Vec<Automorphism<T>>>,
    /// Likewise.
    pub evident_automorphisms: OnceLock<Vec<Automorphism<T>>>,
    /// The canonical basis of the ring of integers.
    pub integers: Rationals<T>,
    /// See [`reduced`](Self::reduced).
    reduced: OnceLock<Rationals<T>>,
    /// Of the powers of what those are the roots of.
    pub embeddings: Embeddings<T>,
    discriminant: T,
    assumed: Vec<T>,
}

/// An automorphism σ of a field.
#[derive(Debug)]
pub(crate) struct Automorphism<T> {
    /// It acts on elements, as rows.
    pub matrix: Rationals<T>,
    /// The value of σ(a) at embedding i is that of a at `embeddings[i]`. In a CM field, embedding 2i is
    /// place i, and embedding 2i + 1 is its conjugate.
    pub embeddings: Vec<usize>,
}

impl<T: Integer> FieldData<T> {
    /// A reduced basis of the ring of integers, which is found when first needed. No integer is shorter than 1, so
    /// the basis begins with 1.
    pub fn reduced(&self) -> Checked<&Rationals<T>> {
        if let Some(known) = self.reduced.get() {
            return Ok(known);
        }
        let mut basis = self.integers.clone();
        let mut gram = self.inner(&basis, &basis)?.num;
        reduce(&mut gram, &mut |change| change.on_basis(&mut basis.num))?;
        Ok(self.reduced.get_or_init(|| basis))
    }

    fn inner(&self, a: &Rationals<T>, b: &Rationals<T>) -> Checked<Rationals<T>> {
        match &self.conjugation {
            Some(conjugation) => self.powers.pairing(a, &b.times(&conjugation.matrix)?),
            None => self.powers.pairing(a, b),
        }
    }
}

impl<T: Integer> NumberField<T> {
    /// The field of a polynomial of degree 2 to [`FIELD_DEGREE`], or of a CM field from degree 4 on,
    /// by its coefficients from the constant up. It need not be monic. The ring of integers is found with a fixed effort on factoring: see
    /// [`assumed_squarefree`](Self::assumed_squarefree).
    pub fn new(coefficients: &[Fraction<T>]) -> Result<Self, Error> {
        let length =
            coefficients.iter().rposition(|c| !c.numerator().is_zero()).map_or(0, |top| top + 1);
        let cleared = Rationals::of_fractions(length, &coefficients[..length])?;
        Self::of_integers(cleared.num.entries, &Setup::default())
    }

    #[inline(never)]
    pub(crate) fn of_integers(coefficients: Vec<T>, setup: &Setup<T>) -> Result<Self, Error> {
        match Self::of_any(coefficients, setup)? {
            field if field.is_cm() && field.degree() == 2 => {
                Err(Error::NotTotallyReal { real: 0, complex: 1 })
            }
            field => Ok(field),
        }
    }

    /// The same, or an imaginary quadratic field, in which a twist can be described but none is sought.
    #[inline(never)]
    pub(crate) fn of_any(coefficients: Vec<T>, setup: &Setup<T>) -> Result<Self, Error> {
        let polynomial = normalised(coefficients);
        let degree = polynomial.len().saturating_sub(1);
        if degree < 2 {
            return Err(Error::Invalid("a field's polynomial must have degree 2 or more".into()));
        }
        if degree > FIELD_DEGREE {
            return Err(Limit::FieldDegree.into());
        }
        if polynomial.iter().any(|coefficient| exceeds_digits(coefficient, POLYNOMIAL_DIGITS)) {
            return Err(Limit::PolynomialDigits.into());
        }
        // The signature is not yet known, so the higher limit, that of a CM field, applies first.
        setup.admit(degree, true)?;
        let own_roots = RealRoots::of(&polynomial)?.ok_or(Error::Reducible)?;
        setup.admit(degree, own_roots.count() < degree)?;
        setup.control().check()?;
        let is_cyclotomic = is_cyclotomic_or_its_real_part(&polynomial)?;
        if !is_cyclotomic && has_real_factor(&polynomial, &own_roots)? {
            return Err(Error::Reducible);
        }
        setup.control().check()?;
        let powers = Powers::new(polynomial)?;
        let own_discriminant = own_roots.discriminant.clone();
        let with_maps = |(maps, roots)| (Some(maps), roots);
        let (conjugation, roots) = match own_roots.count() {
            0 if is_cyclotomic => with_maps(Conjugation::of_unit_circle(&powers)?),
            0 => with_maps(Conjugation::of(&powers, own_roots.scale)?),
            real if real == degree => (None, own_roots),
            real => return Err(Error::NotTotallyReal { real, complex: (degree - real) / 2 }),
        };
        let Maximal { basis: integers, discriminant, assumed } = match is_cyclotomic {
            true => Maximal {
                basis: Matrix::identity(degree).into(),
                discriminant: own_discriminant,
                assumed: Vec::new(),
            },
            false => Maximal::of(&powers.polynomial, &own_discriminant, setup)?,
        };
        let is_negative = conjugation.is_some() && roots.count() % 2 == 1;
        let data = FieldData {
            powers: powers.into(),
            conjugation,
            embeddings: Embeddings::new(&roots, Matrix::identity(roots.count()).into()),
            roots,
            roots_of_unity: OnceLock::new(),
            automorphisms: OnceLock::new(),
            evident_automorphisms: OnceLock::new(),
            reduced: OnceLock::new(),
            integers,
            discriminant: if is_negative { -discriminant } else { discriminant },
            assumed,
        };
        Ok(Self { data: Arc::new(data), naming: Arc::default(), order: None })
    }

    /// The same field, with its elements on the reduced basis of its integers and not on the powers of x; and the
    /// matrix that takes them there. Its numbers are short however long the polynomial is. It is for arithmetic alone,
    /// since its elements would print wrongly.
    pub(crate) fn on_integers(&self) -> Checked<(Self, Rationals<T>)> {
        let FieldData { powers, conjugation, roots, .. } = &*self.data;
        let reduced = self.data.reduced()?;
        let inverse = reduced.inverse()?;
        let identity = Rationals::from(Matrix::identity(self.degree()));
        let embedded =
            if self.is_cm() { Matrix::identity(roots.count()).into() } else { reduced.clone() };
        let data = FieldData {
            powers: powers.on_basis(reduced)?.into(),
            conjugation: conjugation
                .as_ref()
                .map(|maps| maps.on_basis(reduced, &inverse))
                .transpose()?,
            roots: roots.clone(),
            roots_of_unity: OnceLock::new(),
            automorphisms: OnceLock::new(),
            evident_automorphisms: OnceLock::new(),
            integers: identity.clone(),
            reduced: identity.into(),
            embeddings: Embeddings::new(roots, embedded),
            discriminant: self.data.discriminant.clone(),
            assumed: Vec::new(),
        };
        Ok((Self { data: data.into(), naming: Arc::default(), order: None }, inverse))
    }

    /// Tr(aᵢ·b̄ⱼ): the inner products of the untwisted lattice.
    pub(crate) fn inner(&self, a: &Rationals<T>, b: &Rationals<T>) -> Checked<Rationals<T>> {
        self.data.inner(a, b)
    }

    /// An element's coordinate on each axis. In a CM field those are the real and the imaginary part at
    /// each complex place.
    pub(crate) fn coordinates(&self, element: &Rationals<T>) -> Checked<Vec<Real>> {
        Ok(self.coordinates_of_each(element)?.swap_remove(0))
    }

    /// The same for each row.
    pub(crate) fn coordinates_of_each(&self, rows: &Rationals<T>) -> Checked<Vec<Vec<Real>>> {
        let values = |real: &Rationals<T>| -> Checked<Vec<Real>> {
            if real.ends_before(0) {
                return Ok(vec![
                    Real { negative: false, size: Approx::of(&T::zero()) };
                    real.num.width
                ]);
            }
            let values = self.data.embeddings.values(&real.num.entries)?.into_iter();
            Ok(values
                .map(|value| Real { size: value.size / Approx::of(&real.den), ..value })
                .collect())
        };
        let Some(Conjugation { theta, parts_in_y: [real, imaginary], .. }) = &self.data.conjugation
        else {
            return rows.rows().map(|row| values(&row)).collect();
        };
        let squares = values(&self.data.powers.multiply(theta, theta)?.times(real)?)?;
        let coordinates = |row: Rationals<T>| {
            let over_theta = values(&row.times(imaginary)?)?.into_iter().zip(&squares);
            let parts = over_theta
                .map(|(part, square)| Real { size: part.size * square.size.sqrt(), ..part });
            Ok(interleaved(values(&row.times(real)?)?, parts.collect()))
        };
        rows.rows().map(coordinates).collect()
    }

    /// Whether it is a CM field, and not totally real.
    pub fn is_cm(&self) -> bool {
        self.data.conjugation.is_some()
    }

    /// In a CM field, the complex conjugate of x.
    pub fn conjugate(&self) -> Option<Element<T>> {
        self.data.conjugation.as_ref()?.matrix.rows().nth(1).map(|row| self.with_row(row))
    }

    /// In a CM field, the root at each complex place as `[re, im]` with im > 0, to 13 digits, in the order
    /// of the axes. A totally real field has none. It fails if a part is out of the range of an `f64`.
    #[inline(never)]
    pub fn complex_roots(&self) -> Result<Vec<[f64; 2]>, Error> {
        Ok(floats(self.root_entries()?)?.into_iter().map(|root| [root[0], root[1]]).collect())
    }

    /// The same, of any size.
    pub(crate) fn root_entries(&self) -> Checked<Vec<Vec<MatrixEntry>>> {
        if !self.is_cm() {
            return Ok(Vec::new());
        }
        let parts = self.coordinates(&self.root().0)?;
        let entry = |&Real { negative, size }: &Real| MatrixEntry::new(negative, size);
        Ok(parts.chunks(2).map(|root| root.iter().map(entry).collect()).collect())
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.data.powers.degree()
    }

    /// The polynomial, with coprime integer coefficients of which the leading one is positive.
    pub fn polynomial(&self) -> Element<T> {
        let entries = self.data.powers.polynomial.clone();
        Element::polynomial(Rationals::row(entries))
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
        Ok(self.with_row(row))
    }

    /// An integer, as an element.
    pub fn integer(&self, value: i64) -> Element<T> {
        self.with_row(self.data.powers.monomial(&T::from_i64(value), 0))
    }

    /// The element x, which is the root of the polynomial.
    pub fn root(&self) -> Element<T> {
        self.with_row(self.data.powers.monomial(&T::one(), 1))
    }

    /// The complex conjugate of an element. In a totally real field, that is the element itself.
    pub fn conjugate_of(&self, element: &Element<T>) -> Result<Element<T>, Error> {
        self.require_element(element, "the element")?;
        Ok(self.with_row(match &self.data.conjugation {
            Some(conjugation) => element.0.times(&conjugation.matrix)?,
            None => element.0.clone(),
        }))
    }

    /// The element that has this row of coefficients.
    pub(crate) fn with_row(&self, row: Rationals<T>) -> Element<T> {
        Element(row, Some(Arc::clone(&self.data.powers)))
    }

    /// An element for each row.
    pub(crate) fn with_rows(&self, rows: &Rationals<T>) -> Vec<Element<T>> {
        rows.rows().map(|row| self.with_row(row)).collect()
    }

    /// A row for each element.
    pub(crate) fn rows_of(&self, elements: &[Element<T>]) -> Checked<Rationals<T>> {
        Rationals::stacked(self.degree(), elements.iter().map(|element| &element.0))
    }

    /// Refuses an element of another field, and calls it by this name. A rational number of any field of
    /// this degree passes.
    pub(crate) fn require_element(&self, element: &Element<T>, name: &str) -> Result<(), Error> {
        if element.0.num.width != self.degree() {
            return Err(Error::Invalid(format!("{name} is of a field of another degree")));
        }
        if !element.is_of(&self.data.powers) && !element.0.ends_before(1) {
            return Err(Error::Invalid(format!(
                "{name} is of another field than that of {}",
                brief(self)
            )));
        }
        Ok(())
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
