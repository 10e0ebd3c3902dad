//! `wrtwist verify`.

use std::path::Path;

use wrtwist::front::certify;

use crate::failure::{Failure, Outcome, Status, say};
use crate::output::print;
use crate::read::{Lines, Objects};
use crate::render::count;

pub fn run(file: &Path) -> Outcome {
    let (mut lines, mut objects) = (Lines::open(file, None)?, Objects::new(usize::MAX));
    let (mut reports, mut twists, mut rejected, mut status) = (0u64, 0u64, 0u64, Status::BadInput);
    let (mut uncertified, mut partial) = (0, 0);
    while let Some(line) = lines.next()? {
        objects.push(line);
        while let Some(object) = objects.next(&mut lines)? {
            reports += 1;
            let text =
                object.text.map_err(|fault| Failure::input(format!("not a full report: {fault}")));
            match text.and_then(|text| Ok(certify(text.as_bytes())?)) {
                Ok(verified) => {
                    twists += verified.twists;
                    uncertified += u64::from(!verified.complete);
                    partial += u64::from(verified.partial);
                }
                Err(failure) => {
                    rejected += 1;
                    status = if failure.status == Status::Failed { failure.status } else { status };
                    say(format_args!("error: line {}: {}", object.line, failure.message));
                }
            }
        }
    }
    match (reports, rejected) {
        (0, _) => Err(Failure::input("not a full report: the input is empty")),
        (_, 0) => {
            let extent = match (uncertified, partial) {
                (0, 0) => " and none missing".into(),
                (0, _) => format!(
                    " and none missing before the last; the period goes on in {}",
                    count(partial, "report")
                ),
                _ => format!(
                    "; completeness is not certified for {} made without --perfect",
                    count(uncertified, "report")
                ),
            };
            print(
                format!(
                    "verified: {}, with {}{extent}\n",
                    count(reports, "report"),
                    count(twists, "twist")
                )
                .as_bytes(),
            )
        }
        _ => Err(Failure {
            status,
            message: format!("{rejected} of {} not verified", count(reports, "report")),
        }),
    }
}
