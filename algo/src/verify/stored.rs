//! The checks on a report of a quadratic field, in order.

use wrtwist_core::Integer;

use super::rejection::Rejection;
use super::twist::Plane;
use super::{chain, totals};
use crate::error::Error;
use crate::report::answer::{Report, SCHEMA};
use crate::report::stored::claims::{StoredReport, StoredTwist};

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
                "it has schema {}, and a quadratic field has {SCHEMA}",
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
        let lattice = Plane::new(&self.discriminant.0, &self.ideal)?;
        let check = |(number, twist): (usize, &StoredTwist<T>)| {
            lattice
                .check(twist)
                .map_err(|rejection| rejection.within(format_args!("twist {number}")))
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
