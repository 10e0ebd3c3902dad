//! One period of forms: its length, its regulator and its classes.

use super::start::Start;
use crate::approx::rounded;
use crate::classes::Tally;
use crate::form::{Form, Step};
use crate::fraction::{Ratio, moved};
use crate::limits::{Limit, PERIOD_STEPS};
use crate::{Approx, Error, Integer, Job};

/// The period of the twists of an ideal of a real order: they repeat under α → εα.
///
/// ε > 1 is the least unit with εI = I. That is the order's fundamental unit when I is invertible,
/// as every ideal of a maximal order is; otherwise it belongs to the larger order that I is an
/// invertible ideal of.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Period<T> {
    /// ln ε, to 12 decimals and at most 13 digits.
    pub regulator: f64,
    /// N(ε), which is 1 or −1.
    pub unit_norm: i8,
    /// The least |N(x)|/N(I) over the non-zero x in I. It is 1 exactly when I is principal.
    pub min_norm: T,
}

/// The step from a form of a real field, where c is never 0.
#[inline]
pub(super) fn step<T: Integer>(form: &Form<T>, root: &T) -> Step<T> {
    form.step(root).expect("Δ is not a square")
}

/// The period and its classes, found on the backend `S`.
pub(super) fn survey<T: Integer, S: Integer>(
    job: &Job,
    start: &Start<T>,
    ranked: bool,
) -> Result<(Period<T>, Tally<T>), Error> {
    let (period, cosines) = walk::<T, S>(job, start)?;
    Ok((period, Tally::of(cosines, ranked).widen()))
}

/// The period and the cosine of each twist.
///
/// The first pass only finds its length, so a period past the limit is refused in constant memory.
pub(super) fn walk<T: Integer, S: Integer>(
    job: &Job,
    start: &Start<T>,
) -> Result<(Period<T>, Vec<Ratio<S>>), Error> {
    let Form { a, b, c } = &start.form;
    let (first, root): (Form<S>, S) =
        (Form { a: moved(a), b: moved(b), c: moved(c) }, moved(&start.root));
    let length = length(job, &first, &root)?;
    let mut cosines = Vec::new();
    usize::try_from(length)
        .ok()
        .and_then(|n| cosines.try_reserve_exact(n).ok())
        .ok_or(Limit::Memory(length))?;

    // The least norm is attained by a best approximation, so by a vector of the walk.
    let (mut unit, mut min_norm, mut form) = (Approx::new(1.0), first.a.clone(), first);
    for done in 1..=length {
        job.tick(done, Some(length));
        let step = step(&form, &root);
        cosines.extend(form.twist(Some(&step)).map(|(_, cos)| cos));
        // xᵢ/xᵢ₊₁ = (√Δ + b)/2c.
        unit = unit * ((start.real_root + Approx::of(&form.b)) / Approx::of(&form.c.plus(&form.c)));
        min_norm = min_norm.min(form.a);
        form = step.next;
    }
    // The norms alternate in sign along the walk.
    let unit_norm = if length % 2 == 0 { 1 } else { -1 };
    let period = Period { regulator: rounded(unit.ln()), unit_norm, min_norm: moved(&min_norm) };
    Ok((period, cosines))
}

fn length<S: Integer>(job: &Job, first: &Form<S>, root: &S) -> Result<u64, Limit> {
    let limit = job.max_steps.unwrap_or(PERIOD_STEPS);
    let mut form = first.clone();
    for done in 1..=limit {
        job.tick(done, None);
        form = step(&form, root).next;
        if form == *first {
            return Ok(done);
        }
    }
    Err(Limit::PeriodSteps(limit))
}
