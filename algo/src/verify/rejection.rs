//! How a check fails.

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

    /// It cannot be checked: its field is real, or the backend is too narrow.
    #[error(transparent)]
    Unchecked(#[from] Error),
}

/// Fails with a false claim unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($claim:tt)*) => {
        if !$condition {
            return Err(Rejection::False(format!($($claim)*)));
        }
    };
}
pub(super) use ensure;
