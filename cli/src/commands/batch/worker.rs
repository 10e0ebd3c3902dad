//! Answers the rows of one task.

use std::sync::OnceLock;

use wrtwist::backends::I128;
use wrtwist::parse::AnyField;
use wrtwist::{Density, Detail, Ideal, Integer, Job, Sizes};

use super::tasks::{Place, Task};
use crate::args::Reporting;
use crate::commands::picking::{Contender, Picker};
use crate::failure::{Failure, Outcome, Status};
use crate::output::Sink;
use crate::read::{Cells, Content, Cutter, LatticeReader, RowReader};
use crate::render::{Style, Tag, write_lattice};
use crate::wait::{is_slow, long_period};
use wrtwist::front::{self, Big, LatticeAnswer, Work};

/// A shorter row is first read in `i128`, which takes no allocation.
const SHORT_ROW: usize = 400;

/// From this many bits of t, a report is too long to wait its turn in memory, so its own twists
/// are spread over the threads.
const SPREAD_BITS: u64 = 2200;

/// The two kinds of answer, which have different columns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Quadratic,
    Higher,
}

pub enum Piece<'a> {
    /// The text that follows is of this kind, from this row on.
    Begin(Place<'a>, Kind),
    Text(Vec<u8>),
    Contender(Contender),
    /// This many more rows are done.
    Done(u64),
    /// The rest of a task, from a slow row on. Its rows are to be spread over the threads.
    Deferred(Task<'a>),
    Note(Place<'a>, String),
    Bad(Place<'a>, Failure),
}

pub struct Worker<'a> {
    pub field: Option<AnyField<Big>>,
    pub job: Job,
    pub lattice_job: Job,
    pub reporting: &'a Reporting,
    pub style: Style,
    pub picker: &'a Picker,
    /// Whether a long period is searched, and so is worth a warning.
    pub warns: bool,
    /// The kind of the batch's first answer. A row of any other is announced on its own.
    pub first_kind: &'a OnceLock<Kind>,
}

impl Worker<'_> {
    pub fn answer<'a>(&self, mut task: Task<'a>, send: &dyn Fn(Piece<'a>) -> Outcome) -> Outcome {
        let drain = |text| send(Piece::Text(text));
        let (mut sink, mut cutter, mut last_kind) = (Sink::new(&drain), Cutter::default(), None);
        let quadratic = self.field.as_ref().and_then(|field| field.quadratic("").ok());
        let mut small =
            quadratic.map(|field| field.convert::<I128>()).transpose().ok().map(RowReader::new);
        let (mut big, mut higher) =
            (RowReader::new(quadratic.cloned()), LatticeReader::new(self.field.as_ref()));
        let offer = |contender: Option<Contender>| {
            contender.map_or(Ok(()), |row| send(Piece::Contender(row)))
        };
        let (mut done, is_alone) = (0, task.records.len() == 1);
        for record in &task.records {
            let place = Place { file: task.file, line: record.line };
            let mut begin = |sink: &mut Sink<'_>, kind| {
                if last_kind.replace(kind) == Some(kind) && self.first_kind.get() == Some(&kind) {
                    return Ok(());
                }
                sink.flush().and_then(|()| send(Piece::Begin(place, kind)))
            };
            let cells = &mut Cells::default();
            // The notes on a row, or `None` if it is slow and must wait for a task of its own.
            let answered = cutter.cut(&record.content, cells).and_then(|is_row| {
                if !is_row {
                    return Ok(Some(if let Content::Note(text) = &record.content {
                        vec![text.clone()]
                    } else {
                        Vec::new()
                    }));
                }
                if let Some(lattice) = higher.lattice(cells)? {
                    if !is_alone {
                        return Ok(None);
                    }
                    let answer =
                        LatticeAnswer::find(&self.lattice_job, &lattice, self.style.detail)?;
                    begin(&mut sink, Kind::Higher)?;
                    if self.picker.filter.accepts_lattice(answer.summary())? {
                        let write = |sink: &mut Sink<'_>| {
                            write_lattice(
                                &mut sink.text,
                                &self.style,
                                Tag::Label(cells.label()),
                                &answer,
                            );
                            Ok(())
                        };
                        offer(self.picker.write(
                            &mut sink,
                            || Ok(Density::of_lattice(answer.summary())),
                            write,
                        )?)?;
                    }
                    return Ok(Some(std::mem::take(&mut higher.notes)));
                }
                let waits = |sizes: &Sizes| !is_alone && is_slow(sizes, &self.reporting.search);
                if let Some(small) = small.as_mut().filter(|_| record.length() < SHORT_ROW)
                    && let Ok(ideal) = small.ideal(cells)
                {
                    let sizes = Sizes::of(&ideal);
                    if waits(&sizes) {
                        return Ok(None);
                    }
                    begin(&mut sink, Kind::Quadratic)?;
                    return self
                        .write(&mut sink, cells, &ideal, &sizes)
                        .and_then(offer)
                        .map(|()| Some(std::mem::take(&mut small.notes)));
                }
                let ideal = big.ideal(cells)?;
                let sizes = Sizes::of(&ideal);
                if waits(&sizes) {
                    return Ok(None);
                }
                if let Some(warning) = self
                    .warns
                    .then(|| long_period(&ideal, self.reporting.search.max_steps))
                    .flatten()
                {
                    send(Piece::Note(place, warning))?;
                }
                begin(&mut sink, Kind::Quadratic)?;
                self.write(&mut sink, cells, &ideal, &sizes)
                    .and_then(offer)
                    .map(|()| Some(std::mem::take(&mut big.notes)))
            });
            match answered {
                Ok(None) => break,
                Ok(Some(notes)) => {
                    notes.into_iter().try_for_each(|text| send(Piece::Note(place, text)))?
                }
                Err(failure) if failure.status == Status::Failed => return Err(failure),
                Err(failure) => sink.flush().and_then(|()| send(Piece::Bad(place, failure)))?,
            }
            done += 1;
        }
        sink.finish()?;
        send(Piece::Done(done as u64))?;
        if done < task.records.len() {
            task.records.drain(..done);
            return send(Piece::Deferred(task));
        }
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
        sizes: &Sizes,
    ) -> Outcome<Option<Contender>> {
        let backend = self.reporting.backend.backend(&self.job, sizes, self.style.detail)?;
        let style = if sizes.t_bits() < SPREAD_BITS {
            Style { threads: 1, ..self.style }
        } else {
            self.style
        };
        front::run(
            backend,
            ideal,
            Row { sink, label: cells.label(), job: &self.job, style, picker: self.picker },
        )
    }
}

struct Row<'a, 'b> {
    sink: &'a mut Sink<'b>,
    label: &'a str,
    job: &'a Job,
    picker: &'a Picker,
    style: Style,
}

impl Work for Row<'_, '_> {
    type Output = Option<Contender>;
    type Error = Failure;

    #[inline]
    fn run<T: Integer>(self, ideal: &Ideal<T>) -> Outcome<Option<Contender>> {
        let Self { sink, label, job, picker, style } = self;
        if picker.takes_all() {
            return style.answer(sink, Tag::Label(label), job, ideal, |_| ()).map(|()| None);
        }
        let stream = (style.detail == Detail::Full).then(|| job.stream(ideal)).transpose()?;
        let summary = stream
            .as_ref()
            .map_or_else(|| job.summary(ideal), |stream| Ok(stream.summary().clone()))?;
        if !picker.filter.accepts(&summary)? {
            return Ok(None);
        }
        picker.write(
            sink,
            || Density::of(&summary),
            |sink| match stream {
                Some(stream) => style.report(sink, Tag::Label(label), stream),
                None => style.summary(sink, Tag::Label(label), &summary),
            },
        )
    }
}
