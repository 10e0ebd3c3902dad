//! The two algorithms, step by step.

use wrtwist_core::Integer;

use super::figures::loop_steps;
use super::steps::List;
use crate::error::{Error, brief};
use crate::field::ideal::Ideal;
use crate::limits::{Limit, PAPER_STEPS};
use crate::search::plane::basis::Basis;
use crate::search::plane::slope::Slope;
use crate::work::control::Control;

/// The length of the loop, if the limit allows it.
pub(crate) fn steps_within<T: Integer>(
    ideal: &Ideal<T>,
    control: Control<'_>,
) -> Result<u64, Error> {
    let steps = loop_steps(ideal)?;
    let limit = control.max_steps.unwrap_or(PAPER_STEPS);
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
    pub fn new<T: Integer>(ideal: &Ideal<T>, control: Control<'_>) -> Result<Self, Error> {
        let last_a = steps_within(ideal, control)?;
        Ok(Self {
            list: List::new(Slope::of_basis(ideal).narrow()),
            last_a,
            odd: ideal.order().is_odd(),
        })
    }

    /// The list L.
    #[inline(never)]
    pub fn run(self, control: Control<'_>) -> Result<Vec<Basis<S>>, Error> {
        let algorithm = if self.odd { algorithm_2 } else { algorithm_1 };
        algorithm(self.list, self.last_a, control)
    }
}

/// Algorithm 1, with (p, q) = (y, t).
fn algorithm_1<T: Integer>(
    mut list: List<T>,
    last_a: u64,
    control: Control<'_>,
) -> Result<Vec<Basis<T>>, Error> {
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
        list.extend_each_candidate(last_a, control)?;
    }
    Ok(list.tuples)
}

/// Algorithm 2, with (p, q) = (2y + g, 2t). Here p is never 0.
fn algorithm_2<T: Integer>(
    mut list: List<T>,
    last_a: u64,
    control: Control<'_>,
) -> Result<Vec<Basis<T>>, Error> {
    // Step 1.
    list.extend_real_vector();
    // Step 2.1.
    list.extend_imaginary_vector();
    // Step 2.2, which is step 2.3 with the vector (0, 1) put first.
    list.extend_second_vector();
    list.extend_each_candidate(last_a, control)?;
    Ok(list.tuples)
}
