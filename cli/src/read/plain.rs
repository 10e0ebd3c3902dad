//! The fast route of a batch: rows of small integers, and perhaps a label, read straight from their bytes.
//!
//! Whatever is large, unusual or wrong is left to the general reader, which gives the same answers.

use std::collections::HashMap;

use wrtwist::backends::I128;
use wrtwist::front::{Big, eight_digits};
use wrtwist::parse::AnyField;
use wrtwist::{Field, Ideal, Integer, Order};

use super::cells::Column;
use super::labels::FieldLabel;

/// `i128` holds the summary of every ideal within these bits, and a machine word its walk.
const T_BITS: u64 = 60;
const DISC_BITS: u64 = 120;

/// A line with three cells of text could be a header.
const MOST_TEXTS: usize = 2;

/// What one column holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Slot {
    /// Δ or D at index 0, and then t, y, g or a, b, c.
    Number(usize),
    Label,
    Ignored,
}

/// How a row gives its ideal.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Spelling {
    /// t, y, g in the order that a flag gave.
    Basis,
    BasisWithDisc,
    BasisWithD,
    Form,
}

/// The columns of a table whose rows may take the fast route.
#[derive(Clone, PartialEq, Eq)]
pub struct Layout {
    delimiter: u8,
    slots: Vec<Slot>,
    spelling: Spelling,
}

impl Layout {
    /// If the columns give a quadratic ideal by integers, in just one way.
    pub fn of(columns: &[Option<Column>], delimiter: u8, field_is_given: bool) -> Option<Self> {
        let has = |column| columns.contains(&Some(column));
        let [first, second, third] = if has(Column::A) { Column::FORM } else { Column::BASIS };
        let (spelling, field) = match (field_is_given, has(Column::A), has(Column::D)) {
            (true, true, _) => return None,
            (true, false, _) => (Spelling::Basis, None),
            (false, true, _) => (Spelling::Form, None),
            (false, false, true) => (Spelling::BasisWithD, Some(Column::D)),
            (false, false, false) => (Spelling::BasisWithDisc, Some(Column::Disc)),
        };
        let numbers = [field, Some(first), Some(second), Some(third)];
        let slot = |column: &Option<Column>| match column {
            None => Some(Slot::Ignored),
            Some(Column::Label) => Some(Slot::Label),
            _ => numbers.iter().position(|number| number == column).map(Slot::Number),
        };
        let layout =
            Self { delimiter, slots: columns.iter().map(slot).collect::<Option<_>>()?, spelling };
        (numbers.into_iter().flatten().all(has) && layout.texts() <= MOST_TEXTS).then_some(layout)
    }

    fn texts(&self) -> usize {
        self.slots.iter().filter(|slot| !matches!(slot, Slot::Number(_))).count()
    }

    /// The length of the whole lines that some bytes begin with, as far as each is certainly a row or empty,
    /// whatever is around it.
    pub fn run_length(&self, bytes: &[u8]) -> Option<usize> {
        if self.texts() == 0 {
            return numeric_run_length(bytes, self.delimiter);
        }
        let mut rest = bytes;
        while let Some(after) = self.after_row(rest) {
            rest = after;
        }
        Some(bytes.len() - rest.len()).filter(|&length| length > 0)
    }

    /// What follows the first line, if that has plain text and digits where the columns say.
    fn after_row<'a>(&self, mut bytes: &'a [u8]) -> Option<&'a [u8]> {
        for (index, slot) in self.slots.iter().enumerate() {
            if index > 0 {
                bytes = bytes.strip_prefix(&[self.delimiter])?;
            }
            if let Slot::Number(_) = slot {
                bytes = bytes.strip_prefix(b"-").unwrap_or(bytes);
                let digits = bytes.iter().position(|byte| !byte.is_ascii_digit())?;
                bytes = Some(&bytes[digits..]).filter(|_| digits > 0)?;
            } else {
                text(&mut bytes, self.delimiter)?;
            }
        }
        after_line_end(bytes)
    }
}

/// A row that the fast route has read.
pub struct PlainRow<'a> {
    pub ideal: Ideal<I128>,
    pub label: &'a str,
    /// The text after its line.
    pub rest: &'a [u8],
}

pub struct PlainReader {
    /// The order that a flag gave.
    common: Option<Order<I128>>,
    /// The order of each D, unless the general reader has something to say of it.
    orders: HashMap<I128, Option<Order<I128>>>,
}

impl PlainReader {
    pub fn new(common: Option<&AnyField<Big>>) -> Self {
        let common = common.and_then(|field| field.quadratic("").ok()?.order().convert().ok());
        Self { common, orders: HashMap::new() }
    }

    /// The first line of a run. `None` leaves it to the general reader.
    #[inline]
    pub fn read<'a>(&mut self, layout: &Layout, mut bytes: &'a [u8]) -> Option<PlainRow<'a>> {
        let mut numbers = [I128(0); 4];
        let mut label = "";
        for (index, &slot) in layout.slots.iter().enumerate() {
            if index > 0 {
                bytes = bytes.strip_prefix(&[layout.delimiter])?;
            }
            match slot {
                Slot::Number(place) => numbers[place] = integer(&mut bytes)?,
                Slot::Label => label = str::from_utf8(text(&mut bytes, layout.delimiter)?).ok()?,
                Slot::Ignored => _ = text(&mut bytes, layout.delimiter)?,
            }
        }
        let rest = after_line_end(bytes)?;
        let [field, first, second, third] = numbers;
        let must_be_checked = !label.is_empty() && FieldLabel::of(label).is_some();
        if first.bits() > T_BITS || must_be_checked {
            return None;
        }
        let order = match layout.spelling {
            Spelling::Basis => Some(self.common.clone()?),
            Spelling::BasisWithDisc => Some(Order::new(field).ok()?),
            Spelling::BasisWithD => Some(self.imaginary_order(field)?),
            Spelling::Form => None,
        };
        let ideal = match order {
            Some(order) => Ideal::new(order, first, second, third).ok()?,
            None => Ideal::from_form(first, second, third).ok()?,
        };
        (ideal.order().discriminant().bits() <= DISC_BITS).then_some(PlainRow {
            ideal,
            label,
            rest,
        })
    }

    fn imaginary_order(&mut self, d: I128) -> Option<Order<I128>> {
        let order = || {
            let field = Field::<Big>::imaginary(d.convert()?).ok()?;
            let order = field.order().convert().ok();
            order.filter(|_| AnyField::Quadratic(field).notes().is_empty())
        };
        self.orders.entry(d).or_insert_with(order).clone()
    }
}

#[inline(always)]
fn after_line_end(bytes: &[u8]) -> Option<&[u8]> {
    bytes.strip_prefix(b"\n").or_else(|| bytes.strip_prefix(b"\r\n"))
}

/// Takes the cell of text that some bytes begin with. It must be ASCII that begins with a letter or a digit,
/// so that no line is a remark, and needs no trimming.
#[inline]
fn text<'a>(bytes: &mut &'a [u8], delimiter: u8) -> Option<&'a [u8]> {
    let is_plain = |byte: u8| {
        byte != delimiter
            && matches!(byte, b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' | b' ' | b'#' | b'('..=b'+' | b'-'..=b'/' | b':' | b'^' | b'_')
    };
    let (cell, rest) = bytes.split_at(bytes.iter().position(|&byte| !is_plain(byte))?);
    *bytes = rest;
    let is_empty_cell = cell.is_empty() && delimiter != b' ';
    let is_trim = cell.first().is_some_and(u8::is_ascii_alphanumeric) && !cell.ends_with(b" ");
    (is_empty_cell || is_trim).then_some(cell)
}

/// How many digits eight bytes begin with, and their value.
#[inline(always)]
fn leading_digits(bytes: [u8; 8]) -> (usize, u64) {
    let values = u64::from_le_bytes(bytes) ^ u64::from_le_bytes([b'0'; 8]);
    // The text is ASCII, so no sum carries into the next byte.
    let others = (values + u64::from_le_bytes([0x80 - 10; 8])) & u64::from_le_bytes([0x80; 8]);
    let count = others.trailing_zeros() / 8;
    (count as usize, eight_digits(values.unbounded_shl(64 - 8 * count)))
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
/// separator.
fn numeric_run_length(bytes: &[u8], delimiter: u8) -> Option<usize> {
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
