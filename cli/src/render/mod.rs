//! Results as text.

mod chunks;
mod class_store;
mod csv;
mod grid;
mod higher;
mod listing;
mod number;
mod prose;
pub mod record;
mod structured;
mod table;

pub use grid::{Cell, Grid};
pub use higher::LatticeAnswer;
pub use number::shortened;
pub use prose::{count, field_name, wrapped};

use wrtwist::{Detail, Ideal, Integer, Job, Stream, Summary};

use crate::args::{Format, Reporting};
use crate::failure::Outcome;
use crate::output::Sink;

/// What stands beside an ideal when there are many.
#[derive(Clone, Copy)]
pub enum Tag<'a> {
    /// There is just the one.
    Alone,
    /// A row of a batch. Its label may be empty.
    Label(&'a str),
    /// An ideal of a census.
    Norm(u64),
}

impl<'a> Tag<'a> {
    /// The label, or nothing.
    fn label(self) -> &'a str {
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
        }
    }

    /// What comes before the first ideal, for ideals with this kind of tag.
    pub fn header(&self, tag: Tag<'_>) -> Vec<u8> {
        match (self.format, self.detail) {
            (Format::Csv, detail) => csv::header(tag, detail).into_bytes(),
            (Format::Table, Detail::Summary) => listing::header(tag).into_bytes(),
            _ => Vec::new(),
        }
    }

    /// What comes after the last of many.
    pub fn footer(&self) -> Vec<u8> {
        let listed = self.format == Format::Table && self.detail == Detail::Summary;
        if listed {
            format!("\n{}", wrapped(listing::KEY, self.width)).into_bytes()
        } else {
            Vec::new()
        }
    }

    pub fn summary<T: Integer>(
        &self,
        sink: &mut Sink<'_>,
        tag: Tag<'_>,
        summary: &Summary<T>,
    ) -> Outcome {
        match (self.format, tag) {
            (Format::Table, Tag::Alone) => table::summary(&mut sink.text, summary, self.width),
            (Format::Table, _) => listing::line(&mut sink.text, tag, summary),
            (Format::Csv, _) => csv::summary(&mut sink.text, tag, summary),
            (Format::Json, _) => structured::summary::<T, false>(&mut sink.text, tag, summary),
            (Format::Gp, _) => structured::summary::<T, true>(&mut sink.text, tag, summary),
        }
        sink.pause()
    }

    pub fn report<T: Integer>(
        &self,
        sink: &mut Sink<'_>,
        tag: Tag<'_>,
        stream: Stream<T>,
    ) -> Outcome {
        match self.format {
            Format::Table => table::report(sink, tag, stream, self),
            Format::Csv => csv::report(sink, tag, stream, self.threads),
            Format::Json => structured::report::<T, false>(sink, tag, stream, self.threads),
            Format::Gp => structured::report::<T, true>(sink, tag, stream, self.threads),
        }?;
        sink.pause()
    }

    /// Runs the job and writes its result. `found` sees the summary before anything is written.
    pub fn answer<T: Integer>(
        &self,
        sink: &mut Sink<'_>,
        tag: Tag<'_>,
        job: &Job,
        ideal: &Ideal<T>,
        found: impl FnOnce(&Summary<T>),
    ) -> Outcome {
        if self.detail == Detail::Summary {
            let summary = job.summary(ideal)?;
            found(&summary);
            return self.summary(sink, tag, &summary);
        }
        let stream = job.stream(ideal)?;
        found(stream.summary());
        self.report(sink, tag, stream)
    }
}
