//! Proved bounds on the bits that a job needs.
//!
//! Write q = t/g and r = Δ/4 when Δ is even, and q = 2t/g and r = Δ when it is odd. Each bound
//! below gives the widest value of its stage; the module that computes the value says why nothing
//! there is wider.

use std::f64::consts::{LN_2, PI};

use wrtwist_core::Integer;

use super::kinds::{Algorithm, Detail};
use crate::arith::numbers::approx::Approx;
use crate::field::ideal::{Ideal, validation_bits};

/// What the bounds need to know of an ideal: the sizes of its numbers, and not their values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sizes {
    disc: u64,
    t: u64,
    primitive_t: u64,
    odd: bool,
    real: bool,
}

/// Bits that suffice for every value in each stage of a job. A sign is not counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Widths {
    /// Checking that the ideal is one.
    pub validation: u64,
    /// Finding the good bases. In an imaginary field, Δ plays no part in it.
    pub search: u64,
    /// The exact values: α⁴ for a full report, and for any report the comparison of cosines and
    /// the test at α = 1.
    pub exact: u64,
}

impl Widths {
    /// The bits that the whole job needs.
    #[inline]
    pub fn total(&self) -> u64 {
        self.validation.max(self.search).max(self.exact)
    }
}

impl Sizes {
    /// The sizes of one ideal.
    #[inline]
    pub fn of<T: Integer>(ideal: &Ideal<T>) -> Self {
        let (order, t) = (ideal.order(), ideal.t().bits());
        let primitive_t = if ideal.g().is_one() { t } else { ideal.t().quotient(ideal.g()).bits() };
        Self {
            disc: order.discriminant().bits(),
            t,
            primitive_t,
            odd: order.is_odd(),
            real: order.is_real(),
        }
    }

    /// Sizes that cover every ideal of an imaginary order with at most these bits in |Δ| and in t.
    pub fn imaginary(disc_bits: u32, t_bits: u32) -> Self {
        let t = t_bits.into();
        Self { disc: disc_bits.into(), t, primitive_t: t, odd: true, real: false }
    }

    /// Sizes that cover every ideal of a real order with at most these bits in Δ and in t.
    pub fn real(disc_bits: u32, t_bits: u32) -> Self {
        Self { real: true, ..Self::imaginary(disc_bits, t_bits) }
    }

    /// The bits of |Δ|.
    pub fn disc_bits(&self) -> u64 {
        self.disc
    }

    /// The bits of t.
    pub fn t_bits(&self) -> u64 {
        self.t
    }

    /// Whether the field is real.
    pub fn is_real(&self) -> bool {
        self.real
    }

    /// About how many steps an algorithm takes on a random ideal of these sizes, if it applies.
    ///
    /// The walk takes (12 ln 2/π²)·ln t steps on average. In a real field it takes that multiple of
    /// the regulator, which is about √Δ/2 over the class number: this assumes class number 1, so the
    /// period may be far shorter. The paper's loop is given exactly by [`loop_steps`](crate::paper::loop_steps).
    pub fn expected_steps(&self, algorithm: Algorithm) -> Option<Approx> {
        const LEVY: f64 = 12.0 * LN_2 / (PI * PI);
        let power_of_two = |bits: f64| Approx::exp(bits * LN_2);
        match (algorithm, self.real) {
            (Algorithm::Euclid, false) => {
                Some(Approx::new((LEVY * LN_2 * self.q() as f64).round()))
            }
            (Algorithm::Euclid, true) => {
                Some(Approx::new(LEVY) * power_of_two(self.disc as f64 / 2.0 - 1.0))
            }
            (Algorithm::Paper, false) => {
                Some(power_of_two((self.t + u64::from(self.odd)) as f64 - 2.0))
            }
            (Algorithm::Paper, true) => None,
        }
    }

    #[inline]
    fn validation(&self) -> u64 {
        validation_bits(self.disc, self.t, self.primitive_t)
    }

    #[inline]
    pub(crate) fn q(&self) -> u64 {
        self.primitive_t + u64::from(self.odd)
    }

    #[inline]
    pub(crate) fn widths(&self, algorithm: Algorithm, detail: Detail) -> Widths {
        let (q, r) = (self.q(), if self.odd { self.disc } else { self.disc - 2 });
        let search = match algorithm {
            // The forms stay below 4R, where R = √Δ in a real field and q in an imaginary one.
            _ if self.real => self.disc.div_ceil(2) + 2,
            Algorithm::Euclid => q + 2,
            // The paper does not divide by g, and takes the root of q² − 3(Xc)².
            Algorithm::Paper => 2 * (self.t + u64::from(self.odd)) + 2,
        };
        // Reduction at α = 1 stays below 4·max(q², |r|). So do the products that compare two
        // cosines, the ends of a continuum, and a real Δ, which is at most 4r.
        let summary = (2 * q).max(r) + 2;
        let exact = match detail {
            // α⁴ = |r|·(C₂² − C₁²)/(X₁² − X₂²), where |C| ≤ q and |X| ≤ q.
            Detail::Full if !self.real => summary.max(r + 2 * q),
            _ => summary,
        };
        Widths { validation: self.validation(), search, exact }
    }
}
