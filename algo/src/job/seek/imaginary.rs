//! The walk of a search in an imaginary quadratic field. It is always complete.

use wrtwist_core::Integer;

use super::candidate::{Candidate, Twist};
use super::findings::{Findings, Search};
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::fraction::Ratio;
use crate::error::Error;
use crate::search::imaginary::findings::basis_with;
use crate::search::plane::basis::Basis;
use crate::search::seek::exact;

impl<T: Integer> Search<'_, T> {
    pub fn walk_imaginary(&self, findings: &mut Findings<T>) -> Result<(), Error> {
        if self.algebra.weights() == 1 {
            self.offer_untwisted(findings)?;
        } else {
            self.offer_planes(findings)?;
        }
        findings.complete = true;
        Ok(())
    }

    /// Offers the densest twist. A2 can only be that one, but the square lattice may be another vertex or the centre
    /// of the continuum.
    fn offer_planes(&self, findings: &mut Findings<T>) -> Result<(), Error> {
        let job = self.job.unwatched();
        let (ideal, rows) = self.lattice.as_quadratic_ideal()?;
        let summary = job.with_default_options().summary(&ideal)?;
        let (num, den) = summary.best_cos.into_parts();
        let mut bases = vec![basis_with(&ideal, &Ratio { num, den })];
        if self.is_for_cube() {
            bases.push(match summary.continuum {
                Some(_) => Some([0, 1, 1, -1].map(T::from_i64).into()),
                None => basis_with(&ideal, &Ratio { num: T::zero(), den: T::one() }),
            });
        }
        for (index, basis) in bases.into_iter().enumerate() {
            let Some(Basis { a, c, b, d }) = basis else { continue };
            let basis =
                Rationals::from(Matrix { width: 2, entries: vec![a, c, b, d] }).times(&rows)?;
            let weight = match index {
                0 => {
                    exact::tying(self.algebra, &basis)?.expect("a good basis determines its twist")
                }
                _ => exact::orthonormal(self.algebra, &basis)?,
            };
            let candidate = Candidate::proved(&job, self.algebra, Twist { basis, weight }, None)?;
            self.offer(candidate.expect("a good basis is shortest"), findings);
        }
        Ok(())
    }

    pub fn offer_untwisted(&self, findings: &mut Findings<T>) -> Result<(), Error> {
        let untwisted = Candidate::untwisted(&self.job.unwatched(), self.algebra, self.lattice)?;
        self.offer(untwisted.expect("it was scaled to the minimum 1"), findings);
        Ok(())
    }
}
