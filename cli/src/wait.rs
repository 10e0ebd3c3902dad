//! What can be told of a job's length before it runs.

use wrtwist::{Ideal, Integer, Sizes};

use crate::args::{Method, Search};

/// Whether an ideal may take a millisecond or more, so that it is worth a thread of its own.
#[inline]
pub fn is_slow(sizes: &Sizes, search: &Search) -> bool {
    match search.algorithm {
        Method::Paper => sizes.t_bits() > 18,
        Method::Euclid if sizes.is_real() => sizes.disc_bits() > 30,
        Method::Euclid => sizes.t_bits() > 20_000,
    }
}

/// A warning for a real field whose period is likely to pass the limit, after a long wait.
pub fn long_period<T: Integer>(ideal: &Ideal<T>, max_steps: Option<u64>) -> Option<String> {
    wrtwist::front::long_period(ideal, max_steps, "--first 100")
}
