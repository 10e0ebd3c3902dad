//! The real embeddings of elements, each right to the precision of a float.
//!
//! A conjugate can be far smaller than the terms that add up to it. So the sums are taken in fixed
//! point, with a known error, and again with twice the bits until that error is negligible.

use std::sync::OnceLock;

use wrtwist_core::Integer;

use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::approx::{Approx, power_of_two};
use crate::arith::numbers::checked::shifted;
use crate::arith::numbers::checked::{Checked, dot};
use crate::arith::polynomials::real_roots::{RealRoots, value_at};

const FIRST_BITS: u64 = 160;

/// A sum is accepted when it has this many bits more than its error.
const GOOD_BITS: u64 = 56;

/// The quick table has two words of this many bits for each entry.
const HALF: u64 = 61;

/// A real number of any size.
#[derive(Clone, Copy)]
pub(crate) struct Real {
    pub negative: bool,
    pub size: Approx,
}

impl Real {
    pub fn to_f64(self) -> f64 {
        if self.negative { -self.size.to_f64() } else { self.size.to_f64() }
    }
}

/// The values on the real axes and those on the imaginary ones, in the order of all the axes.
pub(super) fn interleaved<V>(real: Vec<V>, imaginary: Vec<V>) -> Vec<V> {
    real.into_iter().zip(imaginary).flat_map(<[V; 2]>::from).collect()
}

/// The embeddings of the integer combinations of some elements, by increasing root.
#[derive(Debug)]
pub(crate) struct Embeddings<T> {
    roots: RealRoots<T>,
    elements: Rationals<T>,
    tables: [OnceLock<Matrix<T>>; 40],
    /// The top of the first table, in words, and the bits that were cut off.
    quick: OnceLock<(Vec<[i64; 2]>, u64)>,
}

impl<T: Integer> Embeddings<T> {
    /// The tables are made when they are first needed.
    pub fn new(roots: &RealRoots<T>, elements: Rationals<T>) -> Self {
        Self {
            roots: roots.clone(),
            elements,
            tables: [const { OnceLock::new() }; _],
            quick: OnceLock::new(),
        }
    }

    fn quick(&self) -> Checked<&(Vec<[i64; 2]>, u64)> {
        if let Some(quick) = self.quick.get() {
            return Ok(quick);
        }
        let (table, _) = self.table(0)?;
        let cut = table.entries.iter().map(T::bits).max().unwrap_or(0).saturating_sub(2 * HALF);
        let words = |entry: &T| {
            let high = entry.shifted_right(cut + HALF);
            [entry.shifted_right(cut) - high.shifted_left(HALF), high]
                .map(|word| word.to_i64().expect("it has 61 bits"))
        };
        Ok(self.quick.get_or_init(|| (table.entries.iter().map(words).collect(), cut)))
    }

    /// A row for each embedding, of the elements' numerators times 2^bits, to within 2; and those
    /// bits, which are at least as many as were asked for.
    pub fn table(&self, least_bits: u64) -> Checked<(&Matrix<T>, u64)> {
        let level = least_bits.div_ceil(FIRST_BITS).next_power_of_two().ilog2();
        let known = &self.tables[level as usize];
        let bits = FIRST_BITS << level;
        if let Some(table) = known.get() {
            return Ok((table, bits));
        }
        let roots = &self.roots;
        let numerators = &self.elements.num;
        let degree = numerators.width as u64 - 1;
        // The derivative of a numerator has at most this many bits near a root.
        let guard = numerators.entries.iter().map(T::bits).max().unwrap_or(0)
            + degree * (roots.scale + 1)
            + if degree < 16 { 8 } else { 10 };
        let mut table = Matrix::empty(numerators.height());
        for root in roots.fixed(bits + guard)? {
            for numerator in numerators.rows() {
                let value = value_at(numerator, &root, bits + guard)?;
                table.entries.push(match (degree * (bits + guard)).checked_sub(bits) {
                    Some(excess) => value.shifted_right(excess),
                    None => shifted(&value, bits)?,
                });
            }
        }
        Ok((known.get_or_init(|| table), bits))
    }

    /// The conjugates of a combination that is not zero.
    #[inline(never)]
    pub fn values(&self, combination: &[T]) -> Checked<Vec<Real>> {
        let den = Approx::of(&self.elements.den);
        // Each entry of a table is off by less than 4, which bounds the error of the sum.
        let error_bits = u64::from((4 * combination.len().max(8)).next_power_of_two().ilog2());
        let wanted = GOOD_BITS + error_bits + combination.iter().map(T::bits).max().unwrap_or(0);
        let quick = self.quick()?;
        let value = |axis: usize| {
            let mut found = Self::quickly(quick, axis, combination, wanted);
            let mut bits = FIRST_BITS;
            loop {
                if let Some(Real { negative, size }) = found {
                    return Ok(Real { negative, size: size / den });
                }
                let sum = dot(combination, &self.table(bits)?.0[axis])?;
                let size = Approx::of(&sum) * Approx::scaled(1.0, -(bits as i64));
                found = (sum.bits() > wanted).then_some(Real { negative: sum.is_negative(), size });
                bits *= 2;
            }
        };
        (0..self.roots.count()).map(value).collect()
    }

    /// ln |σᵢ| of a combination over a denominator.
    pub fn logs(&self, combination: &[T], den: &T) -> Checked<Vec<f64>> {
        Ok(self
            .values(combination)?
            .iter()
            .map(|value| (value.size / Approx::of(den)).ln())
            .collect())
    }

    #[inline]
    fn quickly(
        (table, cut): &(Vec<[i64; 2]>, u64),
        axis: usize,
        combination: &[T],
        wanted: u64,
    ) -> Option<Real> {
        let (mut low, mut high) = (0i128, 0i128);
        for (coefficient, words) in combination.iter().zip(&table[axis * combination.len()..]) {
            let coefficient =
                i128::from(coefficient.to_i64().filter(|small| small.unsigned_abs() >> HALF == 0)?);
            (low, high) = (
                low + coefficient * i128::from(words[0]),
                high + coefficient * i128::from(words[1]),
            );
        }
        let high = high + (low >> HALF);
        let low = low as i64 & ((1 << HALF) - 1);
        let sum = if high.unsigned_abs() >> HALF == 0 {
            ((high << HALF) + i128::from(low)) as f64
        } else {
            high as f64 * (1u64 << HALF) as f64
        };
        let size = Approx::scaled(sum.abs(), *cut as i64 - FIRST_BITS as i64);
        (sum.abs() >= power_of_two(wanted as i64)).then_some(Real { negative: sum < 0.0, size })
    }
}
