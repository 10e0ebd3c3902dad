//! From the flags that name a field and an ideal to the ideal.

use wrtwist::parse::{self, AnyField, ParsedSubject, Subject};
use wrtwist::{Error, Field, Ideal, Integer, Order};

use crate::args::{self, FieldArgs, IdealArgs};
use crate::dispatch::Big;
use crate::failure::{Failure, Outcome, note};
use crate::render::shortened;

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
    pub fn given(&self) -> Outcome<Option<AnyField<Big>>> {
        let field = match self {
            Self { d: Some(text), .. } => {
                AnyField::Quadratic(flag("-D", parse::integer(text).and_then(Field::imaginary))?)
            }
            Self { disc: Some(text), .. } => AnyField::Quadratic(
                flag("--disc", parse::integer(text).and_then(Order::new))?.into(),
            ),
            Self { field: Some(text), .. } => flag("--field", AnyField::parse(text))?,
            _ => return Ok(None),
        };
        field.assumption().into_iter().for_each(note);
        Ok(Some(field))
    }

    /// The quadratic order, which the named feature needs.
    pub fn order(&self, feature: &'static str) -> Outcome<Order<Big>> {
        Ok(self.given()?.ok_or_else(no_field)?.quadratic(feature)?.order().clone())
    }
}

impl args::Subject {
    pub fn read(&self) -> Outcome<Subject<Big>> {
        let parsed: ParsedSubject<Big> = match (self.field.given()?, &self.ideal) {
            (field, IdealArgs { form: Some(text), .. }) => {
                let form = flag("--form", parse::form(text))?;
                let field = field.as_ref().map(|field| field.quadratic("--form")).transpose()?;
                check_form(&form, field.map(Field::order))?;
                form.into()
            }
            (Some(field), IdealArgs { ideal: Some(text), .. }) => {
                flag("--ideal", field.ideal(text))?
            }
            (None, IdealArgs { ideal: Some(text), .. }) => {
                flag("--ideal", ParsedSubject::standalone(text).ok_or_else(no_field)?)?
            }
            (Some(field), IdealArgs { basis: Some(text), .. }) => {
                let order = field.quadratic("--basis, unlike --lattice,")?.order().clone();
                flag("--basis", parse::basis(order, text))?.into()
            }
            (Some(field), IdealArgs { lattice: Some(text), .. }) => {
                flag("--lattice", field.lattice(text))?.into()
            }
            (Some(field), _) => return Ok(field.integers()),
            (None, _) => return Err(no_field()),
        };
        parsed.notes.into_iter().for_each(note);
        Ok(parsed.subject)
    }
}
