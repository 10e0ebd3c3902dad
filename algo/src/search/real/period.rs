//! One period of forms: its length, its regulator and its classes.

use wrtwist_core::Integer;

use super::start::Start;
use crate::arith::approx::{Approx, rounded};
use crate::arith::fraction::Ratio;
use crate::backends::width::moved;
use crate::error::Error;
use crate::limits::{Limit, PERIOD_STEPS};
use crate::search::plane::classes::{Classes, SOME_TWIST, Tally};
use crate::search::plane::form::{Form, Step};
use crate::work::control::Control;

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

/// The most bytes of cosines that are sorted at once, when only their number is wanted.
const SORTED_BYTES: u64 = 180 << 20;

/// One period's forms, on the backend `S`.
pub(crate) struct Cycle<'a, S> {
    first: Form<S>,
    root: S,
    real_root: Approx,
    length: u64,
    control: Control<'a>,
}

impl<'a, S: Integer> Cycle<'a, S> {
    /// Finds only its length, so a period past the limit is refused in constant memory.
    pub fn of<T: Integer>(start: &Start<T>, control: Control<'a>) -> Result<Self, Error> {
        let (first, root): (Form<S>, S) = (start.form.narrow(), moved(&start.root));
        let limit = control.max_steps.unwrap_or(PERIOD_STEPS);
        let mut form = first.clone();
        for length in 1..=limit {
            control.tick(length, None)?;
            form = step(&form, &root).next;
            if form == first {
                return Ok(Self { first, root, real_root: start.real_root, length, control });
            }
        }
        Err(Limit::PeriodSteps(limit).into())
    }

    /// Goes round once, as the given one of some passes, and gives each twist's cosine to `twist`.
    pub fn walk<T: Integer>(
        &self,
        [pass, passes]: [u64; 2],
        mut twist: impl FnMut(Ratio<S>),
    ) -> Result<Measure<T>, Error> {
        // The least norm is attained by a best approximation, so by a vector of the walk.
        let mut unit = Approx::new(1.0);
        let mut min_norm = self.first.a.clone();
        let mut form = self.first.clone();
        for done in 1..=self.length {
            self.control.tick(pass * self.length + done, Some(passes * self.length))?;
            let step = step(&form, &self.root);
            form.twist(Some(&step)).into_iter().for_each(|(_, cos)| twist(cos));
            // xᵢ/xᵢ₊₁ = (√Δ + b)/2c.
            unit =
                unit * ((self.real_root + Approx::of(&form.b)) / Approx::of(&form.c.plus(&form.c)));
            min_norm = min_norm.min(form.a);
            form = step.next;
        }
        // The norms alternate in sign along the walk.
        let unit_norm = if self.length.is_multiple_of(2) { 1 } else { -1 };
        // Another start would multiply in another order, and could round the last digit another way.
        let log = unit.ln();
        let noise = 4e-15 * (self.length as f64).sqrt() + 4e-16 * unit.ln();
        let period = Period { regulator: rounded(log), unit_norm, min_norm: moved(&min_norm) };
        Ok(Measure { period, is_firm: rounded(log - noise) == rounded(log + noise) })
    }

    /// The period and its classes. To count many classes, it takes one range of cosines at a time.
    pub fn survey<T: Integer>(&self, classes: Classes) -> Result<(Measure<T>, Tally<T>), Error> {
        let bytes = self.length.saturating_mul(size_of::<Ratio<S>>() as u64);
        self.in_ranges(
            if classes == Classes::Ranked { 1 } else { bytes.div_ceil(SORTED_BYTES) },
            classes,
        )
    }

    fn in_ranges<T: Integer>(
        &self,
        ranges: u64,
        classes: Classes,
    ) -> Result<(Measure<T>, Tally<T>), Error> {
        let mut found = None::<(Measure<T>, Tally<T>)>;
        let mut cosines = Vec::new();
        let expected = usize::try_from(self.length / ranges).ok();
        expected
            .and_then(|n| cosines.try_reserve_exact(n).ok())
            .ok_or(Limit::Memory(self.length))?;
        for range in 0..ranges {
            let [low, high] = [range, range + 1]
                .map(|k| Ratio { num: S::from_limbs(&[k]), den: S::from_limbs(&[2 * ranges]) });
            let is_within = |cos: &Ratio<S>| {
                (range == 0 || cos.compare(&low).is_gt())
                    && (range + 1 == ranges || cos.compare(&high).is_le())
            };
            let measure =
                self.walk([range, ranges], |cos| cosines.extend(Some(cos).filter(is_within)))?;
            if !cosines.is_empty() {
                let mut tally = Tally::of(&mut cosines, classes).widen();
                if let Some((_, lower)) = &found {
                    (tally.twists, tally.classes) =
                        (tally.twists + lower.twists, tally.classes + lower.classes);
                }
                found = Some((measure, tally));
                cosines.clear();
            }
        }
        Ok(found.expect(SOME_TWIST))
    }
}

/// A period as it was measured.
pub(crate) struct Measure<T> {
    pub period: Period<T>,
    /// Whether its regulator rounds the same from any start.
    pub is_firm: bool,
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::backends::word::Word;
    use crate::field::{ideal::Ideal, order::Order};

    #[test]
    fn ranges_of_cosines_add_up() {
        for discriminant in [5, 12, 201, 2689, 1_000_009] {
            let start = Start::of(&Ideal::unit(Order::new(Word::from_i64(discriminant)).unwrap()));
            let cycle = Cycle::<Word>::of(&start, Control::default()).unwrap();
            let [whole, split] =
                [1, 10].map(|ranges| cycle.in_ranges::<Word>(ranges, Classes::Counted).unwrap().1);
            assert_eq!((whole.twists, whole.classes), (split.twists, split.classes));
            assert_eq!(whole.best, split.best);
        }
    }
}
