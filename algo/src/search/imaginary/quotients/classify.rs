//! Classes from the quotients: by floats where they differ, and exactly where they may not.
//!
//! Two cosines whose floats are more than twice the error bound apart are ordered as the floats
//! are. Closer ones are told apart by fingerprints if only their number matters, and are otherwise
//! computed.
//!
//! Reversing the quotients exchanges the roles of X and C, and leaves each cosine as it is. So when
//! they are a palindrome, the k-th twist from either end has the same class, and the first half of
//! the twists stands for all. Every ideal of Z\[i\] is of this kind.

use wrtwist_core::Integer;

use super::cursor::Cursor;
use super::filter::{COS_ERROR, Mark, Quotients};
use super::fingerprint::fingerprints;
use super::offset::{Anchor, Offset};
use crate::arith::indices::sort;
use crate::arith::numbers::fraction::{Fraction, Ratio};
use crate::search::imaginary::twist::cos_of;
use crate::search::plane::basis::Basis;
use crate::search::plane::classes;
use crate::search::plane::classes::{Classes, SOME_TWIST, Tally};
use crate::search::plane::form::Pair;
use crate::search::plane::slope::{Slope, Vector};

fn may_tie(lower: f64, upper: f64) -> bool {
    upper - lower <= 2.0 * COS_ERROR
}

/// The marks whose key is near another's, in their own order. Non-negative floats sort as their
/// bits do, so either kind of key is a `u64`. `near` is no closure type, so that this is compiled once.
fn crowded(marks: &[Mark], keys: &[u64], near: fn(u64, u64) -> bool) -> Vec<Mark> {
    let mut sorted = keys.to_vec();
    sorted.sort_unstable();
    let runs = sorted.chunk_by(|&lower, &upper| near(lower, upper));
    let close: Vec<u64> = runs.filter(|run| run.len() > 1).flatten().copied().collect();
    let marks = marks.iter().zip(keys).filter(|(_, key)| close.binary_search(key).is_ok());
    marks.map(|(mark, _)| *mark).collect()
}

/// The marks that may tie with another, and a few more, in their own order and without a sort. Each
/// mark claims the cells of a fine grid that its error reaches, so two that may tie claim one cell.
fn sharing_a_cell(marks: &[Mark]) -> Vec<Mark> {
    let words = marks.len().min(1 << 24);
    let cells = |mark: &Mark| {
        [-1.5, 1.5]
            .map(|side| ((mark.cos + side * COS_ERROR) * (words * 126) as f64) as u32 as usize)
    };
    // For each cell, whether it is claimed, and whether twice.
    let mut grid = vec![[0u64; 2]; words];
    for [low, high] in marks.iter().map(cells) {
        for cell in low..high + 1 {
            let ([once, twice], bit) = (&mut grid[cell / 64], 1 << (cell % 64));
            (*once, *twice) = (*once | bit, *twice | *once & bit);
        }
    }
    let is_shared = |cell: usize| grid[cell / 64][1] >> (cell % 64) & 1 == 1;
    let shares = |mark: &&Mark| {
        let [low, high] = cells(mark);
        is_shared(low) || is_shared(high)
    };
    marks.iter().filter(shares).copied().collect()
}

impl<T: Integer> Quotients<T> {
    /// The counts and the best class, with the class of each twist if they are ranked.
    #[inline(never)]
    pub fn tally(&self, wanted: Classes) -> Tally<T> {
        let twists = self.marks.len();
        let marks =
            &self.marks[..if self.expansion.is_palindrome() { twists.div_ceil(2) } else { twists }];
        if wanted == Classes::Counted {
            return Tally {
                twists,
                classes: self.count(marks),
                best: self.best(marks),
                ranks: Vec::new(),
            };
        }
        let mut ranks = self.ranks(marks);
        let (best, &top) =
            ranks.iter().enumerate().max_by_key(|(_, rank)| **rank).expect(SOME_TWIST);
        ranks.extend_from_within(..twists - marks.len());
        ranks[marks.len()..].reverse();
        Tally { twists, classes: top + 1, best: self.best(&marks[best..=best]), ranks }
    }

    /// The first good basis of the first twist that has this |cos θ|.
    pub fn basis_with(&self, slope: &Slope<T>, cos: &Ratio<T>) -> Option<Basis<T>> {
        let (near, mut cursor) = (cos.to_f64(), Cursor::new(&self.expansion));
        let mut candidates =
            self.marks.iter().filter(|mark| (mark.cos - near).abs() <= 2.0 * COS_ERROR);
        let mark = candidates.find(|mark| mark.exact_cos(&mut cursor).compare(cos).is_eq())?;
        let vectors = self.expansion.points(slope, mark.step).map(|[x, c]| Vector {
            a: x.minus(&c.times(&slope.p)).quotient(&slope.q),
            x,
            c,
        });
        mark.pair.shortest(&vectors).1.into_iter().next().map(Basis::with_positive_vectors)
    }

    /// The exact cosines of marks that are in order of step.
    fn cosines(&self, marks: impl IntoIterator<Item = Mark>) -> impl Iterator<Item = Ratio<T>> {
        let mut cursor = Cursor::new(&self.expansion);
        marks.into_iter().map(move |mark| mark.exact_cos(&mut cursor))
    }

    /// The same for marks whose cosines are all close to `near`.
    fn offsets(
        &self,
        marks: impl IntoIterator<Item = Mark>,
        near: f64,
    ) -> impl Iterator<Item = Offset<T>> {
        let anchor = Anchor::near(near);
        self.cosines(marks).map(move |cos| anchor.offset(cos))
    }

    fn count(&self, marks: &[Mark]) -> usize {
        let near = sharing_a_cell(marks);
        let keys: Vec<u64> = near.iter().map(|mark| mark.cos.to_bits()).collect();
        let mut tied = crowded(&near, &keys, |lower, upper| {
            may_tie(f64::from_bits(lower), f64::from_bits(upper))
        });
        if !tied.is_empty()
            && let Some(prints) = fingerprints(&self.expansion, &tied)
        {
            tied = crowded(&tied, &prints, |one, other| one == other);
        }
        if tied.is_empty() {
            return marks.len();
        }
        marks.len() - tied.len()
            + Tally::of(&mut self.cosines(tied).collect::<Vec<_>>(), Classes::Counted).classes
    }

    fn best(&self, marks: &[Mark]) -> Fraction<T> {
        if marks.iter().any(|mark| mark.pair == Pair::Hexagonal) {
            return Fraction::coprime(T::one(), T::from_i64(2));
        }
        // A gap that is not known is NaN, which is neither less nor clearly greater.
        let (top, least_gap) = marks.iter().fold((0.0, f32::INFINITY), |(top, gap), mark| {
            (
                if mark.cos > top { mark.cos } else { top },
                if mark.log_gap < gap { mark.log_gap } else { gap },
            )
        });
        let is_beaten = |mark: &Mark| mark.log_gap > least_gap + 0.25;
        let candidates: Vec<_> = marks
            .iter()
            .copied()
            .filter(|mark| may_tie(mark.cos, top) && !is_beaten(mark))
            .collect();
        let [only] = candidates[..] else {
            return Offset::greatest(self.offsets(candidates, top))
                .expect(SOME_TWIST)
                .lowest_terms();
        };
        // The gcds of the coordinates are several times cheaper than that of the cosine.
        let ([x1, x2], [c1, c2]) = self.expansion.coordinates(only.step);
        let (x, c) =
            if only.pair == Pair::Adjacent { (x2, -c2) } else { (x1.minus(&x2), c2 + &c1) };
        cos_of(&[x1, x], &[c1, c])
    }

    fn ranks(&self, marks: &[Mark]) -> Vec<usize> {
        let mut order = sort::order(marks.len(), &|i, j| marks[i].cos.total_cmp(&marks[j].cos));
        let (mut ranks, mut below) = (vec![0; marks.len()], 0);
        for run in order.chunk_by_mut(|&i, &j| may_tie(marks[i].cos, marks[j].cos)) {
            let near = marks[run[run.len() / 2]].cos;
            run.sort_unstable();
            let within = match run {
                [_] => vec![0],
                _ => {
                    let offsets: Vec<_> =
                        self.offsets(run.iter().map(|&i| marks[i]), near).collect();
                    classes::ranks(&offsets, Offset::compare)
                }
            };
            run.iter().zip(&within).for_each(|(&i, rank)| ranks[i] = below + rank);
            below += within.iter().max().map_or(0, |top| top + 1);
        }
        ranks
    }
}
