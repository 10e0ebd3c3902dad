//! Fields of degree 3 and more, as people name them.

use std::str::FromStr;

use wrtwist_core::Integer;

use super::description::{Definition, Description, Root, Subring};
use super::prose::describe;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::factoring::Primes;
use crate::error::{Error, brief};
use crate::field::higher::lattice::Lattice;
use crate::field::higher::number_field::NumberField;
use crate::limits::HERMITIAN_DEGREE;
use crate::parse::numbers::residues::Residues;
use crate::parse::text::algebra::invalid;
use crate::parse::text::grammar::evaluate;
use crate::parse::text::span::Span;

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
        Self::described(describe(text)?, &Primes::default())
    }

    #[inline(never)]
    pub(crate) fn described(
        Description { definition, subring }: Description<T>,
        primes: &Primes<T>,
    ) -> Result<Self, Error> {
        // The axes are in order of the roots, whichever one Sage embeds.
        let Root { coefficients, naming, .. } = root_of(definition)?;
        Self { naming: naming.into(), ..Self::of_integers(coefficients, primes)? }
            .with_subring(&subring)
    }

    pub(crate) fn with_subring(self, subring: &Subring) -> Result<Self, Error> {
        let generators = match subring {
            Subring::Ambient => return Ok(self),
            Subring::Maximal => return Ok(Self { order: None, ..self }),
            Subring::Unstated if self.order.is_some() => return Ok(self),
            Subring::Unstated => {
                return invalid(
                    "the text does not say which order this is: give its generators, or a Z-basis as a lattice",
                );
            }
            Subring::Monogenic => vec![self.data.powers.monomial(&T::one(), 1)],
            Subring::Generated { generators, .. } => {
                let numbers = Residues::new(&self);
                let items = Span::of(generators)?.unbracketed().items().take(4 * HERMITIAN_DEGREE);
                items.map(|item| evaluate(item, &numbers)).collect::<Result<_, _>>()?
            }
        };
        self.with_order(&generators)
    }

    /// The same field, whose ideals are read in the order that some elements generate.
    pub(crate) fn with_order(self, generators: &[Rationals<T>]) -> Result<Self, Error> {
        let rows = Lattice::order_of(&self, generators)?.rows;
        Ok(Self { order: (rows != self.data.integers).then(|| rows.into()), ..self })
    }
}

pub(crate) fn root_of<T>(definition: Definition<T>) -> Result<Root<T>, Error> {
    match definition {
        Definition::Root(root) => Ok(root),
        Definition::Label(label) => invalid(format!(
            "the LMFDB label `{}` does not give the field's polynomial: give that instead",
            brief(&label)
        )),
        Definition::Adjoined(..) | Definition::Numbers(_) => {
            invalid("give the field by its polynomial")
        }
    }
}
