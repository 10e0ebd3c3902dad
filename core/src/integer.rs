//! The [`Integer`] trait.

use std::cmp::Ordering;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Add, AddAssign, Mul, Neg, Sub, SubAssign};

use crate::routines::{Routines, chosen};
use crate::{gcd, parse, print};

/// A signed integer with exact arithmetic.
///
/// Every operation returns the mathematical result. A type of fixed width states it in
/// [`MAX_BITS`](Self::MAX_BITS) and **panics rather than wraps** past it. That is a backstop:
/// callers compare a proved bound with the width before they start.
///
/// `Ord` is the numeric order, and `Display` prints decimal digits after an optional `-`.
/// The provided methods are correct for any implementation; override those that your type does
/// faster. Costs are for operands of n bits, and M(n) is the cost of a product.
pub trait Integer:
    Clone
    + Debug
    + Display
    + Ord
    + Hash
    + Send
    + Sync
    + 'static
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
{
    /// The backend's name, as users write it.
    const NAME: &'static str;

    /// `Some(n)` if the type holds every x with |x| < 2ⁿ, where n ≥ 63; `None` if it has no bound.
    const MAX_BITS: Option<u64>;

    /// The integer `value`.
    fn from_i64(value: i64) -> Self;

    /// The value, if an `i64` holds it. O(1).
    fn to_i64(&self) -> Option<i64>;

    /// The integer Σ `limbs[i]`·2⁶⁴ⁱ. High limbs may be zero. Panics if it does not fit.
    fn from_limbs(limbs: &[u64]) -> Self;

    /// The digits of |self| in base 2⁶⁴, lowest first, with no high zero. Empty for 0.
    fn to_limbs(&self) -> Vec<u64>;

    /// The least n with |self| < 2ⁿ, so 0 for 0. It should take O(1).
    fn bits(&self) -> u64;

    /// The product of two borrowed values.
    fn times(&self, other: &Self) -> Self;

    /// The quotient rounded toward zero, and the remainder, which has the sign of `self`.
    /// Panics if `divisor` is 0.
    fn div_rem(&self, divisor: &Self) -> (Self, Self);

    /// self·2ⁿ.
    fn shifted_left(&self, n: u64) -> Self;

    /// ⌊self/2ⁿ⌋, rounded toward −∞, for any n.
    fn shifted_right(&self, n: u64) -> Self;

    /// 0.
    #[inline]
    fn zero() -> Self {
        Self::from_i64(0)
    }

    /// 1.
    #[inline]
    fn one() -> Self {
        Self::from_i64(1)
    }

    /// Whether the type holds every integer of this many bits.
    #[inline]
    fn holds(bits: u64) -> bool {
        Self::MAX_BITS.is_none_or(|most| bits <= most)
    }

    /// The same value in another backend, if it fits there. O(n).
    #[inline]
    fn convert<U: Integer>(&self) -> Option<U> {
        if !U::holds(self.bits()) {
            return None;
        }
        if let Some(small) = self.to_i64() {
            return Some(U::from_i64(small));
        }
        let magnitude = U::from_limbs(&self.to_limbs());
        Some(if self.is_negative() { -magnitude } else { magnitude })
    }

    /// Whether self = 0.
    #[inline]
    fn is_zero(&self) -> bool {
        self.to_i64() == Some(0)
    }

    /// Whether self = 1.
    #[inline]
    fn is_one(&self) -> bool {
        self.to_i64() == Some(1)
    }

    /// Whether self < 0.
    #[inline]
    fn is_negative(&self) -> bool {
        self.cmp(&Self::zero()) == Ordering::Less
    }

    /// Whether self is odd.
    #[inline]
    fn is_odd(&self) -> bool {
        self.trailing_zeros() == Some(0)
    }

    /// The greatest n such that 2ⁿ divides self, or `None` for 0.
    fn trailing_zeros(&self) -> Option<u64> {
        let (index, limb) = self.to_limbs().into_iter().enumerate().find(|(_, limb)| *limb != 0)?;
        Some(64 * index as u64 + u64::from(limb.trailing_zeros()))
    }

    /// The top 63 bits of |self|, truncated; all of |self| if it has no more.
    ///
    /// Every float that wrtwist derives starts from this, so all backends give the same floats.
    fn leading_bits(&self) -> u64 {
        // The least value of a fixed type has no `abs`. It is a power of two, so it shifts exactly.
        let top = if Self::holds(self.bits()) {
            self.abs().shifted_right(self.bits().saturating_sub(63))
        } else {
            self.shifted_right(self.bits() - 63)
        };
        top.to_i64().expect("63 bits fit an i64").unsigned_abs()
    }

    /// |self|.
    #[inline]
    fn abs(&self) -> Self {
        if self.is_negative() { -self.clone() } else { self.clone() }
    }

    /// The sum of two borrowed values.
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        self.clone() + other
    }

    /// The difference of two borrowed values.
    #[inline]
    fn minus(&self, other: &Self) -> Self {
        self.clone() - other
    }

    /// self².
    #[inline]
    fn squared(&self) -> Self {
        self.times(self)
    }

    /// Subtracts a·b in place. The product must fit, as well as the result.
    #[inline]
    fn sub_mul(&mut self, a: &Self, b: &Self) {
        // Two in five of Euclid's quotients are 1, and a product is an allocation.
        if Self::MAX_BITS.is_none() && a.is_one() {
            *self -= b;
        } else {
            *self -= &a.times(b);
        }
    }

    /// The product, or `None` if it might not fit. A fixed type can often tell sooner than the
    /// default, which adds the bits.
    #[inline]
    fn times_if_fits(&self, other: &Self) -> Option<Self> {
        Self::holds(self.bits() + other.bits()).then(|| self.times(other))
    }

    /// The difference, or `None` if it might not fit.
    #[inline]
    fn minus_if_fits(&self, other: &Self) -> Option<Self> {
        Self::holds(self.bits().max(other.bits()) + 1).then(|| self.minus(other))
    }

    /// The quotient rounded toward zero. Panics if `divisor` is 0.
    #[inline]
    fn quotient(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).0
    }

    /// The remainder with the sign of `self`. Panics if `divisor` is 0.
    #[inline]
    fn remainder(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).1
    }

    /// The quotient rounded toward −∞. Panics if `divisor` is 0.
    #[inline]
    fn div_floor(&self, divisor: &Self) -> Self {
        let (quotient, remainder) = self.div_rem(divisor);
        let rounded_up = !remainder.is_zero() && remainder.is_negative() != divisor.is_negative();
        if rounded_up { quotient - Self::one() } else { quotient }
    }

    /// The remainder with the sign of `divisor`. Panics if `divisor` is 0.
    #[inline]
    fn mod_floor(&self, divisor: &Self) -> Self {
        let remainder = self.remainder(divisor);
        let wrong_side = !remainder.is_zero() && remainder.is_negative() != divisor.is_negative();
        if wrong_side { remainder + divisor } else { remainder }
    }

    /// The greatest common divisor, never negative; gcd(0, 0) = 0.
    /// The default is [Lehmer's method](crate::lehmer), O(n²).
    fn gcd(&self, other: &Self) -> Self {
        match chosen::<Self, _>(|routines| routines.gcd) {
            Some(own) if !self.is_zero() && !other.is_zero() => {
                let common = own(self, other);
                if common.is_negative() { -common } else { common }
            }
            _ => gcd::gcd(self, other),
        }
    }

    /// ⌊√self⌋. Panics if self < 0. The default is Newton's method, O(M(n)).
    fn isqrt(&self) -> Self {
        assert!(!self.is_negative(), "square root of a negative integer");
        if let Some(own) = chosen::<Self, _>(|routines| routines.isqrt) {
            return own(self);
        }
        if let Some(small) = self.to_i64() {
            return Self::from_i64(small.isqrt());
        }
        // The root of the top half, rounded up, is an overestimate with half the digits right.
        let k = self.bits() / 4;
        let mut root = (self.shifted_right(2 * k).isqrt() + Self::one()).shifted_left(k);
        loop {
            let better = (self.quotient(&root) + &root).shifted_right(1);
            if better >= root {
                return root;
            }
            root = better;
        }
    }

    /// Reads an optional `-` and then ASCII digits, at least one. Anything else (`+`, `_`, a
    /// space) gives `None`, as does a value that does not fit. The default takes O(n²).
    fn from_decimal(text: &str) -> Option<Self> {
        parse::parse(text)
    }

    /// Appends what `Display` prints. The default is a quick O(n²) method up to 16,384 bits, and
    /// `Display` itself beyond.
    fn write_decimal(&self, out: &mut Vec<u8>) {
        print::write(self, out);
    }

    /// What the wrapped crate has of its own. Only comparisons of backends use it.
    fn own_routines() -> Routines<Self> {
        Routines::NONE
    }
}
