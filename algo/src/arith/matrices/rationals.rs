//! Matrices of rational numbers. The cubic operations are first tried on `i128`.

use std::any::Any;
use std::borrow::Cow;

use wrtwist_core::Integer;

use super::echelon::{Echelon, Sweep};
use super::hermite::hermite;
use super::matrix::Matrix;
use super::{primitive_rows, triangular};
use crate::arith::numbers::checked::{Checked, content, cross, lcm, mul};
use crate::arith::numbers::fraction::Fraction;
use crate::arith::numbers::ladder::{Computation, OWN_TYPE, on_narrowest};
use crate::backends::width::moved;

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

    /// One row of integers.
    pub fn row(entries: Vec<T>) -> Self {
        Matrix { width: entries.len(), entries }.into()
    }

    /// The rows of some matrices of one width, in order.
    pub fn stacked<'a>(
        width: usize,
        parts: impl IntoIterator<Item = &'a Self> + Clone,
    ) -> Checked<Self> {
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
    pub fn of_fractions(width: usize, entries: &[Fraction<T>]) -> Checked<Self> {
        let den = entries.iter().try_fold(T::one(), |den, entry| lcm(&den, entry.denominator()))?;
        let entries =
            entries.iter().map(|entry| mul(entry.numerator(), &den.quotient(entry.denominator())));
        Ok(Self { num: Matrix { width, entries: entries.collect::<Checked<_>>()? }, den })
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

    /// The same matrix on a type that is known to hold its entries, with no copy if that is `T`.
    fn on<S: Integer>(&self) -> Cow<'_, Rationals<S>> {
        match (self as &dyn Any).downcast_ref() {
            Some(same) => Cow::Borrowed(same),
            None => Cow::Owned(Rationals { num: self.num.moved(), den: moved(&self.den) }),
        }
    }

    fn fits_words(&self) -> bool {
        self.num.entries.iter().chain([&self.den]).all(|entry| entry.to_i64().is_some())
    }

    /// `None` if the operation needs full rank, and the rows lack it.
    fn compute(&self, operation: Operation<'_, T>) -> Checked<Option<Self>> {
        let is_small = T::MAX_BITS.is_none()
            && self.fits_words()
            && !matches!(operation, Operation::Times(right) if !right.fits_words());
        on_narrowest::<T, _>(if is_small { 0 } else { OWN_TYPE }, &(self, operation))
    }

    pub fn times(&self, other: &Self) -> Checked<Self> {
        if self.num.height() <= 1 {
            return self.product(other);
        }
        Ok(self.compute(Operation::Times(other))?.expect("a product needs no rank"))
    }

    fn product(&self, other: &Self) -> Checked<Self> {
        Ok(Self::new(self.num.times(&other.num)?, mul(&self.den, &other.den)?))
    }

    /// The sum of two of one shape.
    pub fn plus(&self, other: &Self) -> Checked<Self> {
        self.combined(other, &-self.den.clone())
    }

    pub fn minus(&self, other: &Self) -> Checked<Self> {
        self.combined(other, &self.den)
    }

    /// This, less the other times `factor` over this denominator.
    fn combined(&self, other: &Self, factor: &T) -> Checked<Self> {
        let pairs = self.num.entries.iter().zip(&other.num.entries);
        let entries =
            pairs.map(|(a, b)| cross(a, &other.den, b, factor)).collect::<Checked<_>>()?;
        Ok(Self::new(Matrix { width: self.num.width, entries }, mul(&self.den, &other.den)?))
    }

    /// Whether every entry from this one on is 0.
    pub fn ends_before(&self, index: usize) -> bool {
        self.num.entries[index..].iter().all(T::is_zero)
    }

    /// The coefficients of a row on these rows, which are independent, if it is in their span.
    pub fn coordinates(&self, row: &Self) -> Checked<Option<Self>> {
        let all = Self::stacked(self.num.width, [self, row])?.num;
        let Some(mut relation) = Echelon::of(all.transposed(), Sweep::All)?.kernel_vector() else {
            return Ok(None);
        };
        let Some(last) = relation.pop().filter(|last| !last.is_zero()) else { return Ok(None) };
        let sign = T::from_i64(if last.is_negative() { 1 } else { -1 });
        Self::row(relation).scaled(&sign, &last.abs()).map(Some)
    }

    /// The first linear relation among the rows, with coprime coefficients of which the last is positive.
    pub fn first_relation(&self) -> Checked<Option<Vec<T>>> {
        let relation = Echelon::of(self.num.transposed(), Sweep::All)?.kernel_vector();
        Ok(relation.and_then(|mut relation| {
            relation.truncate(relation.iter().rposition(|entry| !entry.is_zero())? + 1);
            let common = relation.iter().fold(T::zero(), |common, entry| common.gcd(entry));
            let common = if relation.last()?.is_negative() { -common } else { common };
            Some(relation.iter().map(|entry| entry.quotient(&common)).collect())
        }))
    }

    /// This times num/den.
    pub fn scaled(&self, num: &T, den: &T) -> Checked<Self> {
        let entries =
            self.num.entries.iter().map(|entry| mul(entry, num)).collect::<Checked<_>>()?;
        Ok(Self::new(Matrix { width: self.num.width, entries }, mul(&self.den, den)?))
    }

    pub fn transposed(&self) -> Self {
        Self { num: self.num.transposed(), den: self.den.clone() }
    }

    /// The inverse of an invertible matrix.
    pub fn inverse(&self) -> Checked<Self> {
        Ok(self.compute(Operation::Inverse)?.expect("the matrix is invertible"))
    }

    /// |det| of a square matrix.
    pub fn volume(&self) -> Checked<Fraction<T>> {
        let den = (0..self.num.width).try_fold(T::one(), |power, _| mul(&power, &self.den))?;
        let volume =
            self.compute(Operation::Minor)?.map_or_else(T::zero, |minor| minor.num[0][0].clone());
        Ok(Fraction::reduced(volume, den))
    }

    /// A basis of the lattice of the rows, of any rank. They are fixed by their entries in some
    /// independent columns, where they do span.
    pub fn row_basis(&self) -> Checked<Self> {
        let Echelon { matrix, pivots, minor } = Echelon::of(self.num.clone(), Sweep::All)?;
        let part =
            Matrix::from_fn(self.num.height(), pivots.len(), |i, j| self.num[i][pivots[j]].clone());
        let basis = hermite(&part, &part.clone().volume()?)?;
        let rows =
            basis.times(&Matrix::from_rows(matrix.width, matrix.rows().take(pivots.len())))?;
        Ok(Self::new(rows, mul(&minor.abs(), &self.den)?))
    }

    /// The canonical basis of the lattice of the rows, unless they do not span.
    pub fn canonical(&self) -> Checked<Option<Self>> {
        self.compute(Operation::Canonical)
    }

    /// The same, where the rows of `num` are known to span `modulus`·Zⁿ.
    pub fn canonical_modulo(&self, modulus: &T) -> Checked<Self> {
        Ok(Self::new(hermite(&self.num, modulus)?, self.den.clone()))
    }
}

/// The operations that take a cubic number of products.
enum Operation<'a, T> {
    Times(&'a Rationals<T>),
    Inverse,
    /// |det| of the numerators, as a matrix of one entry.
    Minor,
    Canonical,
}

impl<T: Integer> Computation for (&Rationals<T>, Operation<'_, T>) {
    const TRIES_WORD: bool = false;

    type Output = Option<Rationals<T>>;

    fn run_on<S: Integer>(&self) -> Checked<Self::Output> {
        let matrix = self.0.on::<S>();
        let result = match self.1 {
            Operation::Times(right) => matrix.product(&right.on())?,
            Operation::Minor if matrix.num.is_triangular() => {
                Rationals::row(vec![triangular::determinant(&matrix.num)?])
            }
            Operation::Canonical if matrix.num.is_triangular() => {
                let Rationals { mut num, den } = matrix.into_owned();
                triangular::reduce(&mut num)?;
                Rationals::new(num, den)
            }
            Operation::Inverse => {
                let (num, den) = match matrix.num.is_triangular() {
                    true => triangular::inverse(&matrix.num)?,
                    false if matrix.den.to_i64().is_none() => primitive_rows::inverse(&matrix.num)?,
                    false => matrix.num.scaled_inverse()?,
                };
                Rationals::from(num).scaled(&matrix.den, &den)?
            }
            Operation::Minor | Operation::Canonical => match matrix.num.clone().volume()? {
                minor if minor.is_zero() => return Ok(None),
                minor if matches!(self.1, Operation::Minor) => Rationals::row(vec![minor]),
                minor => matrix.canonical_modulo(&minor)?,
            },
        };
        Ok(Some(result.on::<T>().into_owned()))
    }
}
