//! One period of forms: its length, its regulator and its classes.

use wrtwist_core::Integer;

use super::start::Start;
use crate::arith::approx::{Approx, rounded};
use crate::arith::fraction::Ratio;
use crate::backends::width::moved;
use crate::error::Error;
use crate::limits::{Limit, PERIOD_STEPS};
use crate::search::control::Control;
use crate::search::plane::classes::{Classes, Tally};
use crate::search::plane::form::{Form, Step};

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
pub(crate) fn step<T: Integer>(form: &Form<T>, root: &T) -> Step<T> {
    form.step(root).expect("Δ is not a square")
}

/// The period and its classes, found on the backend `S`.
pub(crate) fn survey<T: Integer, S: Integer>(
    start: &Start<T>,
    control: Control<'_>,
    classes: Classes,
) -> Result<(Period<T>, Tally<T>), Error> {
    let (period, cosines) = walk::<T, S>(start, control)?;
    Ok((period, Tally::of(cosines, classes).widen()))
}

/// The period and the cosine of each twist.
///
/// The first pass only finds its length, so a period past the limit is refused in constant memory.
pub(crate) fn walk<T: Integer, S: Integer>(
    start: &Start<T>,
    control: Control<'_>,
) -> Result<(Period<T>, Vec<Ratio<S>>), Error> {
    let Form { a, b, c } = &start.form;
    let (first, root): (Form<S>, S) =
        (Form { a: moved(a), b: moved(b), c: moved(c) }, moved(&start.root));
    let length = length(control, &first, &root)?;
    let mut cosines = Vec::new();
    usize::try_from(length)
        .ok()
        .and_then(|n| cosines.try_reserve_exact(n).ok())
        .ok_or(Limit::Memory(length))?;

    // The least norm is attained by a best approximation, so by a vector of the walk.
    let (mut unit, mut min_norm, mut form) = (Approx::new(1.0), first.a.clone(), first);
    for done in 1..=length {
        control.tick(done, Some(length));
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

fn length<S: Integer>(control: Control<'_>, first: &Form<S>, root: &S) -> Result<u64, Limit> {
    let limit = control.max_steps.unwrap_or(PERIOD_STEPS);
    let mut form = first.clone();
    for done in 1..=limit {
        control.tick(done, None);
        form = step(&form, root).next;
        if form == *first {
            return Ok(done);
        }
    }
    Err(Limit::PeriodSteps(limit))
}
