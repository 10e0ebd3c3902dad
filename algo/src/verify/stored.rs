//! Certifies a report from the definition, with none of the code that searches.
//!
//! Nothing here uses the walk, the paper's algorithms, their coordinates or their formula for
//! cos θ. It measures lengths and angles in the twisted lattice with exact integers.
//! `docs/verify.md` proves that the checks are enough.

mod chain;
mod lattice;
mod totals;

use crate::stored::{StoredReport, StoredTwist};
use crate::{Error, Integer, Report, SCHEMA};
use lattice::Lattice;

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
            return Err($crate::Rejection::False(format!($($claim)*)));
        }
    };
}
use ensure;

/// Certifies a report of an imaginary field: each twist is right, none is missing, and the rest
/// follows from them. A few products and two gcds a twist.
pub fn verify<T: Integer>(report: &Report<T>) -> Result<(), Rejection> {
    StoredReport::from(report).verify()
}

impl<T: Integer> StoredReport<T> {
    /// Certifies the report, as [`verify()`] does.
    pub fn verify(&self) -> Result<(), Rejection> {
        if self.schema != SCHEMA {
            return Err(Rejection::Incomplete(format!(
                "it has schema {}, and this release reads {SCHEMA}",
                self.schema
            )));
        }
        if self.discriminant.0 > T::zero() {
            return Err(Error::ImaginaryOnly("verification").into());
        }
        let (Some(twists), Some(classes)) = (&self.twists, &self.classes) else {
            return Err(Rejection::Incomplete(
                "`twists` or `classes` is missing, as in a summary".into(),
            ));
        };
        let lattice = Lattice::new(&self.discriminant.0, &self.ideal)?;
        let check = |(number, twist): (usize, &StoredTwist<T>)| {
            lattice.check(twist).map_err(|rejection| match rejection {
                Rejection::False(claim) => Rejection::False(format!("twist {number}: {claim}")),
                other => other,
            })
        };
        let checked: Vec<_> = (1..).zip(twists).map(check).collect::<Result<_, _>>()?;
        let continuum = chain::check(&checked)?;
        totals::check(self, classes, &checked, continuum)?;
        self.tuples.as_ref().map_or(Ok(()), |tuples| lattice.check_tuples(tuples, &checked))
    }

    /// How many twists the report claims.
    pub fn twist_count(&self) -> usize {
        self.twist_count
    }
}
