//! Fields and ideals of whichever degree a text turns out to have.

use std::str::FromStr;

use wrtwist_core::Integer;

use super::higher::ParsedLattice;
use super::quadratic::{Field, ParsedIdeal};
use super::reading::{self, Named};
use super::syntax::tokens::invalid;
use super::values::order::AnyOrder;
use crate::arith::numbers::factoring::Primes;
use crate::error::{Error, brief};
use crate::field::higher::lattice::Lattice;
use crate::field::higher::number_field::NumberField;
use crate::field::ideal::Ideal;
use crate::field::naming::Naming;

/// A quadratic order, or a totally real field of degree 3 or more.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AnyField<T> {
    /// Of degree 2.
    Quadratic(Field<T>),
    /// Of degree 3 or more.
    Higher(NumberField<T>),
}

/// What a job can be run on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Subject<T> {
    /// An ideal of a quadratic order.
    Ideal(Ideal<T>),
    /// A lattice in a field of degree 3 or more.
    Lattice(Lattice<T>),
}

/// A subject that was read from text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParsedSubject<T> {
    /// The ideal or the lattice.
    pub subject: Subject<T>,
    /// All that its author should be told of how it was read, any scaling included.
    pub notes: Vec<String>,
    /// What a fractional quadratic ideal was scaled by. The last note says so.
    pub(crate) scale: Option<T>,
}

impl<T: Integer> From<ParsedIdeal<T>> for ParsedSubject<T> {
    fn from(ParsedIdeal { ideal, scale, mut notes }: ParsedIdeal<T>) -> Self {
        if !scale.is_one() {
            notes.push(format!("the ideal is fractional; it was scaled by {} to an integral one with the same twists", brief(&scale)));
        }
        Self {
            subject: Subject::Ideal(ideal),
            notes,
            scale: Some(scale).filter(|scale| !scale.is_one()),
        }
    }
}

impl<T> From<ParsedLattice<T>> for ParsedSubject<T> {
    fn from(ParsedLattice { lattice, notes }: ParsedLattice<T>) -> Self {
        Self { subject: Subject::Lattice(lattice), notes, scale: None }
    }
}

impl<T> From<Ideal<T>> for ParsedSubject<T> {
    fn from(ideal: Ideal<T>) -> Self {
        Self { subject: Subject::Ideal(ideal), notes: Vec::new(), scale: None }
    }
}

impl<T> From<Lattice<T>> for ParsedSubject<T> {
    fn from(lattice: Lattice<T>) -> Self {
        Self { subject: Subject::Lattice(lattice), notes: Vec::new(), scale: None }
    }
}

impl<T: Integer> ParsedSubject<T> {
    /// As [`standalone_ideal`](super::standalone_ideal), in any degree.
    pub fn standalone(text: &str) -> Option<Result<Self, Error>> {
        Self::standalone_with(text, &Primes::default())
    }

    /// The same, with help to factor the discriminant.
    #[inline(never)]
    pub fn standalone_with(text: &str, primes: &Primes<T>) -> Option<Result<Self, Error>> {
        Some(reading::standalone(text, primes)?.map(|(named, reading)| {
            match &AnyField::of(named) {
                AnyField::Quadratic(_) => ParsedIdeal::of(reading).into(),
                any @ AnyField::Higher(field) => {
                    let ParsedLattice { lattice, notes } = field.parsed(reading);
                    Self {
                        subject: Subject::Lattice(lattice),
                        scale: None,
                        notes: [any.notes(), notes].concat(),
                    }
                }
            }
        }))
    }
}

/// As [`AnyField::parse`].
impl<T: Integer> FromStr for AnyField<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

impl<T: Integer> AnyField<T> {
    /// As [`Field::parse`] or [`NumberField::parse`], by the degree.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::parse_with(text, &Primes::default())
    }

    /// The same, with help to factor the discriminant.
    #[inline(never)]
    pub fn parse_with(text: &str, primes: &Primes<T>) -> Result<Self, Error> {
        reading::field(text, primes).map(Self::of)
    }

    fn of(Named { order, naming, root }: Named<T>) -> Self {
        match order {
            AnyOrder::Quadratic(order) => {
                Self::Quadratic(Field { order, root, naming: naming.into() })
            }
            AnyOrder::Higher(field) => Self::Higher(NumberField { naming: naming.into(), ..field }),
        }
    }

    pub(super) fn naming(&self) -> &Naming {
        match self {
            Self::Quadratic(field) => &field.naming,
            Self::Higher(field) => &field.naming,
        }
    }

    /// What was assumed for want of a factorisation, in words.
    pub fn assumption(&self) -> Option<String> {
        match self {
            Self::Quadratic(field) => field.assumes_squarefree().then(|| {
                "the number under the root is above 2^64 and has no small square factor; that it is squarefree \
                 is assumed, and the twists are right either way"
                    .into()
            }),
            Self::Higher(field) => {
                let factors: Vec<_> = field.assumed_squarefree().iter().map(brief).collect();
                (!factors.is_empty()).then(|| format!(
                    "the discriminant was not factored to the end; that {} is squarefree is assumed. If it is not, the order is not the maximal one",
                    factors.join(" times ")
                ))
            }
        }
    }

    /// All that the author of its text should be told: how that was read, and what was assumed.
    pub fn notes(&self) -> Vec<String> {
        self.naming().note.clone().into_iter().chain(self.assumption()).collect()
    }

    /// The whole order.
    pub fn integers(&self) -> Subject<T> {
        match self {
            Self::Quadratic(field) => Subject::Ideal(Ideal::unit(field.order().clone())),
            Self::Higher(field) => Subject::Lattice(Lattice::order(field)),
        }
    }

    /// As [`Field::ideal`] or [`NumberField::ideal`].
    #[inline(never)]
    pub fn ideal(&self, text: &str) -> Result<ParsedSubject<T>, Error> {
        match self {
            Self::Quadratic(field) => field.ideal(text).map(Into::into),
            Self::Higher(field) => field.ideal(text).map(Into::into),
        }
    }

    /// As [`NumberField::lattice`].
    pub fn lattice(&self, text: &str) -> Result<Lattice<T>, Error> {
        match self {
            Self::Quadratic(_) => invalid(
                "a Z-basis is read in degree 3 and more: a quadratic lattice is an ideal of some order, so give it as one",
            ),
            Self::Higher(field) => field.lattice(text),
        }
    }

    /// As [`lattice`](Self::lattice), with its notes. In degree 2 it takes a sum of multiples of Z that is
    /// an ideal of the order.
    #[inline(never)]
    pub fn span(&self, text: &str) -> Result<ParsedSubject<T>, Error> {
        match self {
            Self::Higher(field) => field.read(text, true).map(Into::into),
            Self::Quadratic(_) if text.contains(['Z', 'ℤ']) => self.ideal(text),
            Self::Quadratic(_) => self.lattice(text).map(Into::into),
        }
    }

    /// The quadratic order, which the named feature needs.
    pub fn quadratic(&self, feature: &'static str) -> Result<&Field<T>, Error> {
        match self {
            Self::Quadratic(field) => Ok(field),
            Self::Higher(_) => Err(Error::QuadraticOnly(feature)),
        }
    }
}
