//! Integers as bytes: small to keep, quick to hash, and the same from every backend.

use wrtwist_core::Integer;

use super::checked::{Fit, room};
use super::matrix::Matrix;

/// Each integer is a variable-length word, whose low bits are its sign and whether it is long. A
/// long one gives its bits there, and its limbs follow.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Packed(pub Vec<u8>);

const SHORT_BITS: u64 = 62;

fn limb_bytes(word: u64) -> usize {
    8 * (word >> 2).div_ceil(64) as usize
}

impl Packed {
    pub fn of<'a, T: Integer>(numbers: impl IntoIterator<Item = &'a T>) -> Self {
        let numbers = numbers.into_iter();
        let mut packed = Self(Vec::with_capacity(16 + 3 * numbers.size_hint().0));
        numbers.for_each(|number| packed.push(number));
        packed
    }

    #[inline]
    fn push<T: Integer>(&mut self, number: &T) {
        let short = number.to_i64().map(i64::unsigned_abs).filter(|size| size >> SHORT_BITS == 0);
        let mut word = short.map_or_else(|| number.bits() << 2 | 2, |size| size << 2)
            | u64::from(number.is_negative());
        while word >= 0x80 {
            self.0.push(word as u8 | 0x80);
            word >>= 7;
        }
        self.0.push(word as u8);
        if short.is_none() {
            self.0.extend(number.to_limbs().into_iter().flat_map(u64::to_le_bytes));
        }
    }

    /// The bytes of the first integer.
    pub fn first(&self) -> &[u8] {
        let mut rest = self.unpacked();
        let word = rest.word();
        &self.0[..self.0.len() - rest.0.len() + if word & 2 == 0 { 0 } else { limb_bytes(word) }]
    }

    pub fn unpacked(&self) -> Unpacked<'_> {
        Unpacked(&self.0)
    }
}

/// Reads packed integers, in the order in which they were written.
pub(crate) struct Unpacked<'a>(pub &'a [u8]);

impl Unpacked<'_> {
    #[inline]
    fn word(&mut self) -> u64 {
        let (mut word, mut shift) = (0, 0);
        while let Some(&byte) = self.0.split_off_first() {
            word |= u64::from(byte & 0x7f) << shift;
            shift += 7;
            if byte < 0x80 {
                break;
            }
        }
        word
    }

    #[inline]
    pub fn integer<T: Integer>(&mut self) -> Fit<T> {
        let word = self.word();
        let size = if word & 2 == 0 {
            T::from_i64((word >> 2).cast_signed())
        } else {
            room::<T>(|| word >> 2)?;
            let (limbs, rest) = self.0.split_at(limb_bytes(word));
            self.0 = rest;
            T::from_limbs(
                &limbs.as_chunks().0.iter().copied().map(u64::from_le_bytes).collect::<Vec<_>>(),
            )
        };
        Ok(if word & 1 == 1 { -size } else { size })
    }

    pub fn matrix<T: Integer>(&mut self, height: usize, width: usize) -> Fit<Matrix<T>> {
        let mut entries = Vec::with_capacity(height * width);
        for _ in 0..height * width {
            entries.push(self.integer()?);
        }
        Ok(Matrix { width, entries })
    }

    /// All that is left, in rows of this width.
    pub fn rest<T: Integer>(mut self, width: usize) -> Fit<Matrix<T>> {
        let mut entries = Vec::with_capacity(self.0.len());
        while !self.0.is_empty() {
            entries.push(self.integer()?);
        }
        Ok(Matrix { width, entries })
    }
}
