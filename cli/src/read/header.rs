//! The header of a table: which separator it has, and which column is which.

use std::borrow::Cow;

use super::cells::{Cells, Column, trimmed};
use super::delimited::{DELIMITERS, Splitter};
use super::lines::is_remark;
use crate::failure::{Failure, Outcome};

#[derive(Clone, PartialEq, Eq)]
pub struct Header {
    pub delimiter: u8,
    columns: Vec<Option<Column>>,
    /// The names that mean nothing here.
    pub unknown: Vec<String>,
}

impl Header {
    /// The header that a line is, if it names a field or an ideal. Of the separators, the one that
    /// finds the most columns wins.
    pub fn of(text: &str) -> Option<Self> {
        let read = |delimiter| {
            let mut names = Vec::new();
            Splitter::new(delimiter)
                .split(text.trim_start_matches(['#', ' ']), |name| names.push(name));
            let columns: Vec<_> = names.iter().map(|name| Column::named(name)).collect();
            let unknown = names
                .iter()
                .zip(&columns)
                .filter(|(name, column)| column.is_none() && !trimmed(name).is_empty());
            let unknown: Vec<_> = unknown.map(|(name, _)| trimmed(name).to_owned()).collect();
            // A title is made of words too, so with spaces every word must be a column.
            (delimiter != b' ' || unknown.is_empty()).then_some(Self {
                delimiter,
                columns,
                unknown,
            })
        };
        let best = DELIMITERS.into_iter().rev().filter_map(read).max_by_key(Self::known)?;
        (best.count(&Column::FIELDS) > 0 || best.names_ideals()).then_some(best)
    }

    /// How many columns mean something.
    pub fn known(&self) -> usize {
        self.columns.iter().flatten().count()
    }

    fn count(&self, wanted: &[Column]) -> usize {
        wanted.iter().filter(|&&column| self.columns.contains(&Some(column))).count()
    }

    pub fn names_ideals(&self) -> bool {
        self.count(&Column::BASIS) == 3
            || self.count(&Column::FORM) == 3
            || self.count(&[Column::Basis, Column::Ideal, Column::Form]) > 0
    }

    /// Whether it gives both the field and the ideal.
    pub fn is_complete(&self) -> bool {
        self.count(&Column::FORM) == 3 || self.names_ideals() && self.count(&Column::FIELDS) > 0
    }

    /// Checks the header. Part of t,y,g or a,b,c is an error, unless the ideals are given in
    /// another way, when it is taken for an extra column.
    pub fn settled(mut self) -> Outcome<Self> {
        for group in [Column::BASIS, Column::FORM] {
            if matches!(self.count(&group), 0 | 3) {
                continue;
            }
            if !self.names_ideals() {
                let missing: Vec<_> = group
                    .iter()
                    .filter(|&&column| self.count(&[column]) == 0)
                    .map(|column| column.name())
                    .collect();
                return Err(Failure::input(format!(
                    "the header lacks the column {} of {}",
                    missing.join(" and "),
                    group.map(Column::name).join(",")
                )));
            }
            self.columns
                .iter_mut()
                .for_each(|column| _ = column.take_if(|column| group.contains(column)));
        }
        if self.count(&Column::FIELDS) + self.count(&[Column::Ideal, Column::Form]) == 0
            && self.count(&Column::FORM) == 0
        {
            return Err(Failure::input(
                "the header has no column for the field: add D, disc or field",
            ));
        }
        let twice = |column: &&Column| {
            self.columns.iter().flatten().filter(|other| other == column).count() > 1
        };
        match self.columns.iter().flatten().find(twice) {
            Some(column) => Err(Failure::input(format!(
                "the header has the column {} twice, which is ambiguous",
                column.name()
            ))),
            None => Ok(self),
        }
    }

    /// The cells of a row, or `None` if it is empty, a rule, a remark or the header again.
    #[inline]
    pub fn cells<'a>(&self, splitter: &mut Splitter, text: &'a str) -> Outcome<Option<Cells<'a>>> {
        let mut cells = Cells::default();
        cells.decimal_point = self.delimiter == b',' && self.columns.len() > 1;
        let (mut index, mut filled, mut surplus, mut open) = (0, 0, false, None::<String>);
        splitter.split(text, |mut field| {
            let column = self.columns.get(index).copied();
            // A list that was typed without quotes runs on to its closing bracket.
            if let Some(start) = open.take() {
                field = Cow::Owned(format!("{start}{}{field}", char::from(self.delimiter)));
            }
            if column.flatten().is_some_and(Column::has_lists) && is_open(&field) {
                open = Some(field.into_owned());
                return;
            }
            let blank = trimmed(&field).bytes().all(|byte| matches!(byte, b'-' | b':'));
            filled += usize::from(!blank);
            match column {
                Some(Some(column)) => cells.set(column, field),
                Some(None) => {}
                None => surplus |= !blank,
            }
            index += 1;
        });
        if let (Some(text), Some(&Some(column))) = (open, self.columns.get(index)) {
            cells.set(column, Cow::Owned(text));
            filled += 1;
        }
        let is_name = |column: &Column| {
            cells.get(*column).is_some_and(|cell| {
                !matches!(cell.as_bytes()[0], b'0'..=b'9' | b'-')
                    && Column::named(cell) == Some(*column)
            })
        };
        // Free text can begin as a remark does.
        let starts_with_text = index > 1 && matches!(self.columns[0], None | Some(Column::Label));
        if filled == 0
            || !starts_with_text && is_remark(text)
            || self.columns.iter().flatten().all(is_name)
        {
            return Ok(None);
        }
        if surplus {
            return Err(Failure::input(format!(
                "the row has {index} cells and the header {}; put quotes around a cell that holds the separator",
                self.columns.len()
            )));
        }
        Ok(Some(cells))
    }
}

fn is_open(text: &str) -> bool {
    text.matches(['(', '[', '{', '<', '⟨']).count()
        > text.matches([')', ']', '}', '>', '⟩']).count()
}
