//! The cells of a row, as an ideal or a lattice of any degree.

use wrtwist::Primes;
use wrtwist::front::Big;
use wrtwist::parse::{AnyField, Subject};

use super::cells::{Cells, Column, Remark};
use super::labels::FieldLabel;
use super::lattices::LatticeReader;
use super::row::RowReader;
use crate::failure::Outcome;

pub struct SubjectReader<'a> {
    quadratic: RowReader,
    higher: LatticeReader<'a>,
    /// What the user should know about the last row.
    pub remarks: Vec<Remark>,
}

impl<'a> SubjectReader<'a> {
    /// For rows that all have this field, if one is given.
    pub fn new(common: Option<&'a AnyField<Big>>, primes: &'a Primes<Big>) -> Self {
        let quadratic = common.and_then(|field| field.quadratic("").ok());
        Self {
            quadratic: RowReader::new(quadratic.cloned(), primes.clone()),
            higher: LatticeReader::new(common, primes),
            remarks: Vec::new(),
        }
    }

    pub fn read(&mut self, cells: &mut Cells<'_>) -> Outcome<Subject<Big>> {
        let remarks = &mut self.remarks;
        remarks.clear();
        let subject = match self.higher.lattice(cells, remarks)? {
            Some(lattice) => Subject::Lattice(lattice),
            None => Subject::Ideal(self.quadratic.ideal(cells, remarks)?),
        };
        let texts =
            [Column::Label, Column::Field].into_iter().filter_map(|column| cells.get(column));
        for label in texts.filter_map(FieldLabel::of) {
            match &subject {
                Subject::Ideal(ideal) => {
                    let order = ideal.order();
                    label.check(2, if order.is_real() { 2 } else { 0 }, order.discriminant())
                }
                Subject::Lattice(lattice) => {
                    let field = lattice.field();
                    let real_places = if field.is_cm() { 0 } else { field.degree() };
                    label.check(field.degree(), real_places, field.discriminant())
                }
            }?;
        }
        Ok(subject)
    }
}
