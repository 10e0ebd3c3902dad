//! A backend of your own, with 255 bits from the ethnum crate: `cargo run --example backend`.
//!
//! It uses only wrtwist's public items, and implements only what the trait requires. For a type
//! with no bound, `wrtwist::wrap!` writes everything here but the `Integer` implementation.

use std::fmt;
use std::ops::{AddAssign, Neg, SubAssign};

use ethnum::I256;
use wrtwist::{Field, Integer, Job};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Wide(I256);

/// A type of fixed width must panic rather than wrap.
fn fitting(result: Option<I256>) -> Wide {
    Wide(result.expect("the result does not fit 255 bits"))
}

impl Integer for Wide {
    const NAME: &'static str = "wide";
    const MAX_BITS: Option<u64> = Some(255);

    fn from_i64(value: i64) -> Self {
        Self(value.into())
    }

    fn to_i64(&self) -> Option<i64> {
        self.0.try_into().ok()
    }

    fn from_limbs(limbs: &[u64]) -> Self {
        limbs.iter().rev().fold(Self::zero(), |high, &low| high.shifted_left(64) + Self(low.into()))
    }

    fn to_limbs(&self) -> Vec<u64> {
        (0..self.bits())
            .step_by(64)
            .map(|shift| (self.0.unsigned_abs() >> shift).as_u64())
            .collect()
    }

    fn bits(&self) -> u64 {
        (256 - self.0.unsigned_abs().leading_zeros()).into()
    }

    fn times(&self, other: &Self) -> Self {
        fitting(self.0.checked_mul(other.0))
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        (fitting(self.0.checked_div(divisor.0)), fitting(self.0.checked_rem(divisor.0)))
    }

    fn shifted_left(&self, n: u64) -> Self {
        fitting(
            (self.is_zero() || Self::holds(n.saturating_add(self.bits())))
                .then(|| self.0 << n.min(255)),
        )
    }

    fn shifted_right(&self, n: u64) -> Self {
        Self(self.0 >> n.min(255))
    }
}

impl Neg for Wide {
    type Output = Self;
    fn neg(self) -> Self {
        Self::zero() - self
    }
}

impl AddAssign<&Self> for Wide {
    fn add_assign(&mut self, other: &Self) {
        *self = fitting(self.0.checked_add(other.0));
    }
}

impl SubAssign<&Self> for Wide {
    fn sub_assign(&mut self, other: &Self) {
        *self = fitting(self.0.checked_sub(other.0));
    }
}

wrtwist::operators!(Wide);

impl fmt::Display for Wide {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0)
    }
}

fn main() -> Result<(), wrtwist::Error> {
    // The α⁴ of this ideal are too wide for i128.
    let ideal = Field::<Wide>::parse("Q(i)")?.ideal("(2+i)^50")?.ideal;
    let report = Job::new().report(&ideal)?;
    println!(
        "{ideal} has {} twists; the densest has |cos θ| = {}.",
        report.twists.len(),
        report.summary.best_cos
    );
    Ok(())
}

#[test]
fn obeys_the_laws() {
    wrtwist::laws::all::<Wide>();
}
