//! Which steps of the walk are twists: decided in floats, or exactly when it is close.
//!
//! With u = Xᵢ₊₁/Xᵢ and v = |Cᵢ/Cᵢ₊₁|, the adjacent pair has |cos θ| = |u − v|/(1 − uv). The skipping
//! pair has (1 − u + 2v − uv)/(1 + 2v − uv). Both ratios follow from the quotients alone:
//! uᵢ = 1/(mᵢ + uᵢ₊₁) backwards from 0, and vᵢ₊₁ = 1/(mᵢ + vᵢ) forwards from 0.
//!
//! # The error bound
//!
//! Let ε = 2⁻⁵³. A step of either recurrence rounds three times, and passes on the relative error
//! of its input times u/(m + u) ≤ 1/2. Capping a quotient at 2⁶² adds an absolute error below 2⁻⁶².
//! So u and v, which lie in [0, 1], are off by less than 7ε. Each numerator and denominator above
//! is then off by less than 48ε, and each margin (denominator − 2·numerator) by less than 2⁻⁴⁵. A
//! margin is trusted from 2⁻⁴⁰ on. A good cosine whose denominator is at least 2⁻⁹ is off by less
//! than 2⁹·(48ε + 24ε) + ε < 2⁻³⁷. Every other step is done in exact arithmetic, unless
//! it is in a [periodic run](super::periodic).

use wrtwist_core::Integer;

use super::cursor::Cursor;
use super::periodic::{Defects, Ratios};
use crate::arith::numbers::expansion::Expansion;
use crate::arith::numbers::fraction::Ratio;
use crate::search::plane::form::Pair;
use crate::search::plane::slope::Slope;

const TRUSTED_MARGIN: f64 = 1.0 / (1u64 << 40) as f64;
const TRUSTED_DENOMINATOR: f64 = 1.0 / (1u64 << 9) as f64;

/// The error in a [`Mark`]'s cosine is less than this.
pub(super) const COS_ERROR: f64 = 1.0 / (1u64 << 37) as f64;

/// A step of the walk that is a twist.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub step: usize,
    pub pair: Pair,
    pub cos: f64,
    /// ln(1/2 − |cos θ|) to within 0.05, if it is tiny and known; otherwise NaN.
    pub log_gap: f32,
}

impl Mark {
    pub fn exact_cos<T: Integer>(&self, cursor: &mut Cursor<'_, T>) -> Ratio<T> {
        let form = cursor.form(self.step);
        if self.pair == Pair::Adjacent { form.adjacent_cos() } else { form.skipping_cos() }
    }
}

/// The twists of p/q ≠ 1/2, located but not computed.
pub(crate) struct Quotients<T> {
    pub(super) expansion: Expansion<T>,
    /// By increasing α.
    pub(super) marks: Vec<Mark>,
}

impl<T: Integer> Quotients<T> {
    /// One gcd and O(n) float operations, plus O(n) or more for each near tie.
    #[inline(never)]
    pub fn of(slope: &Slope<T>) -> Self {
        let expansion = Expansion::of(slope);
        let marks = marks(&expansion);
        Self { expansion, marks }
    }

    pub fn twists(&self) -> usize {
        self.marks.len()
    }

    pub fn expansion(&self) -> &Expansion<T> {
        &self.expansion
    }
}

/// u and v at every step. One loop runs both recurrences, so that their divisions overlap.
fn ratios(quotients: &[u64]) -> (Vec<f64>, Vec<f64>) {
    let steps = quotients.len();
    let (mut us, mut vs) = (vec![0.0; steps + 1], vec![0.0; steps + 1]);
    let (mut u, mut v) = (0.0, 0.0);
    for (forward, backward) in (0..steps).zip((0..steps).rev()) {
        u = 1.0 / (quotients[backward].cast_signed() as f64 + u);
        v = 1.0 / (quotients[forward].cast_signed() as f64 + v);
        (us[backward], vs[forward + 1]) = (u, v);
    }
    (us, vs)
}

fn marks<T: Integer>(expansion: &Expansion<T>) -> Vec<Mark> {
    let quotients = &expansion.quotients;
    let (us, vs) = ratios(quotients);
    let mut cursor = Cursor::new(expansion);
    let mut marks =
        vec![Mark { step: 0, pair: Pair::Adjacent, cos: 0.0, log_gap: f32::NAN }; us.len()];
    let (mut count, mut defects) = (0, Defects::new(expansion, Ratios { us: &us, vs: &vs }));
    for (step, (&u, &v)) in us.iter().zip(&vs).enumerate() {
        let den = 1.0 - u * v;
        let candidates = [((u - v).abs(), den), (den + 2.0 * v - u, den + 2.0 * v)];
        let [adjacent, skipping] = candidates.map(|(num, den)| den - 2.0 * num);
        let may_skip = quotients.get(step) == Some(&1);
        let close =
            (adjacent.abs() < TRUSTED_MARGIN) | (may_skip & (skipping.abs() < TRUSTED_MARGIN));
        if close | (den < TRUSTED_DENOMINATOR) {
            if let Some(defect) = (den >= TRUSTED_DENOMINATOR).then(|| defects.at(step)).flatten() {
                // The adjacent margin is the defect, and where u > v the skipping one is its negative.
                let (num, den) = candidates[usize::from(defect.negative)];
                let log_gap = (defect.size.ln() + ((1.0 + u * v) / (2.0 * den)).ln()) as f32;
                let pair = if defect.negative { Pair::Skipping } else { Pair::Adjacent };
                marks[count] = Mark { step, pair, cos: num / den, log_gap };
                count += usize::from(!defect.negative || may_skip && u > v);
                continue;
            }
            let form = cursor.form(step);
            let next = may_skip.then(|| form.step_by(T::one()));
            if let Some((pair, cos)) = form.twist(next.as_ref()) {
                marks[count] = Mark { step, pair, cos: cos.to_f64(), log_gap: f32::NAN };
                count += 1;
            }
            continue;
        }
        // Whether a step is a twist cannot be predicted, so write it down either way.
        let skips = may_skip & (skipping > 0.0);
        let (num, den) = candidates[usize::from(skips)];
        marks[count] = Mark {
            step,
            pair: [Pair::Adjacent, Pair::Skipping][usize::from(skips)],
            cos: num / den,
            log_gap: f32::NAN,
        };
        count += usize::from(skips | (adjacent > 0.0));
    }
    marks.truncate(count);
    marks
}
