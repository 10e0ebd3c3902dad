//! Full lattices in a field, ideals among them.

use std::fmt;

use wrtwist_core::Integer;

use super::element::Element;
use super::number_field::NumberField;
use crate::arith::checked::Fit;
use crate::arith::display::padded;
use crate::arith::fraction::Fraction;
use crate::arith::rationals::Rationals;
use crate::error::Error;

/// A Z-module of full rank in a totally real field, such as a fractional ideal.
///
/// Its operations take O(n⁴) products for degree n.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lattice<T> {
    field: NumberField<T>,
    /// Canonical: row i has degree i.
    pub(crate) rows: Rationals<T>,
}

impl<T: Integer> Lattice<T> {
    /// The ring of integers.
    pub fn integers(field: &NumberField<T>) -> Self {
        Self { field: field.clone(), rows: field.data.integers.clone() }
    }

    /// The lattice with this Z-basis.
    pub fn from_basis(field: &NumberField<T>, basis: &[Element<T>]) -> Result<Self, Error> {
        let n = field.degree();
        if basis.len() != n {
            return Err(Error::Invalid(format!(
                "a basis has {n} independent vectors in this field, not {}",
                basis.len()
            )));
        }
        let rows = stacked(field, basis)?.canonical()?;
        let rows = rows.ok_or_else(|| {
            Error::Invalid(
                "the vectors are linearly dependent, so they are not a basis of a full lattice"
                    .into(),
            )
        })?;
        Ok(Self { field: field.clone(), rows })
    }

    /// The fractional ideal that some elements generate.
    pub fn from_generators(
        field: &NumberField<T>,
        generators: &[Element<T>],
    ) -> Result<Self, Error> {
        Self::integers(field).times(&stacked(field, generators)?)
    }

    /// The field that it lies in.
    pub fn field(&self) -> &NumberField<T> {
        &self.field
    }

    /// The basis in Hermite form, whose i-th element has degree i.
    pub fn basis(&self) -> Vec<Element<T>> {
        self.rows.rows().map(Element).collect()
    }

    /// The covolume over that of the ring of integers. For an ideal, that is its norm.
    pub fn norm(&self) -> Result<Fraction<T>, Error> {
        Ok(self.rows.times(&self.field.data.integers.inverse()?)?.volume()?)
    }

    /// The least lattice that holds both.
    pub fn sum(&self, other: &Self) -> Result<Self, Error> {
        self.require_same_field(other)?;
        self.spanned(&Rationals::stacked(self.field.degree(), [&self.rows, &other.rows])?)
    }

    /// The lattice that the products span.
    pub fn product(&self, other: &Self) -> Result<Self, Error> {
        self.require_same_field(other)?;
        self.times(&other.rows)
    }

    /// The elements that multiply `divisor` into this lattice. For ideals, that is the quotient.
    pub fn quotient(&self, divisor: &Self) -> Result<Self, Error> {
        let dual = |lattice: &Self| self.spanned(&self.field.data.powers.dual(&lattice.rows)?);
        dual(&dual(self)?.product(divisor)?)
    }

    fn times(&self, elements: &Rationals<T>) -> Result<Self, Error> {
        let multiples =
            elements.rows().map(|element| self.field.data.powers.multiply(&self.rows, &element));
        self.spanned(&Rationals::stacked(
            self.field.degree(),
            &multiples.collect::<Fit<Vec<_>>>()?,
        )?)
    }

    fn spanned(&self, rows: &Rationals<T>) -> Result<Self, Error> {
        Ok(Self { field: self.field.clone(), rows: rows.canonical()?.ok_or(Error::ZeroIdeal)? })
    }

    fn require_same_field(&self, other: &Self) -> Result<(), Error> {
        if self.field == other.field {
            Ok(())
        } else {
            Err(Error::Invalid("the lattices are in different fields".into()))
        }
    }
}

fn stacked<T: Integer>(
    field: &NumberField<T>,
    elements: &[Element<T>],
) -> Result<Rationals<T>, Error> {
    if elements.iter().any(|element| element.0.num.width != field.degree()) {
        return Err(Error::Invalid("an element is of a field of another degree".into()));
    }
    Ok(Rationals::stacked(field.degree(), elements.iter().map(|element| &element.0))?)
}

/// Prints the basis, as `{11, x + 7, x^2 + 6}`.
impl<T: Integer> fmt::Display for Lattice<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let basis: Vec<_> = self.basis().iter().map(Element::to_string).collect();
        padded(f, format_args!("{{{}}}", basis.join(", ")))
    }
}
