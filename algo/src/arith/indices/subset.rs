//! Sets of small indices, which take no allocation below 128.

use std::ops::{BitAnd, BitOr, Sub};

const WIDTH: usize = u128::BITS as usize;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Subset {
    low: u128,
    /// With no zero at the end.
    high: Vec<u128>,
}

impl Subset {
    fn high_word(&self, index: usize) -> u128 {
        self.high.get(index).copied().unwrap_or(0)
    }

    #[inline]
    fn combined(&self, other: &Self, operation: impl Fn(u128, u128) -> u128) -> Self {
        let words = 0..self.high.len().max(other.high.len());
        let mut high: Vec<_> =
            words.map(|i| operation(self.high_word(i), other.high_word(i))).collect();
        while high.pop_if(|word| *word == 0).is_some() {}
        Self { low: operation(self.low, other.low), high }
    }

    #[inline]
    pub fn insert(&mut self, index: usize) {
        let Some(place) = (index / WIDTH).checked_sub(1) else { return self.low |= 1 << index };
        self.high.resize(self.high.len().max(place + 1), 0);
        self.high[place] |= 1 << (index % WIDTH);
    }

    #[inline]
    pub fn contains(&self, index: usize) -> bool {
        let word = (index / WIDTH).checked_sub(1).map_or(self.low, |place| self.high_word(place));
        word >> (index % WIDTH) & 1 == 1
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.shared(self)
    }

    /// The size of the intersection.
    #[inline]
    pub fn shared(&self, other: &Self) -> usize {
        let high = self.high.iter().zip(&other.high).map(|(a, b)| (a & b).count_ones());
        ((self.low & other.low).count_ones() + high.sum::<u32>()) as usize
    }

    #[inline]
    pub fn is_within(&self, other: &Self) -> bool {
        self.low & !other.low == 0
            && self.high.iter().enumerate().all(|(i, word)| word & !other.high_word(i) == 0)
    }

    /// In increasing order.
    #[inline]
    pub fn members(&self) -> impl Iterator<Item = usize> + Clone {
        // Word 0 is `low`, so the word after number `place` is `high[place]`.
        let (mut word, mut place) = (self.low, 0);
        std::iter::from_fn(move || {
            while word == 0 {
                word = *self.high.get(place)?;
                place += 1;
            }
            let bit = word.trailing_zeros() as usize;
            word &= word - 1;
            Some(place * WIDTH + bit)
        })
    }
}

impl FromIterator<usize> for Subset {
    #[inline]
    fn from_iter<I: IntoIterator<Item = usize>>(indices: I) -> Self {
        let mut subset = Self::default();
        indices.into_iter().for_each(|index| subset.insert(index));
        subset
    }
}

impl BitAnd for &Subset {
    type Output = Subset;

    #[inline]
    fn bitand(self, other: Self) -> Subset {
        self.combined(other, |a, b| a & b)
    }
}

impl BitOr for &Subset {
    type Output = Subset;

    fn bitor(self, other: Self) -> Subset {
        self.combined(other, |a, b| a | b)
    }
}

impl Sub for &Subset {
    type Output = Subset;

    #[inline]
    fn sub(self, other: Self) -> Subset {
        self.combined(other, |a, b| a & !b)
    }
}

#[cfg(all(test, feature = "num-bigint"))]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::arith::samples::seeded;

    #[test]
    fn it_agrees_with_a_tree_past_one_word() {
        seeded(200, |rng| {
            let [a, b] = [(); 2].map(|()| {
                let end = rng.usize(1..500);
                (0..rng.usize(..40)).map(|_| rng.usize(..end)).collect::<BTreeSet<_>>()
            });
            let subset = |set: &BTreeSet<usize>| set.iter().copied().collect::<Subset>();
            let [left, right] = [&a, &b].map(subset);
            assert!(left.members().eq(a.iter().copied()));
            assert!((0..500).all(|i| left.contains(i) == a.contains(&i)));
            assert_eq!(&left & &right, subset(&(&a & &b)));
            assert_eq!(&left | &right, subset(&(&a | &b)));
            assert_eq!(&left - &right, subset(&(&a - &b)));
            assert_eq!((left.len(), left.shared(&right)), (a.len(), (&a & &b).len()));
            assert_eq!(left.is_within(&right), a.is_subset(&b));
        });
    }
}
