//! `wrtwist batch`.

mod tasks;
mod worker;

use std::collections::HashSet;
use std::sync::OnceLock;

use wrtwist::Job;

use super::picking::{Leaders, Picker};
use crate::args::{Batch, Format, detail};
use crate::failure::{Failure, Outcome, Status, note, say};
use crate::output::print;
use crate::pipeline;
use crate::progress::Bar;
use crate::render::{Style, Tag, count, lattice_header};
use tasks::{Place, tasks};
use worker::{Kind, Piece, Worker};

pub fn run(args: &Batch) -> Outcome {
    let (reporting, field, first_kind) = (&args.reporting, args.field.given()?, OnceLock::new());
    let (style, bar) = (
        Style { first: args.first.is_some(), ..Style::new(reporting, detail(args.summary)) },
        Bar::new("rows"),
    );
    let picker = Picker::new(&args.picking);
    let mut printer = Printer {
        leaders: Leaders::new(&picker),
        style,
        bar: &bar,
        rows: 0,
        first_kind: &first_kind,
        kind: None,
        dropping: false,
        assumptions: field.iter().filter_map(|field| field.assumption()).collect(),
        bad_rows: 0,
        bad_files: 0,
        status: Status::TooNarrow,
    };
    let [job, lattice_job] = [reporting.job(), reporting.lattice_job()]
        .map(|job| args.first.into_iter().fold(job, Job::first));
    let worker = Worker {
        field,
        job,
        lattice_job,
        reporting,
        style,
        picker: &picker,
        warns: args.first.is_none(),
        first_kind: &first_kind,
    };
    let tasks = args.files.iter().flat_map(|file| tasks(args, file, worker.field.is_some()));
    let done = pipeline::ordered(
        style.threads,
        tasks,
        |task, send| worker.answer(task, send),
        |piece| match piece {
            Piece::Deferred(slow) => pipeline::ordered(
                style.threads,
                slow.split(),
                |task, send| worker.answer(task, send),
                |piece| printer.take(piece),
            ),
            piece => printer.take(piece),
        },
    );
    bar.clear();
    done.and_then(|()| printer.finish())
}

/// Writes the answers and the messages, in order.
struct Printer<'a> {
    style: Style,
    bar: &'a Bar,
    rows: u64,
    leaders: Leaders<'a>,
    first_kind: &'a OnceLock<Kind>,
    /// Of the last header. That waits for a row, so input which cannot be read gives no output.
    kind: Option<Kind>,
    /// Whether the text that comes is of a row that was refused.
    dropping: bool,
    /// Each is said once, however many rows share it.
    assumptions: HashSet<String>,
    bad_rows: u64,
    bad_files: u64,
    status: Status,
}

impl Printer<'_> {
    fn take(&mut self, piece: Piece<'_>) -> Outcome {
        match piece {
            Piece::Begin(place, kind) => {
                self.dropping = *self.first_kind.get_or_init(|| kind) != kind
                    && self.style.format == Format::Csv;
                if self.dropping {
                    let reason = "quadratic fields and those of higher degree have different columns, so one CSV cannot hold both: use --format json, or two files";
                    self.refuse(place, &Failure::input(reason));
                } else if self.kind.replace(kind) != Some(kind) {
                    self.bar.print(&match kind {
                        Kind::Quadratic => self.style.header(Tag::Label("")),
                        Kind::Higher => lattice_header(&self.style, Tag::Label("")),
                    })?;
                }
            }
            Piece::Text(_) | Piece::Contender(_) if self.dropping => {}
            Piece::Contender(row) => self.leaders.offer(row),
            Piece::Text(text) => self.bar.print(&text)?,
            Piece::Done(rows) => {
                self.rows += rows;
                self.bar.update(self.rows, None);
            }
            Piece::Deferred(_) => unreachable!("a task of one row is never deferred"),
            Piece::Note(_, text)
                if text.contains("is assumed") && !self.assumptions.insert(text.clone()) => {}
            Piece::Note(place, text) => note(format_args!("{place}{text}")),
            Piece::Bad(place, failure) => self.refuse(place, &failure),
        }
        Ok(())
    }

    fn refuse(&mut self, place: Place<'_>, failure: &Failure) {
        *if place.line.is_some() { &mut self.bad_rows } else { &mut self.bad_files } += 1;
        self.status = self.status.min(failure.status);
        say(format_args!("error: {place}{}", failure.message));
    }

    fn finish(mut self) -> Outcome {
        self.leaders.print()?;
        match self.kind {
            Some(_) => print(&self.style.footer())?,
            None if self.bad_files == 0 => print(&self.style.header(Tag::Label("")))?,
            None => {}
        }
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
