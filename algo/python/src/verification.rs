//! Certifies stored reports.

use pyo3::prelude::*;
use serde_json::Deserializer;
use serde_json::value::RawValue;
use wrtwist::front::certify;
use wrtwist::{Error, Rejection};

use crate::waiting::wait;

/// For each report in some JSON: its number of twists, whether none is missing, and whether it is partial.
#[pyfunction]
pub fn verify(py: Python<'_>, json: String) -> PyResult<Vec<(u64, bool, bool)>> {
    wait(py, move |stop| {
        let reports = Deserializer::from_str(&json).into_iter::<&RawValue>();
        let verified = reports.map(|report| {
            if stop.load(std::sync::atomic::Ordering::Relaxed) {
                return Err(Error::Stopped.into());
            }
            let verified = certify(
                report.map_err(|error| Rejection::Incomplete(error.to_string()))?.get().as_bytes(),
            )?;
            Ok((verified.twists, verified.complete, verified.partial))
        });
        verified.collect()
    })
}
