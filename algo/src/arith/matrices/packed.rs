//! Integers as bytes: small to keep, quick to hash, and the same from every backend.

use wrtwist_core::Integer;

use super::matrix::Matrix;
use crate::arith::numbers::checked::{Checked, room};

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

    #[inline(always)]
    fn push<T: Integer>(&mut self, number: &T) {
        match number.to_i64().filter(|small| small.unsigned_abs() >> SHORT_BITS == 0) {
            Some(small) => self.push_word(small.unsigned_abs() << 2 | u64::from(small < 0)),
            None => self.push_long(number),
        }
    }

    #[inline(never)]
    fn push_long<T: Integer>(&mut self, number: &T) {
        self.push_word(number.bits() << 2 | 2 | u64::from(number.is_negative()));
        self.0.extend(number.to_limbs().into_iter().flat_map(u64::to_le_bytes));
    }

    #[inline(always)]
    fn push_word(&mut self, mut word: u64) {
        while word >= 0x80 {
            self.0.push(word as u8 | 0x80);
            word >>= 7;
        }
        self.0.push(word as u8);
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

    #[inline(always)]
    fn integer<T: Integer>(&mut self) -> Checked<T> {
        let word = self.word();
        if word & 2 != 0 {
            return self.long(word);
        }
        let size = (word >> 2).cast_signed();
        Ok(T::from_i64(if word & 1 == 1 { -size } else { size }))
    }

    #[inline(never)]
    fn long<T: Integer>(&mut self, word: u64) -> Checked<T> {
        room::<T>(|| word >> 2)?;
        let (limbs, rest) = self.0.split_at(limb_bytes(word));
        self.0 = rest;
        let size = T::from_limbs(
            &limbs.as_chunks().0.iter().copied().map(u64::from_le_bytes).collect::<Vec<_>>(),
        );
        Ok(if word & 1 == 1 { -size } else { size })
    }

    pub fn integers<T: Integer>(&mut self, count: usize) -> Checked<Vec<T>> {
        let mut integers = Vec::with_capacity(count);
        for _ in 0..count {
            integers.push(self.integer()?);
        }
        Ok(integers)
    }

    fn length(&mut self) -> usize {
        self.word() as usize
    }
}

/// A field of a [`packable`]. It is packed with its size.
pub(crate) trait Part<T>: Sized {
    fn pack(&self, into: &mut Packed);
    fn unpack(from: &mut Unpacked<'_>) -> Checked<Self>;
}

impl<T: Integer> Part<T> for T {
    fn pack(&self, into: &mut Packed) {
        into.push(self);
    }

    fn unpack(from: &mut Unpacked<'_>) -> Checked<Self> {
        from.integer()
    }
}

impl<T: Integer> Part<T> for Vec<T> {
    fn pack(&self, into: &mut Packed) {
        into.0.reserve(3 * self.len());
        into.push_word(self.len() as u64);
        self.iter().for_each(|number| into.push(number));
    }

    fn unpack(from: &mut Unpacked<'_>) -> Checked<Self> {
        let length = from.length();
        from.integers(length)
    }
}

impl<T: Integer> Part<T> for Matrix<T> {
    fn pack(&self, into: &mut Packed) {
        into.push_word(self.width as u64);
        Part::<T>::pack(&self.entries, into);
    }

    fn unpack(from: &mut Unpacked<'_>) -> Checked<Self> {
        Ok(Self { width: from.length(), entries: Part::<T>::unpack(from)? })
    }
}

impl<T: Integer> Part<T> for Vec<Matrix<T>> {
    fn pack(&self, into: &mut Packed) {
        into.push_word(self.len() as u64);
        self.iter().for_each(|matrix| Part::<T>::pack(matrix, into));
    }

    fn unpack(from: &mut Unpacked<'_>) -> Checked<Self> {
        (0..from.length()).map(|_| Part::<T>::unpack(from)).collect()
    }
}

/// Declares a struct of integers, vectors and matrices, and its packed form, which is the same type
/// for every backend.
macro_rules! packable {
    (
        $(#[$doc:meta])*
        $visibility:vis struct $name:ident<T> packed as $packed:ident {
            $($(#[$field_doc:meta])* $field:ident: $type:ty,)*
        }
    ) => {
        $(#[$doc])*
        $visibility struct $name<T> {
            $($(#[$field_doc])* pub $field: $type,)*
        }

        #[derive(Clone)]
        $visibility struct $packed($crate::arith::matrices::packed::Packed);

        impl<T: Integer> $name<T> {
            pub fn packed(&self) -> $packed {
                let mut packed = $crate::arith::matrices::packed::Packed(Vec::with_capacity(48));
                $($crate::arith::matrices::packed::Part::<T>::pack(&self.$field, &mut packed);)*
                $packed(packed)
            }
        }

        impl $packed {
            pub fn unpacked<T: Integer>(&self) -> $crate::arith::numbers::checked::Checked<$name<T>> {
                let mut rest = self.0.unpacked();
                Ok($name { $($field: $crate::arith::matrices::packed::Part::<T>::unpack(&mut rest)?,)* })
            }
        }
    };
}
pub(crate) use packable;
