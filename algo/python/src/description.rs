//! One twist, given or sought.

use std::num::NonZeroU64;

use pyo3::prelude::*;
use pyo3::types::IntoPyDict;
use wrtwist::front::describe::{DescriptionRecord, Extras, Matrices};
use wrtwist::front::{self, Big, Given, GivenLattice, Json, description_matrices, sought};
use wrtwist::higher::{Description, Seek};

use crate::failure::{Failure, keyword};
use crate::options::Options;
use crate::records::{Object, ObjectWriter};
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
    let (description, matrices, notes) = wait(py, move |signals| {
        let (weight, skew, shells) = twist;
        let job = options.query(signals)?.job.shells(keyword("shells", front::length(&shells))?);
        let given = GivenLattice::read(field.as_ref(), Given::Made(parsed), &primes)?;
        let mut given = given.ok_or_else(|| Failure::input("no field is given"))?;
        let weight = keyword("weight", given.element(weight.as_deref(), 1))?;
        let skew = keyword("skew", given.element(skew.as_deref(), 0))?;
        let description = given.described(&job, &weight, &skew)?;
        let matrices = options.matrix.then(|| description_matrices(&description)).transpose()?;
        Ok((description, matrices, given.notes()))
    })?;
    Ok((object(py, &description, matrices.as_ref())?, notes))
}

/// The record or `None`, and the notes. `climbs` has the number of starts, the seed, the name that is
/// sought, and the shells.
#[pyfunction]
pub fn seek<'py>(
    py: Python<'py>,
    field: Option<&Field>,
    subject: &Subject,
    climbs: (Option<String>, u64, Option<String>, String),
    primes: &Primes,
    options: Options,
) -> PyResult<(Option<Bound<'py, PyAny>>, Vec<String>)> {
    let (field, parsed, primes) =
        (field.map(|field| field.0.clone()), subject.parsed.clone(), primes.0.clone());
    let (found, matrices, notes) = wait(py, move |signals| {
        let (starts, seed, name, shells) = climbs;
        let job = options.query(signals)?.job.shells(keyword("shells", front::length(&shells))?);
        let starts = keyword("starts", starts.as_deref().map(front::count).transpose())?
            .and_then(NonZeroU64::new);
        let seek = starts.into_iter().fold(Seek::new().seed(seed), Seek::starts);
        let seek = keyword("name", name.iter().try_fold(seek, |seek, name| seek.named(name)))?;
        let given = GivenLattice::read(field.as_ref(), Given::Made(parsed), &primes)?;
        let mut given = given.ok_or_else(|| Failure::input("no field is given"))?;
        let found = sought(&job, &given.lattice, &seek)?;
        let matrices =
            found.as_ref().filter(|_| options.matrix).map(description_matrices).transpose()?;
        Ok((found, matrices, given.notes()))
    })?;
    Ok((found.map(|found| object(py, &found, matrices.as_ref())).transpose()?, notes))
}

fn object<'py>(
    py: Python<'py>,
    description: &Description<Big>,
    matrices: Option<&Matrices>,
) -> Object<'py> {
    let record =
        DescriptionRecord { description, extras: Extras { matrices, ..Extras::default() } };
    let mut json = Vec::new();
    Json::new(&mut json).line(&record);
    let json = [("_json", String::from_utf8_lossy(json.trim_ascii_end()))].into_py_dict(py)?;
    ObjectWriter(py).instance(&record, json)
}
