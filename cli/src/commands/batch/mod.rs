//! `wrtwist batch`.

mod described;
mod kinds;
mod rows;
mod tasks;

use std::collections::HashSet;

use wrtwist::front::describe::Tag;
use wrtwist::front::{Driver, Event, FieldKind};

use crate::args::{Batch, Format};
use crate::failure::{Failure, Outcome, Status, note, say};
use crate::output::print;
use crate::progress::Bar;
use crate::render::{Message, MixedTable, Style, count};
use described::Piece;
use std::sync::OnceLock;
use tasks::{Input, tasks};

pub fn run(args: &Batch) -> Outcome {
    let query = args.picking.narrow(args.reporting.query(args.summary, args.first)?)?;
    let style = Style {
        first: args.first.is_some(),
        has_ideals: args.classes,
        has_untwisted: args.picking.is_by_untwisted(),
        ..Style::new(&args.reporting, query.detail, Tag::Label(""))
    };
    let input =
        Input { args, field: args.field.given()?, job: &query.job, may_mix: OnceLock::new() };
    let mut tasks = args.files.iter().flat_map(|file| tasks(&input, file));
    let mut held = Vec::new();
    let is_csv = args.reporting.format == Format::Csv && !args.describe;
    let is_mixed =
        is_csv && input.field.is_none() && kinds::are_mixed(&input, &mut tasks, &mut held);
    input.may_mix.get_or_init(|| is_mixed || !is_csv);
    let mut printer = Printer {
        style: &style,
        bar: Bar::new("rows"),
        kind: None,
        mixed: is_mixed.then(|| MixedTable::new(&style)),
        field_notes: input.field.iter().flat_map(|field| field.notes()).collect(),
        has_rows: false,
        bad_rows: 0,
        bad_files: 0,
        status: Status::TooNarrow,
    };
    if args.describe {
        described::run(&input, tasks, |piece| printer.take_described(piece))?;
        return printer.verdict();
    }
    Driver::new(&query, &style).batch(held.into_iter().chain(tasks), &mut |event| {
        event.and_then(|event| printer.take(event)).map_err(|failure| failure.exit())
    })?;
    if !printer.has_rows && !query.filter.is_empty() {
        note(args.picking.nothing_found());
    }
    printer.finish()
}

/// Writes the answers and the messages, in order.
struct Printer<'a> {
    style: &'a Style,
    bar: Bar,
    /// Of the last header. That waits for a row, so input which cannot be read gives no output.
    kind: Option<FieldKind>,
    /// For a CSV of several kinds.
    mixed: Option<MixedTable>,
    /// Those that have been said.
    field_notes: HashSet<String>,
    has_rows: bool,
    bad_rows: u64,
    bad_files: u64,
    status: Status,
}

impl Printer<'_> {
    fn take(&mut self, event: Event<Style>) -> Outcome {
        self.has_rows |= matches!(&event, Event::Rows(rows) if !rows.text.is_empty());
        match event {
            Event::FieldKind(kind) if let Some(mixed) = &self.mixed => {
                if self.kind.replace(kind).is_none() {
                    self.bar.print(&mixed.header)?;
                }
            }
            Event::Rows(rows) if let Some((mixed, kind)) = self.mixed.as_ref().zip(self.kind) => {
                self.bar.print(&mixed.widened(kind, &rows.text))?
            }
            Event::FieldKind(kind) => {
                if let Some(earlier) = self.kind.replace(kind) {
                    self.bar.print(&self.style.footer(earlier))?;
                }
                self.bar.print(&self.style.header(kind))?;
            }
            Event::Rows(rows) => self.bar.print(&rows.text)?,
            Event::Progress(progress) => self.bar.update(progress.done, None),
            Event::Message(Message::Note(text)) => note(text),
            Event::Message(Message::OfField { place, text }) => {
                if self.field_notes.insert(text.clone()) {
                    note(place + &text);
                }
            }
            Event::Message(Message::BadRow(failure)) => {
                self.bad_rows += 1;
                self.refuse(&failure);
            }
            Event::Message(Message::BadFile(failure)) => {
                self.bad_files += 1;
                self.refuse(&failure);
            }
        }
        Ok(())
    }

    fn take_described(&mut self, piece: Piece) -> Outcome {
        match piece {
            Piece::Message(message) => self.take(Event::Message(message)),
            Piece::Answer(text) => {
                let has_header =
                    std::mem::replace(&mut self.has_rows, true) && self.style.format == Format::Csv;
                let header = text.iter().position(|&byte| byte == b'\n').filter(|_| has_header);
                self.bar.print(&text[header.map_or(0, |end| end + 1)..])
            }
        }
    }

    fn refuse(&mut self, failure: &Failure) {
        self.status = self.status.min(failure.status);
        say(format_args!("error: {}", failure.message));
    }

    fn finish(self) -> Outcome {
        self.bar.clear();
        match self.kind {
            Some(kind) => print(&self.style.footer(kind))?,
            None if self.bad_files == 0 => print(&self.style.header(FieldKind::Quadratic))?,
            None => {}
        }
        self.verdict()
    }

    fn verdict(self) -> Outcome {
        self.bar.clear();
        let (rows, files) = (count(self.bad_rows, "row"), count(self.bad_files, "file"));
        let message = match (self.bad_rows, self.bad_files) {
            (0, 0) => return Ok(()),
            (_, 0) => format!("{rows} could not be answered"),
            (0, _) => format!("{files} could not be read"),
            _ => format!("{rows} could not be answered, and {files} read"),
        };
        Err(Failure { status: self.status, message })
    }
}
