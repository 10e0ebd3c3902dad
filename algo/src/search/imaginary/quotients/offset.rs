//! Orders cosines that crowd round one simple fraction, without multiplying them by each other.
//!
//! A periodic expansion has thousands of cosines that converge to a fraction n/b, and so tie as
//! floats. But N/B − n/b = (Nb − nB)/bB takes only short products, and its float keeps 49 correct
//! bits however small it is. Subtracting any one fraction from all keeps their order, so the choice
//! of n/b bears only on the speed.

use std::cmp::Ordering;

use wrtwist_core::Integer;

use super::filter::COS_ERROR;
use crate::arith::numbers::approx::Approx;
use crate::arith::numbers::fraction::Ratio;

/// Keeps Nb within the width of a job, which has room for q², and q > 2⁵² here.
const MAX_DENOMINATOR: f64 = (1 << 20) as f64;

/// A simple fraction near a cosine.
#[derive(Clone, Copy)]
pub(super) struct Anchor([i64; 2]);

impl Anchor {
    /// The first convergent of the float that is within its error, or else the last that is short.
    pub fn near(cos: f64) -> Self {
        let (mut before, mut last, mut rest) = ([1.0, 0.0], [0.0, 1.0], cos);
        while (last[0] / last[1] - cos).abs() > 4.0 * COS_ERROR {
            let quotient = rest.recip().floor();
            let next = [0, 1].map(|i| quotient * last[i] + before[i]);
            if next[1] > MAX_DENOMINATOR {
                break;
            }
            (before, last, rest) = (last, next, rest.recip() - quotient);
        }
        Self(last.map(|part| part as i64))
    }

    pub fn offset<T: Integer>(self, cos: Ratio<T>) -> Offset<T> {
        let [n, b] = self.0.map(T::from_i64);
        let excess = b * &cos.num - n * &cos.den;
        Offset {
            sign: excess.cmp(&T::zero()),
            size: Approx::of(&excess) / Approx::of(&cos.den),
            cos,
        }
    }
}

/// A cosine, with b times its distance from an anchor.
pub(super) struct Offset<T> {
    cos: Ratio<T>,
    sign: Ordering,
    size: Approx,
}

impl<T: Integer> Offset<T> {
    /// How two cosines with the same anchor compare, if their offsets show it.
    fn clearly_compare(&self, other: &Self) -> Option<Ordering> {
        if self.sign != other.sign || self.sign.is_eq() {
            return Some(self.sign.cmp(&other.sign));
        }
        let order = self.size.clearly_compare(other.size)?;
        Some(if self.sign.is_gt() { order } else { order.reverse() })
    }

    /// How they compare, exactly.
    pub fn compare(&self, other: &Self) -> Ordering {
        self.clearly_compare(other).unwrap_or_else(|| self.cos.compare(&other.cos))
    }

    /// The greatest cosine. A few that are too close to call wait together, since a later one
    /// usually beats them all clearly.
    pub fn greatest(offsets: impl Iterator<Item = Self>) -> Option<Ratio<T>> {
        const WAITING: usize = 8;
        let mut leaders: Vec<Self> = Vec::new();
        for offset in offsets {
            if leaders.len() == WAITING {
                leaders = leaders.into_iter().max_by(Self::compare).into_iter().collect();
            }
            if !leaders
                .iter()
                .any(|leader| leader.clearly_compare(&offset).is_some_and(Ordering::is_ge))
            {
                leaders.retain(|leader| leader.clearly_compare(&offset).is_none());
                leaders.push(offset);
            }
        }
        leaders.into_iter().max_by(Self::compare).map(|offset| offset.cos)
    }
}
