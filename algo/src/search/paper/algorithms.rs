//! Algorithms 1 and 2 of Le, Tran and Tran, *Well-Rounded Twists of Ideal Lattices from Imaginary
//! Quadratic Fields*, with the corrections that `docs/errata.md` lists.
//!
//! Algorithm 1 is for even Δ and Algorithm 2 for odd Δ. Put (p, q) = (y, t) in the first and
//! (2y + g, 2t) in the second, and X = aq + cp. Then their formulas are the same: the paper's α is
//! q/2p, its β is q/(2cX), and a runs up to (p + 1)/2.

mod figures;
mod steps;

pub use figures::{f, largest_number, loop_steps, twist_bound};

use crate::error::brief;
use crate::limits::{Limit, PAPER_STEPS};
use crate::slope::Slope;
use crate::width::require;
use crate::{Algorithm, Basis, Detail, Error, Ideal, Integer, Job, Sizes};
use steps::List;

/// The paper's list L as it is built, repeats included, on the ideal's own backend.
///
/// It takes [`loop_steps`] steps in constant memory, and refuses more than [`PAPER_STEPS`]. To raise
/// the limit or to follow the progress, use a [`Job`] with [`Job::tuples`].
pub fn tuples<T: Integer>(ideal: &Ideal<T>) -> Result<Vec<Basis<T>>, Error> {
    imaginary_only(ideal)?;
    require::<T>(Sizes::of(ideal).widths(Algorithm::Paper, Detail::Summary).search)?;
    let job = Job::new();
    Ok(Search::new(ideal, &job)?.run(&job))
}

pub(crate) fn imaginary_only<T: Integer>(ideal: &Ideal<T>) -> Result<(), Error> {
    ideal.order().require_imaginary("the paper's algorithm")
}

/// The length of the loop, if the job's limit allows it.
pub(crate) fn steps_within<T: Integer>(ideal: &Ideal<T>, job: &Job) -> Result<u64, Error> {
    let (steps, limit) = (loop_steps(ideal)?, job.max_steps.unwrap_or(PAPER_STEPS));
    let allowed = steps.to_i64().map(i64::unsigned_abs).filter(|&steps| steps <= limit);
    allowed.ok_or_else(|| Limit::PaperSteps(brief(&steps), limit).into())
}

/// A run that is ready to start, on the backend `S`.
pub(crate) struct Search<S> {
    list: List<S>,
    last_a: u64,
    odd: bool,
}

impl<S: Integer> Search<S> {
    pub fn new<T: Integer>(ideal: &Ideal<T>, job: &Job) -> Result<Self, Error> {
        let last_a = steps_within(ideal, job)?;
        Ok(Self {
            list: List::new(Slope::of_basis(ideal).narrow()),
            last_a,
            odd: ideal.order().is_odd(),
        })
    }

    /// The list L.
    pub fn run(self, job: &Job) -> Vec<Basis<S>> {
        let algorithm = if self.odd { algorithm_2 } else { algorithm_1 };
        algorithm(self.list, self.last_a, job)
    }
}

/// Algorithm 1, with (p, q) = (y, t).
fn algorithm_1<T: Integer>(mut list: List<T>, last_a: u64, job: &Job) -> Vec<Basis<T>> {
    // Step 1.
    list.extend_real_vector();
    if list.slope.p.is_zero() {
        // Step 2.
        list.add([0, 1, 1, 0].map(T::from_i64).into());
    } else {
        // Step 3.1.
        list.extend_imaginary_vector();
        // Step 3.2, which is step 3.3 with the vector (0, 1) put first.
        list.extend_second_vector();
        list.extend_each_candidate(last_a, job);
    }
    list.tuples
}

/// Algorithm 2, with (p, q) = (2y + g, 2t). Here p is never 0.
fn algorithm_2<T: Integer>(mut list: List<T>, last_a: u64, job: &Job) -> Vec<Basis<T>> {
    // Step 1.
    list.extend_real_vector();
    // Step 2.1.
    list.extend_imaginary_vector();
    // Step 2.2, which is step 2.3 with the vector (0, 1) put first.
    list.extend_second_vector();
    list.extend_each_candidate(last_a, job);
    list.tuples
}
