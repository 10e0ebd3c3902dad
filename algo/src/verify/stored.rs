//! The checks on a report of a quadratic field, in order.

use wrtwist_core::Integer;

use super::rejection::{Rejection, ensure};
use super::twist::Plane;
use super::{chain, real, totals};
use crate::report::answer::{Report, SCHEMA};
use crate::report::stored::claims::{StoredReport, StoredTwist};

/// Certifies a report of a quadratic field: each twist is right, none is missing, and the rest
/// follows from them. Of a partial one, none is missing before its last. A few products and two gcds a twist.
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
        let (Some(twists), Some(classes)) = (&self.twists, &self.classes) else {
            return Err(Rejection::Incomplete(
                "`twists` or `classes` is missing, as in a summary".into(),
            ));
        };
        let lattice = Plane::new(&self.discriminant.0, &self.ideal)?;
        if self.discriminant.0 > T::zero() {
            return real::check(self, twists, classes);
        }
        ensure!(!self.partial, "the report of an imaginary field is never partial");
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

    /// Whether it claims to have only the first twists of a longer period.
    pub fn is_partial(&self) -> bool {
        self.partial
    }

    /// How many twists the report claims.
    pub fn twist_count(&self) -> usize {
        self.twist_count
    }
}
