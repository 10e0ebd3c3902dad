//! Decimal digits by multiplication alone. Printing is the largest cost of a full report.
//!
//! A number is Σ aᵢ·2⁶⁴ⁱ. A table holds each 2⁶⁴ⁱ in base 10¹⁶, so each place of the number in that
//! base is a dot product of its limbs with a column of the table, plus a carry. That replaces the
//! usual quadratic number of dependent divisions with independent products, and is several times
//! faster than the big-integer crates' own conversions at the sizes that the table covers.

use std::io::Write;
use std::sync::OnceLock;

use crate::Integer;

const HALF: u64 = 10u64.pow(8);
const BASE: u64 = HALF * HALF;
const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// The sizes of the tables, in limbs. A small number should not wait for the large table, of 300 kB,
/// to be built. Past that, dividing and conquering is as good.
///
/// A term is below 2⁶⁴·10¹⁶ < 2¹¹⁸, so 256 of them and a carry are far below 2¹²⁸.
const TIERS: [usize; 2] = [32, 256];

/// Two neighbouring places of the powers of 2⁶⁴, from the first power that reaches them. Taking two
/// at a time halves the loads and the loops.
struct Column {
    first: usize,
    digits: Vec<[u64; 2]>,
}

fn table(limbs: usize) -> Vec<Column> {
    let (mut columns, mut power) = (Vec::<Column>::new(), vec![1]);
    for index in 0..limbs {
        columns.resize_with(power.len().div_ceil(2), || Column {
            first: index,
            digits: Vec::with_capacity(limbs - index),
        });
        for (column, pair) in columns.iter_mut().zip(power.chunks(2)) {
            column.digits.push([pair[0], pair.get(1).map_or(0, |&high| high)]);
        }
        let mut carry = 0;
        for digit in &mut power {
            (carry, *digit) = split((u128::from(*digit) << 64) + carry);
        }
        spill(carry, &mut power);
    }
    columns
}

/// The quotient and the remainder by 10¹⁶ = 2¹⁶·5¹⁶. This is long division in pieces of 26 bits,
/// since the compiler turns only the division of a word by a constant into products.
#[inline]
fn split(value: u128) -> (u128, u64) {
    const FIVES: u64 = BASE >> 16;
    let (high, low) = ((value >> 68) as u64, value as u64);
    let middle = ((high % FIVES) << 26) | ((value >> 42) as u64 & 0x3ff_ffff);
    let last = ((middle % FIVES) << 26) | ((low >> 16) & 0x3ff_ffff);
    let quotient =
        (u128::from(high / FIVES) << 52) | u128::from(((middle / FIVES) << 26) | (last / FIVES));
    (quotient, ((last % FIVES) << 16) | (low & 0xffff))
}

fn spill(mut carry: u128, places: &mut Vec<u64>) {
    while carry != 0 {
        let (rest, place) = split(carry);
        places.push(place);
        carry = rest;
    }
}

/// Appends a word in decimal.
#[doc(hidden)]
#[inline(always)]
pub fn write_word(value: i64, out: &mut Vec<u8>) {
    if value < 0 {
        out.push(b'-');
    }
    write_unsigned(value.unsigned_abs(), out);
}

/// Appends n/10¹² as a decimal without its trailing zeros, for 0 < n < 10¹².
#[doc(hidden)]
#[inline]
pub fn write_trillionths(n: u64, out: &mut Vec<u8>) {
    // Of the sixteen digits the first four are zeros. Two are dropped, and the fourth becomes the point.
    let digits = u128::from_le_bytes(sixteen_digits(n));
    let trailing_zeros = (digits ^ u128::from_le_bytes([b'0'; 16])).leading_zeros() / 8;
    let text = (digits >> 16) ^ (u128::from(b'0' ^ b'.') << 8);
    write_prefix(&text.to_le_bytes(), 14 - trailing_zeros as usize, out);
}

/// Appends the first `length` of some bytes. It copies them all and then cuts, because a copy of a fixed
/// length is far quicker than any other.
#[doc(hidden)]
#[inline(always)]
pub fn write_prefix<const N: usize>(bytes: &[u8; N], length: usize, out: &mut Vec<u8>) {
    let end = out.len() + length;
    out.extend_from_slice(bytes);
    out.truncate(end);
}

#[inline(always)]
fn write_unsigned(size: u64, out: &mut Vec<u8>) {
    match size {
        ..HALF => write_short(size, out),
        HALF..BASE => {
            write_short(size / HALF, out);
            out.extend_from_slice(&eight_digits(size % HALF).to_le_bytes());
        }
        _ => write_longest(size, out),
    }
}

fn write_longest(size: u64, out: &mut Vec<u8>) {
    write_short(size / BASE, out);
    out.extend_from_slice(&sixteen_digits(size % BASE));
}

/// n < 10⁸, without its leading zeros.
#[inline(always)]
fn write_short(n: u64, out: &mut Vec<u8>) {
    let (digits, length) = if n < 100 {
        let pair = ((n / 10) | (n % 10) << 8) + ZEROS;
        (pair >> (8 * u32::from(n < 10)), 1 + usize::from(n >= 10))
    } else {
        let digits = eight_digits(n);
        let zeros = (digits ^ ZEROS).trailing_zeros() / 8;
        (digits >> (8 * zeros), 8 - zeros as usize)
    };
    write_prefix(&digits.to_le_bytes(), length, out);
}

#[inline]
pub(crate) fn write<T: Integer>(value: &T, out: &mut Vec<u8>) {
    match value.to_i64() {
        Some(small) => write_word(small, out),
        None => write_long(value, out),
    }
}

fn write_long<T: Integer>(value: &T, out: &mut Vec<u8>) {
    let tier = TIERS.iter().position(|&limbs| value.bits() <= 64 * limbs as u64);
    let Some(tier) = tier else {
        return write!(out, "{value}").expect("writing to a Vec cannot fail");
    };
    if value.is_negative() {
        out.push(b'-');
    }
    write_places(&places(&value.to_limbs(), tier), out);
}

/// The digits in base 10¹⁶, lowest first, of a number with no high zero limb.
fn places(limbs: &[u64], tier: usize) -> Vec<u64> {
    static TABLES: [OnceLock<Vec<Column>>; 2] = [const { OnceLock::new() }; 2];
    let columns = TABLES[tier].get_or_init(|| table(TIERS[tier]));
    let (mut places, mut carry) = (Vec::with_capacity(limbs.len() * 5 / 4 + 4), 0);
    for Column { first, digits } in columns.iter().take_while(|column| column.first < limbs.len()) {
        let mut sums = [0u128; 2];
        for (&limb, &[low, high]) in limbs[*first..].iter().zip(digits) {
            sums[0] += u128::from(limb) * u128::from(low);
            sums[1] += u128::from(limb) * u128::from(high);
        }
        let (between, low) = split(sums[0] + carry);
        let (rest, high) = split(sums[1] + between);
        places.extend([low, high]);
        carry = rest;
    }
    spill(carry, &mut places);
    places.pop_if(|top| *top == 0);
    places
}

fn write_places(places: &[u64], out: &mut Vec<u8>) {
    let Some((&top, lower)) = places.split_last() else { return };
    write_unsigned(top, out);
    let start = out.len();
    out.resize(start + 16 * lower.len(), 0);
    let slots = out[start..].as_chunks_mut().0.iter_mut();
    slots.zip(lower.iter().rev()).for_each(|(slot, &place)| *slot = sixteen_digits(place));
}

#[inline]
fn sixteen_digits(place: u64) -> [u8; 16] {
    let [high, low] = [place / HALF, place % HALF].map(eight_digits);
    (u128::from(low) << 64 | u128::from(high)).to_le_bytes()
}

/// The ASCII digits of n < 10⁸, the first in the lowest byte. Each line halves all the fields of the
/// word at once: x/100 = 10486x >> 20 for x < 10⁴, and x/10 = 103x >> 10 for x < 100.
#[inline]
fn eight_digits(n: u64) -> u64 {
    let fours = (n / 10_000) | ((n % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    (tens | ((twos - 10 * tens) << 8)) + ZEROS
}

#[cfg(test)]
mod tests {
    #[test]
    fn words_of_every_length_are_right() {
        let near_powers =
            (0..19).flat_map(|exponent| (-2..3).map(move |gap| 10i64.pow(exponent) + gap));
        for value in
            near_powers.chain(0..120).flat_map(|value| [value, -value]).chain([i64::MIN, i64::MAX])
        {
            let mut text = b"x".to_vec();
            super::write_word(value, &mut text);
            assert_eq!(text, format!("x{value}").as_bytes());
        }
    }

    #[test]
    fn trillionths_of_every_length_are_right() {
        let powers = (0..12).map(|exponent| 10u64.pow(exponent));
        for n in powers.flat_map(|unit| [unit, 10 * unit - 1, 987_654_321_012 / unit * unit]) {
            let mut text = b"x".to_vec();
            super::write_trillionths(n, &mut text);
            assert_eq!(text, format!("x0.{n:012}").trim_end_matches('0').as_bytes());
        }
    }

    #[test]
    fn every_group_of_four_digits_is_right_in_both_halves() {
        for n in (0..10_000).map(|group| 10_000 * group + 9999 - group) {
            assert_eq!(super::eight_digits(n).to_le_bytes(), format!("{n:08}").as_bytes());
        }
    }
}
