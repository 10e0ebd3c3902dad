//! The cells of a row, as an ideal or a lattice of any degree.

use wrtwist::backends::I128;
use wrtwist::front::Big;
use wrtwist::higher::Lattice;
use wrtwist::parse::{AnyField, Subject};
use wrtwist::{Field, Ideal, Integer, Order, Primes};

use super::cells::{Cells, Column, Remark};
use super::labels::FieldLabel;
use super::lattices::LatticeReader;
use super::row::RowReader;
use crate::failure::Outcome;

/// A shorter row is first read in `i128`, which takes no allocation.
const SHORT_ROW: usize = 400;

pub enum Row {
    Short(Ideal<I128>),
    Ideal(Ideal<Big>),
    Lattice(Lattice<Big>),
}

impl Row {
    pub fn is_whole_order(&self) -> bool {
        match self {
            Self::Short(ideal) => ideal.t().is_one(),
            Self::Ideal(ideal) => ideal.t().is_one(),
            Self::Lattice(lattice) => {
                AnyField::Higher(lattice.field().clone()).integers()
                    == Subject::Lattice(lattice.clone())
            }
        }
    }
}

pub struct SubjectReader<'a> {
    /// `None` if the field that a flag gave is too large for it, or there are primes.
    short: Option<RowReader<I128>>,
    long: RowReader<Big>,
    higher: LatticeReader<'a>,
    /// What the user should know about the last row.
    pub remarks: Vec<Remark>,
}

impl<'a> SubjectReader<'a> {
    /// For rows that all have this field, if one is given.
    pub fn new(common: Option<&'a AnyField<Big>>, primes: &'a Primes<Big>) -> Self {
        let quadratic = common.and_then(|field| field.quadratic("").ok());
        let short = quadratic.map(Field::convert).transpose().ok().filter(|_| primes.is_empty());
        Self {
            short: short.map(|field| RowReader::new(field, Primes::default())),
            long: RowReader::new(quadratic.cloned(), primes.clone()),
            higher: LatticeReader::new(common, primes),
            remarks: Vec::new(),
        }
    }

    /// `length` is that of the row's text.
    #[inline]
    pub fn read(&mut self, cells: &mut Cells<'_>, length: usize) -> Outcome<Row> {
        let row = self.subject(cells, length)?;
        for label in [Column::Label, Column::Field]
            .into_iter()
            .filter_map(|column| FieldLabel::of(cells.get(column)?))
        {
            let quadratic = |order: Order<Big>| {
                label.check(2, if order.is_real() { 2 } else { 0 }, order.discriminant())
            };
            match &row {
                Row::Short(ideal) => quadratic(ideal.order().convert()?),
                Row::Ideal(ideal) => quadratic(ideal.order().clone()),
                Row::Lattice(lattice) => {
                    let field = lattice.field();
                    let real_places = if field.is_cm() { 0 } else { field.degree() };
                    label.check(field.degree(), real_places, field.discriminant())
                }
            }?;
        }
        Ok(row)
    }

    #[inline]
    fn subject(&mut self, cells: &mut Cells<'_>, length: usize) -> Outcome<Row> {
        let remarks = &mut self.remarks;
        remarks.clear();
        if let Some(lattice) = self.higher.lattice(cells, remarks)? {
            return Ok(Row::Lattice(lattice));
        }
        if let Some(short) = self.short.as_mut().filter(|_| length < SHORT_ROW)
            && let Ok(ideal) = short.ideal(cells, remarks)
        {
            return Ok(Row::Short(ideal));
        }
        remarks.clear();
        self.long.ideal(cells, remarks).map(Row::Ideal)
    }
}
