//! Aligned columns that fit a width.

use textwrap::core::display_width;

/// A cell with a full text, a short one, or both.
#[derive(Clone, Default)]
pub struct Cell {
    full: Option<String>,
    short: Option<String>,
}

impl Cell {
    /// `full` may be absent if it could not possibly fit.
    pub fn either(full: Option<String>, short: String) -> Self {
        Self { full, short: Some(short) }
    }

    /// The text if no cell may be wider than `most` unless it must, and whether it is the short one.
    fn text(&self, most: usize) -> (&str, bool) {
        match (&self.full, &self.short) {
            (Some(full), Some(short)) if display_width(full) > most.max(display_width(short)) => {
                (short, true)
            }
            (None, Some(short)) => (short, true),
            (full, _) => (full.as_deref().unwrap_or(""), false),
        }
    }
}

impl<Text: Into<String>> From<Text> for Cell {
    fn from(text: Text) -> Self {
        Self { full: Some(text.into()), short: None }
    }
}

/// Rows under headings. A heading that begins with `<` is aligned left, and any other right.
pub struct Grid {
    headings: Vec<&'static str>,
    pub rows: Vec<Vec<Cell>>,
    /// Whether a short text has been written.
    pub shortened: bool,
}

const GAP: &str = "  ";

impl Grid {
    pub fn new(headings: &[&'static str]) -> Self {
        Self { headings: headings.to_vec(), rows: Vec::new(), shortened: false }
    }

    fn widths(&self, most: usize) -> Vec<usize> {
        let column = |(index, heading): (usize, &&str)| {
            let cells = self
                .rows
                .iter()
                .filter_map(|row| row.get(index))
                .map(|cell| display_width(cell.text(most).0));
            cells.fold(display_width(heading.trim_start_matches('<')), usize::max)
        };
        self.headings.iter().enumerate().map(column).collect()
    }

    /// The headings and the rows so far, which are then dropped. The longest cells are shortened
    /// first, and no more than the width needs.
    pub fn take(&mut self, width: usize) -> String {
        let fits = |most: &usize| {
            self.widths(*most).iter().map(|column| column + GAP.len()).sum::<usize>()
                <= width + GAP.len()
        };
        let most = (0..=width).collect::<Vec<_>>().partition_point(fits).saturating_sub(1);
        let widths = self.widths(most);
        let titles = self
            .headings
            .iter()
            .map(|heading| Cell::from(heading.trim_start_matches('<')))
            .collect();
        let mut out = String::new();
        for row in [titles].into_iter().chain(self.rows.drain(..)) {
            for ((cell, width), heading) in row.iter().zip(&widths).zip(&self.headings) {
                let (text, short) = cell.text(most);
                let padding = " ".repeat(width - display_width(text));
                out.extend(if heading.starts_with('<') {
                    [text, &padding, GAP]
                } else {
                    [&padding, text, GAP]
                });
                self.shortened |= short;
            }
            out.truncate(out.trim_end_matches(' ').len());
            out.push('\n');
        }
        out
    }
}
