//! How results are to be written.

use std::sync::OnceLock;

use wrtwist::Detail;
use wrtwist::front::Table;
use wrtwist::front::describe::{Extras, Matrices, Tag};

use crate::args::{Format, Reporting};

/// What is counted of the answers, besides their being written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Counted {
    Nothing,
    Counts,
    /// The counts, and the cosine of every twist.
    Cosines,
}

pub struct Style {
    pub format: Format,
    pub detail: Detail,
    /// The columns that a table may fill.
    pub width: usize,
    /// Whether a table lists every twist.
    pub all: bool,
    pub matrix: bool,
    /// Whether the steps of the paper's algorithm come with each answer.
    pub explain: bool,
    /// Whether only the first twists were asked for.
    pub first: bool,
    /// Whether a line of a batch shows its lattice, as that of a census does.
    pub has_ideals: bool,
    /// Whether a line shows the density of the untwisted lattice, since that is what it was picked by.
    pub has_untwisted: bool,
    /// Whether a line shows the relative product distance that it was ranked by.
    pub has_distance: bool,
    /// Like the tag of every answer.
    pub tag: Tag<'static>,
    pub counted: Counted,
    /// The columns of a CSV, for each kind of answer.
    pub tables: [OnceLock<Table>; 3],
}

/// The terminal's width, or the customary one if the output goes elsewhere.
pub fn width() -> usize {
    terminal_size::terminal_size_of(std::io::stdout())
        .map_or(80, |(width, _)| usize::from(width.0).max(40))
}

impl Style {
    pub fn new(reporting: &Reporting, detail: Detail, tag: Tag<'static>) -> Self {
        Self {
            format: reporting.format,
            detail,
            width: width(),
            all: reporting.all,
            matrix: reporting.matrix,
            explain: reporting.explain,
            first: false,
            has_ideals: false,
            has_untwisted: false,
            has_distance: false,
            tag,
            counted: Counted::Nothing,
            tables: Default::default(),
        }
    }

    #[inline]
    pub(super) fn extras<'a>(&self, tag: Tag<'a>, matrices: Option<&'a Matrices>) -> Extras<'a> {
        Extras { tag, first: self.first, matrices }
    }

    /// Whether each answer is a line of a table for a person.
    pub(super) fn is_one_line_each(&self) -> bool {
        self.format == Format::Table
            && self.detail == Detail::Summary
            && !self.explain
            && !matches!(self.tag, Tag::Alone)
    }
}
