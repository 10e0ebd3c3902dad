//! `wrtwist verify`.

use std::path::Path;

use wrtwist::StoredReport;

use crate::dispatch::Big;
use crate::failure::{Failure, Outcome, Status, say};
use crate::output::print;
use crate::read::{Lines, Objects};
use crate::render::count;

/// Certifies the JSON of one report, and returns its number of twists.
pub fn certify(json: &[u8]) -> Outcome<u64> {
    let report: StoredReport<Big> = serde_json::from_slice(json)
        .map_err(|error| Failure::input(format!("not a full report: {error}")))?;
    report.verify()?;
    Ok(report.twist_count() as u64)
}

pub fn run(file: &Path) -> Outcome {
    let (mut lines, mut objects) = (Lines::open(file, None)?, Objects::new(usize::MAX));
    let (mut reports, mut twists, mut rejected, mut status) = (0u64, 0u64, 0u64, Status::BadInput);
    while let Some(line) = lines.next()? {
        objects.push(line);
        while let Some(object) = objects.next(&mut lines)? {
            reports += 1;
            let text =
                object.text.map_err(|fault| Failure::input(format!("not a full report: {fault}")));
            match text.and_then(|text| certify(text.as_bytes())) {
                Ok(count) => twists += count,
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
        (_, 0) => print(
            format!(
                "verified: {}, with {} and none missing\n",
                count(reports, "report"),
                count(twists, "twist")
            )
            .as_bytes(),
        ),
        _ => Err(Failure {
            status,
            message: format!("{rejected} of {} not verified", count(reports, "report")),
        }),
    }
}
