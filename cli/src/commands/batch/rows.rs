//! Gives the rows of a task to the driver.

use wrtwist::front::describe::Tag;
use wrtwist::front::{Big, Block, Desk, Kind};
use wrtwist::{Job, Order};

use super::tasks::{Input, Place, Task};
use crate::args::Format;
use crate::failure::{Failure, Outcome, Status};
use crate::read::{Cells, Content, Cutter, Record, Remark, Row, SubjectReader};
use crate::render::{Message, Style};
use crate::subject::{long_period, long_walk};

const MIXED: &str = "quadratic fields, those of higher degree and CM fields have different columns, so one \
                     CSV cannot hold two kinds: use --format json, or a file for each";

impl Block<Style> for Task<'_> {
    fn answer(mut self, desk: &mut Desk<'_, Style>) -> Outcome<Option<Self>> {
        let mut clerk = Clerk {
            input: self.input,
            cutter: Cutter::default(),
            reader: SubjectReader::new(
                self.input.field.as_ref(),
                &self.input.args.field.factoring.primes,
            ),
            is_alone: self.records.len() == 1,
        };
        let mut done = 0;
        for record in &self.records {
            let place = Place { file: self.file, line: record.line };
            match clerk.answer(desk, record, place) {
                Ok(Turn::Taken) => {}
                Ok(Turn::Postponed) => break,
                Err(failure) if failure.status == Status::Failed => return Err(failure),
                Err(failure) => desk.sink.tell(Message::BadRow(placed(place, failure)))?,
            }
            done += 1;
        }
        desk.advance(done as u64)?;
        self.records.drain(..done);
        if !self.records.is_empty() {
            return Ok(Some(self));
        }
        if let Some(failure) = self.failure {
            desk.sink
                .tell(Message::BadFile(placed(Place { file: self.file, line: None }, failure)))?;
        }
        Ok(None)
    }

    fn split(self) -> Vec<Self> {
        let Self { input, file, records, failure } = self;
        let single = |record| Self { input, file, records: vec![record], failure: None };
        let end = Self { input, file, records: Vec::new(), failure };
        records.into_iter().map(single).chain([end]).collect()
    }
}

fn placed(place: Place<'_>, failure: Failure) -> Failure {
    Failure { message: format!("{place}{}", failure.message), ..failure }
}

enum Turn {
    Taken,
    /// The row is slow, and waits until it has a task of its own.
    Postponed,
}

struct Clerk<'a> {
    input: &'a Input<'a>,
    cutter: Cutter,
    reader: SubjectReader<'a>,
    is_alone: bool,
}

impl Clerk<'_> {
    #[inline]
    fn answer(
        &mut self,
        desk: &mut Desk<'_, Style>,
        record: &Record,
        place: Place<'_>,
    ) -> Outcome<Turn> {
        let note = |text: &str| Message::Note(format!("{place}{text}"));
        let cells = &mut Cells::default();
        if !self.cutter.cut(&record.content, cells)? {
            if let Content::Note(text) = &record.content {
                desk.sink.tell(note(text))?;
            }
            return Ok(Turn::Taken);
        }
        let row = self.reader.read(cells, record.length())?;
        let is_slow = || match &row {
            Row::Short(ideal) => desk.is_slow(ideal),
            Row::Ideal(ideal) => desk.is_slow(ideal),
            Row::Lattice(_) => true,
        };
        let args = self.input.args;
        if !self.is_alone && (args.classes || is_slow()) {
            return Ok(Turn::Postponed);
        }
        let tag = Tag::Label(cells.label());
        let is_csv = args.reporting.format == Format::Csv;
        let refusal = || is_csv.then(|| Message::BadRow(placed(place, Failure::input(MIXED))));
        match &row {
            _ if args.classes => {
                if !row.is_whole_order() {
                    desk.sink.tell(note("--classes takes the row's field, and not its ideal"))?;
                }
                classes(desk, tag, &row, self.input.job, &refusal)?;
            }
            Row::Short(ideal) => {
                desk.begin(Kind::Quadratic, refusal)?;
                desk.ideal(tag, ideal)?;
            }
            Row::Ideal(ideal) => {
                if let Some(warning) = long_period(ideal, self.input.job) {
                    desk.sink.tell(note(&warning))?;
                }
                desk.begin(Kind::Quadratic, refusal)?;
                desk.ideal(tag, ideal)?;
            }
            Row::Lattice(lattice) => {
                if let Some(warning) = long_walk(lattice, self.input.job) {
                    desk.sink.tell(note(&warning))?;
                }
                let answer = desk.search(lattice)?;
                desk.begin(Kind::of(lattice.field()), refusal)?;
                desk.offer(tag, answer)?;
            }
        }
        for remark in self.reader.remarks.drain(..) {
            desk.sink.tell(match remark {
                Remark::Note(text) => note(&text),
                Remark::Field(text) => Message::OfField { place: place.to_string(), text },
            })?;
        }
        Ok(Turn::Taken)
    }
}

/// Answers each ideal class of a row's field.
fn classes(
    desk: &mut Desk<'_, Style>,
    tag: Tag<'_>,
    row: &Row,
    job: &Job,
    refusal: &dyn Fn() -> Option<Message>,
) -> Outcome {
    let order: Order<Big> = match row {
        Row::Short(ideal) => ideal.order().convert()?,
        Row::Ideal(ideal) => ideal.order().clone(),
        Row::Lattice(lattice) => {
            let mut answers = desk.search_classes(lattice.field())?;
            desk.begin(Kind::of(lattice.field()), refusal)?;
            return answers.try_for_each(|answer| desk.offer(tag, answer?));
        }
    };
    let ideals = job.class_representatives(&order)?;
    desk.begin(Kind::Quadratic, refusal)?;
    ideals.iter().try_for_each(|ideal| desk.ideal(tag, ideal))
}
