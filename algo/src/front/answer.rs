//! A lattice's summary or report, and its JSON.

use serde::Serialize;
use serde_json::{Value, json};

use super::structured::Extras;
use crate::backends::Unbounded as Big;
use crate::error::Error;
use crate::field::higher::lattice::Lattice;
use crate::job::kinds::Detail;
use crate::job::options::Job;
use crate::report::higher::{LatticeReport, LatticeSummary, Vertex};
use crate::verify::higher::report::verify_lattice;
use crate::verify::rejection::Rejection;

const WRITABLE: &str = "a report has a JSON form";

#[derive(Serialize)]
#[serde(untagged)]
pub enum LatticeAnswer {
    Summary(LatticeSummary<Big>),
    Report(LatticeReport<Big>),
}

impl LatticeAnswer {
    #[inline]
    pub fn find(job: &Job, lattice: &Lattice<Big>, detail: Detail) -> Result<Self, Error> {
        match detail {
            Detail::Summary => job.lattice_summary(lattice).map(Self::Summary),
            Detail::Full => job.lattice_report(lattice).map(Self::Report),
        }
    }

    /// The report, certified completely. It keeps the other vertices only if the job asks for them.
    #[inline]
    pub fn verified(job: &Job, lattice: &Lattice<Big>) -> Result<Self, Rejection> {
        let mut report = job.clone().perfect(true).lattice_report(lattice)?;
        verify_lattice(&report)?;
        report.perfect.take_if(|_| !job.perfect);
        Ok(Self::Report(report))
    }

    pub fn summary(&self) -> &LatticeSummary<Big> {
        match self {
            Self::Summary(summary) | Self::Report(LatticeReport { summary, .. }) => summary,
        }
    }

    pub fn report(&self) -> Option<&LatticeReport<Big>> {
        if let Self::Report(report) = self { Some(report) } else { None }
    }

    /// The matrix of one of its vertices.
    #[inline]
    pub fn matrix(&self, vertex: &Vertex<Big>) -> Vec<Vec<f64>> {
        vertex.matrix(self.summary().lattice.field()).expect("it is of this field")
    }

    pub fn best_matrix(&self) -> Vec<Vec<f64>> {
        self.summary().best.as_ref().map_or_else(Vec::new, |best| self.matrix(best))
    }

    #[inline]
    pub fn value(&self, extras: Extras<'_>) -> Value {
        let mut value = serde_json::to_value(self).expect(WRITABLE);
        if let Some(report) = self.report().filter(|_| extras.matrix) {
            for (key, vertices) in
                [("twists", Some(&report.twists)), ("perfect", report.perfect.as_ref())]
            {
                for (index, vertex) in vertices.into_iter().flatten().enumerate() {
                    value[key][index]["matrix"] = json!(self.matrix(vertex));
                }
            }
        }
        let Value::Object(fields) = &mut value else { return value };
        if let Some(place) =
            fields.keys().position(|key| key == "best_density").filter(|_| extras.matrix)
        {
            fields.shift_insert(place + 1, "best_matrix".into(), json!(self.best_matrix()));
        }
        if !extras.label.is_empty() {
            fields.shift_insert(1, "label".into(), extras.label.into());
        }
        value
    }

    /// On one line.
    #[inline]
    pub fn write_json(&self, out: &mut Vec<u8>, extras: Extras<'_>) {
        let is_plain = !extras.matrix && extras.label.is_empty();
        if is_plain {
            serde_json::to_writer(&mut *out, self)
        } else {
            serde_json::to_writer(&mut *out, &self.value(extras))
        }
        .expect(WRITABLE);
        out.push(b'\n');
    }
}
