//! Logarithms of conjugates, each with a bound on its error.

use wrtwist_core::Integer;

use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::Checked;
use crate::field::higher::algebra::Algebra;

/// Doubled the relative error of one operation on floats.
pub(super) const ROUNDING: f64 = f64::EPSILON;

/// ln |σᵢ| of an element, at each place of the weights.
#[derive(Clone)]
pub(super) struct Logs {
    pub values: Vec<f64>,
    /// No value is further than this from the truth.
    pub error: f64,
}

impl Logs {
    /// Of an invertible element. A conjugate comes with a relative error below 4 roundings, and
    /// its logarithm adds at most 4 roundings of 1 and 2 of itself.
    pub fn of<T: Integer>(algebra: &Algebra<T>, element: &Rationals<T>) -> Checked<Self> {
        let exact = Self { values: algebra.logs(element)?, error: 0.0 };
        Ok(Self { error: ROUNDING * (8.0 + 2.0 * exact.size()), ..exact })
    }

    /// The greatest absolute value.
    pub fn size(&self) -> f64 {
        self.values.iter().fold(0.0, |size, value| value.abs().max(size))
    }

    /// These, plus a multiple of others that is an integer or a half.
    pub fn plus(&self, multiple: f64, other: &Self) -> Self {
        let values =
            self.values.iter().zip(&other.values).map(|(own, other)| own + multiple * other);
        let sum =
            Self { values: values.collect(), error: self.error + multiple.abs() * other.error };
        Self { error: sum.error + ROUNDING * (sum.size() + multiple.abs() * other.size()), ..sum }
    }

    /// Less their mean.
    pub fn centred(&self) -> Self {
        let count = self.values.len() as f64;
        let mean = self.values.iter().sum::<f64>() / count;
        let values = self.values.iter().map(|value| value - mean).collect();
        Self { values, error: 2.0 * self.error + ROUNDING * count * self.size() }
    }
}
