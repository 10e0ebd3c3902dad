//! Fields of degree 3 and more, and their ideals and lattices, from text.

use std::str::FromStr;

use wrtwist_core::Integer;

use super::reading::{self, Given, Named, Reading};
use super::syntax::tokens::invalid;
use super::values::ideal::Module;
use super::values::order::{AnyOrder, delta};
use crate::arith::numbers::factoring::Primes;
use crate::error::Error;
use crate::field::higher::element::Element;
use crate::field::higher::lattice::Lattice;
use crate::field::higher::number_field::NumberField;
use crate::field::naming::Naming;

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

impl<T: Integer> NumberField<T> {
    /// The field of a polynomial, such as `x^3-x^2-2*x+1`, or of some numbers, such as `Q(zeta7)+` or
    /// `Q(sqrt(2), sqrt(3))`; alone, or in the code or the words of Sage, PARI/GP, Magma or Oscar. If the
    /// text names an order, such as `Z[x]/(x^3-4*x+2)`, ideals are read in that.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::parse_with(text, &Primes::default())
    }

    #[inline(never)]
    pub(crate) fn parse_with(text: &str, primes: &Primes<T>) -> Result<Self, Error> {
        let setup = &primes.into();
        match reading::field(text, setup)? {
            Named { order: AnyOrder::Higher(field), naming, .. } => {
                Ok(Self { naming: naming.into(), ..field })
            }
            Named { order: AnyOrder::Quadratic(order), naming, root: Some(root) } => {
                let field = Self::of_integers(root.polynomial()?, setup)?;
                let delta = delta(&order).on_powers_of(&root)?;
                Self { naming: Naming { source: None, ..naming }.into(), ..field }
                    .with_order(&[delta])
            }
            _ => invalid("give the field by its polynomial"),
        }
    }

    /// Reads a fractional ideal of the ring of integers, or of the order that named the field, as
    /// [`Field::ideal`](crate::Field::ideal) does. The root is the name that the field declared, or x. If
    /// the field was named by numbers, they keep their meaning.
    pub fn ideal(&self, text: &str) -> Result<ParsedLattice<T>, Error> {
        self.read(text, false)
    }

    /// Reads a Z-basis of any full lattice, such as `2, x, x^2` or `2Z + xZ + x^2Z`.
    pub fn lattice(&self, text: &str) -> Result<Lattice<T>, Error> {
        Ok(self.read(text, true)?.lattice)
    }

    fn read(&self, text: &str, is_basis: bool) -> Result<ParsedLattice<T>, Error> {
        let order = AnyOrder::Higher(self.clone());
        Ok(self.parsed(Given { order: &order, naming: &self.naming }.read(text, is_basis)?))
    }

    fn parsed(&self, Reading { module, notes, .. }: Reading<T>) -> ParsedLattice<T> {
        let Module::Higher(lattice) = module else {
            unreachable!("the ideal is of this field, and is not zero")
        };
        ParsedLattice { lattice: lattice.in_field(self), notes }
    }

    /// Reads one element of a report. That has millions, so its own spelling is tried first.
    #[cfg(feature = "serde")]
    pub(crate) fn one_element(&self, text: &str) -> Result<Element<T>, Error> {
        let printed = Element::printed_row(text, self.degree());
        printed.map_or_else(|| self.parse_element(text), |row| Ok(self.with_row(row)))
    }

    /// Reads one element, such as `2 - x`. The names of the field's text keep their meaning.
    pub fn parse_element(&self, text: &str) -> Result<Element<T>, Error> {
        let order = AnyOrder::Higher(self.clone());
        one(Given { order: &order, naming: &self.naming }.elements(None, text)?.rows)
            .map(|row| self.with_row(row))
    }
}

pub(super) fn one<Item>(items: Vec<Item>) -> Result<Item, Error> {
    <[Item; 1]>::try_from(items)
        .map(|[only]| only)
        .or_else(|_| invalid("expected one number, and not a list"))
}
