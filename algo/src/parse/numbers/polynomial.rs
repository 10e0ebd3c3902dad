//! Polynomials with rational coefficients: in one variable for a field, and in two for a form.

use std::collections::BTreeMap;
use std::marker::PhantomData;

use wrtwist_core::Integer;

use crate::arith::numbers::checked::{add, mul};
use crate::arith::numbers::squarefree::exact_root;
use crate::error::{Error, brief};
use crate::limits::{HERMITIAN_DEGREE, Limit};
use crate::parse::text::algebra::{Algebra, invalid, within_limit};

/// Terms of a higher degree than a field's may cancel, but no further than this.
const HIGHEST_TERM: usize = 2 * HERMITIAN_DEGREE;

/// Non-zero coefficients by their exponents, over a positive denominator, in lowest terms.
#[derive(Clone)]
pub(crate) struct Terms<T> {
    pub coefficients: BTreeMap<[usize; 2], T>,
    pub den: T,
}

impl<T: Integer> Terms<T> {
    fn new(terms: impl IntoIterator<Item = ([usize; 2], T)>, den: T) -> Result<Self, Error> {
        let mut coefficients = BTreeMap::new();
        for (exponents, value) in terms {
            let sum = coefficients.entry(exponents).or_insert_with(T::zero);
            *sum = add(sum, &value)?;
        }
        coefficients.retain(|_, value| !value.is_zero());
        if coefficients.keys().any(|[i, j]| i + j > HIGHEST_TERM) {
            return Err(Limit::Degree.into());
        }
        let common = coefficients.values().fold(den.abs(), |common, value| common.gcd(value));
        let common = if den.is_negative() { -common } else { common };
        coefficients.values_mut().for_each(|value| *value = value.quotient(&common));
        within_limit(coefficients.values().chain([&den]))?;
        Ok(Self { coefficients, den: den.quotient(&common) })
    }

    fn monomial(exponents: [usize; 2], value: T) -> Self {
        let coefficients = Some((exponents, value)).filter(|(_, value)| !value.is_zero());
        Self { coefficients: coefficients.into_iter().collect(), den: T::one() }
    }

    pub fn coefficient(&self, exponents: [usize; 2]) -> T {
        self.coefficients.get(&exponents).map_or_else(T::zero, T::clone)
    }

    pub fn degree(&self) -> usize {
        self.coefficients.keys().map(|[i, j]| i + j).max().unwrap_or(0)
    }

    fn scaled(&self, by: &T, shift: [usize; 2]) -> Result<Vec<([usize; 2], T)>, Error> {
        self.coefficients
            .iter()
            .map(|([i, j], value)| Ok(([i + shift[0], j + shift[1]], mul(value, by)?)))
            .collect()
    }
}

/// The algebra of polynomials in one or two named variables.
pub(crate) struct Polynomials<'a, T>(&'a [&'a str], PhantomData<T>);

impl<'a, T> Polynomials<'a, T> {
    pub fn new(variables: &'a [&'a str]) -> Self {
        Self(variables, PhantomData)
    }
}

impl<T: Integer> Algebra for Polynomials<'_, T> {
    type Int = T;
    type Value = Terms<T>;

    fn integer(&self, value: T) -> Terms<T> {
        Terms::monomial([0, 0], value)
    }

    fn name(&self, name: &str) -> Result<Terms<T>, Error> {
        let exponents = match self.0 {
            [x, ..] if name == *x => [1, 0],
            [_, y] if name == *y => [0, 1],
            [x, y] if name == [*x, *y].concat() || name == [*y, *x].concat() => [1, 1],
            _ => {
                return invalid(format!(
                    "the polynomial is in `{}`, and in nothing else",
                    brief(&self.0.join("` and `"))
                ));
            }
        };
        Ok(Terms::monomial(exponents, T::one()))
    }

    fn negate(&self, value: Terms<T>) -> Result<Terms<T>, Error> {
        Terms::new(value.coefficients, -value.den)
    }

    fn add(&self, a: Terms<T>, b: Terms<T>) -> Result<Terms<T>, Error> {
        Terms::new(
            [a.scaled(&b.den, [0, 0])?, b.scaled(&a.den, [0, 0])?].concat(),
            mul(&a.den, &b.den)?,
        )
    }

    fn multiply(&self, a: &Terms<T>, b: &Terms<T>) -> Result<Terms<T>, Error> {
        let rows = b.coefficients.iter().map(|(exponents, value)| a.scaled(value, *exponents));
        Terms::new(rows.collect::<Result<Vec<_>, _>>()?.concat(), mul(&a.den, &b.den)?)
    }

    fn invert(&self, value: &Terms<T>) -> Result<Terms<T>, Error> {
        match value.coefficient([0, 0]) {
            _ if value.degree() > 0 => invalid("a polynomial cannot be a divisor"),
            constant if constant.is_zero() => invalid("division by zero"),
            constant => Terms::new([([0, 0], value.den.clone())], constant),
        }
    }

    fn sqrt(&self, value: &Terms<T>) -> Result<Terms<T>, Error> {
        match (value.degree(), exact_root(&value.coefficient([0, 0])), exact_root(&value.den)) {
            (0, Some(num), Some(den)) => Terms::new([([0, 0], num)], den),
            _ => invalid("this sqrt is not rational"),
        }
    }

    fn to_integer(&self, value: &Terms<T>) -> Option<T> {
        (value.degree() == 0 && value.den.is_one()).then(|| value.coefficient([0, 0]))
    }
}
