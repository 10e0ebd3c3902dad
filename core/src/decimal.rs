//! The one decimal parser. Each big-integer crate accepts some odd spelling of its own (`1_0`,
//! `_1`, `1 2`), so none of theirs is used.

use crate::Integer;

/// The most decimal digits that always fit a limb.
const LIMB_DIGITS: usize = 19;

pub(crate) fn parse<T: Integer>(text: &str) -> Option<T> {
    let (negative, digits) = match text.as_bytes() {
        [b'-', digits @ ..] => (true, digits),
        digits => (false, digits),
    };
    if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
        return None;
    }
    let magnitude = if digits.len() < LIMB_DIGITS {
        T::from_i64(value(digits).cast_signed())
    } else if digits.len() <= 2 * LIMB_DIGITS {
        let (high, low) = digits.split_at(digits.len() - LIMB_DIGITS);
        let wide =
            u128::from(value(high)) * 10u128.pow(LIMB_DIGITS as u32) + u128::from(value(low));
        let bits = u64::from(128 - wide.leading_zeros());
        T::holds(bits).then(|| T::from_limbs(&[wide as u64, (wide >> 64) as u64]))?
    } else {
        let limbs = limbs(digits);
        let spare = limbs.last().map_or(0, |top| u64::from(top.leading_zeros()));
        T::holds(64 * limbs.len() as u64 - spare).then(|| T::from_limbs(&limbs))?
    };
    Some(if negative { -magnitude } else { magnitude })
}

#[inline]
fn value(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |sum, digit| 10 * sum + u64::from(digit - b'0'))
}

fn limbs(digits: &[u8]) -> Vec<u64> {
    let mut limbs = Vec::with_capacity(digits.len() / LIMB_DIGITS + 1);
    for group in digits.chunks(LIMB_DIGITS) {
        let scale = 10u128.pow(group.len() as u32);
        let mut carry = value(group);
        for limb in &mut limbs {
            let wide = u128::from(*limb) * scale + u128::from(carry);
            (*limb, carry) = (wide as u64, (wide >> 64) as u64);
        }
        if carry != 0 {
            limbs.push(carry);
        }
    }
    limbs
}
