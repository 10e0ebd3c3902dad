//! Fields and ideals of whichever degree a text turns out to have.

use std::str::FromStr;

use wrtwist_core::Integer;

use super::higher::ParsedLattice;
use super::quadratic::{Field, ParsedIdeal};
use super::reading::{self, Given, Named};
use super::syntax::tokens::invalid;
use super::values::ideal::NOT_AN_IDEAL;
use super::values::order::AnyOrder;
use super::written::{FullLattice, Written};
use crate::arith::numbers::factoring::Primes;
use crate::error::{Error, brief};
use crate::field::higher::lattice::Lattice;
use crate::field::higher::number_field::NumberField;
use crate::field::higher::setup::Setup;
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

impl<T: Integer> Subject<T> {
    /// What has the twists of a lattice. A fractional quadratic ideal is scaled to an integral one.
    pub(crate) fn of(span: &FullLattice<T>) -> Result<Self, Error> {
        match span {
            FullLattice::Ideal(ideal) => Ok(Self::Ideal(ideal.numerator().clone())),
            FullLattice::PlaneBasis(_) => invalid(NOT_AN_IDEAL),
            FullLattice::Higher(lattice) => Ok(Self::Lattice(lattice.clone())),
        }
    }
}

/// A subject that was read from text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParsedSubject<T> {
    /// The ideal or the lattice.
    pub subject: Subject<T>,
    /// All that its author should be told of how it was read, any scaling included.
    pub notes: Vec<String>,
}

/// What to say of a fractional quadratic ideal whose twists are listed.
pub(crate) fn scaling_note<T: Integer>(scale: &T) -> Option<String> {
    (!scale.is_one()).then(|| {
        format!(
            "the ideal is fractional; it was scaled by {} to an integral one with the same twists",
            brief(scale)
        )
    })
}

impl<T: Integer> From<ParsedIdeal<T>> for ParsedSubject<T> {
    fn from(ParsedIdeal { ideal, scale, mut notes }: ParsedIdeal<T>) -> Self {
        notes.extend(scaling_note(&scale));
        Self { subject: Subject::Ideal(ideal), notes }
    }
}

impl<T> From<ParsedLattice<T>> for ParsedSubject<T> {
    fn from(ParsedLattice { lattice, notes }: ParsedLattice<T>) -> Self {
        Self { subject: Subject::Lattice(lattice), notes }
    }
}

impl<T> From<Ideal<T>> for ParsedSubject<T> {
    fn from(ideal: Ideal<T>) -> Self {
        Self { subject: Subject::Ideal(ideal), notes: Vec::new() }
    }
}

impl<T> From<Lattice<T>> for ParsedSubject<T> {
    fn from(lattice: Lattice<T>) -> Self {
        Self { subject: Subject::Lattice(lattice), notes: Vec::new() }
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
        Some(
            AnyField::read_standalone(text, &primes.into())?
                .and_then(|(_, written)| Self::of(written)),
        )
    }

    fn of(Written { span, mut notes, .. }: Written<T>) -> Result<Self, Error> {
        if let FullLattice::Ideal(ideal) = &span {
            notes.extend(scaling_note(ideal.denominator()));
        }
        Ok(Self { subject: Subject::of(&span)?, notes })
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
    pub fn parse_with(text: &str, primes: &Primes<T>) -> Result<Self, Error> {
        Self::set_up(text, &primes.into())
    }

    /// For the front ends alone: the same, with all that they know of the field's purpose.
    #[doc(hidden)]
    #[inline(never)]
    pub fn set_up(text: &str, setup: &Setup<T>) -> Result<Self, Error> {
        reading::field(text, setup).map(Self::of)
    }

    fn of(Named { order, naming, root }: Named<T>) -> Self {
        match order {
            AnyOrder::Quadratic(order) => {
                Self::Quadratic(Field { order, root, naming: naming.into() })
            }
            AnyOrder::Higher(field) => Self::Higher(NumberField { naming: naming.into(), ..field }),
        }
    }

    pub(super) fn order(&self) -> AnyOrder<T> {
        match self {
            Self::Quadratic(field) => AnyOrder::Quadratic(field.order.clone()),
            Self::Higher(field) => AnyOrder::Higher(field.clone()),
        }
    }

    /// Reads an ideal, or with `is_basis` a Z-basis.
    #[inline(never)]
    pub(crate) fn read(&self, text: &str, is_basis: bool) -> Result<Written<T>, Error> {
        Written::read(&Given { order: &self.order(), naming: self.naming() }, text, is_basis)
    }

    /// Reads an ideal whose text makes its own order. The result is `None` for any other text.
    pub(crate) fn read_standalone(
        text: &str,
        setup: &Setup<T>,
    ) -> Option<Result<(Self, Written<T>), Error>> {
        Some(reading::standalone(text, setup)?.map(|(named, reading)| {
            let field = match Self::of(named) {
                Self::Quadratic(field) => Self::Quadratic(field.order.into()),
                higher => higher,
            };
            let mut written = Written::of(reading, &field.order());
            if let Self::Higher(_) = field {
                written.notes.splice(..0, field.notes());
            }
            (field, written)
        }))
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
        self.naming().notes.iter().cloned().chain(self.assumption()).collect()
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
        ParsedSubject::of(self.read(text, false)?)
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

    /// As [`lattice`](Self::lattice), with its notes. In degree 2 the lattice must be an ideal of the order.
    #[inline(never)]
    pub fn span(&self, text: &str) -> Result<ParsedSubject<T>, Error> {
        ParsedSubject::of(self.read(text, true)?)
    }

    /// The quadratic order, which the named feature needs.
    pub fn quadratic(&self, feature: &'static str) -> Result<&Field<T>, Error> {
        match self {
            Self::Quadratic(field) => Ok(field),
            Self::Higher(_) => Err(Error::QuadraticOnly(feature)),
        }
    }
}
