//! `wrtwist batch`.

use std::fmt;
use std::path::Path;

use wrtwist::backends::I128;
use wrtwist::{Detail, Field, Ideal, Integer, Job, Sizes};

use crate::args::{Batch, Reporting, detail};
use crate::dispatch::{self, Big, Work};
use crate::failure::{Failure, Outcome, Status, note, say};
use crate::output::{Sink, print};
use crate::pipeline;
use crate::progress::Bar;
use crate::read::{Cells, Content, Cutter, Lines, Record, Records, RowReader};
use crate::render::{Style, Tag, count};
use crate::subject::ASSUMED;

/// A task is cut at about this much output.
const TASK_BYTES: usize = 1 << 18;

/// A shorter row is first read in `i128`, which takes no allocation.
const SHORT_ROW: usize = 400;

/// From this many bits of t, a report is too long to wait its turn in memory, so its own twists
/// are spread over the threads.
const SPREAD_BITS: u64 = 2200;

/// Where in the input something is.
#[derive(Clone, Copy)]
struct Place<'a> {
    /// Named only if there are several.
    file: Option<&'a Path>,
    line: Option<u64>,
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.file.iter().try_for_each(|file| write!(f, "{}: ", file.display()))?;
        self.line.iter().try_for_each(|line| write!(f, "line {line}: "))
    }
}

enum Piece<'a> {
    Text(Vec<u8>),
    Note(Place<'a>, String),
    Bad(Place<'a>, Failure),
}

/// Records of one file, and the failure that ended it, if any did.
struct Task<'a> {
    file: Option<&'a Path>,
    records: Vec<Record>,
    failure: Option<Failure>,
}

pub fn run(args: &Batch) -> Outcome {
    let (reporting, field) = (&args.reporting, args.field.given()?);
    let style = Style::new(reporting.format, detail(args.summary), reporting.threads());
    let bar = Bar::new("steps");
    let worker = Worker { field, job: bar.watch(reporting.job()), reporting, style };

    // The header waits for a row, so that input which cannot be read gives no output.
    let mut header = style.header(Tag::Label(""));
    let (mut rows, mut files, mut status, mut assumed) = (0u64, 0u64, Status::TooNarrow, false);
    let mut consume = |piece| {
        match piece {
            Piece::Text(text) if text.is_empty() => {}
            Piece::Text(text) => print(&std::mem::take(&mut header)).and_then(|()| print(&text))?,
            Piece::Note(_, text) if text == ASSUMED && std::mem::replace(&mut assumed, true) => {}
            Piece::Note(place, text) => note(format_args!("{place}{text}")),
            Piece::Bad(place, failure) => {
                *if place.line.is_some() { &mut rows } else { &mut files } += 1;
                status = status.min(failure.status);
                say(format_args!("error: {place}{}", failure.message));
            }
        }
        Ok(())
    };
    let tasks = args.files.iter().flat_map(|file| tasks(args, file, worker.field.is_some()));
    let done = pipeline::ordered(
        style.threads,
        tasks,
        |task, send| worker.answer(task, send),
        |piece| bar.suspend(|| consume(piece)),
    );
    bar.clear();
    done?;
    if files == 0 || header.is_empty() {
        print(&[header, style.footer()].concat())?;
    }
    let message = match (rows, files) {
        (0, 0) => return Ok(()),
        (_, 0) => format!("{} could not be answered", count(rows, "row")),
        (0, _) => format!("{} could not be read", count(files, "file")),
        _ => format!(
            "{} could not be answered, and {} read",
            count(rows, "row"),
            count(files, "file")
        ),
    };
    Err(Failure { status, message })
}

/// The records of a file, a task's worth at a time, and no more than have arrived.
fn tasks<'a>(
    args: &'a Batch,
    path: &'a Path,
    field_is_given: bool,
) -> impl Iterator<Item = Task<'a>> + Send {
    let mut source =
        Some(Lines::open(path, args.encoding).map(|lines| Records::new(lines, field_is_given)));
    std::iter::from_fn(move || {
        let file = (args.files.len() > 1).then_some(path);
        let mut task = Task { file, records: Vec::new(), failure: None };
        let filled = source.take()?.and_then(|mut records| {
            Ok(fill(&mut task.records, &mut records, detail(args.summary))?.then_some(records))
        });
        match filled {
            Ok(records) => source = records.map(Ok),
            Err(failure) => task.failure = Some(failure),
        }
        Some(task)
    })
}

/// Returns whether the file goes on.
fn fill(task: &mut Vec<Record>, records: &mut Records, detail: Detail) -> Outcome<bool> {
    let mut bytes = 0;
    while bytes < TASK_BYTES && (task.is_empty() || records.ready()) {
        let Some(record) = records.next()? else { return Ok(false) };
        // A full report grows as the square of its row.
        let length = record.length();
        bytes += if detail == Detail::Full {
            (length + 20).saturating_pow(2).min(TASK_BYTES)
        } else {
            length + 60
        };
        task.extend(Some(record).filter(|record| !matches!(record.content, Content::Nothing)));
    }
    Ok(true)
}

struct Worker<'a> {
    field: Option<Field<Big>>,
    job: Job,
    reporting: &'a Reporting,
    style: Style,
}

impl Worker<'_> {
    fn answer<'a>(&self, task: Task<'a>, send: &dyn Fn(Piece<'a>) -> Outcome) -> Outcome {
        let drain = |text| send(Piece::Text(text));
        let (mut sink, mut cutter) = (Sink::new(&drain), Cutter::default());
        let narrow = self.field.as_ref().map(Field::convert::<I128>).transpose();
        let (mut small, mut big) =
            (narrow.ok().map(RowReader::new), RowReader::new(self.field.clone()));
        for record in &task.records {
            let place = Place { file: task.file, line: record.line };
            let answered = cutter.cells(&record.content).and_then(|cells| {
                let Some(cells) = &cells else {
                    return Ok(if let Content::Note(text) = &record.content {
                        vec![text.clone()]
                    } else {
                        Vec::new()
                    });
                };
                if let Some(small) = small.as_mut().filter(|_| record.length() < SHORT_ROW)
                    && let Ok(ideal) = small.ideal(cells)
                {
                    return self
                        .write(&mut sink, cells, &ideal)
                        .map(|()| std::mem::take(&mut small.notes));
                }
                self.write(&mut sink, cells, &big.ideal(cells)?)
                    .map(|()| std::mem::take(&mut big.notes))
            });
            match answered {
                Ok(notes) => {
                    notes.into_iter().try_for_each(|text| send(Piece::Note(place, text)))?
                }
                Err(failure) if failure.status == Status::Failed => return Err(failure),
                Err(failure) => sink.flush().and_then(|()| send(Piece::Bad(place, failure)))?,
            }
        }
        sink.finish()?;
        task.failure.map_or(Ok(()), |failure| {
            send(Piece::Bad(Place { file: task.file, line: None }, failure))
        })
    }

    #[inline]
    fn write<S: Integer>(
        &self,
        sink: &mut Sink<'_>,
        cells: &Cells<'_>,
        ideal: &Ideal<S>,
    ) -> Outcome {
        let sizes = Sizes::of(ideal);
        let backend = self.reporting.backend.backend(
            &self.job,
            &sizes,
            self.style.detail,
            self.reporting.bases,
        )?;
        let style = if sizes.t_bits() < SPREAD_BITS {
            Style { threads: 1, ..self.style }
        } else {
            self.style
        };
        dispatch::run(backend, ideal, Row { sink, label: cells.label(), job: &self.job, style })
    }
}

struct Row<'a, 'b> {
    sink: &'a mut Sink<'b>,
    label: &'a str,
    job: &'a Job,
    style: Style,
}

impl Work for Row<'_, '_> {
    type Output = ();

    #[inline]
    fn run<T: Integer>(self, ideal: &Ideal<T>) -> Outcome {
        self.style.answer(self.sink, Tag::Label(self.label), self.job, ideal, |_| ())
    }
}
