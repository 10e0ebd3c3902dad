//! Runs one job.

use pyo3::prelude::*;
use wrtwist::front::{self, LatticeAnswer, Work};
use wrtwist::{Detail, Ideal, Integer, Job, Sizes, parse};

use crate::failure::{Failure, Outcome};
use crate::fields::Answer;
use crate::options::Options;
use crate::subject::Subject;
use crate::waiting::wait;

#[pyfunction]
pub fn answer<'py>(
    py: Python<'py>,
    subject: &Subject,
    options: Options,
) -> PyResult<Bound<'py, PyAny>> {
    let subject = subject.subject.clone();
    let answer = wait(py, move |stop| {
        let (job, choice, detail) = (options.job(stop)?, options.choice()?, options.detail());
        match subject {
            parse::Subject::Ideal(ideal) => {
                let job = choice.searching(job);
                front::run(
                    choice.backend(&job, &Sizes::of(&ideal), detail)?,
                    &ideal,
                    Quadratic(&job, &options),
                )
            }
            parse::Subject::Lattice(lattice) => {
                let job = choice.stepping(job);
                let found = if options.verify {
                    LatticeAnswer::verified(&job, &lattice)?
                } else {
                    LatticeAnswer::find(&job, &lattice, detail)?
                };
                Ok(Answer::of_lattice(found, options.extras()))
            }
        }
    })?;
    answer.into_object(py)
}

struct Quadratic<'a>(&'a Job, &'a Options);

impl Work for Quadratic<'_> {
    type Output = Answer;
    type Error = Failure;

    fn run<T: Integer>(self, ideal: &Ideal<T>) -> Outcome<Answer> {
        let Self(job, options) = self;
        if options.detail() == Detail::Summary {
            return Ok(Answer::of_summary(job.summary(ideal)?.convert()?, options.extras()));
        }
        let report = job.report(ideal)?.convert()?;
        if options.verify {
            wrtwist::verify(&report)?;
        }
        Ok(Answer::of_report(report, options.extras()))
    }
}
