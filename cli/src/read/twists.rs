//! The cells of a row, as one given twist.

use wrtwist::Primes;
use wrtwist::front::{Big, Given, GivenLattice};
use wrtwist::higher::Element;
use wrtwist::parse::{AnyField, Subject};

use super::cells::{Cells, Column, Remark};
use super::subjects::SubjectReader;
use crate::failure::{Failure, Outcome};

/// The lattice, its weight and its skew. The row is first read as any other is, so that it must agree with itself.
pub fn twist(
    reader: &mut SubjectReader<'_>,
    common: Option<&AnyField<Big>>,
    primes: &Primes<Big>,
    cells: &mut Cells<'_>,
) -> Outcome<(GivenLattice, [Element<Big>; 2])> {
    let named = cells
        .get(Column::Polynomial)
        .or(cells.get(Column::Field))
        .and_then(|text| AnyField::parse_with(text, primes).ok());
    let named = named.as_ref().or(common);
    let is_list = |text: &&str| {
        matches!(named, Some(AnyField::Quadratic(_))) && text.contains(char::is_alphabetic)
    };
    let given = match cells.get(Column::Lattice).or(cells.get(Column::Basis).filter(is_list)) {
        Some(text) if matches!(named, Some(AnyField::Quadratic(_))) => Given::Lattice(text.into()),
        _ => match (reader.read(cells)?, cells.get(Column::Ideal)) {
            (subject, Some(text)) => {
                reader.remarks.retain(|remark| matches!(remark, Remark::Field(_)));
                return with_twist(
                    named,
                    Some(subject),
                    Given::Ideal(text.into(), primes.clone()),
                    primes,
                    cells,
                );
            }
            (Subject::Ideal(ideal), None) => Given::Made(ideal.into()),
            (Subject::Lattice(lattice), None) => Given::Made(lattice.into()),
        },
    };
    with_twist(named, None, given, primes, cells)
}

/// A row that gives its field by a number has it in its subject.
fn with_twist(
    named: Option<&AnyField<Big>>,
    subject: Option<Subject<Big>>,
    given: Given,
    primes: &Primes<Big>,
    cells: &Cells<'_>,
) -> Outcome<(GivenLattice, [Element<Big>; 2])> {
    let by_number = match subject {
        Some(Subject::Ideal(ideal)) => Some(AnyField::Quadratic(ideal.order().clone().into())),
        _ => None,
    };
    let lattice = GivenLattice::read(named.or(by_number.as_ref()), given, primes)?;
    let mut lattice =
        lattice.ok_or_else(|| Failure::input("the field is missing: give D, disc or field"))?;
    let mut element = |column: Column, otherwise| {
        lattice
            .element(cells.get(column), otherwise)
            .map_err(|error| Failure::from(error).at(format_args!("column {}", column.name())))
    };
    let elements = [element(Column::Weight, 1)?, element(Column::Skew, 0)?];
    Ok((lattice, elements))
}
