//! The counts of a period, from one pass over as little of it as will do.
//!
//! The walk from the reversed form (c, b, a) goes round the cycle backwards, with the same cosines. So two
//! arms leave the start, and their divisions overlap. Either they meet, or each comes to a form or a step
//! that is its own reverse. Then the cycle is a palindrome, as that of every ambiguous class is, and the rest
//! mirrors what lies between those two.

use wrtwist_core::Integer;

use super::period::{Cycle, Measure, step};
use super::start::FirstForm;
use crate::arith::numbers::approx::Approx;
use crate::arith::numbers::fraction::Ratio;
use crate::error::Error;
use crate::limits::{Limit, PERIOD_STEPS};
use crate::search::plane::classes::{SOME_TWIST, Tally};
use crate::search::plane::form::Form;
use crate::work::control::Control;

/// The most bytes of cosines that are kept before the period is known to be within the limit, and after.
const FIRST_BYTES: usize = 32 << 20;
const RANGE_BYTES: usize = 112 << 20;

/// What a part of the cycle adds up to.
struct Sums {
    forms: u64,
    twists: usize,
    /// The product of (√Δ + b)²/4ac, which is the same for a form and its reverse, and over a period is ε².
    growth: Approx,
}

impl Sums {
    fn new() -> Self {
        Self { forms: 0, twists: 0, growth: Approx::new(1.0) }
    }
}

/// A form's factor of [`Sums::growth`].
#[inline(always)]
fn growth<S: Integer>(form: &Form<S>, real_root: Approx) -> Approx {
    let [a, b, c] = [&form.a, &form.b, &form.c].map(Approx::of);
    if S::holds(256) {
        let half = (real_root + b) / Approx::new(2.0);
        return half * half / (a * c);
    }
    // A plain float has the range for these, and is quicker.
    Approx::new((real_root.to_f64() + b.to_f64()).powi(2) / (4.0 * a.to_f64() * c.to_f64()))
}

/// One pass. It offers `store` the cosine of each twist that it meets.
struct Sweep<'a, S> {
    root: S,
    real_root: Approx,
    min_norm: S,
    /// What is mirrored, if anything is.
    between: Sums,
    /// What is its own reverse.
    mirrors: Sums,
    store: &'a mut Store<S>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Arm {
    Moving,
    AtMirror,
    Met,
}

impl<S: Integer> Sweep<'_, S> {
    #[inline(always)]
    fn take(&mut self, form: &Form<S>) -> Arm {
        let is_mirror = form.a == form.c;
        let sums = if is_mirror { &mut self.mirrors } else { &mut self.between };
        sums.growth = sums.growth * growth(form, self.real_root);
        sums.forms += 1;
        let cos = form.adjacent_cos();
        let is_twist = cos.against_half().is_lt();
        sums.twists += usize::from(is_twist);
        self.store.offer(cos, is_twist);
        // The least norm is attained by a best approximation, so by a vector of the walk.
        if form.c < self.min_norm {
            self.min_norm = form.c.clone();
        }
        if is_mirror { Arm::AtMirror } else { Arm::Moving }
    }

    #[inline(always)]
    fn advance(&mut self, form: &mut Form<S>, other: &Form<S>) -> Arm {
        let step = step(form, &self.root);
        let is_mirror = step.next.b == form.b;
        let cos = form.skipping_cos();
        let is_twist = step.m.is_one() & cos.against_half().is_le();
        if is_mirror { &mut self.mirrors } else { &mut self.between }.twists +=
            usize::from(is_twist);
        self.store.offer(cos, is_twist);
        *form = step.next;
        match (is_mirror, form.b == other.b && form.a == other.c) {
            (true, _) => Arm::AtMirror,
            (false, true) => Arm::Met,
            (false, false) => self.take(form),
        }
    }
}

/// The whole period, as one pass gives it.
struct Totals<S> {
    sums: Sums,
    min_norm: S,
}

#[inline(never)]
fn sweep<S: Integer>(
    start: &FirstForm<S>,
    control: Control<'_>,
    store: &mut Store<S>,
) -> Result<Totals<S>, Error> {
    let limit = control.max_steps.unwrap_or(PERIOD_STEPS);
    let mut ahead = start.form.clone();
    let mut behind = Form { a: ahead.c.clone(), b: ahead.b.clone(), c: ahead.a.clone() };
    let mut sweep = Sweep {
        root: start.root.clone(),
        real_root: start.real_root,
        min_norm: ahead.a.clone(),
        between: Sums::new(),
        mirrors: Sums::new(),
        store,
    };
    let mut arms = [Arm::Moving, sweep.take(&ahead)];
    let mut rounds = 0;
    let copies = |arms: [Arm; 2]| 1 + u64::from(arms.contains(&Arm::AtMirror));
    while arms.contains(&Arm::Moving)
        && !arms.contains(&Arm::Met)
        && copies(arms) * sweep.between.forms <= limit
    {
        if arms[0] == Arm::Moving {
            arms[0] = sweep.advance(&mut ahead, &behind);
        }
        if arms[1] == Arm::Moving && arms[0] != Arm::Met {
            arms[1] = sweep.advance(&mut behind, &ahead);
        }
        rounds += 1;
        if rounds % (1 << 15) == 0 {
            control.report(copies(arms) * sweep.between.forms, None)?;
        }
    }
    let Sweep { between, mirrors: mut sums, min_norm, .. } = sweep;
    for _ in 0..copies(arms) {
        sums.forms += between.forms;
        sums.twists += between.twists;
        sums.growth = sums.growth * between.growth;
    }
    if sums.forms > limit {
        Err(Limit::PeriodSteps(limit).into())
    } else {
        Ok(Totals { sums, min_norm })
    }
}

/// Cosines, up to a number. Whether one is wanted cannot be predicted, so it is written down either way.
struct Store<S> {
    cosines: Vec<Ratio<S>>,
    most: usize,
    offered: usize,
    /// Only cosines above the first of these, if any, and up to the second are wanted.
    range: Option<(Option<Ratio<S>>, Ratio<S>)>,
}

impl<S: Integer> Store<S> {
    #[inline(always)]
    fn offer(&mut self, cos: Ratio<S>, mut is_wanted: bool) {
        if let Some((low, high)) = &self.range {
            is_wanted &=
                low.as_ref().is_none_or(|low| cos.compare(low).is_gt()) & cos.compare(high).is_le();
        }
        self.offered += usize::from(is_wanted);
        if self.cosines.len() < self.most {
            self.cosines.push(cos);
            self.cosines.truncate(self.offered);
        }
    }
}

/// The period and the number of its classes, on the backend `S`.
pub(crate) fn counted<S: Integer>(
    start: &FirstForm<S>,
    control: Control<'_>,
) -> Result<(Measure<S>, Tally<S>), Error> {
    in_ranges(start, control, [FIRST_BYTES, RANGE_BYTES].map(|bytes| bytes / size_of::<Ratio<S>>()))
}

/// If the first pass has too many cosines to keep, each further one takes a range of them.
fn in_ranges<S: Integer>(
    start: &FirstForm<S>,
    control: Control<'_>,
    [most, each]: [usize; 2],
) -> Result<(Measure<S>, Tally<S>), Error> {
    let mut store = Store::<S> { cosines: Vec::with_capacity(32), most, offered: 0, range: None };
    let Totals { sums, min_norm } = sweep(start, control, &mut store)?;
    let Store { mut cosines, offered, .. } = store;
    let mut tally = None::<Tally<S>>;
    let ranges = if cosines.len() == offered { 0 } else { offered.div_ceil(each) as u64 };
    if ranges == 0 {
        tally = Some(Tally::of_many(&mut cosines));
    }
    for range in 0..ranges {
        cosines.clear();
        cosines
            .try_reserve(offered / ranges as usize * 5 / 4)
            .map_err(|_| Limit::Memory(sums.forms))?;
        let [low, high] = [range, range + 1]
            .map(|k| Ratio { num: S::from_limbs(&[k]), den: S::from_limbs(&[2 * ranges]) });
        let range = Some(((range > 0).then_some(low), high));
        let mut store = Store { cosines, most: usize::MAX, offered: 0, range };
        sweep(start, control, &mut store)?;
        cosines = store.cosines;
        if !cosines.is_empty() {
            let higher = Tally::of_many(&mut cosines);
            tally = Some(Tally {
                classes: higher.classes + tally.map_or(0, |lower| lower.classes),
                ..higher
            });
        }
    }
    let mut measure = Measure::new(sums.growth.sqrt(), sums.forms, min_norm);
    if !measure.is_firm {
        measure = Cycle::of(start, control)?.walk(&mut drop)?;
    }
    Ok((measure, Tally { twists: sums.twists, ..tally.expect(SOME_TWIST) }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::backends::word::Word;
    use crate::field::census::ideals::Census;
    use crate::field::order::Order;
    use crate::search::plane::classes::Classes;
    use crate::search::real::start::Start;

    /// These have cycles of every kind: short and long, palindromes or not, and begun at a mirror or off it.
    #[test]
    fn a_sweep_agrees_with_the_plain_walk() {
        let control = Control::default();
        let orders = (5..700)
            .chain([2689, 1_000_009, 10_000_024])
            .filter_map(|d| Order::new(Word::from_i64(d)).ok());
        for order in orders {
            for ideal in Census::new(order, 12).unwrap().ideals(1..=12) {
                let start = Start::of(&ideal).first_form::<Word>();
                let (measure, plain) =
                    Cycle::of(&start, control).unwrap().tally(Classes::Counted).unwrap();
                for sizes in [[usize::MAX; 2], [2, 50]] {
                    let (own, tally) = in_ranges(&start, control, sizes).unwrap();
                    assert_eq!(own.period, measure.period, "{ideal}");
                    assert_eq!(
                        (tally.twists, tally.classes, &tally.best),
                        (plain.twists, plain.classes, &plain.best)
                    );
                }
            }
        }
    }
}
