//! Runs the interpreter on a field's text, and on an ideal's after it.

use wrtwist_core::Integer;

use super::interpreter::goals::Goal;
use super::interpreter::state::Interpreter;
use super::numbers::number::Number;
use super::numbers::radical::Radical;
use super::runs::{Compared, Work, compared};
use super::syntax::tokens::{ambiguous, invalid, located};
use super::values::field::{Origin, Ring, Subring};
use super::values::ideal::{IdealValue, Module};
use super::values::order::AnyOrder;
use super::values::value::Value;
use crate::arith::matrices::rationals::Rationals;
use crate::error::Error;
use crate::field::higher::setup::Setup;
use crate::field::naming::Naming;

/// An order, and how a text named it.
pub(super) struct Named<T> {
    pub order: AnyOrder<T>,
    pub naming: Naming,
    /// In degree 2, the root of the polynomial, if there is one.
    pub root: Option<Radical<T>>,
}

/// An ideal, and what its author should know of how it was read.
pub(super) struct Reading<T: Integer> {
    pub module: Module<T>,
    pub notes: Vec<String>,
    /// The first note which says that the text could have meant something else.
    pub doubt: Option<String>,
    /// The text, if a later one may use the names that it bound or the rings that it made.
    pub scope: Option<String>,
}

impl<T: Integer> Reading<T> {
    fn with_doubt(mut self, doubt: Option<String>) -> Self {
        self.notes.extend(doubt.clone());
        Self { doubt: self.doubt.or(doubt), ..self }
    }
}

/// Some numbers, by their [coordinates](Interpreter::coordinates), with the notes and the scope of a [`Reading`].
pub(super) struct Numbers<T> {
    pub rows: Vec<Rationals<T>>,
    pub notes: Vec<String>,
    pub scope: Option<String>,
}

impl<T: Integer> Numbers<T> {
    fn is_same(&self, other: &Self) -> bool {
        let fractions =
            |numbers: &Self| numbers.rows.iter().map(Rationals::fractions).collect::<Vec<_>>();
        fractions(self) == fractions(other)
    }
}

/// A field that has been read, in whose environment more is to be read.
pub(super) struct Given<'a, T> {
    pub order: &'a AnyOrder<T>,
    pub naming: &'a Naming,
}

fn field_ring<T: Integer>(reader: &mut Interpreter<'_, T>, text: &str) -> Result<Ring<T>, Error> {
    let value = reader.run(text, Goal::Field)?;
    reader.ring_of(&value).map_err(|error| located(error, text, reader.last_statement))
}

fn named<T: Integer>(
    reader: &Interpreter<'_, T>,
    ring: &Ring<T>,
    source: Option<&str>,
) -> Result<Named<T>, Error> {
    let is_maximal = matches!(ring.subring, Subring::Field | Subring::Maximal | Subring::Ambient);
    let notes = ring.field.note.iter().cloned().collect();
    let naming = Naming { source: source.map(Into::into), is_maximal, notes, is_disputed: false };
    let order = reader.order(ring)?;
    let root = match (&order, &ring.field.root) {
        (AnyOrder::Quadratic(order), Some(Number::Radical(root))) => {
            root.over(&order.radicand())?
        }
        _ => None,
    };
    Ok(Named { order, naming, root })
}

#[inline(never)]
pub(super) fn field<T: Integer>(text: &str, setup: &Setup<T>) -> Result<Named<T>, Error> {
    let read: Work<'_, T, _> = &|reader| {
        let ring = field_ring(reader, text)?;
        let mut named = named(reader, &ring, Some(text))?;
        named.naming.notes.append(&mut reader.notes);
        Ok(named)
    };
    let Compared { result: mut named, note, is_disputed } =
        compared(setup, read, |one, other| one.order.require_same(&other.order).is_ok())?;
    named.naming.notes.extend(note);
    named.naming.is_disputed = is_disputed;
    Ok(named)
}

impl<T: Integer> Given<'_, T> {
    /// Runs the field's text again, without finding its order again. The texts that will follow may show its system.
    pub fn enter(&self, reader: &mut Interpreter<'_, T>, later: &[&str]) -> Result<Ring<T>, Error> {
        let is_known = self.naming.is_maximal || matches!(self.order, AnyOrder::Higher(_));
        reader.known = is_known.then(|| self.order.clone());
        let ring = match &self.naming.source {
            Some(source) => {
                later
                    .iter()
                    .filter(|_| self.naming.is_disputed)
                    .for_each(|text| reader.foresee(text));
                let ring = field_ring(reader, source)?;
                if self.naming.is_disputed
                    && self.order.require_same(&reader.order(&ring)?).is_err()
                {
                    return ambiguous(format!(
                        "this text is for {}, which reads the field's text in another way: write the field without `//` and implied products, or put both in one text",
                        reader.system.name()
                    ));
                }
                ring.with(Subring::Stated((self.order.clone(), Vec::new()).into()))
            }
            None => Ring::of_order(self.order.clone())?,
        };
        reader.given = Some(ring.clone());
        reader.made.clear();
        reader.notes.clear();
        reader.doubt = None;
        reader.has_assigned = false;
        reader.root_letter = None;
        Ok(ring)
    }

    /// Reads some elements, in the [scope](Reading::scope) of an ideal if there is one.
    #[inline(never)]
    pub fn elements(&self, scope: Option<&str>, text: &str) -> Result<Numbers<T>, Error> {
        let read: Work<'_, T, _> = &|reader| {
            self.enter(reader, &[scope.unwrap_or(""), text])?;
            scope.map(|earlier| reader.run(earlier, Goal::Ideal)).transpose()?;
            reader.notes.clear();
            reader.is_x_delta = true;
            let value = reader.run(text, Goal::Number)?;
            self.numbers(reader, value.items())
        };
        let Compared { mut result, note, .. } =
            compared(&Setup::default(), read, Numbers::is_same)?;
        result.notes.extend(note);
        Ok(result)
    }

    /// Reads a Z-basis, or a sum of multiples of Z, in a quadratic field. It need not span an ideal. The result is
    /// `None` for any other value, which is to be [read](Self::read) as an ideal.
    #[inline(never)]
    pub fn plane_basis(&self, text: &str) -> Result<Option<Numbers<T>>, Error> {
        let read: Work<'_, T, _> = &|reader| {
            let has_two_orders = self.enter(reader, &[text])?.field.origin == Origin::Coefficients;
            reader.is_x_delta = true;
            let value = reader.run(text, Goal::Basis)?;
            match value.items() {
                [Value::Multiples(numbers)] if !has_two_orders => {
                    self.numbers(reader, numbers).map(Some)
                }
                items if !items.iter().all(Value::is_number) => Ok(None),
                basis @ [_, _] => self.numbers(reader, basis).map(Some),
                items => invalid(format!(
                    "a basis has 2 independent vectors in this field, not {}",
                    items.len()
                )),
            }
        };
        let is_same = |one: &Option<Numbers<T>>, other: &Option<Numbers<T>>| {
            one.as_ref().zip(other.as_ref()).is_none_or(|(one, other)| one.is_same(other))
        };
        let Compared { mut result, note, .. } = compared(&Setup::default(), read, is_same)?;
        result.iter_mut().for_each(|numbers| numbers.notes.extend(note.clone()));
        Ok(result)
    }

    fn numbers(
        &self,
        reader: &mut Interpreter<'_, T>,
        items: &[Value<T>],
    ) -> Result<Numbers<T>, Error> {
        let mut row = |item: &Value<T>| {
            let ring = reader.context(item.home())?;
            if ring.field.origin == Origin::Coefficients && item.to_integer().is_none() {
                return ambiguous(EITHER_ORDER);
            }
            let number = reader.number_of(item, Some(&ring))?;
            reader.coordinates(&ring, self.order, &number)
        };
        let rows = items.iter().map(&mut row).collect::<Result<_, _>>();
        let rows = rows.map_err(|error| located(error, &reader.text, reader.last_statement))?;
        Ok(Numbers { rows, notes: std::mem::take(&mut reader.notes), scope: scope(reader) })
    }

    /// Reads an ideal, or with `is_basis` a Z-basis.
    #[inline(never)]
    pub fn read(&self, text: &str, is_basis: bool) -> Result<Reading<T>, Error> {
        let read = |is_reversed: bool| {
            let work: Work<'_, T, _> = &|reader| {
                reader.is_reversed = is_reversed;
                let ring = self.enter(reader, &[text])?;
                let value = reader.run(text, if is_basis { Goal::Basis } else { Goal::Ideal })?;
                let ideal = finished(reader, &value, is_basis)?;
                self.order.require_same(&ideal.order)?;
                Ok((reading(reader, ideal.module)?, ring.field.origin == Origin::Coefficients))
            };
            let Compared { result: (reading, has_two_orders), note, .. } =
                compared(&Setup::default(), work, |one, other| one.0.module == other.0.module)?;
            Ok((reading.with_doubt(note), has_two_orders))
        };
        let (first, has_two_orders) = read(false)?;
        match has_two_orders.then(|| read(true)) {
            Some(Err(error @ Error::TooNarrow { .. })) => Err(error),
            Some(Ok((second, _))) if second.module != first.module => ambiguous(EITHER_ORDER),
            _ => Ok(first),
        }
    }
}

const EITHER_ORDER: &str = "the field's coefficients may be in either order, and the two give different ideals: write the \
    polynomial, or Polrev([…]) for the constant first, or Pol([…]) for the constant last";

fn finished<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    value: &Value<T>,
    is_basis: bool,
) -> Result<IdealValue<T>, Error> {
    let ideal = if is_basis { reader.lattice_of(value) } else { reader.ideal_of(value) };
    ideal.map_err(|error| located(error, &reader.text, reader.last_statement))
}

fn reading<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    module: Module<T>,
) -> Result<Reading<T>, Error> {
    if module == Module::Zero {
        return Err(Error::ZeroIdeal);
    }
    let notes = std::mem::take(&mut reader.notes);
    Ok(Reading { module, notes, doubt: reader.doubt.take(), scope: scope(reader) })
}

fn scope<T: Integer>(reader: &Interpreter<'_, T>) -> Option<String> {
    let leaves_names = reader.has_assigned || reader.is_code || !reader.made.is_empty();
    leaves_names.then(|| reader.text.to_string())
}

type Standalone<T> = (Named<T>, Reading<T>);

/// An ideal whose text makes its own order. `None` if the text makes no ring, or nothing but one.
#[inline(never)]
pub(super) fn standalone<T: Integer>(
    text: &str,
    setup: &Setup<T>,
) -> Option<Result<Standalone<T>, Error>> {
    let read: Work<'_, T, _> = &|reader| {
        let value = match reader.run(text, Goal::Ideal) {
            Ok(Value::Ring(_)) if reader.statements == 1 => return Ok(None),
            _ if !reader.has_tried_ring => return Ok(None),
            value => value?,
        };
        let ideal = finished(reader, &value, false)?;
        if ideal.ring.field.origin == Origin::Coefficients {
            return ambiguous(EITHER_ORDER);
        }
        Ok(Some((named(reader, &ideal.ring, None)?, reading(reader, ideal.module)?)))
    };
    let is_same = |one: &Option<Standalone<T>>, other: &Option<Standalone<T>>| {
        one.as_ref().zip(other.as_ref()).is_none_or(|(one, other)| one.1.module == other.1.module)
    };
    let noted = |Compared { result, note, .. }: Compared<Option<Standalone<T>>>| {
        result.map(|(named, reading)| (named, reading.with_doubt(note)))
    };
    compared(setup, read, is_same).map(noted).transpose()
}
