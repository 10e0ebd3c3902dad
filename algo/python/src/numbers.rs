//! Exact numbers between the two languages, as bytes and never as decimals.

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyInt};
use pyo3::{Borrowed, intern};
use wrtwist::front::Big;
use wrtwist::{Error, Fraction, Integer, parse};

/// Python's `int`.
#[derive(Debug)]
pub struct Int(pub Big);

impl FromPyObject<'_, '_> for Int {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let value = object.cast::<PyInt>()?;
        if let Ok(word) = value.extract() {
            return Ok(Self(Big::from_i64(word)));
        }
        let length = 8 * value.call_method0("bit_length")?.extract::<usize>()?.div_ceil(64);
        let bytes = value.abs()?.call_method1("to_bytes", (length, "little"))?;
        let (limbs, _) = bytes.cast::<PyBytes>()?.as_bytes().as_chunks();
        let size =
            Big::from_limbs(&limbs.iter().copied().map(u64::from_le_bytes).collect::<Vec<_>>());
        Ok(Self(if value.lt(0)? { -size } else { size }))
    }
}

/// A numerator and a denominator.
pub type Pair = (Int, Int);

pub fn fractions(pairs: Vec<Pair>) -> Result<Vec<Fraction<Big>>, Error> {
    pairs.into_iter().map(|(num, den)| Fraction::new(num.0, den.0)).collect()
}

/// An integer, or a flag's spelling of one.
#[derive(Debug, FromPyObject)]
pub enum Spelt {
    Int(Int),
    Text(String),
}

impl Spelt {
    pub fn value(self) -> Result<Big, Error> {
        match self {
            Self::Int(Int(value)) => Ok(value),
            Self::Text(text) => parse::integer(&text),
        }
    }
}

pub fn int<'py>(py: Python<'py>, value: &impl Integer) -> PyResult<Bound<'py, PyAny>> {
    if let Some(word) = value.to_i64() {
        return Ok(word.into_pyobject(py)?.into_any());
    }
    let bytes: Vec<_> = value.to_limbs().into_iter().flat_map(u64::to_le_bytes).collect();
    let size = py.get_type::<PyInt>().call_method1(
        intern!(py, "from_bytes"),
        (PyBytes::new(py, &bytes), intern!(py, "little")),
    )?;
    if value.is_negative() { size.neg() } else { Ok(size) }
}

pub fn fraction<'py>(
    py: Python<'py>,
    value: &Fraction<impl Integer>,
) -> PyResult<Bound<'py, PyAny>> {
    static MAKE: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    MAKE.import(py, "wrtwist._exact", "coprime")?
        .call1((int(py, value.numerator())?, int(py, value.denominator())?))
}
