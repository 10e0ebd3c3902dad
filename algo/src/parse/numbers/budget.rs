//! The limits on the size of a value, and on the work of a whole text.

use std::cell::Cell;

use wrtwist_core::Integer;

use crate::arith::matrices::rationals::Rationals;
use crate::error::Error;
use crate::limits::{INPUT_DIGITS, LATTICE_DIGITS, Limit, READING_WORK, exceeds_digits};

/// The work that has been done on a text, in all its runs, in products of machine words.
#[derive(Default)]
pub(crate) struct Budget(Cell<u64>);

impl Budget {
    /// Counts some operations on a value of this many words, each of which is quadratic.
    pub fn spend(&self, operations: u64, words: u64) -> Result<(), Error> {
        const OVERHEAD_WORDS: u64 = 16;
        let work = (words + OVERHEAD_WORDS).saturating_pow(2).saturating_mul(operations);
        self.0.set(self.0.get().saturating_add(work));
        if self.0.get() > READING_WORK { Err(Limit::ReadingWork.into()) } else { Ok(()) }
    }

    /// Counts an error that is passed over. To find its place takes a pass through the text.
    pub fn spend_on_error(&self, text: &str) -> Result<(), Error> {
        self.spend(16 + text.len() as u64 / 512, 0)
    }

    /// Counts the making of a field or an order, of which a text may have a few hundred.
    pub fn spend_on_ring(&self) -> Result<(), Error> {
        self.spend(READING_WORK >> 17, 0)
    }
}

/// The machine words that some integers fill.
pub(crate) fn words<T: Integer>(numbers: &[T]) -> u64 {
    numbers.iter().map(|number| number.bits() / 64 + 1).sum()
}

/// Refuses numbers past the limit on digits.
pub(crate) fn within_limit<'a, T: Integer>(
    numbers: impl IntoIterator<Item = &'a T>,
) -> Result<(), Error> {
    if numbers.into_iter().any(|number| exceeds_digits(number, INPUT_DIGITS)) {
        return Err(Limit::InputDigits.into());
    }
    Ok(())
}

/// Refuses the coefficients of some elements if they are past the limit, which is lower in degree 3 or more.
pub(crate) fn limited<T: Integer>(rows: Rationals<T>) -> Result<Rationals<T>, Error> {
    let numbers = || rows.num.entries.iter().chain([&rows.den]);
    if rows.num.width == 2 {
        within_limit(numbers())?;
    } else if numbers().any(|entry| exceeds_digits(entry, LATTICE_DIGITS)) {
        return Err(Limit::LatticeDigits.into());
    }
    Ok(rows)
}
