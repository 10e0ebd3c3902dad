//! The searches that need no options.

use wrtwist_core::Integer;

use super::kinds::{Algorithm, Detail};
use super::widths::Sizes;
use crate::backends::width::require;
use crate::error::Error;
use crate::field::ideal::Ideal;
use crate::search::imaginary::findings::twist_count;
use crate::search::imaginary::lazy::Twists;
use crate::search::paper::algorithms::Search;
use crate::search::paper::figures::imaginary_only;
use crate::search::plane::basis::Basis;
use crate::search::real::start::Start;
use crate::search::real::walk::RealTwists;
use crate::work::control::Control;

/// The Euclid walk, as a lazy iterator: exact at every step, on the ideal's own backend.
///
/// It takes two gcds to start, and then about 0.58·n steps of O(n) each, with no product of two
/// big numbers. Lowest terms wait until a [`Twist`](crate::Twist) is asked for them. A continuum gives its two
/// ends. The backend must be wide enough for a full report; no limit on digits applies.
pub fn twists<T: Integer>(ideal: &Ideal<T>) -> Result<Twists<T>, Error> {
    admit(ideal, Detail::Full, "the lazy walk")?;
    Ok(Twists::new(ideal))
}

/// The number of twists of an ideal of an imaginary order, for about the cost of one gcd.
pub fn count_twists<T: Integer>(ideal: &Ideal<T>) -> Result<usize, Error> {
    admit(ideal, Detail::Summary, "counting without a period")?;
    Ok(twist_count(ideal))
}

/// The twists of an ideal of a real order, from α = 1 upward and without end: they repeat under
/// α → εα. Nothing waits for the period, so Δ may be of any size. Each twist takes about 1.3 steps of
/// O(log Δ).
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use wrtwist::{Ideal, Order, backends::Unbounded, parse};
///
/// let order = Order::<Unbounded>::new(parse::integer("3^1292 + 4")?)?;
/// let densest = wrtwist::real_twists(&Ideal::unit(order))?.take(100).map(|twist| twist.cos()).max();
/// assert!(densest.is_some());
/// # }
/// # Ok::<(), wrtwist::Error>(())
/// ```
pub fn real_twists<T: Integer>(ideal: &Ideal<T>) -> Result<RealTwists<T>, Error> {
    if !ideal.order().is_real() {
        return Err(Error::RealQuadraticOnly("the endless walk"));
    }
    require::<T>(Sizes::of(ideal).widths(Algorithm::Euclid, Detail::Full).total())?;
    Ok(RealTwists::new(Start::of(ideal)))
}

fn admit<T: Integer>(ideal: &Ideal<T>, detail: Detail, feature: &'static str) -> Result<(), Error> {
    ideal.order().require_imaginary(feature)?;
    require::<T>(Sizes::of(ideal).widths(Algorithm::Euclid, detail).total())
}

/// The paper's list L as it is built, repeats included, on the ideal's own backend.
///
/// It takes [`loop_steps`](crate::paper::loop_steps) steps in constant memory, and refuses more than
/// [`PAPER_STEPS`](crate::limits::PAPER_STEPS). To raise the limit or to follow the progress, use
/// [`Job::tuples`](crate::Job::tuples).
pub fn tuples<T: Integer>(ideal: &Ideal<T>) -> Result<Vec<Basis<T>>, Error> {
    imaginary_only(ideal)?;
    require::<T>(Sizes::of(ideal).widths(Algorithm::Paper, Detail::Summary).search)?;
    Search::new(ideal, Control::default())?.run(Control::default(), None)
}
