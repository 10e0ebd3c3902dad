//! The cells of a row, as a lattice in a field of degree 3 or more.

use std::collections::HashMap;

use wrtwist::higher::NumberField;
use wrtwist::parse::AnyField;
use wrtwist::{Error, Field, Integer};

use super::cells::{Cells, Column, Remark};
use super::labels::FieldLabel;
use super::row::{number, within};
use crate::failure::{Failure, Outcome};
use wrtwist::front::{Big, Given, GivenSubject, Setup};

pub struct LatticeReader<'a> {
    /// The field that a flag gave.
    common: Option<&'a AnyField<Big>>,
    setup: &'a Setup<Big>,
    fields: HashMap<String, Result<AnyField<Big>, Error>>,
}

impl<'a> LatticeReader<'a> {
    pub fn new(common: Option<&'a AnyField<Big>>, setup: &'a Setup<Big>) -> Self {
        Self { common, setup, fields: HashMap::new() }
    }

    /// The lattice, or `None` for a row that is quadratic.
    #[inline]
    pub fn lattice(
        &mut self,
        cells: &mut Cells<'_>,
        remarks: &mut Vec<Remark>,
    ) -> Outcome<Option<GivenSubject>> {
        let is_plain = [Column::Field, Column::Polynomial, Column::Ideal]
            .iter()
            .all(|&column| cells.get(column).is_none());
        if is_plain && !matches!(self.common, Some(AnyField::Higher(_))) {
            return Ok(None);
        }
        let has_other = self.common.is_some()
            || Column::FIELDS.iter().any(|&column| cells.get(column).is_some());
        match self.field(cells, has_other)? {
            Some(AnyField::Higher(field)) => {
                return self.in_field(&field, cells, remarks).map(Some);
            }
            Some(AnyField::Quadratic(_)) => return Ok(None),
            None if has_other => return Ok(None),
            None => {}
        }
        let given =
            cells.get(Column::Ideal).map_or(Given::Nothing, |text| Given::Ideal(text.into()));
        let standalone = within(Column::Ideal, GivenSubject::read(None, given, self.setup))?;
        match standalone.as_ref().map(GivenSubject::field) {
            Some(AnyField::Higher(field)) => self.in_field(field, cells, remarks).map(Some),
            _ => Ok(None),
        }
    }

    /// The field that the flag and the columns `field` and `polynomial` name, if they agree. The last
    /// of them says what the letters mean.
    fn field(&mut self, cells: &mut Cells<'_>, has_other: bool) -> Outcome<Option<AnyField<Big>>> {
        let mut named: Vec<_> = self.common.cloned().into_iter().collect();
        let has_polynomial = cells.get(Column::Polynomial).is_some();
        for column in [Column::Field, Column::Polynomial] {
            let Some(text) = cells.get(column) else { continue };
            // Such a label gives no polynomial, and is checked later.
            if has_polynomial && FieldLabel::of(text).is_some_and(|label| label.degree > 2) {
                continue;
            }
            if !self.fields.contains_key(text) {
                self.fields.insert(text.into(), AnyField::set_up(text, self.setup));
            }
            match self.fields[text].clone() {
                // Beside another column for the field, `polynomial` may hold anything.
                Err(Error::Syntax { .. } | Error::Invalid(_))
                    if column == Column::Polynomial && has_other => {}
                Ok(AnyField::Quadratic(field)) if column == Column::Polynomial => {
                    let text = text.to_owned();
                    if is_whole_order(&field, &named, cells)? {
                        cells.set(Column::Field, text.into());
                    }
                    return Ok(Some(AnyField::Quadratic(field)));
                }
                field => named.push(within(column, field)?),
            }
        }
        let is_higher = named.iter().any(|field| matches!(field, AnyField::Higher(_)));
        if is_higher
            && (cells.get(Column::D).is_some()
                || named.iter().any(|other| Some(other) != named.last()))
        {
            return Err(different_fields());
        }
        Ok(named.pop())
    }

    fn in_field(
        &self,
        field: &NumberField<Big>,
        cells: &Cells<'_>,
        remarks: &mut Vec<Remark>,
    ) -> Outcome<GivenSubject> {
        if cells.get(Column::Disc).is_some()
            && number(cells, Column::Disc)? != *field.discriminant()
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
        let any = AnyField::Higher(field.clone());
        remarks.extend(any.notes().into_iter().map(Remark::Common));
        // The last is kept, since the text of an ideal may have names. A report has its lattice under `basis`.
        let mut last: Option<GivenSubject> = None;
        for column in [Column::Basis, Column::Lattice, Column::Ideal] {
            let Some(text) = cells.expression(column)? else { continue };
            let given = if column == Column::Ideal { Given::Ideal } else { Given::Lattice };
            let read =
                within(column, GivenSubject::read(Some(&any), given(text.into()), self.setup))?;
            if let Some((earlier, subject)) = last.as_ref().zip(read.as_ref())
                && earlier.searched()? != subject.searched()?
            {
                return Err(Failure::input(
                    "the row gives two different lattices, which is ambiguous",
                ));
            }
            last = read;
        }
        Ok(last.unwrap_or_else(|| {
            remarks.extend(cells.whole_order_note());
            GivenSubject::whole(&any, &self.setup.primes)
        }))
    }
}

fn different_fields() -> Failure {
    Failure::input("the row names different fields, which is ambiguous")
}

/// Whether a quadratic polynomial's maximal order is the order that the rest of its row names. If not,
/// that must be another order of its field.
fn is_whole_order(field: &Field<Big>, named: &[AnyField<Big>], cells: &Cells<'_>) -> Outcome<bool> {
    let own = field.order().discriminant();
    let mut others = Vec::new();
    for other in named {
        others.push(
            other.quadratic("").map_err(|_| different_fields())?.order().discriminant().clone(),
        );
    }
    if cells.get(Column::Disc).is_some() {
        others.push(number(cells, Column::Disc)?);
    }
    let is_of_field = |other: &Big| {
        let product = other.times(own);
        !product.is_negative() && product.isqrt().squared() == product
    };
    if !others.iter().all(is_of_field) {
        return Err(different_fields());
    }
    Ok(others.iter().all(|other| other == own))
}
