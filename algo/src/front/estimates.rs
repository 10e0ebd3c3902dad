//! Estimates of how long a job will take, made before it runs. They schedule work and warn the user,
//! and no answer depends on them.

use std::time::Instant;

use wrtwist_core::Integer;

use crate::backends::Unbounded as Big;
use crate::field::higher::census::Ideals;
use crate::field::higher::lattice::Lattice;
use crate::field::ideal::Ideal;
use crate::job::forecast::vertices_of_all_classes;
use crate::job::kinds::Algorithm;
use crate::job::options::Job;
use crate::job::shortcuts::real_twists;
use crate::job::widths::Sizes;
use crate::limits::{PERIOD_STEPS, VERTICES};
use crate::search::voronoi::results::Keep;
use crate::search::voronoi::walk::WalkLimit;

/// A wait of this many seconds is worth a warning.
const LONG_SECONDS: f64 = 5.0;

/// Whether an ideal may take a millisecond or more, so that it is worth a thread of its own.
#[inline]
pub(super) fn is_slow(sizes: &Sizes, job: &Job) -> bool {
    match job.algorithm {
        Algorithm::Paper => sizes.t_bits() > 18,
        Algorithm::Euclid if sizes.is_real() => sizes.disc_bits() > 30,
        Algorithm::Euclid => sizes.t_bits() > 20_000,
    }
}

/// A warning for a real quadratic ideal whose period will probably pass the limit on steps, but only after
/// a long wait. The wait is estimated by timing the first 1,000 twists.
///
/// `way_round` is the option that asks for the first 100 twists, as the caller's user would write it.
pub fn long_period<T: Integer>(ideal: &Ideal<T>, job: &Job, way_round: &str) -> Option<String> {
    const SAMPLE: usize = 1000;
    let bits = ideal.order().discriminant().bits();
    let limit = job.max_steps.unwrap_or(PERIOD_STEPS);
    // Up to 250 bits of Δ the steps run on `i128`, and reach the default limit within seconds.
    let mut twists = (bits > 250 && job.first.is_none()).then(|| real_twists(ideal).ok())??;
    let first = twists.next()?;
    let started = Instant::now();
    if twists.take(SAMPLE).any(|twist| twist.form() == first.form()) {
        return None;
    }
    // A twist, with its floats, costs about as much as three bare steps.
    let seconds = started.elapsed().as_secs_f64() / (3 * SAMPLE) as f64 * limit as f64;
    (seconds > LONG_SECONDS || limit >= PERIOD_STEPS).then(|| {
        format!(
            "Δ has {bits} bits, so its period is most likely far past the limit of {limit} steps, which will take about {} \
             to reach; `{way_round}` lists twists from α = 1 at once",
            duration(seconds)
        )
    })
}

/// A warning for a walk in degree 3 or more that will probably pass the limit on vertices.
///
/// The class number formula estimates the vertices of all the ideal classes together. The class number is
/// not known, so it is taken to be small. A short trial walk gives the time of a vertex, and cancels the
/// warning if it reaches the end.
pub fn long_walk(lattice: &Lattice<Big>, job: &Job, way_round: &str) -> Option<String> {
    const SAMPLE_SECONDS: f64 = 0.2;
    let field = lattice.field();
    let sample = 20_000 / field.degree().pow(2);
    let limit = job.max_steps.unwrap_or(VERTICES);
    let algebra =
        job.algebra(field).ok().filter(|_| job.first.is_none() && limit > 2 * sample as u64)?;
    let is_plain = lattice.rows.num.entries.iter().all(|entry| entry.bits() <= 12);
    let order = if is_plain { Lattice::order(field) } else { lattice.quotient(lattice).ok()? };
    let in_all = vertices_of_all_classes(&algebra, &order).ok()?;
    // A CM field has about as many ideal classes as each class has vertices.
    let is_far = |in_all: f64| if algebra.multiplicity() == 2 { in_all.sqrt() } else { in_all } > 2.0 * limit as f64;
    let origin = is_far(in_all).then(|| job.origin(lattice).ok())??;
    let mut vertices = sample.div_ceil(64);
    let seconds = loop {
        let started = Instant::now();
        let walked = job
            .walk(
                &origin,
                Keep::default(),
                WalkLimit { vertices: Some(vertices), ..WalkLimit::default() },
            )
            .ok()?;
        walked.frontier.first()?;
        let seconds = started.elapsed().as_secs_f64();
        if vertices >= sample || seconds > SAMPLE_SECONDS {
            break seconds / vertices as f64 * limit as f64;
        }
        vertices *= 8;
    };
    let is_likely = is_far(in_all * Ideals::new(field).ok()?.residue().ok()?);
    (is_likely && (seconds > LONG_SECONDS || limit >= VERTICES)).then(|| {
        format!(
            "the walk is most likely past the limit of {limit} vertices, which will take about {} to reach; \
             `{way_round}` lists twists from α = 1 at once",
            duration(seconds)
        )
    })
}

fn duration(seconds: f64) -> String {
    match seconds {
        ..90.0 => format!("{:.0} s", seconds.max(1.0)),
        ..5400.0 => format!("{:.0} minutes", seconds / 60.0),
        _ => format!("{:.1} hours", seconds / 3600.0),
    }
}
