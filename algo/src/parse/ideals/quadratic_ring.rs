//! The names, numbers and ideals of a quadratic order, as the grammar sees them.

use std::cell::Cell;

use wrtwist_core::Integer;

use super::letters::Letter;
use super::ring::Ring;
use crate::arith::checked::{lcm, mul};
use crate::arith::fraction::Fraction;
use crate::backends::width::require;
use crate::error::{Error, brief};
use crate::field::fractional::FractionalIdeal;
use crate::field::ideal::Ideal;
use crate::field::order::discriminant_of;
use crate::parse::fields::quadratic::Field;
use crate::parse::numbers::radical::{Names, Radical, Radicals};
use crate::parse::text::algebra::{Algebra, invalid, within_limit};

pub(crate) struct Quadratic<'a, T> {
    field: &'a Field<T>,
    radicand: T,
    letter: Letter,
    /// Whether `w` was taken for δ although a polynomial has another root.
    w_is_not_the_root: Cell<bool>,
}

impl<'a, T: Integer> Quadratic<'a, T> {
    pub fn new(field: &'a Field<T>) -> Self {
        Self {
            field,
            radicand: field.order().radicand(),
            letter: Letter::default(),
            w_is_not_the_root: Cell::default(),
        }
    }

    fn ambiguous_letter<R>(&self, name: &str) -> Result<R, Error> {
        let r = brief(&self.radicand);
        let [sage, lmfdb] =
            [-self.radicand.clone(), self.field.order().delta_norm()].map(|constant| {
                format!("{}{}", if constant.is_negative() { "" } else { "+" }, brief(&constant))
            });
        Err(Error::Ambiguous(format!(
            "`{name}` is ambiguous when Δ is odd, and the two ideals differ.\n    \
             For Sage's meaning, write sqrt({r}), or give the field as x^2{sage}.\n    \
             For LMFDB's, write w, which is (1+sqrt({r}))/2, or give the field as x^2-x{lmfdb}."
        )))
    }
}

impl<T: Integer> Names<T> for Quadratic<'_, T> {
    fn radicand(&self) -> Option<&T> {
        Some(&self.radicand)
    }

    fn meaning(&self, name: &str) -> Result<Radical<T>, Error> {
        let (order, delta) = (self.field.order(), self.field.delta());
        let generator = self.field.generator.as_ref();
        let is_declared =
            generator.is_some_and(|generator| generator.names.iter().any(|known| known == name));
        let is_in = |r: i64| {
            Radical { r: T::from_i64(r), ..delta.clone() }
                .over(&self.radicand)
                .map(|root| root.is_some())
        };
        match (name, generator) {
            // Sage's `a` and PARI's `x` may stand beside the declared name.
            (_, Some(generator)) if is_declared || matches!(name, "a" | "x") => {
                self.letter.claim(generator.names.first().map_or("a", String::as_str))?;
                Ok(generator.root.clone())
            }
            ("w" | "δ" | "delta", _) => {
                if name == "w" && generator.is_some_and(|generator| generator.root != delta) {
                    self.w_is_not_the_root.set(true);
                }
                Ok(delta)
            }
            ("a" | "x", _) if order.is_odd() => self.ambiguous_letter(name),
            ("a" | "x", _) => Ok(delta),
            ("phi" | "φ" | "ϕ", _) if is_in(5)? => {
                Radical::new(T::one(), T::one(), T::from_i64(5), T::from_i64(2))
            }
            ("ω" | "ζ" | "ρ" | "j", _) if is_in(-3)? => Err(Error::Ambiguous(format!(
                "`{name}` is ambiguous in this field: write zeta3 for (-1+sqrt(-3))/2, or zeta6 for (1+sqrt(-3))/2"
            ))),
            _ if let Some(constant) = Radical::constant(name) => Ok(constant),
            (_, Some(generator)) if Letter::could_be(name) => {
                // A textbook's ω is δ, and Python's j is √−1.
                let is_delta = name == "ω" || name == "j" && is_in(-1)?;
                self.letter.adopt(name, is_delta && generator.root != delta)?;
                Ok(generator.root.clone())
            }
            _ => invalid(format!(
                "`{}` is not a known name: use w, a or sqrt({})",
                brief(&name),
                brief(&self.radicand)
            )),
        }
    }
}

impl<T: Integer> Ring for Quadratic<'_, T> {
    type Int = T;
    type Number = Radical<T>;
    type Ideal = FractionalIdeal<T>;

    fn numbers(&self) -> impl Algebra<Int = T, Value = Radical<T>> {
        Radicals(self)
    }

    fn notes(&self) -> Vec<String> {
        let on_w = self.w_is_not_the_root.get().then(|| format!(
            "`w` was read as δ = {}, which is not the root of the field's polynomial: for that, write `a`",
            brief(&self.field.order().element(&T::zero(), &T::one()))
        ));
        on_w.into_iter().chain(self.letter.note()).collect()
    }

    fn is_maximal(&self) -> Result<bool, Error> {
        self.field.is_maximal()
    }

    fn principal(&self, number: &Radical<T>) -> Result<Self::Ideal, Error> {
        let Some(number) = number.over(&self.radicand)? else {
            return invalid(format!(
                "sqrt({}) is not in this field, Q(sqrt({}))",
                brief(&number.r),
                brief(&self.radicand)
            ));
        };
        require::<T>(number.bits() + 1)?;
        let order = self.field.order();
        let Radical { u, v, den, .. } = number;
        // When Δ is odd, the root is 2δ − 1.
        let generator = if order.is_odd() { (u.minus(&v), v.plus(&v)) } else { (u, v) };
        FractionalIdeal::new(&Ideal::from_generators(order.clone(), &[generator])?, &den)
    }

    fn sum(&self, left: &Self::Ideal, right: &Self::Ideal) -> Result<Self::Ideal, Error> {
        let sum = left.sum(right)?;
        within_limit([sum.denominator()]).map(|()| sum)
    }

    fn product(&self, left: &Self::Ideal, right: &Self::Ideal) -> Result<Self::Ideal, Error> {
        let product = left.product(right)?;
        within_limit([product.numerator().t(), product.denominator()]).map(|()| product)
    }

    fn inverse(&self, ideal: &Self::Ideal) -> Result<Self::Ideal, Error> {
        ideal.inverse()
    }

    fn norm(&self, ideal: &Self::Ideal) -> Result<Fraction<T>, Error> {
        Ok(Fraction::reduced(
            ideal.numerator().norm()?,
            mul(ideal.denominator(), ideal.denominator())?,
        ))
    }

    fn column(&self, entries: &[Radical<T>]) -> Result<Radical<T>, Error> {
        let ([u, v], true) = (entries, entries.iter().all(Radical::is_rational)) else {
            return invalid("a column has two rational entries in a quadratic field");
        };
        if self.field.order().is_odd() && !v.u.is_zero() {
            return Err(Error::Ambiguous(format!(
                "a column is {AMBIGUOUS_BASIS}. Give generators instead, as nfbasistoalg prints them"
            )));
        }
        let numbers = self.numbers();
        numbers.add(u.clone(), numbers.multiply(v, &self.field.delta())?)
    }

    fn matrix(&self, rows: &[&[Radical<T>]]) -> Result<Self::Ideal, Error> {
        let entries = match rows {
            [[t, y], [zero, g]]
                if zero.u.is_zero() && rows.concat().iter().all(Radical::is_rational) =>
            {
                [t, y, g]
            }
            _ => {
                return invalid(
                    "a matrix must be PARI's [t, y; 0, g]; generators are separated by commas",
                );
            }
        };
        if self.field.order().is_odd() {
            let [t, y, g] =
                entries.map(|entry| brief(&Fraction::coprime(entry.u.clone(), entry.den.clone())));
            return Err(Error::Ambiguous(format!(
                "a matrix is {AMBIGUOUS_BASIS}. Give generators instead: ({t}, {y}+{g}*(w-1)) for the first, and ({t}, {y}+{g}*w) for the second"
            )));
        }
        let den = entries.iter().try_fold(T::one(), |den, entry| lcm(&den, &entry.den))?;
        let [t, y, g] = entries.map(|entry| mul(&entry.u, &den.quotient(&entry.den)));
        FractionalIdeal::new(&Ideal::new(self.field.order().clone(), t?, y?, g?)?, &den)
    }

    fn check_triple(&self, [a, b, c]: &[T; 3], generated: &Self::Ideal) -> Result<(), Error> {
        if discriminant_of(a, b, c)? != *self.field.order().discriminant()
            || Ideal::from_form(a.clone(), b.clone(), c.clone())? == *generated.numerator()
        {
            return Ok(());
        }
        let [a, b, c, gcd] = [a, b, c, generated.numerator().g()].map(brief);
        Err(Error::Ambiguous(format!(
            "these three integers are ambiguous, since they are a form of this discriminant: \
             write Qfb({a}, {b}, {c}) for its ideal, or {gcd} for the ideal that they generate"
        )))
    }
}

const AMBIGUOUS_BASIS: &str =
    "ambiguous when Δ is odd: PARI's second basis vector is δ - 1 or δ, as nf.zk shows";
