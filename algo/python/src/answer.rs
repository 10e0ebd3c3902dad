//! The driver's answers, as they wait for Python.

use pyo3::prelude::*;
use pyo3::types::IntoPyDict;
use wrtwist::front::describe::{AnyRecord, Extras, Matrices, PlaneRecord, Tag, Writer};
use wrtwist::front::{
    Big, Driver, Event, FrontEnd, Json, LatticeAnswer, SearchedLattice, Sink, collected,
    plane_matrices,
};
use wrtwist::{Integer, Job, Report, Stream, Summary};

use crate::failure::{Failure, Outcome};
use crate::options::Options;
use crate::records::{Object, ObjectWriter};
use crate::subject::Subject;
use crate::waiting::wait;

#[pyfunction]
pub fn answer<'py>(py: Python<'py>, subject: &Subject, options: Options) -> Object<'py> {
    let subject = subject.parsed.subject.clone();
    let mut answers = wait(py, move |signals| {
        let query = options.query(signals)?;
        let mut answers = Vec::new();
        Driver::new(&query, &AnswerCollector { job: &query.job, has_matrices: options.matrix })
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
            Self::Lattice(answer) => AnyRecord::Lattice(answer.record(extras)),
        }
    }
}

impl Answer {
    fn new(found: Found, has_matrices: bool) -> Self {
        let matrices = has_matrices.then(|| match &found {
            Found::Summary(summary) => plane_matrices(summary, &[]),
            Found::Report(report) => plane_matrices(&report.summary, &report.twists),
            Found::Lattice(answer) => answer.matrices(),
        });
        let mut json = Vec::new();
        Json::new(&mut json).record(&found.record(matrices.as_ref()));
        Self { found, matrices, json }
    }

    pub fn into_object(self, py: Python<'_>) -> Object<'_> {
        let json = [("_json", String::from_utf8_lossy(&self.json))].into_py_dict(py)?;
        ObjectWriter(py).instance(&self.found.record(self.matrices.as_ref()), json)
    }
}

/// Keeps each answer whole.
pub struct AnswerCollector<'a> {
    pub job: &'a Job,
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
        twists: Option<Stream<T>>,
    ) -> Outcome<()> {
        let found = match twists {
            None => Found::Summary(summary.convert()?),
            Some(stream) => Found::Report(
                collected(stream, &self.job.clone().threads(sink.threads))?.convert()?,
            ),
        };
        sink.rows.push(Answer::new(found, self.has_matrices));
        Ok(())
    }

    fn lattice(
        &self,
        sink: &mut Sink<'_, Self>,
        _: Tag<'_>,
        found: SearchedLattice,
    ) -> Outcome<()> {
        let answer = found.collected(self.job)?;
        sink.rows.push(Answer::new(Found::Lattice(Box::new(answer)), self.has_matrices));
        Ok(())
    }
}
