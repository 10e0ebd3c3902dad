//! How long a real period will take.

use std::time::Instant;

use wrtwist_core::Integer;

use crate::field::ideal::Ideal;
use crate::job::shortcuts::real_twists;
use crate::limits::PERIOD_STEPS;

/// A warning for a real field whose period is likely to pass the limit, after a long wait. A few
/// twists are timed for it. `way_round` is how the caller's user asks for the first hundred.
pub fn long_period<T: Integer>(
    ideal: &Ideal<T>,
    max_steps: Option<u64>,
    way_round: &str,
) -> Option<String> {
    const SAMPLE: usize = 1000;
    const LONG_SECONDS: f64 = 5.0;
    let (bits, limit) = (ideal.order().discriminant().bits(), max_steps.unwrap_or(PERIOD_STEPS));
    // Narrower steps are on machine words, and reach the default limit within seconds.
    let mut twists = (bits > 250).then(|| real_twists(ideal).ok())??;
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
             to reach; `{way_round}` lists twists from α = 1 at once"
        )
    })
}
