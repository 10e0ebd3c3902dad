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
mod style;
mod table;

pub use grid::{Cell, Grid};
pub use higher::{lattice_header, write_lattice};
pub use number::shortened;
pub use prose::{count, field_name, wrapped};
pub use style::{Style, Tag, width};

use wrtwist::front::Writer;
use wrtwist::{Detail, Ideal, Integer, Job, Stream, Summary};

use crate::args::Format;
use crate::failure::Outcome;
use crate::output::Sink;

impl Style {
    /// What comes before the first ideal, for ideals with this kind of tag.
    pub fn header(&self, tag: Tag<'_>) -> Vec<u8> {
        match (self.format, self.detail) {
            (Format::Csv, _) => csv::header(tag, self).into_bytes(),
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
            (Format::Table, Tag::Alone) => table::summary(&mut sink.text, summary, self),
            (Format::Table, _) => listing::line(&mut sink.text, tag, summary, self),
            (Format::Csv, _) => csv::summary(&mut sink.text, tag, summary, self),
            (Format::Json, _) => Writer::<false>(&mut sink.text).summary(self.extras(tag), summary),
            (Format::Gp, _) => Writer::<true>(&mut sink.text).summary(self.extras(tag), summary),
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
            Format::Csv => csv::report(sink, tag, stream, self),
            Format::Json => {
                structured::report::<T, false>(sink, self.extras(tag), stream, self.threads)
            }
            Format::Gp => {
                structured::report::<T, true>(sink, self.extras(tag), stream, self.threads)
            }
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
