//! Fields of degree 3 and more, as people name them.

use std::str::FromStr;

use wrtwist_core::Integer;

use super::description::{Definition, Description, Root, Subring};
use super::prose::describe;
use crate::arith::factoring::Primes;
use crate::error::{Error, brief};
use crate::field::higher::number_field::NumberField;
use crate::parse::text::algebra::invalid;

/// As [`NumberField::parse`].
impl<T: Integer> FromStr for NumberField<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

pub(crate) fn root_of<T>(
    Description { definition, subring }: Description<T>,
) -> Result<Root<T>, Error> {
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
        Self::described(describe(text)?, &Primes::default())
    }

    pub(crate) fn described(
        description: Description<T>,
        primes: &Primes<T>,
    ) -> Result<Self, Error> {
        // The axes are in order of the roots, whichever one Sage embeds.
        let Root { coefficients, variable, name, .. } = root_of(description)?;
        Ok(Self { name: name.or(Some(variable)), ..Self::of_integers(coefficients, primes)? })
    }
}
