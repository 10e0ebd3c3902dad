//! Matrices of rational numbers.

use wrtwist_core::Integer;

use super::checked::{Fit, content, lcm, mul};
use super::fraction::Fraction;
use super::hermite::hermite;
use super::matrix::Matrix;

/// An integer matrix over a positive denominator, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Rationals<T> {
    pub num: Matrix<T>,
    pub den: T,
}

impl<T: Integer> From<Matrix<T>> for Rationals<T> {
    fn from(num: Matrix<T>) -> Self {
        Self { num, den: T::one() }
    }
}

impl<T: Integer> Rationals<T> {
    /// num/den for den > 0.
    pub fn new(mut num: Matrix<T>, den: T) -> Self {
        let common = content(den.clone(), &num.entries);
        if !common.is_one() {
            num.entries.iter_mut().for_each(|entry| *entry = entry.quotient(&common));
        }
        Self { num, den: den.quotient(&common) }
    }

    /// The rows of some matrices of one width, in order.
    pub fn stacked<'a>(
        width: usize,
        parts: impl IntoIterator<Item = &'a Self> + Clone,
    ) -> Fit<Self> {
        let den = parts.clone().into_iter().try_fold(T::one(), |den, part| lcm(&den, &part.den))?;
        let mut num = Matrix::empty(width);
        for part in parts {
            let factor = den.quotient(&part.den);
            for entry in &part.num.entries {
                num.entries.push(mul(entry, &factor)?);
            }
        }
        Ok(Self { num, den })
    }

    /// A matrix of this width, from its entries row by row.
    pub fn of_fractions(width: usize, entries: &[Fraction<T>]) -> Fit<Self> {
        let den = entries.iter().try_fold(T::one(), |den, entry| lcm(&den, entry.denominator()))?;
        let entries =
            entries.iter().map(|entry| mul(entry.numerator(), &den.quotient(entry.denominator())));
        Ok(Self { num: Matrix { width, entries: entries.collect::<Fit<_>>()? }, den })
    }

    pub fn fractions(&self) -> Vec<Vec<Fraction<T>>> {
        let row = |row: &[T]| {
            row.iter().map(|entry| Fraction::reduced(entry.clone(), self.den.clone())).collect()
        };
        self.num.rows().map(row).collect()
    }

    pub fn rows(&self) -> impl Iterator<Item = Self> + Clone {
        self.num.rows().map(|row| {
            Self::new(Matrix { width: row.len(), entries: row.to_vec() }, self.den.clone())
        })
    }

    pub fn times(&self, other: &Self) -> Fit<Self> {
        Ok(Self::new(self.num.times(&other.num)?, mul(&self.den, &other.den)?))
    }

    /// This times num/den.
    pub fn scaled(&self, num: &T, den: &T) -> Fit<Self> {
        let entries = self.num.entries.iter().map(|entry| mul(entry, num)).collect::<Fit<_>>()?;
        Ok(Self::new(Matrix { width: self.num.width, entries }, mul(&self.den, den)?))
    }

    pub fn transposed(&self) -> Self {
        Self { num: self.num.transposed(), den: self.den.clone() }
    }

    /// The inverse of an invertible matrix.
    pub fn inverse(&self) -> Fit<Self> {
        let (num, den) = self.num.scaled_inverse()?;
        Self::from(num).scaled(&self.den, &den)
    }

    /// |det| of a square matrix.
    pub fn volume(&self) -> Fit<Fraction<T>> {
        let den = (0..self.num.width).try_fold(T::one(), |power, _| mul(&power, &self.den))?;
        Ok(Fraction::reduced(self.num.clone().volume()?, den))
    }

    /// The canonical basis of the lattice of the rows, unless they do not span.
    pub fn canonical(&self) -> Fit<Option<Self>> {
        let volume = self.num.clone().volume()?;
        (!volume.is_zero()).then(|| self.canonical_modulo(&volume)).transpose()
    }

    /// The same, where the rows of `num` are known to span `modulus`·Zⁿ.
    pub fn canonical_modulo(&self, modulus: &T) -> Fit<Self> {
        Ok(Self::new(hermite(&self.num, modulus)?, self.den.clone()))
    }
}
