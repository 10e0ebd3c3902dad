//! From the flags that name a field and an ideal to the ideal.

use wrtwist::front::{self, Big, CensusFields, Given, GivenLattice, Three, WalkWarning};
use wrtwist::parse::{self, AnyField, Subject};
use wrtwist::{Error, Field, Ideal, Job, Order};

use crate::args::{self, FieldArgs, IdealArgs};
use crate::failure::{Failure, Outcome, note};

pub fn flag<R>(name: &str, result: Result<R, Error>) -> Outcome<R> {
    result.map_err(|error| Failure::from(error).at(name))
}

pub fn no_field() -> Failure {
    Failure::input("no field is given: use -D 201, --disc -804 or --field 'Q(sqrt(-201))'")
}

impl FieldArgs {
    pub fn given(&self) -> Outcome<Option<AnyField<Big>>> {
        let primes = &self.factoring.primes;
        let field = match self {
            Self { d: Some(text), .. } => AnyField::Quadratic(flag(
                "-D",
                parse::integer(text).and_then(|d| Field::imaginary_with(d, primes)),
            )?),
            Self { disc: Some(text), .. } => AnyField::Quadratic(
                flag("--disc", parse::integer(text).and_then(Order::new))?.into(),
            ),
            Self { field: Some(text), .. } => flag("--field", AnyField::parse_with(text, primes))?,
            _ => return Ok(None),
        };
        field.notes().into_iter().for_each(note);
        Ok(Some(field))
    }

    /// The fields of a census.
    pub fn fields(&self) -> Outcome<CensusFields> {
        match self.disc.as_deref().and_then(CensusFields::range) {
            Some(range) => flag("--disc", range),
            None => Ok(CensusFields::from(&self.given()?.ok_or_else(no_field)?)),
        }
    }
}

impl args::Subject {
    /// The flag that gives the ideal, and what it gives.
    fn given(&self) -> (&'static str, Given) {
        match &self.ideal {
            IdealArgs { form: Some(text), .. } => {
                ("--form", Given::Form(Three::Text(text.clone())))
            }
            IdealArgs { basis: Some(text), .. } => {
                ("--basis", Given::Basis(Three::Text(text.clone())))
            }
            IdealArgs { ideal: Some(text), .. } => {
                ("--ideal", Given::Ideal(text.clone(), self.field.factoring.primes.clone()))
            }
            IdealArgs { lattice: Some(text), .. } => ("--lattice", Given::Lattice(text.clone())),
            _ => ("", Given::Nothing),
        }
    }

    /// As a lattice in any degree, for a twist that is given.
    pub fn read_lattice(&self) -> Outcome<GivenLattice> {
        let (name, given) = self.given();
        flag(
            name,
            GivenLattice::read(self.field.given()?.as_ref(), given, &self.field.factoring.primes),
        )?
        .ok_or_else(no_field)
    }

    pub fn read(&self) -> Outcome<Subject<Big>> {
        let (name, given) = self.given();
        let parsed = flag(name, front::subject(self.field.given()?.as_ref(), given))?
            .ok_or_else(no_field)?;
        parsed.notes.into_iter().for_each(note);
        Ok(parsed.subject)
    }
}

const WAY_ROUND: &str = "--first 100";

/// A warning for a real field whose period is likely to pass the limit, after a long wait.
pub fn long_period(ideal: &Ideal<Big>, job: &Job) -> Option<String> {
    front::long_period(ideal, job, WAY_ROUND)
}

/// The same for a walk, as it goes. The note begins with `place`.
pub fn long_walk(place: String) -> WalkWarning {
    WalkWarning::new(WAY_ROUND, move |warning| note(format_args!("{place}{warning}")))
}
