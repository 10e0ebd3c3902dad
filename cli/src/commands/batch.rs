//! `wrtwist batch`.

use wrtwist::backends::I128;
use wrtwist::{Detail, Ideal, Integer, Job, Sizes};

use crate::args::{Batch, Reporting, detail};
use crate::dispatch::{self, Big, Work};
use crate::failure::{Failure, Outcome, Status, note, say};
use crate::output::{Sink, print};
use crate::pipeline;
use crate::progress::Bar;
use crate::read::{Cells, Layout, Line, Lines, Records, RowReader};
use crate::render::{Style, Tag, count};
use crate::subject::ASSUMED;

/// Room for a row of numbers that are all at the limit on digits, many times over.
const LONGEST_LINE: usize = 1 << 24;

/// A task is cut at about this much output.
const TASK_BYTES: usize = 1 << 18;

/// A shorter row is first read in `i128`, which takes no allocation.
const SHORT_ROW: usize = 400;

/// From this many bits of t, a report is too long to wait its turn in memory, so its own twists
/// are spread over the threads.
const SPREAD_BITS: u64 = 2200;

enum Piece {
    Text(Vec<u8>),
    Note(u64, String),
    Bad(u64, Failure),
}

pub fn run(args: &Batch) -> Outcome {
    let reporting = &args.reporting;
    let mut records = Records::new(Lines::open(&args.file, args.encoding, LONGEST_LINE)?)?;
    let style = Style::new(reporting.format, detail(args.summary), reporting.threads());
    let bar = Bar::new("steps");
    let worker = Worker {
        layout: records.layout.clone(),
        job: bar.watch(reporting.job()),
        reporting,
        style,
    };
    print(&style.header(Tag::Label("")))?;

    let (mut bad, mut status, mut assumed) = (0u64, Status::TooNarrow, false);
    let tasks = std::iter::from_fn(|| next_task(&mut records, style.detail).transpose());
    let mut consume = |piece| {
        match piece {
            Piece::Text(text) => print(&text)?,
            Piece::Note(_, text) if text == ASSUMED && std::mem::replace(&mut assumed, true) => {}
            Piece::Note(line, text) => note(format_args!("line {line}: {text}")),
            Piece::Bad(line, failure) => {
                bad += 1;
                status = if failure.status == Status::BadInput { failure.status } else { status };
                say(format_args!("error: line {line}: {}", failure.message));
            }
        }
        Ok(())
    };
    let done = pipeline::ordered(
        style.threads,
        tasks,
        |task, send| worker.answer(&task?, send),
        |piece| bar.suspend(|| consume(piece)),
    );
    bar.clear();
    done?;
    print(&style.footer())?;
    if bad == 0 {
        Ok(())
    } else {
        Err(Failure { status, message: format!("{} could not be answered", count(bad, "row")) })
    }
}

/// The next records, up to a task's worth, and no more than have arrived.
fn next_task(records: &mut Records, detail: Detail) -> Outcome<Option<Vec<Line>>> {
    let (mut task, mut bytes) = (Vec::new(), 0);
    while bytes < TASK_BYTES
        && (task.is_empty() || records.ready())
        && let Some(record) = records.next()?
    {
        // A full report grows as the square of its row.
        let length = record.text.len();
        bytes += if detail == Detail::Full {
            length.saturating_add(20).saturating_pow(2).min(TASK_BYTES)
        } else {
            length + 60
        };
        task.push(record);
    }
    Ok(Some(task).filter(|task| !task.is_empty()))
}

struct Worker<'a> {
    layout: Layout,
    job: Job,
    reporting: &'a Reporting,
    style: Style,
}

impl Worker<'_> {
    fn answer(&self, task: &[Line], send: &dyn Fn(Piece) -> Outcome) -> Outcome {
        let drain = |text| send(Piece::Text(text));
        let mut sink = Sink::new(&drain);
        let (mut splitter, mut small, mut big) =
            (self.layout.splitter(), RowReader::<I128>::new(), RowReader::<Big>::new());
        for record in task {
            let answered = self.layout.cells(&mut splitter, record).and_then(|cells| {
                let Some(cells) = &cells else { return Ok(Vec::new()) };
                match (record.text.len() < SHORT_ROW).then(|| small.ideal(cells)) {
                    Some(Ok(ideal)) => self
                        .write(&mut sink, cells, &ideal)
                        .map(|()| std::mem::take(&mut small.notes)),
                    _ => self
                        .write(&mut sink, cells, &big.ideal(cells)?)
                        .map(|()| std::mem::take(&mut big.notes)),
                }
            });
            match answered {
                Ok(notes) => {
                    notes.into_iter().try_for_each(|text| send(Piece::Note(record.number, text)))?
                }
                Err(failure) if failure.status == Status::Failed => return Err(failure),
                Err(failure) => {
                    sink.flush().and_then(|()| send(Piece::Bad(record.number, failure)))?
                }
            }
        }
        sink.finish()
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
