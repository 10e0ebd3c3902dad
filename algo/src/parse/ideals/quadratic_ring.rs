//! The names, numbers and ideals of a quadratic order, as the grammar sees them.

use std::cell::Cell;

use wrtwist_core::Integer;

use super::ring::Ring;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::{lcm, mul};
use crate::arith::numbers::fraction::Fraction;
use crate::backends::width::require;
use crate::error::{Error, brief};
use crate::field::fractional::FractionalIdeal;
use crate::field::ideal::Ideal;
use crate::field::order::discriminant_of;
use crate::parse::fields::quadratic::{Field, Generator};
use crate::parse::numbers::names::{Meaning, RootName, meaning};
use crate::parse::numbers::radical::{Names, Radical, Radicals};
use crate::parse::text::algebra::{Algebra, invalid, within_limit};
use crate::parse::text::lexer::zeta;

pub(crate) struct Quadratic<'a, T> {
    field: &'a Field<T>,
    radicand: T,
    letter: RootName,
    /// Whether `w` was taken for δ although a polynomial has another root.
    w_is_not_the_root: Cell<bool>,
}

impl<'a, T: Integer> Quadratic<'a, T> {
    pub fn new(field: &'a Field<T>) -> Self {
        Self {
            field,
            radicand: field.order().radicand(),
            letter: RootName::default(),
            w_is_not_the_root: Cell::default(),
        }
    }

    /// The coordinates of a number on 1 and δ.
    fn on_delta(&self, number: &Radical<T>) -> Result<Rationals<T>, Error> {
        let Some(number) = number.over(&self.radicand)? else {
            return invalid(format!(
                "sqrt({}) is not in this field, Q(sqrt({}))",
                brief(&number.r),
                brief(&self.radicand)
            ));
        };
        require::<T>(number.bits() + 1)?;
        let Radical { u, v, den, .. } = number;
        // When Δ is odd, the root is 2δ − 1.
        let entries =
            if self.field.order().is_odd() { vec![u.minus(&v), v.plus(&v)] } else { vec![u, v] };
        Ok(Rationals { den, ..Rationals::row(entries) })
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
        let is_in = |r: i64| {
            Radical { r: T::from_i64(r), ..delta.clone() }
                .over(&self.radicand)
                .map(|root| root.is_some())
        };
        let root_of = |generator: &Generator<T>| {
            self.letter.take(name, &generator.naming).map(|()| generator.root.clone())
        };
        let name = self
            .field
            .unity
            .as_deref()
            .filter(|_| matches!(zeta(name), Some((_, None))))
            .unwrap_or(name);
        match (name, generator) {
            (_, Some(generator)) if generator.naming.has(name) => root_of(generator),
            ("w" | "δ" | "delta", _) => {
                if name == "w" && generator.is_some_and(|generator| generator.root != delta) {
                    self.w_is_not_the_root.set(true);
                }
                Ok(delta)
            }
            (_, None) if meaning(name) == Meaning::Root && order.is_odd() => {
                self.ambiguous_letter(name)
            }
            (_, None) if meaning(name) == Meaning::Root => Ok(delta),
            ("phi" | "φ" | "ϕ", _) if is_in(5)? => {
                Radical::new(T::one(), T::one(), T::from_i64(5), T::from_i64(2))
            }
            ("ω" | "ζ" | "zeta" | "ρ" | "j", _) if is_in(-3)? => Err(Error::Ambiguous(format!(
                "`{name}` is ambiguous in this field: write zeta3 for (-1+sqrt(-3))/2, or zeta6 for (1+sqrt(-3))/2"
            ))),
            _ if let Some(constant) = Radical::constant(name) => Ok(constant),
            // A textbook's ω is δ, and Python's j is √−1.
            (_, Some(generator))
                if generator.root == delta && (name == "ω" || name == "j" && is_in(-1)?) =>
            {
                self.letter.claim(name, &generator.naming).map(|()| delta)
            }
            (_, Some(generator)) if matches!(meaning(name), Meaning::Root | Meaning::Letter) => {
                root_of(generator)
            }
            _ => invalid(format!(
                "`{}` is not a known name: use w or sqrt({})",
                brief(&name),
                brief(&self.radicand)
            )),
        }
    }
}

/// The order whose names these are.
pub(crate) struct QuadraticRing<'a, T> {
    names: &'a Quadratic<'a, T>,
    numbers: Radicals<'a, T>,
}

impl<'a, T: Integer> QuadraticRing<'a, T> {
    pub fn new(names: &'a Quadratic<'a, T>) -> Self {
        Self { names, numbers: Radicals(names) }
    }
}

impl<'a, T: Integer> Ring for QuadraticRing<'a, T> {
    type Int = T;
    type Numbers = Radicals<'a, T>;
    type Ideal = FractionalIdeal<T>;

    fn numbers(&self) -> &Radicals<'a, T> {
        &self.numbers
    }

    fn degree(&self) -> usize {
        2
    }

    fn notes(&self) -> Vec<String> {
        let on_w = self.names.w_is_not_the_root.get().then(|| format!(
            "`w` was read as δ = {}, which is not the root of the field's polynomial: for that, write `a`",
            brief(&self.names.field.order().element(&T::zero(), &T::one()))
        ));
        on_w.into_iter().chain(self.names.letter.note()).collect()
    }

    fn is_maximal(&self) -> Result<bool, Error> {
        self.names.field.is_maximal()
    }

    fn principal(&self, number: &Radical<T>) -> Result<Self::Ideal, Error> {
        let Rationals { num, den } = self.names.on_delta(number)?;
        let generator = (num[0][0].clone(), num[0][1].clone());
        FractionalIdeal::new(
            &Ideal::from_generators(self.names.field.order().clone(), &[generator])?,
            &den,
        )
    }

    /// Some numbers span their ideal when the gcd of their minors, on 1 and δ, is its norm.
    fn span(&self, numbers: &[Radical<T>]) -> Result<Self::Ideal, Error> {
        let mut numbers =
            numbers.iter().filter(|number| !number.u.is_zero() || !number.is_rational());
        let rows: Vec<_> =
            numbers.clone().map(|number| self.names.on_delta(number)).collect::<Result<_, _>>()?;
        let Some(basis) = Rationals::stacked(2, &rows)?.canonical()? else {
            return invalid(
                "a lattice has 2 independent vectors in this field, and these are linearly dependent or too few",
            );
        };
        let first = self.principal(numbers.next().expect("there are two"))?;
        let ideal =
            numbers.try_fold(first, |sum, number| self.sum(&sum, &self.principal(number)?))?;
        if basis.volume()? != self.norm(&ideal)? {
            return invalid(
                "this lattice is not an ideal of the order: give the order that it is one of, by its discriminant",
            );
        }
        Ok(ideal)
    }

    fn codifferent(&self) -> Result<Self::Ideal, Error> {
        let root = self
            .numbers
            .sqrt(&Radical::integer(self.names.field.order().discriminant().clone()))?;
        self.principal(&self.numbers.invert(&root)?)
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
        if self.names.field.order().is_odd() && !v.u.is_zero() {
            return Err(Error::Ambiguous(format!(
                "a column is {AMBIGUOUS_BASIS}. Give generators instead, as nf.zk*H prints them for a column H"
            )));
        }
        let numbers = self.numbers();
        numbers.add(u.clone(), numbers.multiply(v, &self.names.field.delta())?)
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
        if self.names.field.order().is_odd() {
            let [t, y, g] =
                entries.map(|entry| brief(&Fraction::coprime(entry.u.clone(), entry.den.clone())));
            return Err(Error::Ambiguous(format!(
                "a matrix is {AMBIGUOUS_BASIS}. Give generators instead: ({t}, {y}+{g}*(w-1)) for the first, and ({t}, {y}+{g}*w) for the second"
            )));
        }
        let den = entries.iter().try_fold(T::one(), |den, entry| lcm(&den, &entry.den))?;
        let [t, y, g] = entries.map(|entry| mul(&entry.u, &den.quotient(&entry.den)));
        FractionalIdeal::new(&Ideal::new(self.names.field.order().clone(), t?, y?, g?)?, &den)
    }

    fn check_triple(&self, [a, b, c]: &[T; 3], generated: &Self::Ideal) -> Result<(), Error> {
        if discriminant_of(a, b, c)? != *self.names.field.order().discriminant()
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
