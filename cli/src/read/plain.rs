//! Rows that are only the digits of Δ, t, y and g, which are read straight from their bytes.

use wrtwist::backends::I128;
use wrtwist::{Ideal, Integer, Order};

use super::cells::Column;

/// `i128` holds the summary of every ideal within these bits, and a machine word its walk.
const T_BITS: u64 = 60;
const DISC_BITS: u64 = 120;

/// Where a table has them.
#[derive(Clone, PartialEq, Eq)]
pub struct Layout {
    delimiter: u8,
    /// For each column, its place among Δ, t, y and g.
    places: Vec<usize>,
}

impl Layout {
    /// If a table has those columns and no others; or all but Δ, where a flag gives the field.
    pub fn of(columns: &[Option<Column>], delimiter: u8, field_is_given: bool) -> Option<Self> {
        let wanted = &[Column::Disc, Column::T, Column::Y, Column::G];
        let place =
            |column: &Option<Column>| wanted.iter().position(|wanted| Some(*wanted) == *column);
        let places: Vec<_> = columns.iter().map(place).collect::<Option<_>>()?;
        let is_whole = places.len() + usize::from(field_is_given) == 4
            && places.contains(&0) != field_is_given;
        is_whole.then_some(Self { delimiter, places })
    }

    /// The ideal of the first line of a text, and the text after that line. `None` leaves all that is large,
    /// unusual or wrong to the general reader.
    #[inline]
    pub fn read<'a>(
        &self,
        mut text: &'a [u8],
        common: Option<&Order<I128>>,
    ) -> Option<(Ideal<I128>, &'a [u8])> {
        let mut numbers = [I128(0); 4];
        for (index, &place) in self.places.iter().enumerate() {
            if index > 0 {
                text = text.strip_prefix(&[self.delimiter])?;
            }
            numbers[place] = integer(&mut text)?;
        }
        let rest = text.strip_prefix(b"\n").or_else(|| text.strip_prefix(b"\r\n"))?;
        let [disc, t, y, g] = numbers;
        let order = if self.places.len() == 4 { Order::new(disc).ok()? } else { common?.clone() };
        (t.bits() <= T_BITS && order.discriminant().bits() <= DISC_BITS).then_some(())?;
        Some((Ideal::new(order, t, y, g).ok()?, rest))
    }
}

/// How many digits eight bytes begin with, and their value. Each product joins neighbouring fields of the word.
#[inline(always)]
fn leading_digits(bytes: [u8; 8]) -> (usize, u64) {
    let values = u64::from_le_bytes(bytes) ^ u64::from_le_bytes([b'0'; 8]);
    // The text is ASCII, so no sum carries into the next byte.
    let others = (values + u64::from_le_bytes([0x80 - 10; 8])) & u64::from_le_bytes([0x80; 8]);
    let count = others.trailing_zeros() / 8;
    let ones = values.unbounded_shl(64 - 8 * count);
    let twos = (10 * ones + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (100 * twos + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    (count as usize, 10_000 * (fours & 0xffff) + (fours >> 32))
}

/// Takes the integer that a text begins with, unless it has 32 digits or is near the end.
#[inline(always)]
fn integer(text: &mut &[u8]) -> Option<I128> {
    const POWERS: [u64; 9] =
        [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
    let is_negative = text.first() == Some(&b'-');
    let digits = &text[usize::from(is_negative)..];
    let (mut length, first) = leading_digits(*digits.first_chunk()?);
    let mut size = i128::from(first);
    let mut count = length;
    while count == 8 && length < 32 {
        let value;
        (count, value) = leading_digits(*digits[length..].first_chunk()?);
        size = size * i128::from(POWERS[count]) + i128::from(value);
        length += count;
    }
    *text = &digits[length..];
    (1..32).contains(&length).then_some(I128(if is_negative { -size } else { size }))
}

/// The length of the whole lines that some bytes begin with, if they have only digits, minus signs and this
/// separator. Each such line is a row or is empty, whatever is around it.
pub fn run_length(bytes: &[u8], delimiter: u8) -> Option<usize> {
    const STRIDE: usize = 32;
    let is_plain = |(&byte, &next): (&u8, &u8)| {
        byte.is_ascii_digit()
            | (byte == delimiter)
            | (byte == b'-')
            | (byte == b'\n')
            | (byte == b'\r') & (next == b'\n')
    };
    let strides = bytes.as_chunks::<STRIDE>().0.iter().zip(bytes.get(1..)?.as_chunks::<STRIDE>().0);
    let plain = strides.take_while(|(own, next)| {
        own.iter().zip(*next).fold(true, |all, pair| all & is_plain(pair))
    });
    memchr::memrchr(b'\n', &bytes[..STRIDE * plain.count()]).map(|last| last + 1)
}
