//! A lattice's summary or report, and the choice of its format.

use serde::Serialize;
use wrtwist::higher::{Lattice, LatticeReport, LatticeSummary};
use wrtwist::{Detail, Job};

use super::{csv, table};
use crate::args::Format;
use crate::dispatch::Big;
use crate::failure::Outcome;
use crate::render::number::Text;
use crate::render::{Style, Tag, record};

#[derive(Serialize)]
#[serde(untagged)]
pub enum LatticeAnswer {
    Summary(LatticeSummary<Big>),
    Report(LatticeReport<Big>),
}

impl LatticeAnswer {
    pub fn find(job: &Job, lattice: &Lattice<Big>, detail: Detail) -> Outcome<Self> {
        Ok(match detail {
            Detail::Summary => Self::Summary(job.lattice_summary(lattice)?),
            _ => Self::Report(job.lattice_report(lattice)?),
        })
    }

    pub fn summary(&self) -> &LatticeSummary<Big> {
        match self {
            Self::Summary(summary) | Self::Report(LatticeReport { summary, .. }) => summary,
        }
    }

    pub fn report(&self) -> Option<&LatticeReport<Big>> {
        if let Self::Report(report) = self { Some(report) } else { None }
    }

    /// What comes before the first lattice.
    pub fn header(style: &Style, tag: Tag<'_>) -> Vec<u8> {
        match (style.format, style.detail, tag) {
            (Format::Csv, detail, _) => csv::header(tag, detail).into_bytes(),
            (Format::Table, Detail::Summary, Tag::Label(_)) => table::LISTING.into(),
            _ => Vec::new(),
        }
    }

    pub fn write(&self, out: &mut Vec<u8>, style: &Style, tag: Tag<'_>) {
        const WRITABLE: &str = "a report has a JSON form";
        let label = Some(tag.label()).filter(|label| !label.is_empty());
        match (style.format, self, tag) {
            (Format::Table, Self::Summary(summary), Tag::Label(label)) => {
                table::line(out, label, summary)
            }
            (Format::Table, ..) => table::report(out, style, tag, self.summary(), self.report()),
            (Format::Csv, ..) => csv::rows(out, tag, self.summary(), self.report()),
            (Format::Json, ..) if label.is_none() => {
                serde_json::to_writer(&mut *out, self).expect(WRITABLE);
                out.put("\n");
            }
            (format, ..) => {
                let mut value = serde_json::to_value(self).expect(WRITABLE);
                if let (Some(label), Some(fields)) = (label, value.as_object_mut()) {
                    fields.shift_insert(1, "label".into(), label.into());
                }
                out.extend(record::render(format, &value, &[]));
            }
        }
    }
}
