//! The one decimal parser. Each big-integer crate accepts some odd spelling of its own (`1_0`,
//! `_1`, `1 2`), so none of theirs is used.

use crate::Integer;

/// A text is not decimal digits after an optional `-`, or is past the backend's width.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct NotAnInteger;

impl std::fmt::Display for NotAnInteger {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("not a decimal integer that the backend holds")
    }
}

impl std::error::Error for NotAnInteger {}

/// The most decimal digits that always fit a limb.
const LIMB_DIGITS: usize = 19;

pub(crate) fn parse<T: Integer>(text: &str) -> Option<T> {
    let (negative, digits) = match text.as_bytes() {
        [b'-', digits @ ..] => (true, digits),
        digits => (false, digits),
    };
    if digits.is_empty() || !digits.iter().fold(true, |all, byte| all & byte.is_ascii_digit()) {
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
    let (eights, rest) = digits.as_chunks();
    let eight = |ascii| eight_digits(u64::from_le_bytes(ascii) - u64::from_le_bytes([b'0'; 8]));
    let sum = eights.iter().fold(0, |sum, &ascii| 100_000_000 * sum + eight(ascii));
    rest.iter().fold(sum, |sum, digit| 10 * sum + u64::from(digit - b'0'))
}

/// The value of eight decimal digits, one in each byte of a word, the first in the lowest. Each line joins
/// all the neighbouring fields of the word at once.
#[inline(always)]
pub fn eight_digits(ones: u64) -> u64 {
    let twos = (10 * ones + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (100 * twos + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    10_000 * (fours & 0xffff) + (fours >> 32)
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
