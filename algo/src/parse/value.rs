//! The values of expressions: rationals, elements of a field, and polynomials of degree up to 2.

use wrtwist_core::Integer;

use crate::arith::approx::Approx;
use crate::arith::fraction::divided;
use crate::arith::squarefree::exact_root;
use crate::backends::width::require;
use crate::error::Error;
use crate::limits::{INPUT_DIGITS, Limit, exceeds_digits};

/// (c₀ + c₁s + c₂s²)/den in lowest terms, with den > 0 and every number within the limit on digits.
///
/// In a field, s = √r and c₂ = 0, and the operations are given r. Without r, s is a variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Value<T> {
    pub coefficients: [T; 3],
    pub den: T,
}

fn invalid<R>(reason: &str) -> Result<R, Error> {
    Err(Error::Invalid(reason.into()))
}

impl<T: Integer> Value<T> {
    pub fn new(coefficients: [T; 3], den: T) -> Result<Self, Error> {
        let common = coefficients
            .iter()
            .fold(den.abs(), |common, c| if common.is_one() { common } else { common.gcd(c) });
        let common = if den.is_negative() { -common } else { common };
        let value = Self {
            coefficients: coefficients.map(|c| divided(c, &common)),
            den: divided(den, &common),
        };
        if value.numbers().any(|number| exceeds_digits(number, INPUT_DIGITS)) {
            return Err(Limit::InputDigits.into());
        }
        Ok(value)
    }

    /// (u + vs)/den, for numbers known to be small and in lowest terms.
    pub fn small(u: i64, v: i64, den: i64) -> Self {
        Self { coefficients: [u, v, 0].map(T::from_i64), den: T::from_i64(den) }
    }

    pub fn from_digits(digits: &str) -> Result<Self, Error> {
        let length = digits.trim_start_matches('0').len() as u64;
        if length > INPUT_DIGITS {
            return Err(Limit::InputDigits.into());
        }
        let Some(number) = T::from_decimal(digits) else {
            require::<T>(length * 3322 / 1000 + 1)?;
            return invalid("this is not a number");
        };
        Ok(Self { coefficients: [number, T::zero(), T::zero()], den: T::one() })
    }

    fn numbers(&self) -> impl Iterator<Item = &T> {
        self.coefficients.iter().chain([&self.den])
    }

    pub fn bits(&self) -> u64 {
        self.numbers().map(T::bits).max().unwrap_or(0)
    }

    pub fn is_rational(&self) -> bool {
        self.coefficients[1..].iter().all(T::is_zero)
    }

    pub fn into_integer(self) -> Option<T> {
        let integral = self.is_rational() && self.den.is_one();
        let [constant, ..] = self.coefficients;
        integral.then_some(constant)
    }

    pub fn negated(self) -> Self {
        Self { coefficients: self.coefficients.map(|c| -c), ..self }
    }

    pub fn add(&self, other: &Self) -> Result<Self, Error> {
        require::<T>(self.bits() + other.bits() + 1)?;
        let sum = |i: usize| {
            self.coefficients[i].times(&other.den) + other.coefficients[i].times(&self.den)
        };
        Self::new([0, 1, 2].map(sum), self.den.times(&other.den))
    }

    pub fn mul(&self, other: &Self, radicand: Option<&T>) -> Result<Self, Error> {
        require::<T>(self.bits() + other.bits() + radicand.map_or(0, T::bits) + 2)?;
        let term = |degree: usize| {
            let pairs = (degree.saturating_sub(2)..=degree.min(2)).map(|i| (i, degree - i));
            pairs.fold(T::zero(), |sum, (i, j)| {
                sum + self.coefficients[i].times(&other.coefficients[j])
            })
        };
        if !term(3).is_zero() || !term(4).is_zero() {
            return invalid("the degree is above 2, so the field is not quadratic");
        }
        let coefficients = match radicand {
            Some(radicand) => [term(0) + term(2) * radicand, term(1), T::zero()],
            None => [0, 1, 2].map(term),
        };
        Self::new(coefficients, self.den.times(&other.den))
    }

    pub fn inverse(&self, radicand: Option<&T>) -> Result<Self, Error> {
        let [u, v, _] = &self.coefficients;
        match radicand {
            _ if self.is_rational() && u.is_zero() => invalid("division by zero"),
            _ if self.is_rational() => {
                Self::new([self.den.clone(), T::zero(), T::zero()], u.clone())
            }
            Some(radicand) => {
                require::<T>(2 * self.bits() + radicand.bits() + 1)?;
                Self::new(
                    [u.times(&self.den), -v.times(&self.den), T::zero()],
                    u.squared() - v.squared() * radicand,
                )
            }
            None => invalid("a polynomial cannot be a divisor"),
        }
    }

    pub fn pow(&self, exponent: Self, radicand: Option<&T>) -> Result<Self, Error> {
        let Some(exponent) = exponent.into_integer() else {
            return invalid("an exponent must be an integer; for a square root, write sqrt(…)");
        };
        let base = if exponent.is_negative() { self.inverse(radicand)? } else { self.clone() };
        let exponent = exponent.abs();
        if exponent.bits() > 4 && base.is_periodic(radicand)? {
            let twelve = T::from_i64(12);
            return base.power(exponent.remainder(&twelve).leading_bits() + 12, radicand);
        }
        let digits = Approx::of(&exponent).to_f64() * base.growth(radicand);
        let slack = radicand.map_or(0, T::bits) / 6 + 2;
        if digits > (INPUT_DIGITS + slack) as f64 {
            return Err(Limit::InputDigits.into());
        }
        base.power(exponent.leading_bits(), radicand)
    }

    fn power(&self, exponent: u64, radicand: Option<&T>) -> Result<Self, Error> {
        (0..64 - exponent.leading_zeros()).rev().try_fold(Self::small(1, 0, 1), |power, bit| {
            let square = power.mul(&power, radicand)?;
            if exponent >> bit & 1 == 1 { square.mul(self, radicand) } else { Ok(square) }
        })
    }

    /// Whether this is 0 or a root of unity, whose order in a quadratic field divides 12.
    fn is_periodic(&self, radicand: Option<&T>) -> Result<bool, Error> {
        let [u, v, _] = &self.coefficients;
        match radicand {
            _ if self.is_rational() => Ok(self.den.is_one() && u.bits() <= 1),
            // A root of unity has norm 1 and a trace of 0 or ±1.
            Some(radicand)
                if radicand.is_negative()
                    && (u.is_zero() || u.abs() == self.den.minus(&u.abs())) =>
            {
                require::<T>(2 * self.bits() + radicand.bits() + 1)?;
                Ok(u.squared() - v.squared() * radicand == self.den.squared())
            }
            _ => Ok(false),
        }
    }

    /// A lower estimate of the digits that each further factor adds to a power, which sizes it
    /// before it is computed. The exact check comes with each product.
    ///
    /// The larger conjugate bounds the numerator, and what is left of the denominator after its
    /// part in common with 2r bounds the denominator. Whatever is not periodic gains a tenth of a
    /// digit at least, as the golden ratio does.
    fn growth(&self, radicand: Option<&T>) -> f64 {
        let [u, v, _] = &self.coefficients;
        let root = radicand.map_or(Approx::new(1.0), |radicand| Approx::of(radicand).sqrt());
        let (u, v, den) = (Approx::of(u), Approx::of(v) * root, Approx::of(&self.den));
        let (size, den) = match radicand {
            _ if self.is_rational() => (u, den),
            Some(radicand) if radicand.is_negative() => {
                ((u * u + v * v).sqrt() / den, den / (root + root))
            }
            _ => ((u + v) / den, den / (root + root)),
        };
        let share = if self.is_rational() { 1.0 } else { 0.5 };
        (size.ln().max(den.ln() * share) / std::f64::consts::LN_10).max(0.1)
    }

    /// The root with a positive real or imaginary part, if it is rational or in the field.
    pub fn sqrt(&self, radicand: Option<&T>) -> Result<Option<Self>, Error> {
        if !self.is_rational() {
            return invalid("sqrt takes a rational number");
        }
        require::<T>(2 * self.bits() + radicand.map_or(0, T::bits))?;

        let n = self.coefficients[0].times(&self.den);
        if let Some(root) = exact_root(&n) {
            return Self::new([root, T::zero(), T::zero()], self.den.clone()).map(Some);
        }
        let Some((radicand, root)) = radicand.and_then(|r| Some((r, exact_root(&n.times(r))?)))
        else {
            return Ok(None);
        };
        Self::new([T::zero(), root, T::zero()], radicand.abs() * &self.den).map(Some)
    }
}
