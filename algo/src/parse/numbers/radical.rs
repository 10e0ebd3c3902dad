//! Numbers with at most one square root in them.

use std::cmp::Ordering;

use wrtwist_core::Integer;

use crate::arith::numbers::approx::Approx;
use crate::arith::numbers::checked::power;
use crate::arith::numbers::fraction::divided;
use crate::arith::numbers::squarefree::exact_root;
use crate::backends::width::require;
use crate::error::{Error, brief};
use crate::limits::{INPUT_DIGITS, Limit};
use crate::parse::text::algebra::{Algebra, invalid, within_limit};
use crate::parse::text::lexer::zeta;

/// (u + v√r)/den in lowest terms, with den > 0 and every number within the limit on digits. The
/// root of a negative number has a positive imaginary part. A rational number has v = r = 0.
///
/// Each has its own r, so that `i√5` can be read where neither factor is in the field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Radical<T> {
    pub u: T,
    pub v: T,
    pub r: T,
    pub den: T,
}

impl<T: Integer> Radical<T> {
    pub fn new(u: T, v: T, r: T, den: T) -> Result<Self, Error> {
        let common = if den.is_one() { T::one() } else { den.gcd(&u).gcd(&v) };
        let common = if den.is_negative() { -common } else { common };
        let [u, v, den] = [u, v, den].map(|part| divided(part, &common));
        within_limit([&u, &v, &den])?;
        Ok(Self { r: if v.is_zero() { T::zero() } else { r }, u, v, den })
    }

    pub fn integer(u: T) -> Self {
        Self { u, v: T::zero(), r: T::zero(), den: T::one() }
    }

    /// A root of unity by its name.
    pub fn constant(name: &str) -> Option<Self> {
        let [u, r, den] = match (name, zeta(name).and_then(|(_, order)| order)) {
            ("i" | "I", _) | (_, Some(4)) => [0, -1, 1],
            (_, Some(3)) => [-1, -3, 2],
            (_, Some(6)) => [1, -3, 2],
            _ => return None,
        }
        .map(T::from_i64);
        Some(Self { u, v: T::one(), r, den })
    }

    pub fn bits(&self) -> u64 {
        self.u.bits().max(self.v.bits()).max(self.den.bits())
    }

    pub fn is_rational(&self) -> bool {
        self.v.is_zero()
    }

    pub fn conjugate(self) -> Self {
        Self { v: -self.v, ..self }
    }

    /// The same number in terms of √r, if it is in that field.
    pub fn over(&self, r: &T) -> Result<Option<Self>, Error> {
        if self.is_rational() || self.r == *r {
            return Ok(Some(self.clone()));
        }
        require::<T>(self.bits() + self.r.bits() + r.bits())?;
        let Some(root) = exact_root(&self.r.times(r)) else { return Ok(None) };
        Self::new(r.abs() * &self.u, root * &self.v, r.clone(), r.abs() * &self.den).map(Some)
    }

    /// Whether this is 0 or a root of unity, whose order in a quadratic field divides 12.
    fn is_periodic(&self) -> Result<bool, Error> {
        let Self { u, v, r, den } = self;
        if self.is_rational() {
            return Ok(den.is_one() && u.bits() <= 1);
        }
        // A root of unity has norm 1 and a trace of 0 or ±1.
        if !r.is_negative() || !u.is_zero() && u.abs() != den.minus(&u.abs()) {
            return Ok(false);
        }
        require::<T>(2 * self.bits() + r.bits() + 1)?;
        Ok(u.squared() - v.squared() * r == den.squared())
    }

    /// A lower estimate of the digits that each further factor adds to a power, which sizes it
    /// before it is computed. The exact check comes with each product.
    ///
    /// The larger conjugate bounds the numerator, and what is left of the denominator after its
    /// part in common with 2r bounds the denominator. Whatever is not periodic gains a tenth of a
    /// digit at least, as the golden ratio does.
    fn growth(&self) -> f64 {
        let root = Approx::of(&self.r).sqrt();
        let u = Approx::of(&self.u);
        let v = Approx::of(&self.v) * root;
        let den = Approx::of(&self.den);
        let (size, den, share) = match self.r.cmp(&T::zero()) {
            Ordering::Equal => (u, den, 1.0),
            Ordering::Less => ((u * u + v * v).sqrt() / den, den / (root + root), 0.5),
            Ordering::Greater => ((u + v) / den, den / (root + root), 0.5),
        };
        (size.ln().max(den.ln() * share) / std::f64::consts::LN_10).max(0.1)
    }
}

/// What the names in an expression stand for.
pub(crate) trait Names<T> {
    fn meaning(&self, name: &str) -> Result<Radical<T>, Error>;

    /// The root in terms of which numbers are written whenever they can be.
    fn radicand(&self) -> Option<&T> {
        None
    }
}

/// No name at all.
pub(crate) struct Nameless;

impl<T> Names<T> for Nameless {
    fn meaning(&self, name: &str) -> Result<Radical<T>, Error> {
        invalid(format!("expected an integer, not `{}`", brief(&name)))
    }
}

/// The algebra of [`Radical`] numbers.
pub(crate) struct Radicals<'a, T>(pub &'a dyn Names<T>);

impl<T: Integer> Radicals<'_, T> {
    /// v√r/den, for any r.
    fn root(&self, v: T, r: T, den: T) -> Result<Radical<T>, Error> {
        if let Some(root) = exact_root(&r) {
            require::<T>(v.bits() + root.bits())?;
            return Radical::new(v * root, T::zero(), T::zero(), den);
        }
        let value = Radical::new(T::zero(), v, r, den)?;
        let preferred = self.0.radicand().map(|r| value.over(r)).transpose()?.flatten();
        preferred.map_or_else(|| within_limit([&value.r]).map(|()| value), Ok)
    }
}

/// The second number in terms of the first one's root, and the root that they then share.
fn aligned<T: Integer>(
    left: &Radical<T>,
    right: &Radical<T>,
) -> Result<Option<(Radical<T>, T)>, Error> {
    let r = if left.is_rational() { &right.r } else { &left.r };
    Ok(right.over(r)?.map(|right| (right, r.clone())))
}

fn different_roots<T: Integer, R>(left: &Radical<T>, right: &Radical<T>) -> Result<R, Error> {
    invalid(format!(
        "sqrt({}) and sqrt({}) are not in one quadratic field",
        brief(&left.r),
        brief(&right.r)
    ))
}

impl<T: Integer> Algebra for Radicals<'_, T> {
    type Int = T;
    type Value = Radical<T>;

    fn integer(&self, value: T) -> Radical<T> {
        Radical::integer(value)
    }

    fn name(&self, name: &str) -> Result<Radical<T>, Error> {
        self.0.meaning(name)
    }

    fn negate(&self, value: Radical<T>) -> Result<Radical<T>, Error> {
        Ok(Radical { u: -value.u, v: -value.v, ..value })
    }

    fn add(&self, a: Radical<T>, b: Radical<T>) -> Result<Radical<T>, Error> {
        let Some((b, r)) = aligned(&a, &b)? else { return different_roots(&a, &b) };
        require::<T>(a.bits() + b.bits() + 1)?;
        Radical::new(a.u * &b.den + b.u * &a.den, a.v * &b.den + b.v * &a.den, r, a.den * b.den)
    }

    fn multiply(&self, a: &Radical<T>, b: &Radical<T>) -> Result<Radical<T>, Error> {
        if let Some((b, r)) = aligned(a, b)? {
            require::<T>(a.bits() + b.bits() + r.bits() + 1)?;
            let u = a.u.times(&b.u) + a.v.times(&b.v) * &r;
            let v = a.u.times(&b.v) + a.v.times(&b.u);
            return Radical::new(u, v, r, a.den.times(&b.den));
        }
        if !a.u.is_zero() || !b.u.is_zero() {
            return different_roots(a, b);
        }
        require::<T>(a.bits() + b.bits())?;
        let v = a.v.times(&b.v);
        let v = if a.r.is_negative() && b.r.is_negative() { -v } else { v };
        self.root(v, a.r.times(&b.r), a.den.times(&b.den))
    }

    fn invert(&self, value: &Radical<T>) -> Result<Radical<T>, Error> {
        let Radical { u, v, r, den } = value;
        match (u.is_zero(), value.is_rational()) {
            (true, true) => invalid("division by zero"),
            (false, true) => Radical::new(den.clone(), T::zero(), T::zero(), u.clone()),
            (_, false) => {
                require::<T>(2 * value.bits() + r.bits() + 1)?;
                Radical::new(u.times(den), -v.times(den), r.clone(), u.squared() - v.squared() * r)
            }
        }
    }

    fn sqrt(&self, value: &Radical<T>) -> Result<Radical<T>, Error> {
        if !value.is_rational() {
            return invalid("sqrt takes a rational number");
        }
        require::<T>(value.u.bits() + value.den.bits())?;
        self.root(T::one(), value.u.times(&value.den), value.den.clone())
    }

    fn to_integer(&self, value: &Radical<T>) -> Option<T> {
        (value.is_rational() && value.den.is_one()).then(|| value.u.clone())
    }

    fn power(&self, base: &Radical<T>, exponent: &T) -> Result<Radical<T>, Error> {
        let twelve = T::from_i64(12);
        let exponent = if exponent.bits() > 4 && base.is_periodic()? {
            exponent.remainder(&twelve) + twelve
        } else if Approx::of(exponent).to_f64() * base.growth()
            > (INPUT_DIGITS + base.r.bits() / 6 + 2) as f64
        {
            return Err(Limit::InputDigits.into());
        } else {
            exponent.clone()
        };
        power(Radical::integer(T::one()), base, &exponent, |a, b| self.multiply(a, b))
    }

    fn decimal(&self, digits: &str) -> String {
        format!("`{digits}` is not an integer, nor an exact fraction")
    }
}
