//! The names, numbers and ideals of a field of degree 3 or more, as the grammar sees them.

use wrtwist_core::Integer;

use super::letters::Letter;
use super::ring::Ring;
use crate::arith::fraction::Fraction;
use crate::arith::matrix::Matrix;
use crate::arith::rationals::Rationals;
use crate::arith::squarefree::exact_root;
use crate::error::{Error, brief};
use crate::field::higher::element::Element;
use crate::field::higher::lattice::Lattice;
use crate::field::higher::number_field::NumberField;
use crate::limits::{LATTICE_DIGITS, Limit, exceeds_digits};
use crate::parse::text::algebra::{Algebra, invalid};

pub(crate) fn limited<T: Integer>(rows: Rationals<T>) -> Result<Rationals<T>, Error> {
    if rows.num.entries.iter().chain([&rows.den]).any(|entry| exceeds_digits(entry, LATTICE_DIGITS))
    {
        return Err(Limit::LatticeDigits.into());
    }
    Ok(rows)
}

fn limited_lattice<T: Integer>(lattice: Lattice<T>) -> Result<Lattice<T>, Error> {
    limited(lattice.rows.clone()).map(|_| lattice)
}

pub(crate) struct Higher<'a, T> {
    pub field: &'a NumberField<T>,
    pub letter: Letter,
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
