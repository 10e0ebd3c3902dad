//! Certifies the JSON of a report of any schema.

use serde::Deserialize;

use crate::backends::Unbounded as Big;
use crate::report::higher::LATTICE_SCHEMA;
use crate::report::stored::claims::StoredReport;
use crate::report::stored::higher::StoredLatticeReport;
use crate::verify::higher::report::Certified;
use crate::verify::rejection::Rejection;

/// A report that holds.
pub struct Verified {
    pub twists: u64,
    /// Whether no twist is missing, as far as the report goes.
    pub complete: bool,
    /// Whether it has only the first twists of a longer period.
    pub partial: bool,
}

fn parsed<'a, Stored: Deserialize<'a>>(json: &'a [u8]) -> Result<Stored, Rejection> {
    serde_json::from_slice(json).map_err(|error| Rejection::Incomplete(error.to_string()))
}

#[inline]
pub fn certify(json: &[u8]) -> Result<Verified, Rejection> {
    #[derive(Deserialize)]
    #[serde(expecting = "a report")]
    struct Version {
        schema: u64,
    }

    if parsed::<Version>(json)?.schema == LATTICE_SCHEMA {
        let report: StoredLatticeReport<Big> = parsed(json)?;
        let complete = report.verify()? == Certified::Complete;
        return Ok(Verified { twists: report.twist_count() as u64, complete, partial: false });
    }
    let report: StoredReport<Big> = parsed(json)?;
    report.verify()?;
    Ok(Verified {
        twists: report.twist_count() as u64,
        complete: true,
        partial: report.is_partial(),
    })
}
