//! Fields of any degree, their elements and their lattices, from text.

use std::str::FromStr;

use wrtwist_core::Integer;

use super::algebra::{Algebra, invalid};
use super::description::{Definition, Description, Root, Subring};
use super::ideals::{Reading, read_ideal, read_numbers};
use super::letters::Letter;
use super::prose::{Printed, describe};
use super::ring::Ring;
use crate::arith::fraction::Fraction;
use crate::arith::matrix::Matrix;
use crate::arith::rationals::Rationals;
use crate::arith::squarefree::exact_root;
use crate::error::{Error, brief};
use crate::field::higher::element::Element;
use crate::field::higher::lattice::Lattice;
use crate::field::higher::number_field::{NumberField, normalised};
use crate::limits::{LATTICE_DIGITS, Limit, exceeds_digits};

/// A lattice that was read from text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParsedLattice<T> {
    /// The lattice, fractional or not, as it was written.
    pub lattice: Lattice<T>,
    /// Where the text could have meant something else, how it was read.
    pub notes: Vec<String>,
}

/// As [`NumberField::parse`].
impl<T: Integer> FromStr for NumberField<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

fn root_of<T>(Description { definition, subring }: Description<T>) -> Result<Root<T>, Error> {
    match (definition, subring) {
        (Definition::Root(root), Subring::Maximal | Subring::Ambient) => Ok(root),
        (Definition::Root(_), _) => invalid(
            "in degree 3 and more, ideals are of the maximal order: for another order, give a Z-basis as a lattice",
        ),
        (Definition::Label(label), _) => invalid(format!(
            "the LMFDB label `{}` does not give the field's polynomial: give that instead",
            brief(&label)
        )),
        (Definition::Adjoined(_), _) => invalid("give the field by its polynomial"),
    }
}

impl<T: Integer> NumberField<T> {
    /// The field of a polynomial, such as `x^3-x^2-2*x+1`, alone or in the code or the words of
    /// Sage, PARI/GP, Magma or Oscar.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::described(describe(text)?)
    }

    pub(super) fn described(description: Description<T>) -> Result<Self, Error> {
        // The axes are in order of the roots, whichever one Sage embeds.
        let Root { coefficients, variable, name, .. } = root_of(description)?;
        Ok(Self { name: name.or(Some(variable)), ..Self::of_integers(coefficients)? })
    }

    /// Reads a fractional ideal of the ring of integers, as [`Field::ideal`](crate::Field::ideal)
    /// does. The root is the name that the field declared, or any one letter.
    pub fn ideal(&self, text: &str) -> Result<ParsedLattice<T>, Error> {
        let Printed { generators, description } = Printed::<T>::parse(text)?;
        let mut field = self.clone();
        if let Some(Root { coefficients, variable, name, .. }) =
            description.map(root_of).transpose()?
        {
            if normalised(coefficients) != self.data.powers.polynomial {
                return invalid(format!(
                    "the ideal's own polynomial is not the field's, {}",
                    brief(self)
                ));
            }
            field.name = name.or(Some(variable));
        }
        let Reading { ideal: lattice, notes } =
            read_ideal(&Higher { field: &field, letter: Letter::default() }, &generators)?;
        Ok(ParsedLattice { lattice, notes })
    }

    /// Reads a Z-basis of any full lattice, such as `2, x, x^2`.
    pub fn lattice(&self, text: &str) -> Result<Lattice<T>, Error> {
        Lattice::from_basis(self, &self.elements(text)?)
    }

    /// Reads elements with commas between them.
    pub(crate) fn elements(&self, text: &str) -> Result<Vec<Element<T>>, Error> {
        let ring = Higher { field: self, letter: Letter::default() };
        read_numbers(&ring, text, 64)?
            .into_iter()
            .map(|number| limited(number).map(Element))
            .collect()
    }
}

fn limited<T: Integer>(rows: Rationals<T>) -> Result<Rationals<T>, Error> {
    if rows.num.entries.iter().chain([&rows.den]).any(|entry| exceeds_digits(entry, LATTICE_DIGITS))
    {
        return Err(Limit::LatticeDigits.into());
    }
    Ok(rows)
}

fn limited_lattice<T: Integer>(lattice: Lattice<T>) -> Result<Lattice<T>, Error> {
    limited(lattice.rows.clone()).map(|_| lattice)
}

struct Higher<'a, T> {
    field: &'a NumberField<T>,
    letter: Letter,
}

fn is_rational<T: Integer>(value: &Rationals<T>) -> bool {
    value.num.entries[1..].iter().all(T::is_zero)
}

impl<T: Integer> Algebra for &Higher<'_, T> {
    type Int = T;
    type Value = Rationals<T>;

    fn integer(&self, value: T) -> Rationals<T> {
        self.field.data.powers.monomial(&value, 0)
    }

    fn name(&self, name: &str) -> Result<Rationals<T>, Error> {
        if self.field.name.as_deref() == Some(name) {
            self.letter.claim(name)?;
        } else if Letter::could_be(name) {
            self.letter.adopt(name, false)?;
        } else {
            return invalid(format!(
                "`{}` is not a known name: use one letter, such as x or w, for the polynomial's root",
                brief(&name)
            ));
        }
        Ok(self.field.data.powers.monomial(&T::one(), 1))
    }

    fn negate(&self, value: Rationals<T>) -> Result<Rationals<T>, Error> {
        Ok(value.scaled(&-T::one(), &T::one())?)
    }

    fn add(&self, left: Rationals<T>, right: Rationals<T>) -> Result<Rationals<T>, Error> {
        let ones = Rationals::from(Matrix::from_fn(1, 2, |_, _| T::one()));
        limited(ones.times(&Rationals::stacked(left.num.width, [&left, &right])?)?)
    }

    fn multiply(&self, left: &Rationals<T>, right: &Rationals<T>) -> Result<Rationals<T>, Error> {
        limited(match (left, right) {
            (scalar, other) | (other, scalar) if is_rational(scalar) => {
                other.scaled(&scalar.num[0][0], &scalar.den)?
            }
            _ => self.field.data.powers.multiply(left, right)?,
        })
    }

    fn invert(&self, value: &Rationals<T>) -> Result<Rationals<T>, Error> {
        match &value.num[0][0] {
            _ if !is_rational(value) => {
                limited(self.field.data.powers.divide(&self.integer(T::one()), value)?)
            }
            num if num.is_zero() => invalid("division by zero"),
            num => Ok(self
                .integer(if num.is_negative() { -value.den.clone() } else { value.den.clone() })
                .scaled(&T::one(), &num.abs())?),
        }
    }

    fn sqrt(&self, value: &Rationals<T>) -> Result<Rationals<T>, Error> {
        match (is_rational(value), exact_root(&value.num[0][0]), exact_root(&value.den)) {
            (true, Some(num), Some(den)) => Ok(self.integer(num).scaled(&T::one(), &den)?),
            _ => invalid(
                "in degree 3 and more, a sqrt has no preferred sign: write it as a polynomial in the root",
            ),
        }
    }

    fn to_integer(&self, value: &Rationals<T>) -> Option<T> {
        (is_rational(value) && value.den.is_one()).then(|| value.num[0][0].clone())
    }
}

const PARI_BASIS: &str = "PARI's integral basis cannot be known from the polynomial: give elements as nfbasistoalg prints them";

impl<T: Integer> Ring for Higher<'_, T> {
    type Int = T;
    type Number = Rationals<T>;
    type Ideal = Lattice<T>;

    fn numbers(&self) -> impl Algebra<Int = T, Value = Rationals<T>> {
        self
    }

    fn notes(&self) -> Vec<String> {
        self.letter.note().into_iter().collect()
    }

    fn is_maximal(&self) -> Result<bool, Error> {
        Ok(true)
    }

    fn principal(&self, number: &Rationals<T>) -> Result<Lattice<T>, Error> {
        limited_lattice(Lattice::from_generators(self.field, &[Element(limited(number.clone())?)])?)
    }

    fn sum(&self, left: &Lattice<T>, right: &Lattice<T>) -> Result<Lattice<T>, Error> {
        limited_lattice(left.sum(right)?)
    }

    fn product(&self, left: &Lattice<T>, right: &Lattice<T>) -> Result<Lattice<T>, Error> {
        limited_lattice(left.product(right)?)
    }

    fn inverse(&self, ideal: &Lattice<T>) -> Result<Lattice<T>, Error> {
        let integers = Lattice::integers(self.field);
        let inverse = integers.quotient(ideal)?;
        // Only an order that was wrongly assumed to be maximal has such an ideal.
        if inverse.product(ideal)? != integers {
            return invalid("this ideal is not invertible");
        }
        limited_lattice(inverse)
    }

    fn norm(&self, ideal: &Lattice<T>) -> Result<Fraction<T>, Error> {
        ideal.norm()
    }

    fn column(&self, _: &[Rationals<T>]) -> Result<Rationals<T>, Error> {
        invalid(PARI_BASIS)
    }

    fn matrix(&self, _: &[&[Rationals<T>]]) -> Result<Lattice<T>, Error> {
        invalid(PARI_BASIS)
    }
}
