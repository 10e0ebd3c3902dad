//! What can be told of a job's length before it runs.

use std::time::Instant;

use wrtwist_core::Integer;

use crate::field::ideal::Ideal;
use crate::job::kinds::Algorithm;
use crate::job::options::Job;
use crate::job::shortcuts::real_twists;
use crate::job::widths::Sizes;
use crate::limits::PERIOD_STEPS;

/// Whether an ideal may take a millisecond or more, so that it is worth a thread of its own.
#[inline]
pub(super) fn is_slow(sizes: &Sizes, job: &Job) -> bool {
    match job.algorithm {
        Algorithm::Paper => sizes.t_bits() > 18,
        Algorithm::Euclid if sizes.is_real() => sizes.disc_bits() > 30,
        Algorithm::Euclid => sizes.t_bits() > 20_000,
    }
}

/// A warning for a real field whose period is likely to pass the limit, after a long wait. A few
/// twists are timed for it. `way_round` is how the caller's user asks for the first hundred.
pub fn long_period<T: Integer>(ideal: &Ideal<T>, job: &Job, way_round: &str) -> Option<String> {
    const SAMPLE: usize = 1000;
    const LONG_SECONDS: f64 = 5.0;
    let bits = ideal.order().discriminant().bits();
    let limit = job.max_steps.unwrap_or(PERIOD_STEPS);
    // Narrower steps are on machine words, and reach the default limit within seconds.
    let mut twists = (bits > 250 && job.first.is_none()).then(|| real_twists(ideal).ok())??;
    let first = twists.next()?;
    let started = Instant::now();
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
             to reach; `{way_round}` lists twists from α = 1 at once"
        )
    })
}
