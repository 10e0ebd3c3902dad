//! Elements, ideals and lattices in degree 3 and more, from text.

use wrtwist_core::Integer;

use super::higher_ring::{Higher, limited};
use super::letters::Letter;
use super::notation::{Reading, read_ideal, read_numbers};
use super::printed::Printed;
use crate::error::{Error, brief};
use crate::field::higher::element::Element;
use crate::field::higher::lattice::Lattice;
use crate::field::higher::number_field::{NumberField, normalised};
use crate::parse::fields::description::Root;
use crate::parse::fields::higher::root_of;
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

    /// Reads one element. A report has millions, so its own spelling is tried first.
    #[cfg(feature = "serde")]
    pub(crate) fn one_element(&self, text: &str) -> Result<Element<T>, Error> {
        if let Some(element) = Element::from_printed(text, self.degree()) {
            return Ok(element);
        }
        match <[_; 1]>::try_from(self.elements(text)?) {
            Ok([element]) => Ok(element),
            Err(_) => invalid(format!("`{}` is not one element", brief(&text))),
        }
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
