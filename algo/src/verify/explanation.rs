//! The steps of the paper's algorithm against the definition of a good basis.
//!
//! With u = [R₁, J₁] and v = [R₂, J₂], put N = R₁J₁ + R₂J₂ and B = R₁J₂ + R₂J₁. The twist that makes u and v equally
//! long has cos θ = N/B. An interval of the steps claims to hold the second vectors v + ku for which
//! 2|N| ≤ |B|. So each of its ends must be a real k at which 2N = ±B.

use wrtwist_core::Integer;

use super::rejection::{Rejection, ensure};
use super::twist::{Plane, Point};
use crate::report::explanation::steps::{Action, End, Explanation, Interval, ListedTuple};
use crate::report::stored::claims::{StoredIdeal, StoredReport, stored_tuples};
use crate::search::plane::basis::Basis;
use crate::work::control::Control;

/// Proves the report, that the added tuples are its good bases, and that each interval is right and holds
/// exactly the tuples that were tried. `T` must have no bound.
pub(crate) fn verify_explanation<T: Integer>(
    explanation: &Explanation<T>,
    control: Control<'_>,
) -> Result<(), Rejection> {
    let Explanation { steps, report, .. } = explanation;
    let added: Vec<_> = explanation.tuples().cloned().collect();
    StoredReport { tuples: Some(stored_tuples(&added)), ..report.into() }.verify_under(control)?;

    let ideal = &report.summary.ideal;
    let plane = Plane::new(ideal.order().discriminant(), &StoredIdeal::from(ideal))?;
    for step in steps {
        let number = step.number;
        for interval in step.action.intervals() {
            let is_right = matches_its_tuples(&plane, &step.action, interval);
            ensure!(is_right, "an interval of step {number} is not that of its tuples");
        }
        let Action::Output(list) = &step.action else { continue };
        for ListedTuple { tuple, twist } in list {
            let is_its_basis = report.twists[*twist].bases.contains(&tuple.clone().normalised());
            ensure!(is_its_basis, "{tuple} is no basis of twist {}", twist + 1);
        }
    }
    Ok(())
}

/// The real number (rational + irrational·√radicand)/denominator, with a positive denominator.
struct Multiplier<T> {
    rational: T,
    irrational: T,
    radicand: T,
    denominator: T,
}

/// Whether an interval has the ends that its first tuple calls for, and holds just the tuples that were tried.
fn matches_its_tuples<T: Integer>(
    plane: &Plane<T>,
    action: &Action<T>,
    interval: &Interval<T>,
) -> bool {
    let Some(first) = interval.trials.first() else { return false };
    let Basis { a, c, b, d } = &first.tuple;
    // The letter that the interval bounds has the value `start` in the first tuple, and v + u adds `stride` to it.
    let (start, stride) = match action {
        Action::ImaginaryVector { .. } => (-d.clone(), -c.clone()),
        _ if a.is_zero() => (d.clone(), c.clone()),
        _ => (b.clone(), a.clone()),
    };
    let [lower, upper] = interval.ends.each_ref().map(|end| Multiplier::at(end, &start, &stride));
    let vectors = [plane.point(a, c), plane.point(b, d)];

    // An interval of length 1 holds one integer, or two if they are its ends.
    let mut expected = vec![first.tuple.clone()];
    if lower.rational.is_zero() && lower.irrational.is_zero() {
        expected.push([a.clone(), c.clone(), b.plus(a), d.plus(c)].into());
    }
    let tried = interval.trials.iter().map(|trial| &trial.tuple);
    stride > T::zero()
        && lower.is_hexagonal(&vectors)
        && upper.is_hexagonal(&vectors)
        && lower.is_one_below(&upper)
        && lower.has_ceiling_zero()
        && tried.eq(&expected)
}

impl<T: Integer> Multiplier<T> {
    /// The k for which `start` + k·`stride` is this end.
    fn at(end: &End<T>, start: &T, stride: &T) -> Self {
        let zero = T::zero();
        let [u, v, r, w] = match end {
            End::Rational(value) => [value.numerator(), &zero, &zero, value.denominator()],
            End::Irrational(value, _) => {
                [&value.rational, &value.irrational, &value.radicand, &value.denominator]
            }
        };
        Self {
            rational: u.minus(&start.times(w)),
            irrational: v.clone(),
            radicand: r.clone(),
            denominator: w.times(stride),
        }
    }

    /// Whether 2N = ±B for the vectors u and v + ku.
    fn is_hexagonal(&self, [[r1, j1], [r2, j2]]: &[Point<T>; 2]) -> bool {
        let Self { rational: m, irrational: n, radicand: r, denominator: w } = self;
        let twice = |value: T| value.plus(&value);
        let (first, second, mixed) = (r1.times(j1), r2.times(j2), r1.times(j2) + r2.times(j1));
        [T::one(), -T::one()].iter().any(|sign| {
            // 2N − sign·B is a quadratic in k. With its denominator cleared, both of its parts must vanish.
            let quadratic = twice(first.clone());
            let linear = twice(mixed.minus(&sign.times(&first))) * w;
            let constant = (twice(first.plus(&second)) - sign.times(&mixed)) * w.squared();
            let rational =
                quadratic.times(&(m.squared() + n.squared() * r)) + linear.times(m) + constant;
            let irrational = (twice(quadratic * m) + linear) * n;
            rational.is_zero() && irrational.is_zero()
        })
    }

    fn is_one_below(&self, other: &Self) -> bool {
        let equal =
            |own: &T, others: &T| own.times(&other.denominator) == others.times(&self.denominator);
        self.radicand == other.radicand
            && equal(&self.rational.plus(&self.denominator), &other.rational)
            && equal(&self.irrational, &other.irrational)
    }

    /// Whether −1 < k ≤ 0.
    fn has_ceiling_zero(&self) -> bool {
        // x ↦ x·|x| is increasing, so it compares the irrational part with an integer exactly.
        let signed_square = |value: &T| value.times(&value.abs());
        let root = signed_square(&self.irrational) * &self.radicand;
        let negated = -self.rational.clone();
        signed_square(&negated.minus(&self.denominator)) < root && root <= signed_square(&negated)
    }
}

#[cfg(all(test, feature = "num-bigint"))]
mod tests {
    use super::*;
    use crate::arith::samples::{Int, int};
    use crate::{Ideal, Order, paper};

    /// `verify` makes the steps afresh, so only a fault of ours could fail these checks. This test plants such faults.
    #[test]
    fn a_wrong_interval_is_found() {
        let ideal = Ideal::new(Order::new(int(-804)).unwrap(), int(615), int(6), int(3)).unwrap();
        let truth = paper::explain(&ideal).unwrap();
        assert_eq!(verify_explanation(&truth, Control::default()), Ok(()));
        let damages: [fn(&mut [Interval<Int>; 2]); 4] = [
            |[first, second]| std::mem::swap(&mut first.trials, &mut second.trials),
            |[first, _]| first.ends.reverse(),
            |[first, second]| first.ends[1] = second.ends[1].clone(),
            |[first, _]| {
                for end in &mut first.ends {
                    let End::Irrational(value, _) = end else { unreachable!() };
                    value.radicand += &int(1);
                }
            },
        ];
        for (damage, candidate) in damages.iter().flat_map(|damage| [(damage, 5), (damage, 6)]) {
            let mut damaged = truth.clone();
            let Action::Candidate { intervals, .. } = &mut damaged.steps[candidate].action else {
                unreachable!()
            };
            damage(intervals);
            let claim = "an interval of step 3.2 is not that of its tuples";
            let verdict = verify_explanation(&damaged, Control::default());
            assert_eq!(verdict, Err(Rejection::False(claim.into())));
        }
    }
}
