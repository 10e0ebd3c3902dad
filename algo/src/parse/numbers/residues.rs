//! The numbers of a field of degree 3 or more, as polynomials in its root.

use wrtwist_core::Integer;

use super::algebraic::limited;
use super::names::RootName;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::squarefree::exact_root;
use crate::error::Error;
use crate::field::higher::number_field::NumberField;
use crate::parse::text::algebra::{Algebra, invalid};

pub(crate) struct Residues<'a, T> {
    pub field: &'a NumberField<T>,
    pub name: RootName,
    /// Whether the text's root is 1/x, the root of the reversed polynomial.
    pub is_reversed: bool,
}

impl<'a, T> Residues<'a, T> {
    pub fn new(field: &'a NumberField<T>) -> Self {
        Self { field, name: RootName::default(), is_reversed: false }
    }
}

impl<T: Integer> Algebra for Residues<'_, T> {
    type Int = T;
    type Value = Rationals<T>;

    fn integer(&self, value: T) -> Rationals<T> {
        self.field.data.powers.monomial(&value, 0)
    }

    fn name(&self, name: &str) -> Result<Rationals<T>, Error> {
        self.name.take(name, &self.field.naming)?;
        let root = self.field.data.powers.monomial(&T::one(), 1);
        if self.is_reversed { self.invert(&root) } else { Ok(root) }
    }

    fn negate(&self, value: Rationals<T>) -> Result<Rationals<T>, Error> {
        Ok(value.scaled(&-T::one(), &T::one())?)
    }

    fn add(&self, left: Rationals<T>, right: Rationals<T>) -> Result<Rationals<T>, Error> {
        limited(left.plus(&right)?)
    }

    fn multiply(&self, left: &Rationals<T>, right: &Rationals<T>) -> Result<Rationals<T>, Error> {
        limited(match (left, right) {
            (scalar, other) | (other, scalar) if scalar.ends_before(1) => {
                other.scaled(&scalar.num[0][0], &scalar.den)?
            }
            _ => self.field.data.powers.multiply(left, right)?,
        })
    }

    fn invert(&self, value: &Rationals<T>) -> Result<Rationals<T>, Error> {
        match &value.num[0][0] {
            _ if !value.ends_before(1) => {
                limited(self.field.data.powers.divide(&self.integer(T::one()), value)?)
            }
            num if num.is_zero() => invalid("division by zero"),
            num => Ok(self
                .integer(if num.is_negative() { -value.den.clone() } else { value.den.clone() })
                .scaled(&T::one(), &num.abs())?),
        }
    }

    fn sqrt(&self, value: &Rationals<T>) -> Result<Rationals<T>, Error> {
        match (value.ends_before(1), exact_root(&value.num[0][0]), exact_root(&value.den)) {
            (true, Some(num), Some(den)) => Ok(self.integer(num).scaled(&T::one(), &den)?),
            _ => invalid(
                "the field's polynomial does not determine the sign of a sqrt: write it as a polynomial in the root, or name the field by its generators, as in Q(sqrt(2), sqrt(5))",
            ),
        }
    }

    fn to_integer(&self, value: &Rationals<T>) -> Option<T> {
        (value.ends_before(1) && value.den.is_one()).then(|| value.num[0][0].clone())
    }
}
