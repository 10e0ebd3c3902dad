//! Similarity classes, from the exact cosines of the twists.

use std::cmp::Ordering;

use wrtwist_core::Integer;

use crate::arith::fraction::{Fraction, Ratio};
use crate::arith::sort;
use crate::backends::width::moved;

/// How much is wanted of the classes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Classes {
    /// Their number and the best.
    Counted,
    /// The class of each twist too.
    Ranked,
}

/// What a summary says of a list of twists.
pub(crate) struct Tally<T> {
    pub twists: usize,
    pub classes: usize,
    /// The greatest |cos θ|.
    pub best: Fraction<T>,
    /// The class of each twist, counted from the least |cos θ|. Empty unless [`Classes::Ranked`].
    pub ranks: Vec<usize>,
}

impl<T: Integer> Tally<T> {
    /// Sorts a non-empty list exactly: O(k log k) comparisons for k twists.
    pub fn of(cosines: &mut [Ratio<T>], classes: Classes) -> Self {
        let twists = cosines.len();
        if classes == Classes::Ranked {
            let ranks = ranks(cosines, Ratio::compare);
            let (best, top) =
                ranks.iter().enumerate().max_by_key(|(_, rank)| **rank).expect(SOME_TWIST);
            let best = cosines[best].clone().lowest_terms();
            return Self { twists, classes: top + 1, best, ranks };
        }
        cosines.sort_unstable_by(Ratio::compare);
        let classes = cosines.chunk_by(|a, b| a.compare(b).is_eq()).count();
        let best = cosines.last().expect(SOME_TWIST).clone().lowest_terms();
        Self { twists, classes, best, ranks: Vec::new() }
    }

    #[inline]
    pub fn widen<U: Integer>(self) -> Tally<U> {
        Tally {
            twists: self.twists,
            classes: self.classes,
            best: Fraction::coprime(moved(self.best.numerator()), moved(self.best.denominator())),
            ranks: self.ranks,
        }
    }
}

pub(crate) const SOME_TWIST: &str = "every lattice has a well-rounded twist";

/// For each item, how many distinct values lie below it.
pub(crate) fn ranks<Item>(
    items: &[Item],
    compare: impl Fn(&Item, &Item) -> Ordering,
) -> Vec<usize> {
    let order = sort::order(items.len(), &|i, j| compare(&items[i], &items[j]));
    let mut ranks = vec![0; items.len()];
    for (rank, class) in order.chunk_by(|&i, &j| compare(&items[i], &items[j]).is_eq()).enumerate()
    {
        class.iter().for_each(|&i| ranks[i] = rank);
    }
    ranks
}
