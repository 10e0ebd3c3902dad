//! How results are to be written.

use wrtwist::front::{self, Extras};
use wrtwist::{Detail, Integer, Summary};

use crate::args::{Format, Reporting};

/// What stands beside an ideal when there are many.
#[derive(Clone, Copy)]
pub enum Tag<'a> {
    /// There is just the one.
    Alone,
    /// A row of a batch. Its label may be empty.
    Label(&'a str),
    /// An ideal of a census.
    Norm(u64),
    /// An ideal of a census of many fields, by its norm.
    Field(u64),
}

impl<'a> Tag<'a> {
    /// The label, or nothing.
    pub(super) fn label(self) -> &'a str {
        if let Self::Label(label) = self { label } else { "" }
    }
}

#[derive(Clone, Copy)]
pub struct Style {
    pub format: Format,
    pub detail: Detail,
    /// The columns that a table may fill.
    pub width: usize,
    /// The threads for the twists of one ideal.
    pub threads: usize,
    /// Whether a table lists every twist.
    pub all: bool,
    pub matrix: bool,
    /// Whether only the first twists were asked for.
    pub first: bool,
}

/// The terminal's width, or the customary one if the output goes elsewhere.
pub fn width() -> usize {
    terminal_size::terminal_size_of(std::io::stdout())
        .map_or(80, |(width, _)| usize::from(width.0).max(40))
}

impl Style {
    pub fn new(reporting: &Reporting, detail: Detail) -> Self {
        Self {
            format: reporting.format,
            detail,
            width: width(),
            threads: reporting.threads(),
            all: reporting.all,
            matrix: reporting.matrix,
            first: false,
        }
    }

    #[inline]
    pub(super) fn extras<'a>(&self, tag: Tag<'a>) -> Extras<'a> {
        Extras { label: tag.label(), matrix: self.matrix }
    }

    /// The matrix of the densest twist, if it is wanted.
    #[inline]
    pub(super) fn best_matrix<T: Integer>(&self, summary: &Summary<T>) -> Option<[[f64; 2]; 2]> {
        self.matrix.then(|| front::best_matrix(summary))
    }
}
