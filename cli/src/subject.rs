//! From the flags that name a field and an ideal to the ideal.

use wrtwist::parse::{self, ParsedIdeal};
use wrtwist::{Error, Field, Ideal, Integer, Order};

use crate::args::{FieldArgs, IdealArgs, Subject};
use crate::dispatch::Big;
use crate::failure::{Failure, Outcome, note};
use crate::render::shortened;

pub const ASSUMED: &str = "the number under the root is above 2^64 and has no small square factor; that it is \
                           squarefree is assumed, and the twists are right either way";

/// What the user should know of how an ideal was read.
pub fn notes<T: Integer>(parsed: &ParsedIdeal<T>) -> impl Iterator<Item = String> {
    let scaled = (!parsed.scale.is_one()).then(|| {
        format!(
            "the ideal is fractional; it was scaled by {} to an integral one with the same twists",
            shortened(&parsed.scale)
        )
    });
    parsed.notes.iter().cloned().chain(scaled)
}

/// Fails unless a form belongs to the order that was given with it.
pub fn check_form<T: Integer>(form: &Ideal<T>, order: Option<&Order<T>>) -> Outcome {
    match order {
        Some(order) if order != form.order() => Err(Failure::input(format!(
            "the form has discriminant {}, but the field has {}",
            shortened(form.order().discriminant()),
            shortened(order.discriminant())
        ))),
        _ => Ok(()),
    }
}

fn flag<R>(name: &str, result: Result<R, Error>) -> Outcome<R> {
    result.map_err(|error| Failure::from(error).at(name))
}

fn no_field() -> Failure {
    Failure::input("no field is given: use -D 201, --disc -804 or --field 'Q(sqrt(-201))'")
}

impl FieldArgs {
    pub fn given(&self) -> Outcome<Option<Field<Big>>> {
        let field = match self {
            Self { d: Some(text), .. } => {
                flag("-D", parse::integer(text).and_then(Field::imaginary))?
            }
            Self { disc: Some(text), .. } => {
                flag("--disc", parse::integer(text).and_then(Order::new))?.into()
            }
            Self { field: Some(text), .. } => flag("--field", Field::parse(text))?,
            _ => return Ok(None),
        };
        if field.assumes_squarefree() {
            note(ASSUMED);
        }
        Ok(Some(field))
    }

    pub fn order(&self) -> Outcome<Order<Big>> {
        Ok(self.given()?.ok_or_else(no_field)?.order().clone())
    }
}

impl Subject {
    pub fn read(&self) -> Outcome<Ideal<Big>> {
        let parsed: ParsedIdeal<Big> = match (self.field.given()?, &self.ideal) {
            (field, IdealArgs { form: Some(text), .. }) => {
                let form = flag("--form", parse::form(text))?;
                check_form(&form, field.as_ref().map(Field::order))?;
                form.into()
            }
            (Some(field), IdealArgs { ideal: Some(text), .. }) => {
                flag("--ideal", field.ideal(text))?
            }
            (None, IdealArgs { ideal: Some(text), .. }) => {
                flag("--ideal", parse::standalone_ideal(text).ok_or_else(no_field)?)?
            }
            (Some(field), IdealArgs { basis: Some(text), .. }) => {
                flag("--basis", parse::basis(field.order().clone(), text))?.into()
            }
            (Some(field), _) => Ideal::unit(field.order().clone()).into(),
            (None, _) => return Err(no_field()),
        };
        notes(&parsed).for_each(note);
        Ok(parsed.ideal)
    }
}
