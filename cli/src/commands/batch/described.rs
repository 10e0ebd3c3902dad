//! `wrtwist batch --describe`: one given twist for each row, with the rows on all threads.

use wrtwist::front::describe::Tag;
use wrtwist::front::{Outlet, ordered};

use super::tasks::{Input, Place, Task};
use crate::args::threads;
use crate::failure::{Failure, Outcome, Status};
use crate::read::{CellSplitter, Cells, Content, Record, Remark, SubjectReader, twist};
use crate::render::{Message, description};

/// The text of an answer, with a CSV's header, or a message.
pub enum Piece {
    Answer(Vec<u8>),
    Message(Message),
}

pub fn run<'a>(
    input: &'a Input<'a>,
    tasks: impl Iterator<Item = Task<'a>> + Send,
    mut take: impl FnMut(Piece) -> Outcome,
) -> Outcome {
    let work = |Task { file, records, failure, .. }: Task<'a>, send: Outlet<'_, Piece, Failure>| {
        let mut splitter = CellSplitter::default();
        for record in &records {
            let place = Place { file, line: record.line };
            match answer(input, &mut splitter, record, place, send) {
                Err(failure) if failure.status != Status::Failed => {
                    send(Piece::Message(Message::BadRow(place.of(failure))))?
                }
                other => other?,
            }
        }
        failure.map_or(Ok(()), |failure| {
            send(Piece::Message(Message::BadFile(Place { file, line: None }.of(failure))))
        })
    };
    ordered(
        threads(input.args.reporting.threads),
        tasks.flat_map(wrtwist::front::Block::split),
        work,
        |piece| take(piece?),
    )
}

fn answer(
    input: &Input<'_>,
    splitter: &mut CellSplitter,
    record: &Record,
    place: Place<'_>,
    send: Outlet<'_, Piece, Failure>,
) -> Outcome {
    let note = |text: &str| send(Piece::Message(Message::Note(format!("{place}{text}"))));
    let (args, cells) = (input.args, &mut Cells::default());
    if !splitter.cut(&record.content, cells)? {
        return if let Content::Note(text) = &record.content { note(text) } else { Ok(()) };
    }
    let primes = &args.field.factoring.primes;
    let mut reader = SubjectReader::new(input.field.as_ref(), primes);
    let (mut lattice, [weight, skew]) = twist(&mut reader, input.field.as_ref(), primes, cells)?;
    for remark in reader.remarks.into_iter().chain(lattice.notes().into_iter().map(Remark::Note)) {
        match remark {
            Remark::Note(text) => note(&text)?,
            Remark::Field(text) => {
                send(Piece::Message(Message::OfField { place: place.to_string(), text }))?
            }
        }
    }
    let described =
        lattice.described(&input.job.clone().shells(args.shells).threads(1), &weight, &skew)?;
    let layout = args.reporting.format.into();
    send(Piece::Answer(description(
        &described,
        layout,
        Tag::Label(cells.label()),
        args.reporting.matrix,
    )?))
}
