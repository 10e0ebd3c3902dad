//! The basis on which the short vectors of a form are enumerated, and an estimate of that enumeration's size.

use std::f64::consts::PI;

use wrtwist_core::Integer;

use crate::arith::lattices::enumerate::minors;
use crate::arith::lattices::gram_schmidt::{GramSchmidt, Step};
use crate::arith::lattices::lll::Change;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::approx::{Approx, mantissa};
use crate::arith::numbers::checked::Checked;
use crate::backends::word::Word;

/// Deep insertions cost about as much as enumerating this many nodes, so a smaller search skips them.
const DEEP_STEPS: f64 = 100_000.0;

/// A reduced basis of rank 32 takes a few hundred deep insertions.
const MOST_INSERTIONS: usize = 10_000;

/// A reduced basis of a positive definite form.
pub(super) struct SearchBasis<T> {
    pub gram: Matrix<T>,
    /// Its vectors, on the basis that was given.
    pub rows: Matrix<T>,
    /// The logarithms of the squared Gram–Schmidt lengths. No answer depends on them.
    logs: Vec<f64>,
}

impl<T: Integer> SearchBasis<T> {
    /// The basis of a reduced Gram matrix, or a better one where that pays.
    pub fn of(gram: &Matrix<T>) -> Checked<Self> {
        let given = Self::new(gram.clone(), Matrix::identity(gram.width))?;
        let steps = given.steps(given.least_length());
        if steps < DEEP_STEPS {
            return Ok(given);
        }
        // The given basis still serves if the new one overflows the backend.
        let deep =
            Self::deeply_reduced(gram).filter(|deep| deep.steps(deep.least_length()) < steps);
        Ok(deep.unwrap_or(given))
    }

    fn new(gram: Matrix<T>, rows: Matrix<T>) -> Checked<Self> {
        let minors = minors(&gram)?.expect("the form is definite");
        let log = |size: usize| size.checked_sub(1).map_or(0.0, |i| Approx::of(&minors[i][i]).ln());
        Ok(Self { logs: (0..gram.width).map(|i| log(i + 1) - log(i)).collect(), gram, rows })
    }

    fn deeply_reduced(gram: &Matrix<T>) -> Option<Self> {
        let unit = gram[0][0].bits() as i64;
        let row = |i: usize| gram[i][..=i].iter().map(|entry| mantissa(entry, unit)).collect();
        let rows = deep_insertions((0..gram.width).map(row).collect())?.moved::<T>();
        let change = Rationals::from(rows);
        let changed = change.times(&gram.clone().into()).ok()?.times(&change.transposed()).ok()?;
        Self::new(changed.num, change.num).ok()
    }

    /// The least squared length of a vector of the basis.
    pub fn least_length(&self) -> &T {
        (0..self.gram.width).map(|i| &self.gram[i][i]).fold(&self.gram[0][0], Ord::min)
    }

    /// Estimates the nodes of an enumeration up to a bound. By the Gaussian heuristic, each level has about as many as
    /// a ball holds cells of the projected lattice.
    pub fn steps(&self, bound: &T) -> f64 {
        let log_bound = Approx::of(bound).ln();
        let (mut balls, mut log_cells, mut steps) = ([1.0, 2.0], 0.0, 0.0);
        for (dimension, log) in
            (1..).zip(self.logs.iter().rev().skip_while(|log| **log > log_bound))
        {
            log_cells += (log_bound - log) / 2.0;
            steps += balls[1] * f64::exp(log_cells) / 2.0;
            balls = [balls[1], balls[0] * 2.0 * PI / f64::from(dimension + 1)];
        }
        steps
    }
}

/// The change of basis that deep insertions propose, from the lower triangle of a Gram matrix. It is exactly
/// unimodular. Returns `None` if floats or words do not hold the work.
fn deep_insertions(gram: Vec<Vec<f64>>) -> Option<Matrix<Word>> {
    let (mut rows, mut fits) = (Matrix::identity(gram.len()), true);
    let mut follow = |step| {
        let change = match step {
            Step::Swap(k) => Change::Swap(k - 1, k),
            Step::Add { target, factor, source } => {
                let factor = Word::from_i64((-factor).clamp(-1e18, 1e18) as i64);
                Change::Subtract { target, factor, shift: 0, source }
            }
        };
        fits &= change.on_basis(&mut rows).is_ok();
    };
    GramSchmidt::new(gram, &mut follow)?.insert_deeply(MOST_INSERTIONS);
    fits.then_some(rows)
}

#[cfg(all(test, feature = "num-bigint"))]
mod tests {
    use super::*;
    use crate::arith::lattices::lll::reduce;
    use crate::arith::samples::{form, int, on_rows, seeded};

    #[test]
    fn after_deep_insertions_no_vector_of_the_basis_is_much_shorter_than_the_first() {
        seeded(8, |rng| {
            let mut gram = form(rng, 20, 1);
            reduce(&mut gram, &mut |_| Ok(())).unwrap();
            let deep = SearchBasis::deeply_reduced(&gram).unwrap();
            assert_eq!(deep.gram, on_rows(&gram, &deep.rows));
            assert_eq!(deep.rows.clone().volume().unwrap(), int(1));
            assert!(deep.least_length().times(&int(100)) >= deep.gram[0][0].times(&int(98)));
        });
    }
}
