//! The cells of a row, as an ideal.

use std::collections::HashMap;

use wrtwist::front::Big;
use wrtwist::parse::{AnyField, ParsedSubject};
use wrtwist::{Field, Ideal, Order, Primes, parse};

use super::cells::{Cells, Column, Remark};
use super::delimited::Splitter;
use super::records::Content;
use super::{integer, json};
use crate::failure::{Failure, Outcome};
use crate::render::shortened;

/// Cuts records into cells.
#[derive(Default)]
pub struct CellSplitter(Option<(u8, Splitter)>);

impl CellSplitter {
    /// Fills in the cells of a record, which are too large to return quickly, and says whether it
    /// holds a row.
    pub fn cut<'a>(&mut self, content: &'a Content, cells: &mut Cells<'a>) -> Outcome<bool> {
        match content {
            Content::Row(text, header) => {
                self.0.take_if(|(delimiter, _)| *delimiter != header.delimiter);
                let (_, splitter) = self
                    .0
                    .get_or_insert_with(|| (header.delimiter, Splitter::new(header.delimiter)));
                header.cut(splitter, text, cells)
            }
            Content::Object(text) => {
                *cells = json::cells(text)?;
                Ok(true)
            }
            Content::Fault(fault) => Err(Failure::input(fault)),
            Content::Run(..) | Content::Note(_) | Content::Nothing => Ok(false),
        }
    }
}

/// Reads rows. A row may give its field or its ideal in several ways, if they agree.
pub struct RowReader {
    /// The field that a flag gave.
    common: Option<Field<Big>>,
    primes: Primes<Big>,
    /// The fields of the columns D and `field`, since a test for square factors can take milliseconds.
    fields: [HashMap<String, Field<Big>>; 2],
}

pub fn within<R>(column: Column, result: Result<R, impl Into<Failure>>) -> Outcome<R> {
    result.map_err(|error| error.into().at(format_args!("column {}", column.name())))
}

pub fn number(cells: &Cells<'_>, column: Column) -> Outcome<Big> {
    let cell = cells.get(column).ok_or_else(|| Failure::input("the value is missing"));
    within(column, cell.and_then(|cell| integer::read(cell, cells.decimal_point)))
}

/// The numbers of t,y,g or a,b,c, unless all three cells are empty.
fn triple(cells: &Cells<'_>, columns: [Column; 3]) -> Outcome<Option<[Big; 3]>> {
    if columns.iter().all(|&column| cells.get(column).is_none()) {
        return Ok(None);
    }
    Ok(Some([number(cells, columns[0])?, number(cells, columns[1])?, number(cells, columns[2])?]))
}

/// `2024-01-02` and `1/2/2024` are expressions too, but nobody writes an ideal so.
pub fn refuse_date(text: &str) -> Outcome {
    let short_number = |part: &str| {
        (1..=4).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit())
    };
    if ['-', '/']
        .into_iter()
        .any(|mark| text.split(mark).count() == 3 && text.split(mark).all(short_number))
    {
        return Err(Failure::input(format!(
            "column ideal: `{text}` looks like a date that a spreadsheet made: format the column as text"
        )));
    }
    Ok(())
}

impl RowReader {
    pub fn new(common: Option<Field<Big>>, primes: Primes<Big>) -> Self {
        Self { common, primes, fields: Default::default() }
    }

    fn field(
        &mut self,
        cells: &Cells<'_>,
        remarks: &mut Vec<Remark>,
    ) -> Outcome<Option<Field<Big>>> {
        let mut given = self.common.clone();
        // `field` is kept before a flag, and that before the others, since they can say what `a` means.
        for column in Column::FIELDS {
            let Some(text) = cells.get(column) else { continue };
            let known = &mut self.fields[usize::from(column == Column::Field)];
            let field = if column == Column::Disc {
                within(column, Order::new(number(cells, column)?))?.into()
            } else if let Some(field) = known.get(text) {
                field.clone()
            } else {
                let field = within(
                    column,
                    if column == Column::D {
                        Field::imaginary_with(number(cells, column)?, &self.primes)
                    } else {
                        Field::parse_with(text, &self.primes)
                    },
                )?;
                known.entry(text.into()).or_insert(field).clone()
            };
            if given.as_ref().is_some_and(|given| given.order() != field.order()) {
                return Err(Failure::input(
                    "the flag and the columns D, disc and field do not all name one order, which is ambiguous",
                ));
            }
            if column != Column::Disc {
                remarks.extend(
                    AnyField::Quadratic(field.clone()).notes().into_iter().map(Remark::Field),
                );
            }
            given = given.filter(|_| column != Column::Field).or(Some(field));
        }
        Ok(given)
    }

    pub fn ideal(&mut self, cells: &Cells<'_>, remarks: &mut Vec<Remark>) -> Outcome<Ideal<Big>> {
        let field = self.field(cells, remarks)?;
        let no_field = || Failure::input("the field is missing: give D, disc or field");
        let order = || field.as_ref().map(|field| field.order().clone()).ok_or_else(no_field);
        let mut given: Option<Ideal<Big>> = None;
        let mut offer = |ideal: Ideal<Big>| {
            if let Some(order) =
                field.as_ref().map(Field::order).filter(|order| *order != ideal.order())
            {
                let [theirs, ours] =
                    [ideal.order(), order].map(|order| shortened(order.discriminant()));
                return Err(Failure::input(format!(
                    "the form has discriminant {theirs}, but the field has {ours}"
                )));
            }
            if given.as_ref().is_some_and(|given| *given != ideal) {
                return Err(Failure::input(
                    "the row gives two different ideals, which is ambiguous",
                ));
            }
            given = Some(ideal);
            Ok(())
        };
        if let Some([t, y, g]) = triple(cells, Column::BASIS)? {
            offer(Ideal::new(order()?, t, y, g)?)?;
        }
        if let Some([a, b, c]) = triple(cells, Column::FORM)? {
            offer(Ideal::from_form(a, b, c)?)?;
        }
        if let Some(text) = cells.get(Column::Basis) {
            offer(within(Column::Basis, parse::basis(order()?, text))?)?;
        }
        if let Some(text) = cells.get(Column::Form) {
            offer(within(Column::Form, parse::form(text))?)?;
        }
        if let Some(text) = cells.get(Column::Ideal) {
            refuse_date(text)?;
            let parsed = field
                .as_ref()
                .map(|field| field.ideal(text))
                .or_else(|| parse::standalone_with(text, &self.primes));
            let parsed = within(Column::Ideal, parsed.ok_or_else(no_field)?)?;
            offer(parsed.ideal.clone())?;
            remarks.extend(ParsedSubject::from(parsed).notes.into_iter().map(Remark::Note));
        }
        if given.is_none() {
            remarks.extend(cells.whole_order_note());
        }
        given.map_or_else(|| order().map(Ideal::unit), Ok)
    }
}
