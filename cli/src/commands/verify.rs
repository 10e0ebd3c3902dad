//! `wrtwist verify`.

use std::path::Path;

use serde::Deserialize;
use wrtwist::StoredReport;
use wrtwist::higher::{Certified, LATTICE_SCHEMA, StoredLatticeReport};

use crate::dispatch::Big;
use crate::failure::{Failure, Outcome, Status, say};
use crate::output::print;
use crate::read::{Lines, Objects};
use crate::render::count;

/// A report that holds.
pub struct Verified {
    pub twists: u64,
    /// Whether none is missing, too.
    complete: bool,
}

fn parsed<'a, Stored: Deserialize<'a>>(json: &'a [u8]) -> Outcome<Stored> {
    serde_json::from_slice(json)
        .map_err(|error| Failure::input(format!("not a full report: {error}")))
}

/// Certifies the JSON of one report.
pub fn certify(json: &[u8]) -> Outcome<Verified> {
    #[derive(Deserialize)]
    #[serde(expecting = "a report")]
    struct Version {
        schema: u64,
    }

    if parsed::<Version>(json)?.schema == LATTICE_SCHEMA {
        let report: StoredLatticeReport<Big> = parsed(json)?;
        return Ok(Verified {
            complete: report.verify()? == Certified::Complete,
            twists: report.twist_count() as u64,
        });
    }
    let report: StoredReport<Big> = parsed(json)?;
    report.verify()?;
    Ok(Verified { twists: report.twist_count() as u64, complete: true })
}

pub fn run(file: &Path) -> Outcome {
    let (mut lines, mut objects) = (Lines::open(file, None)?, Objects::new(usize::MAX));
    let (mut reports, mut twists, mut rejected, mut status) = (0u64, 0u64, 0u64, Status::BadInput);
    let mut partial = 0;
    while let Some(line) = lines.next()? {
        objects.push(line);
        while let Some(object) = objects.next(&mut lines)? {
            reports += 1;
            let text =
                object.text.map_err(|fault| Failure::input(format!("not a full report: {fault}")));
            match text.and_then(|text| certify(text.as_bytes())) {
                Ok(verified) => {
                    (twists, partial) =
                        (twists + verified.twists, partial + u64::from(!verified.complete))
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
        (_, 0) if partial > 0 => print(
            format!(
                "verified: {}, with {}; completeness is not certified for {} made without --perfect\n",
                count(reports, "report"),
                count(twists, "twist"),
                count(partial, "report")
            )
            .as_bytes(),
        ),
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
