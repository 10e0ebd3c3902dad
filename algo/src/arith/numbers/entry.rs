//! The entries of a generator matrix, which may be out of the range of an `f64`.

use std::fmt;

use super::approx::{Approx, matrix_entry};
use super::display::padded;
use crate::error::Error;

/// A real number, to 13 digits.
#[derive(Clone, Copy, Debug)]
pub enum MatrixEntry {
    /// One that an `f64` holds.
    Plain(f64),
    /// Whether any other is negative, and its size.
    Wide(bool, Approx),
}

impl MatrixEntry {
    pub(crate) fn new(is_negative: bool, size: Approx) -> Self {
        match matrix_entry(is_negative, size) {
            plain if plain.is_normal() || size.ln() == f64::NEG_INFINITY => Self::Plain(plain),
            _ => Self::Wide(is_negative, size),
        }
    }

    pub(crate) fn to_f64(self) -> Result<f64, Error> {
        match self {
            Self::Plain(value) => Ok(value),
            Self::Wide(..) => {
                Err(Error::Invalid(format!("the entry {self} is out of the range of an f64")))
            }
        }
    }
}

impl fmt::Display for MatrixEntry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Plain(value) => padded(f, format_args!("{value:?}")),
            Self::Wide(is_negative, size) => {
                padded(f, format_args!("{}{size:.13}", if *is_negative { "-" } else { "" }))
            }
        }
    }
}

/// The rows as floats, unless one of the entries would overflow or underflow.
pub(crate) fn floats(rows: Vec<Vec<MatrixEntry>>) -> Result<Vec<Vec<f64>>, Error> {
    rows.into_iter().map(|row| row.into_iter().map(MatrixEntry::to_f64).collect()).collect()
}
