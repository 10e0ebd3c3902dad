//! The default gcd: Lehmer's method, after a cheap way to shorten the longer operand.
//!
//! For odd b, gcd(a, b) = gcd((a + kb)/2⁶⁴, b) for any k that makes the division exact. Each such
//! step, which is Montgomery's, drops a limb of a. Unlike long division it estimates no quotient,
//! and two steps can share one pass. Reducing α⁴ takes two gcds of this lopsided kind for every twist.

use crate::{Integer, lehmer};

/// With less than this between the operands, one division is as quick.
const LOPSIDED_BITS: u64 = 512;

pub(crate) fn gcd<T: Integer>(a: &T, b: &T) -> T {
    if let (Some(a), Some(b)) = (a.to_i64(), b.to_i64()) {
        let (mut a, mut b) = (a.unsigned_abs(), b.unsigned_abs());
        while b != 0 {
            (a, b) = (b, a % b);
        }
        return i64::try_from(a).map_or_else(|_| T::from_limbs(&[a]), T::from_i64);
    }
    let (long, short) = if a.bits() < b.bits() { (b, a) } else { (a, b) };
    if short.bits() <= 128 || long.bits() < short.bits() + LOPSIDED_BITS {
        return lehmer::euclid(a, b, |_| ());
    }
    let [long_twos, short_twos] = [long, short].map(|value| value.trailing_zeros().unwrap_or(0));
    let odd = short.shifted_right(short_twos).to_limbs();
    let odd_part: T = lehmer::euclid_on_limbs(shortened(long.to_limbs(), &odd), odd, |_| ());
    odd_part.shifted_left(long_twos.min(short_twos))
}

/// A number not much longer than the odd b, which has the same gcd with b as a has.
fn shortened(mut a: Vec<u64>, b: &[u64]) -> Vec<u64> {
    let low =
        |limbs: &[u64]| u128::from(limbs[0]) | u128::from(limbs.get(1).map_or(0, |&l| l)) << 64;
    // Newton's method for 1/b modulo 2¹²⁸. b is its own inverse modulo 8, and each round doubles that.
    let inverse =
        (0..6).fold(low(b), |x, _| x.wrapping_mul(2u128.wrapping_sub(low(b).wrapping_mul(x))));
    let dropped = a.len().saturating_sub(b.len()).next_multiple_of(2);
    // a + kb < 2·2^(64·(dropped + b.len())), so one more limb holds it.
    a.resize(dropped + b.len() + 1, 0);
    for start in (0..dropped).step_by(2) {
        let k = low(&a[start..]).wrapping_mul(inverse).wrapping_neg();
        let (window, above) = a[start..].split_at_mut(b.len());
        let mut carry = [0; 2];
        for (limb, &factor) in window.iter_mut().zip(b) {
            (*limb, carry[0]) = (k as u64).carrying_mul_add(factor, *limb, carry[0]);
            carry = ((k >> 64) as u64).carrying_mul_add(factor, carry[0], carry[1]).into();
        }
        let mut carry = low(&carry);
        for limb in above {
            let (sum, overflow) = limb.overflowing_add(carry as u64);
            (*limb, carry) = (sum, (carry >> 64) + u128::from(overflow));
            if carry == 0 {
                break;
            }
        }
    }
    a.drain(..dropped);
    while a.pop_if(|top| *top == 0).is_some() {}
    a
}
