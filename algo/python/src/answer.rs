//! The driver's answers, as they wait for Python.

use pyo3::prelude::*;
use pyo3::types::IntoPyDict;
use wrtwist::front::describe::{
    AnyRecord, ExplainedRecord, Extras, Matrices, PlaneRecord, Tag, Writer,
};
use wrtwist::front::{
    Big, Driver, Event, FrontEnd, Json, LatticeAnswer, Query, SearchedLattice, Sink, collected,
    plane_matrices,
};
use wrtwist::paper::Explanation;
use wrtwist::{Detail, Integer, Report, Stream, Summary};

use crate::failure::{Failure, Outcome};
use crate::options::Options;
use crate::records::{Object, ObjectWriter};
use crate::subject::Subject;
use crate::waiting::wait;

#[pyfunction]
pub fn answer<'py>(py: Python<'py>, subject: &Subject, options: Options) -> Object<'py> {
    let subject = subject.parsed.subject.clone();
    let mut answers =
        wait(py, move |signals| {
            let query = options.query(signals)?;
            let mut answers = Vec::new();
            Driver::new(&query, &AnswerCollector { query: &query, has_matrices: options.matrix })
                .one(&subject, &mut |event| {
                if let Event::Rows(rows) = event? {
                    answers.extend(rows);
                }
                Ok(())
            })?;
            Ok(answers)
        })?;
    answers.pop().expect("nothing is filtered out").into_object(py)
}

enum Found {
    Summary(Summary<Big>),
    Report(Report<Big>),
    /// With its report, or with its summary alone.
    Explained(Explanation<Big>, Detail),
    Lattice(Box<LatticeAnswer>),
}

/// What was found, with all the slow work done that needs no interpreter.
pub struct Answer {
    found: Found,
    matrices: Option<Matrices>,
    /// As the command line prints it.
    json: Vec<u8>,
}

impl Found {
    fn record<'a>(&'a self, matrices: Option<&'a Matrices>) -> AnyRecord<'a, Big> {
        let extras = Extras { matrices, ..Extras::default() };
        match self {
            Self::Summary(summary) => {
                AnyRecord::Plane(PlaneRecord { summary, lists: None, extras })
            }
            Self::Report(report) => AnyRecord::Plane(PlaneRecord::of_report(report, extras)),
            Self::Explained(explanation, detail) => {
                let is_summary = *detail == Detail::Summary;
                AnyRecord::Explained(ExplainedRecord::new(explanation, is_summary, extras))
            }
            Self::Lattice(answer) => AnyRecord::Lattice(answer.record(extras)),
        }
    }
}

impl Answer {
    fn new(found: Found, has_matrices: bool) -> Self {
        let matrices = has_matrices.then(|| match &found {
            Found::Summary(summary) => plane_matrices(summary, &[]),
            Found::Report(report) | Found::Explained(Explanation { report, .. }, _) => {
                plane_matrices(&report.summary, &report.twists)
            }
            Found::Lattice(answer) => answer.matrices(),
        });
        let mut json = Vec::new();
        Json::new(&mut json).record(&found.record(matrices.as_ref()));
        Self { found, matrices, json }
    }

    pub fn into_object(self, py: Python<'_>) -> Object<'_> {
        let texts = [("_json", String::from_utf8_lossy(&self.json))].into_py_dict(py)?;
        if let Found::Explained(explanation, _) = &self.found {
            texts.set_item("explanation", explanation.to_string())?;
        }
        ObjectWriter(py).instance(&self.found.record(self.matrices.as_ref()), texts)
    }
}

/// Keeps each answer whole.
pub struct AnswerCollector<'a> {
    pub query: &'a Query,
    pub has_matrices: bool,
}

impl FrontEnd for AnswerCollector<'_> {
    type Rows = Vec<Answer>;
    type Message = ();
    type Error = Failure;

    /// About 64 summaries.
    fn is_full(rows: &Vec<Answer>) -> bool {
        rows.iter().map(|answer| answer.json.len()).sum::<usize>() >= 1 << 14
    }

    fn plane<T: Integer>(
        &self,
        sink: &mut Sink<'_, Self>,
        _: Tag<'_>,
        summary: &Summary<T>,
        twists: Option<Box<Stream<T>>>,
    ) -> Outcome<()> {
        let found = match twists {
            None => Found::Summary(summary.convert()?),
            Some(stream) => Found::Report(
                collected(*stream, &self.query.job.clone().threads(sink.threads))?.convert()?,
            ),
        };
        sink.rows.push(Answer::new(found, self.has_matrices));
        Ok(())
    }

    fn explained(
        &self,
        sink: &mut Sink<'_, Self>,
        _: Tag<'_>,
        explanation: Explanation<Big>,
    ) -> Outcome<()> {
        let found = Found::Explained(explanation, self.query.detail);
        sink.rows.push(Answer::new(found, self.has_matrices));
        Ok(())
    }

    fn lattice(
        &self,
        sink: &mut Sink<'_, Self>,
        _: Tag<'_>,
        found: SearchedLattice,
    ) -> Outcome<()> {
        let answer = found.collected(&self.query.job)?;
        sink.rows.push(Answer::new(Found::Lattice(Box::new(answer)), self.has_matrices));
        Ok(())
    }
}
