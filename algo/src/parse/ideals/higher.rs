//! Elements, ideals and lattices in degree 3 and more, from text.

use wrtwist_core::Integer;

use super::notation::{Reading, read_ideal, read_lattice};
use super::printed::Printed;
use super::ring::Ring;
use super::symbolic::Symbolic;
use crate::error::{Error, brief};
use crate::field::higher::lattice::Lattice;
use crate::field::higher::number_field::{NumberField, normalised};
use crate::field::naming::RootIs;
use crate::parse::fields::description::{Description, Root};
use crate::parse::fields::higher::root_of;
use crate::parse::numbers::algebraic::with_algebraics;
use crate::parse::numbers::names::in_either_order;
use crate::parse::numbers::residues::Residues;
use crate::parse::text::algebra::invalid;

/// A lattice that was read from text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParsedLattice<T> {
    /// The lattice, fractional or not, as it was written.
    pub lattice: Lattice<T>,
    /// Where the text could have meant something else, how it was read.
    pub notes: Vec<String>,
}

impl<T: Integer> NumberField<T> {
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

    pub(crate) fn read(&self, text: &str, is_basis: bool) -> Result<ParsedLattice<T>, Error> {
        fn read_in<R: Ring>(
            ring: &R,
            printed: &Printed<R::Int>,
            is_basis: bool,
        ) -> Result<Reading<R::Ideal>, Error> {
            let Printed { generators, facts, .. } = printed;
            if is_basis {
                read_lattice(ring, generators)
            } else {
                read_ideal(ring, generators, facts)
            }
        }

        let mut printed = Printed::<T>::parse(text)?;
        let field = &printed
            .description
            .take()
            .map_or_else(|| Ok(self.clone()), |own| self.renamed(own))?;
        let plainly = |is_reversed| {
            read_in(&Residues { is_reversed, ..Residues::new(field) }, &printed, is_basis)
        };
        let Reading { ideal: lattice, notes } = match &field.naming.symbols {
            Some(symbols) => with_algebraics(|all| {
                read_in(
                    &Symbolic::new(Residues::new(field), all, &field.naming, symbols)?,
                    &printed,
                    is_basis,
                )
            })?,
            None if field.naming.root == RootIs::OfEitherOrder => {
                in_either_order(plainly(false)?, |first| Ok(first.ideal == plainly(true)?.ideal))?
            }
            None => plainly(false)?,
        };
        Ok(ParsedLattice { lattice, notes })
    }

    /// This field, with the names and the order of an ideal's own description of it.
    fn renamed(&self, Description { definition, subring }: Description<T>) -> Result<Self, Error> {
        let Root { coefficients, naming, .. } = root_of(definition)?;
        if normalised(coefficients) != self.data.powers.polynomial {
            return invalid(format!(
                "the ideal's own polynomial is not the field's, {}",
                brief(self)
            ));
        }
        let field = Self { naming: naming.into(), ..self.clone() }.with_subring(&subring)?;
        if self.order.is_some() && field.order != self.order {
            return invalid("the ideal's own order is not the one that is given");
        }
        Ok(field)
    }
}

#[cfg(feature = "serde")]
impl<T: Integer> NumberField<T> {
    /// Reads one element of a report. That has millions, so its own spelling is tried first.
    pub(crate) fn one_element(
        &self,
        text: &str,
    ) -> Result<crate::field::higher::element::Element<T>, Error> {
        use crate::field::higher::element::Element;
        use crate::parse::text::{grammar::evaluate, span::Span};

        Element::from_printed(text, self.degree())
            .map_or_else(|| evaluate(Span::of(text)?, &Residues::new(self)).map(Element), Ok)
    }
}
