//! Nearly hexagonal steps within a periodic run of quotients, settled without their exact forms.
//!
//! A step is close to call when h = b − 2|a − c| is tiny beside the form (a, b, c), and the sign of h
//! decides it. A period of an even number of quotients acts on forms with eigenvalues μ, 1 and 1/μ. If h
//! is exactly 0 on the form that it fixes, then k periods into a run of K,
//!
//! ```text
//! hₖ = (h₀·S(K − k) + h_K·S(k))/S(K),   where S(j) = μʲ − μ⁻ʲ.
//! ```
//!
//! The weights are positive, and the ends h₀ and h_K are known to 19 bits. So the sign and the size
//! of hₖ are certain unless its two terms cancel to 10 bits, and those few steps stay exact.

use std::collections::HashMap;

use wrtwist_core::Integer;

use super::cursor::Cursor;
use crate::arith::numbers::approx::Approx;
use crate::arith::numbers::expansion::{Expansion, LARGE};

/// The longest period that is looked for. Its matrix must fit an `i128` anyway.
const LONGEST_PERIOD: usize = 96;

/// A shorter run is not worth the trouble.
const FEWEST_PERIODS: usize = 16;

/// A float at the end of a run is off by less than 2⁻⁴⁴, so from here it has 19 good bits.
const WELL_KNOWN: f64 = 1.0 / (1 << 25) as f64;

/// h over the root of the discriminant.
#[derive(Clone, Copy)]
pub(super) struct Defect {
    pub negative: bool,
    /// Right to 8 bits.
    pub size: Approx,
}

/// The ratios u and v at every step, in whose terms a form is (v, 1 − uv, u)/(1 + uv).
#[derive(Clone, Copy)]
pub(super) struct Ratios<'a> {
    pub us: &'a [f64],
    pub vs: &'a [f64],
}

/// The defects of those close steps that lie in long periodic runs, as they are asked for.
pub(super) struct Defects<'a, T> {
    expansion: &'a Expansion<T>,
    ratios: Ratios<'a>,
    /// `None` for a step that was in a run, but is too close even so.
    known: HashMap<usize, Option<Defect>>,
    cursor: Cursor<'a, T>,
}

impl<'a, T: Integer> Defects<'a, T> {
    pub fn new(expansion: &'a Expansion<T>, ratios: Ratios<'a>) -> Self {
        Self { expansion, ratios, known: HashMap::new(), cursor: Cursor::new(expansion) }
    }

    #[cold]
    pub fn at(&mut self, step: usize) -> Option<Defect> {
        if !self.known.contains_key(&step) {
            self.fill_run(step);
        }
        self.known.remove(&step).flatten()
    }

    fn fill_run(&mut self, step: usize) -> Option<()> {
        let quotients = &self.expansion.quotients;
        let repeats = |period: usize, from: usize, times: usize| {
            quotients
                .get(from..from + (times + 1) * period)
                .is_some_and(|run| run[period..].iter().eq(&run[..times * period]))
        };
        let period = (2..=LONGEST_PERIOD)
            .step_by(2)
            .find(|&period| repeats(period, step, FEWEST_PERIODS))?;
        // |a − c| is `side`·(a − c) throughout.
        let side = if self.ratios.vs[step] > self.ratios.us[step] { 1 } else { -1 };
        let log_mu = hexagonal_growth(&quotients[step..step + period], side)?;
        let first = step
            - period
                * (1..=step / period)
                    .take_while(|back| repeats(period, step - back * period, 1))
                    .count();
        let periods = 1 + (0..).take_while(|k| repeats(period, first + k * period, 1)).count();
        // An exact form costs about as much as stepping through a hundredth of the walk.
        let is_long = periods * period * 50 > quotients.len();
        let ends = [first, first + periods * period].map(|end| self.end(end, side, is_long));
        let weighted = |end: Defect, near: usize| {
            let shortfall = |j: usize| -(-2.0 * log_mu * j as f64).exp_m1();
            let share = Approx::new(shortfall(periods - near) / shortfall(periods));
            end.size * Approx::exp(-log_mu * near as f64) * share
        };
        for k in (step - first) / period..periods {
            let defect = ends[0].zip(ends[1]).and_then(|(start, end)| {
                let terms = [
                    (weighted(start, k), start.negative),
                    (weighted(end, periods - k), end.negative),
                ];
                let [(large, negative), (small, other)] =
                    if (terms[0].0 / terms[1].0).to_f64() < 1.0 {
                        [terms[1], terms[0]]
                    } else {
                        terms
                    };
                let share =
                    1.0 + (small / large).to_f64() * if negative == other { 1.0 } else { -1.0 };
                (share > 1e-3).then(|| Defect { negative, size: large * Approx::new(share) })
            });
            self.known.insert(first + k * period, defect);
        }
        Some(())
    }

    fn end(&mut self, step: usize, side: i64, may_be_exact: bool) -> Option<Defect> {
        let (u, v) = (self.ratios.us[step], self.ratios.vs[step]);
        let float = (1.0 - u * v - 2.0 * side as f64 * (v - u)) / (1.0 + u * v);
        if float.abs() >= WELL_KNOWN {
            return Some(Defect { negative: float < 0.0, size: Approx::new(float.abs()) });
        }
        let form = may_be_exact.then(|| self.cursor.form(step))?;
        let exact = form.b.minus(&(form.a.minus(&form.c) * T::from_i64(2 * side)));
        let root = Approx::of(&form.b) * Approx::new((1.0 + u * v) / (1.0 - u * v));
        Some(Defect { negative: exact.is_negative(), size: Approx::of(&exact) / root })
    }
}

/// ln μ for a period of quotients, if h is 0 on the form that it fixes.
///
/// The period takes u to (Pu + Q)/(Ru + S), and u is a root of au² + bu − c. So that form is
/// (R, S − P, Q).
fn hexagonal_growth(period: &[u64], side: i64) -> Option<f64> {
    let [p, q, r, s] = period.iter().try_fold([1i128, 0, 0, 1], |[p, q, r, s], &m| {
        // A quotient that was capped is not known.
        let m = Some(i128::from(m)).filter(|_| m < LARGE)?;
        Some([q, m.checked_mul(q)?.checked_add(p)?, s, m.checked_mul(s)?.checked_add(r)?])
    })?;
    (s - p == (r - q).checked_mul(2 * i128::from(side))?)
        .then(|| 2.0 * ((p as f64 + s as f64) / 2.0).acosh())
}
