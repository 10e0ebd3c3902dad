//! The choice of a format for each answer.

use wrtwist::front::describe::{Each, Fields, PlaneRecord, Record, Tag, column, member};
use wrtwist::front::{
    Big, FieldKind, FrontEnd, Gp, Json, SearchedLattice, Sink, Table, plane_matrices,
};
use wrtwist::higher::LatticeSummary;
use wrtwist::paper::Explanation;
use wrtwist::{Detail, Integer, Stream, Summary};

use super::prose::wrapped;
use super::rows::{Message, PIECE, Rows, TextSink};
use super::style::{Counted, Style};
use super::{csv, explanation, keyed, lattice_table, summary_lines, table};
use crate::args::Format;
use crate::failure::{Failure, Outcome};

impl Style {
    /// What comes before the answers of one kind.
    pub fn header(&self, kind: FieldKind) -> Vec<u8> {
        match self.format {
            Format::Csv => csv::table(self, kind).header.clone(),
            _ if self.is_one_line_each() => summary_lines::header(kind, self).into(),
            _ => Vec::new(),
        }
    }

    /// What comes after them.
    pub fn footer(&self, kind: FieldKind) -> Vec<u8> {
        let key = self
            .is_one_line_each()
            .then(|| format!("\n{}", wrapped(&summary_lines::key(kind), self.width)));
        key.unwrap_or_default().into()
    }
}

impl TextSink for Sink<'_, Style> {
    fn text(&mut self) -> &mut Vec<u8> {
        &mut self.rows.text
    }

    fn threads(&self) -> usize {
        self.threads
    }

    fn pause(&mut self) -> Outcome {
        Sink::pause(self)
    }

    fn flush(&mut self) -> Outcome {
        Sink::flush(self)
    }
}

impl FrontEnd for Style {
    type Rows = Rows;
    type Message = Message;
    type Error = Failure;

    #[inline]
    fn is_full(rows: &Rows) -> bool {
        rows.text.len() >= PIECE
    }

    #[inline]
    fn observe<T: Integer>(
        &self,
        rows: &mut Rows,
        summary: &Summary<T>,
        twists: &mut Option<Box<Stream<T>>>,
    ) {
        if self.counted == Counted::Nothing {
            return;
        }
        rows.statistics.add(summary);
        let Some(stream) = twists.take_if(|_| self.counted == Counted::Cosines) else { return };
        if self.detail == Detail::Summary {
            return stream.for_each(|twist| rows.statistics.add_cosine(twist.geometry().cos));
        }
        let report = stream.into_report();
        report.twists.iter().for_each(|twist| rows.statistics.add_cosine(twist.cos.to_f64()));
        *twists = Some(Box::new(report.into()));
    }

    #[inline]
    fn plane<T: Integer>(
        &self,
        sink: &mut Sink<'_, Self>,
        tag: Tag<'_>,
        summary: &Summary<T>,
        twists: Option<Box<Stream<T>>>,
    ) -> Outcome {
        let has_best = twists.is_none() || matches!(self.format, Format::Json | Format::Gp);
        let matrices = self
            .matrix
            .then(|| if has_best { plane_matrices(summary, &[]) } else { Default::default() });
        let record =
            PlaneRecord { summary, lists: None, extras: self.extras(tag, matrices.as_ref()) };
        if let Some(boxed) = twists {
            let stream = *boxed;
            return match self.format {
                Format::Table => table::report(sink, tag, stream, self),
                Format::Csv => csv::report(sink, &record, stream, self),
                Format::Json => keyed::report::<T, false>(sink, record, stream),
                Format::Gp => keyed::report::<T, true>(sink, record, stream),
            };
        }
        let out = &mut sink.rows.text;
        match (self.format, tag) {
            (Format::Table, Tag::Alone) => table::summary(out, &record, self.width),
            (Format::Table, _) => summary_lines::plane_line(out, &record),
            (Format::Csv, _) => csv::table(self, FieldKind::Quadratic).row(out, &record),
            (Format::Json, _) => Json::new(out).line(&record),
            (Format::Gp, _) => Gp::new(out).line(&record),
        }
        Ok(())
    }

    fn explained(
        &self,
        sink: &mut Sink<'_, Self>,
        tag: Tag<'_>,
        found: Explanation<Big>,
    ) -> Outcome {
        explanation::write(sink, tag, found, self)
    }

    fn observe_lattice(&self, rows: &mut Rows, summary: &LatticeSummary<Big>) {
        if self.counted != Counted::Nothing {
            rows.statistics.add_lattice(summary);
        }
    }

    fn lattice(&self, sink: &mut Sink<'_, Self>, tag: Tag<'_>, found: SearchedLattice) -> Outcome {
        let frame = found.frame();
        let matrices = self.matrix.then(|| frame.matrices());
        let record = frame.record(self.extras(tag, matrices.as_ref()));
        let out = &mut sink.rows.text;
        match (self.format, &found.vertex_list) {
            (Format::Table, _) if self.is_one_line_each() => {
                summary_lines::lattice_line(out, &record, found.product_distance, self)?
            }
            (Format::Table, vertex_list) => {
                lattice_table::report(out, self, &record, vertex_list.as_ref())?
            }
            (Format::Csv, None) => {
                csv::table(self, FieldKind::of(found.summary.lattice.field())).row(out, &record)
            }
            (Format::Json, None) => Json::new(out).line(&record),
            (Format::Gp, None) => Gp::new(out).line(&record),
            (Format::Csv, Some(vertex_list)) => csv::lattice(sink, &record, vertex_list, self)?,
            (Format::Json, Some(vertex_list)) => {
                keyed::lattice::<false>(sink, &record, vertex_list)?
            }
            (Format::Gp, Some(vertex_list)) => keyed::lattice::<true>(sink, &record, vertex_list)?,
        }
        Ok(())
    }
}

/// A small result as one line of JSON or GP, or as CSV with a row for each of its `rows`.
pub fn records(format: Format, whole: &impl Record, rows: &[impl Record]) -> Vec<u8> {
    let mut out = Vec::new();
    match format {
        Format::Gp => Gp::new(&mut out).line(whole),
        Format::Csv => {
            let table = Table::of_answers(&rows[0], "");
            out.extend(&table.header);
            rows.iter().for_each(|row| table.row(&mut out, row));
        }
        _ => Json::new(&mut out).line(whole),
    }
    out
}

/// A list of names, which in CSV has spaces between them.
pub fn names(out: &mut impl Fields, key: &'static str, names: &[&str]) {
    out.add(member(key), || Each(names.iter()));
    out.add(column(key), || names.join(" "));
}
