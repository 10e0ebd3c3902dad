//! The cells of a row, as a lattice in a field of degree 3 or more.

use std::collections::HashMap;

use wrtwist::higher::{Lattice, NumberField};
use wrtwist::parse::{AnyField, ParsedSubject, Subject};
use wrtwist::{Error, Primes};

use super::cells::{Cells, Column, Remark};
use super::row::{number, refuse_date, within};
use crate::failure::{Failure, Outcome};
use wrtwist::front::Big;

pub struct LatticeReader<'a> {
    /// The field that a flag gave.
    common: Option<&'a AnyField<Big>>,
    primes: &'a Primes<Big>,
    fields: HashMap<String, Result<AnyField<Big>, Error>>,
}

impl<'a> LatticeReader<'a> {
    pub fn new(common: Option<&'a AnyField<Big>>, primes: &'a Primes<Big>) -> Self {
        Self { common, primes, fields: HashMap::new() }
    }

    /// The lattice, or `None` for a row that is quadratic.
    #[inline]
    pub fn lattice(
        &mut self,
        cells: &mut Cells<'_>,
        remarks: &mut Vec<Remark>,
    ) -> Outcome<Option<Lattice<Big>>> {
        let is_plain = [Column::Field, Column::Polynomial, Column::Ideal]
            .iter()
            .all(|&column| cells.get(column).is_none());
        if is_plain && !matches!(self.common, Some(AnyField::Higher(_))) {
            return Ok(None);
        }
        let has_quadratic = self.common.is_some()
            || Column::FIELDS.iter().any(|&column| cells.get(column).is_some());
        if let Some(field) = self.field(cells, has_quadratic)? {
            return Self::in_field(&field, cells, remarks).map(Some);
        }
        if has_quadratic {
            return Ok(None);
        }
        if let Some(polynomial) = cells.get(Column::Polynomial).map(str::to_owned) {
            cells.set(Column::Field, polynomial.into());
            return Ok(None);
        }
        match within(
            Column::Ideal,
            cells
                .get(Column::Ideal)
                .and_then(|text| ParsedSubject::standalone_with(text, self.primes))
                .transpose(),
        )? {
            Some(ParsedSubject { subject: Subject::Lattice(lattice), .. }) => {
                Self::in_field(lattice.field(), cells, remarks).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn field(&mut self, cells: &Cells<'_>, has_other: bool) -> Outcome<Option<NumberField<Big>>> {
        let mut named: Vec<_> = self.common.cloned().into_iter().collect();
        for column in [Column::Field, Column::Polynomial] {
            let Some(text) = cells.get(column) else { continue };
            if !self.fields.contains_key(text) {
                self.fields.insert(text.into(), AnyField::parse_with(text, self.primes));
            }
            match &self.fields[text] {
                // Beside another column for the field, `polynomial` may hold anything.
                Err(Error::Syntax { .. } | Error::Invalid(_))
                    if column == Column::Polynomial && has_other => {}
                field => named.push(within(column, field.clone())?),
            }
        }
        let Some(AnyField::Higher(field)) =
            named.iter().rfind(|field| matches!(field, AnyField::Higher(_)))
        else {
            return Ok(None);
        };
        if cells.get(Column::D).is_some() || named.iter().any(|other| Some(other) != named.last()) {
            return Err(Failure::input("the row names different fields, which is ambiguous"));
        }
        Ok(Some(field.clone()))
    }

    fn in_field(
        field: &NumberField<Big>,
        cells: &Cells<'_>,
        remarks: &mut Vec<Remark>,
    ) -> Outcome<Lattice<Big>> {
        if cells.get(Column::Disc).is_some()
            && number::<Big>(cells, Column::Disc)? != *field.discriminant()
        {
            return Err(Failure::input(format!(
                "the field has discriminant {}, and the row gives another",
                field.discriminant()
            )));
        }
        if Column::BASIS
            .iter()
            .chain(&Column::FORM)
            .chain(&[Column::Form])
            .any(|&column| cells.get(column).is_some())
        {
            return Err(Error::QuadraticOnly("an ideal given by three integers").into());
        }
        remarks.extend(AnyField::Higher(field.clone()).assumption().map(Remark::Assumption));
        let mut given = Vec::new();
        if let Some(text) = cells.get(Column::Ideal) {
            refuse_date(text)?;
            let parsed = within(Column::Ideal, field.ideal(text))?;
            remarks.extend(parsed.notes.into_iter().map(Remark::Note));
            given.push(parsed.lattice);
        }
        // A report has its lattice under `basis`.
        for column in [Column::Lattice, Column::Basis] {
            given.extend(within(
                column,
                cells.get(column).map(|text| field.lattice(text)).transpose(),
            )?);
        }
        given.dedup();
        match given.pop() {
            Some(lattice) if given.is_empty() => Ok(lattice),
            Some(_) => {
                Err(Failure::input("the row gives two different lattices, which is ambiguous"))
            }
            None => {
                remarks.extend(cells.whole_order_note());
                Ok(Lattice::integers(field))
            }
        }
    }
}
