//! What can be told of a job's length before it runs.

use std::time::Instant;

use wrtwist::limits::PERIOD_STEPS;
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

/// A warning for a real field whose period is likely to pass the limit, after a long wait. A few
/// twists are timed for it.
pub fn long_period<T: Integer>(ideal: &Ideal<T>, max_steps: Option<u64>) -> Option<String> {
    const SAMPLE: usize = 1000;
    const LONG_SECONDS: f64 = 5.0;
    let (bits, limit) = (ideal.order().discriminant().bits(), max_steps.unwrap_or(PERIOD_STEPS));
    // Narrower steps are on machine words, and reach the default limit within seconds.
    let mut twists = (bits > 250).then(|| wrtwist::real_twists(ideal).ok())??;
    let (first, started) = (twists.next()?, Instant::now());
    if twists.take(SAMPLE).any(|twist| twist.form() == first.form()) {
        return None;
    }
    // A twist, with its floats, costs about as much as three bare steps.
    let seconds = started.elapsed().as_secs_f64() / (3 * SAMPLE) as f64 * limit as f64;
    let wait = match seconds {
        ..90.0 => format!("{:.0} s", seconds.max(1.0)),
        ..5400.0 => format!("{:.0} minutes", seconds / 60.0),
        _ => format!("{:.1} hours", seconds / 3600.0),
    };
    (seconds > LONG_SECONDS || limit >= PERIOD_STEPS).then(|| {
        format!(
            "Δ has {bits} bits, so its period is most likely far past the limit of {limit} steps, which will take about {wait} \
             to reach; `--first 100` lists twists from α = 1 at once"
        )
    })
}
