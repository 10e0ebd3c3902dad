//! From the flags to a subject and a query, with the notes on both.

use std::sync::atomic::Ordering;

use wrtwist::front::{
    self, Big, CensusFields, Discriminants, FieldKind, Given, GivenSubject, Options, Purpose,
    Query, Question, Setup, Three, TwistPart, WalkWarning,
};
use wrtwist::parse::{self, AnyField, Subject};
use wrtwist::{Error, Field, Ideal, Job, Order};

use crate::args::{self, FieldArgs, IdealArgs};
use crate::failure::{Failure, IS_FIRST, IS_SUMMARY, Outcome, note};
use crate::progress::Bar;

fn flag<R>(name: &str, result: Result<R, Error>) -> Outcome<R> {
    result.map_err(|error| Failure::from(error).at(format_args!("--{name}")))
}

fn no_field() -> Failure {
    Failure::input("no field is given: use -D 201, --disc -804 or --field 'Q(sqrt(-201))'")
}

pub fn as_flag(name: &str, value: Option<&str>) -> String {
    value.map_or_else(|| format!("--{name}"), |value| format!("--{name} {value}"))
}

/// The notes on the options that have no effect in any of these kinds of field, unless an option is refused.
pub fn review(options: &Options, purpose: Purpose, fields: &[FieldKind]) -> Outcome<Vec<String>> {
    Ok(options.review(purpose, fields, as_flag)?)
}

pub fn query(options: &Options, question: Question) -> Outcome<Query> {
    IS_SUMMARY.store(question != Question::List, Ordering::Relaxed);
    IS_FIRST.store(options.first.is_some(), Ordering::Relaxed);
    Ok(options.query(question)?)
}

/// Reads the flags' weight and skew into a subject.
fn read_twist(subject: &mut GivenSubject, options: &Options) -> Outcome {
    for (part, text) in TwistPart::BOTH.into_iter().zip(options.twist()) {
        flag(part.name(), text.iter().try_for_each(|text| subject.read_twist(part, text)))?;
    }
    Ok(())
}

impl FieldArgs {
    pub fn setup(&self, options: &Options, purpose: Purpose) -> Setup<Big> {
        Setup {
            walk_limit: purpose.walk_limit(options.classes),
            ..Setup::from(&self.factoring.primes)
        }
    }

    pub fn given(&self, setup: &Setup<Big>) -> Outcome<Option<AnyField<Big>>> {
        let primes = &setup.primes;
        let field = match self {
            Self { d: Some(text), .. } => {
                let field = parse::integer(text).and_then(|d| Field::imaginary_with(d, primes));
                AnyField::Quadratic(field.map_err(|error| Failure::from(error).at("-D"))?)
            }
            Self { disc: Some(text), .. } if Discriminants::parse(text).is_some() => {
                return Err(Failure::input("--disc: only a census takes a range of discriminants"));
            }
            Self { disc: Some(text), .. } => {
                AnyField::Quadratic(flag("disc", parse::integer(text).and_then(Order::new))?.into())
            }
            Self { field: Some(text), .. } => flag(
                "field",
                Bar::during("setting up the field", || AnyField::set_up(text, setup)),
            )?,
            _ => return Ok(None),
        };
        field.notes().into_iter().for_each(note);
        Ok(Some(field))
    }

    /// The fields of a census, with the weight and the skew of its ideals.
    pub fn fields(&self, options: &Options, question: Question) -> Outcome<CensusFields> {
        if let Some(range) = self.disc.as_deref().and_then(Discriminants::parse) {
            return Ok(CensusFields::Range(flag("disc", range)?.with_twist(options.twist())));
        }
        let setup = self.setup(options, Purpose::Many(question));
        let field = self.given(&setup)?.ok_or_else(no_field)?;
        let mut whole = GivenSubject::whole(&field, &self.factoring.primes);
        read_twist(&mut whole, options)?;
        whole.notes(question).into_iter().for_each(note);
        Ok(CensusFields::One(Box::new(whole)))
    }
}

impl args::Subject {
    /// The flag that gives the ideal, and what it gives.
    fn given(&self) -> (&'static str, Given) {
        match &self.ideal {
            IdealArgs { form: Some(text), .. } => ("form", Given::Form(Three::Text(text.clone()))),
            IdealArgs { basis: Some(text), .. } => {
                ("basis", Given::Basis(Three::Text(text.clone())))
            }
            IdealArgs { ideal: Some(text), .. } => ("ideal", Given::Ideal(text.clone())),
            IdealArgs { lattice: Some(text), .. } => ("lattice", Given::Lattice(text.clone())),
            _ => ("field", Given::Nothing),
        }
    }

    /// Reads the subject, and gives the notes on its texts and on the options.
    pub fn read(&self, options: &Options, purpose: Purpose) -> Outcome<GivenSubject> {
        review(options, purpose, &FieldKind::ALL)?;
        let (name, given) = self.given();
        let setup = self.field.setup(options, purpose);
        let field = self.field.given(&setup)?;
        let read =
            Bar::during("reading the ideal", || GivenSubject::read(field.as_ref(), given, &setup));
        if let Err(error @ Error::QuadraticOnly(_)) = &read {
            return Err(Failure::input(format!("--{name}: {error}; use --ideal or --lattice")));
        }
        let mut subject = flag(name, read)?.ok_or_else(no_field)?;
        read_twist(&mut subject, options)?;
        let question = if let Purpose::One(question) = purpose { question } else { Question::List };
        subject.notes(question).into_iter().for_each(note);
        review(options, purpose, &[subject.field_kind()])?.into_iter().for_each(note);
        Ok(subject)
    }

    /// The same, for a command that runs the search for every twist by itself.
    pub fn searched(&self, options: &Options, purpose: Purpose) -> Outcome<Subject<Big>> {
        Ok(self.read(options, purpose)?.searched()?)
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
