//! The functions that give the orders of a field.

use wrtwist_core::Integer;

use super::numbers::names;
use crate::error::Error;
use crate::parse::interpreter::arguments::Arguments;
use crate::parse::interpreter::state::{Evaluated, Interpreter};
use crate::parse::values::field::{Ring, Subring};
use crate::parse::values::value::Value;

/// With no field, Magma's `Integers()`.
pub(super) fn maximal_order<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    let Some(field) = arguments.get("field") else { return Ok(Value::Integers) };
    let ring = reader.ring(field)?;
    Ok(Value::Ring(reader.subring(&ring, Subring::Maximal)))
}

pub(super) fn equation_order<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    let ring = reader.ring(&arguments["field"])?;
    if let Some(name) = arguments.get("name") {
        ring.field.names.replace(names(name)?);
    }
    let generators = reader.generators(&Value::Ring(ring.with(Subring::Field)))?;
    order_of(reader, &ring, &generators).map(Value::Ring)
}

pub(super) fn order_of<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    ring: &Ring<T>,
    generators: &[Value<T>],
) -> Result<Ring<T>, Error> {
    let items = generators.iter().flat_map(Value::items);
    let numbers = reader.within(ring, |reader| {
        items.map(|item| reader.number_of(item, None)).collect::<Result<_, _>>()
    })?;
    reader.order_generated(ring, numbers)
}

pub(super) fn order<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    let ring = reader.ring(&arguments["field"])?;
    let generators =
        reader.within(&ring, |reader| reader.evaluate_all(arguments.rest.iter().copied()))?;
    order_of(reader, &ring, &generators).map(Value::Ring)
}
