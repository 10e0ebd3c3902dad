//! How a check fails.

use crate::arith::numbers::checked::Overflow;
use crate::error::Error;

/// Why a report was not certified.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Rejection {
    /// The first claim that is false.
    #[error("{0}")]
    False(String),

    /// It is not a full report, so there is nothing to certify.
    #[error("not a full report: {0}")]
    Incomplete(String),

    /// All that could be checked holds, but it has these fields, which this release does not know.
    #[error("unchecked, since this release does not know such a field: {}; all else holds", .0.join(", "))]
    UnknownFields(Vec<String>),

    /// It cannot be checked: the backend is too narrow, a limit is passed, or the job was stopped.
    #[error(transparent)]
    Unchecked(#[from] Error),
}

impl From<Overflow> for Rejection {
    fn from(overflow: Overflow) -> Self {
        Self::Unchecked(overflow.into())
    }
}

impl Rejection {
    /// Says which part of the report a false claim is in.
    pub(crate) fn within(self, part: std::fmt::Arguments<'_>) -> Self {
        if let Self::False(claim) = self { Self::False(format!("{part}: {claim}")) } else { self }
    }
}

/// Fails with a false claim unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($claim:tt)*) => {
        if !$condition {
            return Err(Rejection::False(format!($($claim)*)));
        }
    };
}
pub(crate) use ensure;

/// Whether a float is right to 9 digits.
pub(super) fn is_close(claimed: f64, value: f64) -> bool {
    (claimed - value).abs() <= 1e-9 * value.abs().max(1.0)
}
