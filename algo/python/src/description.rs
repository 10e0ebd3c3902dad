//! One given twist.

use pyo3::prelude::*;
use pyo3::types::IntoPyDict;
use wrtwist::front::describe::{DescriptionRecord, Extras};
use wrtwist::front::{self, Given, GivenLattice, Json, description_matrices};

use crate::failure::{Failure, keyword};
use crate::options::Options;
use crate::records::ObjectWriter;
use crate::subject::{Field, Primes, Subject};
use crate::waiting::wait;

/// The record, and the notes on its weight and skew. `twist` has their texts, and that of the number of shells.
#[pyfunction]
pub fn describe<'py>(
    py: Python<'py>,
    field: Option<&Field>,
    subject: &Subject,
    twist: (Option<String>, Option<String>, String),
    primes: &Primes,
    options: Options,
) -> PyResult<(Bound<'py, PyAny>, Vec<String>)> {
    let (field, parsed, primes) =
        (field.map(|field| field.0.clone()), subject.parsed.clone(), primes.0.clone());
    let (description, matrices, notes) = wait(py, move |stop| {
        let (weight, skew, shells) = twist;
        let job = options.query(stop)?.job.shells(keyword("shells", front::length(&shells))?);
        let given = GivenLattice::read(field.as_ref(), Given::Made(parsed), &primes)?;
        let mut given = given.ok_or_else(|| Failure::input("no field is given"))?;
        let weight = keyword("weight", given.element(weight.as_deref(), 1))?;
        let skew = keyword("skew", given.element(skew.as_deref(), 0))?;
        let description = given.described(&job, &weight, &skew)?;
        let matrices = options.matrix.then(|| description_matrices(&description)).transpose()?;
        Ok((description, matrices, given.notes()))
    })?;
    let record = DescriptionRecord {
        description: &description,
        extras: Extras { matrices: matrices.as_ref(), ..Extras::default() },
    };
    let mut json = Vec::new();
    Json::new(&mut json).line(&record);
    let json = [("_json", String::from_utf8_lossy(json.trim_ascii_end()))].into_py_dict(py)?;
    Ok((ObjectWriter(py).instance(&record, json)?, notes))
}
