//! Numbers that are made of roots of unity, cosines and square roots, nested or not.

use std::cell::{Cell, RefCell};

use wrtwist_core::Integer;

use super::polynomial::Polynomials;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::Checked;
use crate::arith::polynomials::cyclotomic::totatives;
use crate::arith::polynomials::tower::{Number, Tower, widened};
use crate::error::{Error, brief};
use crate::limits::{HERMITIAN_DEGREE, LATTICE_DIGITS, Limit, SYMBOLS_DEGREE, exceeds_digits};
use crate::parse::text::algebra::{Algebra, invalid};
use crate::parse::text::grammar::evaluate;
use crate::parse::text::lexer::zeta;
use crate::parse::text::span::Span;

/// No greater order has a cyclotomic field within [`SYMBOLS_DEGREE`].
const HIGHEST_ORDER: usize = 8 * SYMBOLS_DEGREE;

pub(crate) struct Algebraics<T> {
    tower: RefCell<Tower<T>>,
    /// The order of a root of unity that was asked for, and that the tower lacks.
    lacking: Cell<Option<usize>>,
    /// The orders of those that have been named or made, each once.
    pub orders: RefCell<Vec<usize>>,
    /// The order of a `ζ` that has no index.
    pub bare_order: Cell<Option<usize>>,
}

/// Does some work on numbers, and again with more roots of unity for as long as it lacks one.
pub(crate) fn with_algebraics<T: Integer, R>(
    work: impl Fn(&Algebraics<T>) -> Result<R, Error>,
) -> Result<R, Error> {
    let mut order = 2;
    loop {
        let numbers = Algebraics {
            tower: RefCell::new(Tower::new(order)?),
            lacking: Cell::new(None),
            orders: RefCell::default(),
            bare_order: Cell::new(None),
        };
        let result = work(&numbers);
        let Some(lacking) = numbers.lacking.get() else { return result };
        let multiple =
            (order..=HIGHEST_ORDER).step_by(order).find(|multiple| multiple % lacking == 0);
        order = multiple
            .filter(|&order| totatives(order).count() <= SYMBOLS_DEGREE)
            .ok_or(Limit::Symbols)?;
    }
}

/// Refuses numbers past the limit for a field of degree 3 or more.
pub(crate) fn limited<T: Integer>(rows: Rationals<T>) -> Result<Rationals<T>, Error> {
    if rows.num.entries.iter().chain([&rows.den]).any(|entry| exceeds_digits(entry, LATTICE_DIGITS))
    {
        return Err(Limit::LatticeDigits.into());
    }
    Ok(rows)
}

impl<T: Integer> Algebraics<T> {
    /// exp(2πi·power/order).
    fn root_of_unity(&self, power: usize, order: usize) -> Result<Number<T>, Error> {
        let base = &self.tower.borrow().base;
        if order == 0 || !base.order.is_multiple_of(order) {
            self.lacking.set(Some(order).filter(|&order| order > 0));
            return Err(Limit::Symbols.into());
        }
        Ok(Rationals::row(base.sum([(base.order / order * power, T::one())])?))
    }

    fn remember(&self, order: usize) {
        let mut orders = self.orders.borrow_mut();
        if !orders.contains(&order) {
            orders.push(order);
        }
    }

    /// The value of a name that is a number in any field: i, φ, or a root of unity.
    pub fn constant(&self, name: &str) -> Option<Result<Number<T>, Error>> {
        Some(match (name, zeta(name)) {
            ("i" | "I", _) => self.root_of_unity(1, 4),
            ("phi" | "φ" | "ϕ", _) => self.sqrt(&self.integer(T::from_i64(5))).and_then(|root| {
                Ok(self.add(root, self.integer(T::one()))?.scaled(&T::one(), &T::from_i64(2))?)
            }),
            (_, Some((_, Some(order)))) => {
                self.remember(order);
                self.root_of_unity(1, order)
            }
            (_, Some((_, None))) => match self.bare_order.get() {
                Some(order) => self.root_of_unity(1, order),
                None => {
                    invalid(format!("`{name}` has no order here: write it with one, as in zeta7"))
                }
            },
            _ => return None,
        })
    }

    pub fn conjugate(&self, value: &Number<T>) -> Checked<Number<T>> {
        self.tower.borrow().conjugate(value)
    }

    /// The powers of a number from 1 on, for as long as they are independent, and its minimal
    /// polynomial, the constant first.
    pub fn powers(&self, number: &Number<T>) -> Result<(Vec<Number<T>>, Vec<T>), Error> {
        let mut powers = vec![self.integer(T::one())];
        while powers.len() <= HERMITIAN_DEGREE {
            let next = self.multiply(&powers[powers.len() - 1], number)?;
            if let Some(Rationals { num, den }) = self.coordinates(&powers, &next)? {
                return Ok((powers, num.entries.into_iter().map(|c| -c).chain([den]).collect()));
            }
            powers.push(next);
        }
        Err(Limit::Degree.into())
    }

    /// The coefficients of a number on independent ones, if it is in their span.
    pub fn coordinates(
        &self,
        basis: &[Number<T>],
        number: &Number<T>,
    ) -> Checked<Option<Rationals<T>>> {
        let width = self.tower.borrow().width();
        let rows: Vec<_> = basis.iter().map(|row| widened(row, width)).collect();
        Rationals::stacked(width, &rows)?.coordinates(&widened(number, width))
    }

    /// A polynomial, the constant first, at a number.
    pub fn value_at(
        &self,
        polynomial: &Rationals<T>,
        number: &Number<T>,
    ) -> Result<Number<T>, Error> {
        let step =
            |sum: Number<T>, c: &T| self.add(self.multiply(&sum, number)?, self.integer(c.clone()));
        let sum = polynomial.num.entries.iter().rev().try_fold(self.integer(T::zero()), step)?;
        Ok(sum.scaled(&T::one(), &polynomial.den)?)
    }
}

/// An angle as `power`/`order` of a turn, in lowest terms. It is written as a rational multiple of π,
/// or if `is_imaginary` of πi.
fn turn<T: Integer>(angle: Span<'_>, is_imaginary: bool) -> Result<(usize, usize), Error> {
    let is_named = |name: &str| angle.names().any(|found| found.contains(name));
    let pi = ["π", "Pi", "PI"].into_iter().find(|name| is_named(name)).unwrap_or("pi");
    let unit = if angle.names().any(|name| name.replace(pi, "") == "I") { "I" } else { "i" };
    let wanted = [1, usize::from(is_imaginary)];
    let terms = match evaluate(angle.clone(), &Polynomials::<T>::new(&[pi, unit])) {
        Ok(terms) if terms.coefficients.keys().all(|exponents| *exponents == wanted) => terms,
        Err(error @ (Error::TooNarrow { .. } | Error::Limit(_))) => return Err(error),
        _ => {
            return invalid(
                "an angle is a rational multiple of pi, as in cos(2*pi/7) or exp(2*pi*i/7)",
            );
        }
    };
    let den =
        terms.den.to_i64().filter(|&den| den <= HIGHEST_ORDER as i64).ok_or(Limit::Symbols)?;
    let whole = T::from_i64(2 * den);
    let part = terms.coefficient(wanted).mod_floor(&whole);
    let common = part.gcd(&whole);
    let [power, order] = [part, whole].map(|size| size.quotient(&common).leading_bits() as usize);
    Ok((power, order))
}

impl<T: Integer> Algebra for Algebraics<T> {
    type Int = T;
    type Value = Number<T>;

    fn integer(&self, value: T) -> Number<T> {
        self.tower.borrow().integer(value)
    }

    fn name(&self, name: &str) -> Result<Number<T>, Error> {
        self.constant(name).unwrap_or_else(|| {
            invalid(format!(
                "`{}` is not a known number: write one of i, zeta7, cos(2*pi/7) and sqrt(2), or give the field's polynomial",
                brief(&name)
            ))
        })
    }

    fn circular(&self, function: &str, angle: Span<'_>) -> Result<Number<T>, Error> {
        let (power, order) = turn::<T>(angle, function == "exp")?;
        self.remember(order);
        let root = self.root_of_unity(power, order)?;
        // The sine is the real part of −i times the root.
        let turned = match function {
            "exp" => return Ok(root),
            "sin" => self.multiply(&root, &self.root_of_unity(3, 4)?)?,
            _ => root,
        };
        Ok(self.add(self.conjugate(&turned)?, turned)?.scaled(&T::one(), &T::from_i64(2))?)
    }

    fn negate(&self, value: Number<T>) -> Result<Number<T>, Error> {
        Ok(value.scaled(&-T::one(), &T::one())?)
    }

    fn add(&self, left: Number<T>, right: Number<T>) -> Result<Number<T>, Error> {
        limited(self.tower.borrow().add(&left, &right)?)
    }

    fn multiply(&self, left: &Number<T>, right: &Number<T>) -> Result<Number<T>, Error> {
        limited(self.tower.borrow().multiply(left, right)?)
    }

    fn invert(&self, value: &Number<T>) -> Result<Number<T>, Error> {
        self.tower.borrow().inverse(value)?.map_or_else(|| invalid("division by zero"), limited)
    }

    fn sqrt(&self, value: &Number<T>) -> Result<Number<T>, Error> {
        if self.conjugate(value)? != *value {
            return invalid(
                "a number that is not real has no preferred sqrt: write the root with roots of unity",
            );
        }
        let mut tower = self.tower.borrow_mut();
        let root = tower.sqrt(value)?;
        if tower.width() > SYMBOLS_DEGREE {
            return Err(Limit::Symbols.into());
        }
        root.map_or_else(
            || invalid("the sign of this sqrt could not be proved: give the field's polynomial"),
            Ok,
        )
    }

    fn to_integer(&self, value: &Number<T>) -> Option<T> {
        (value.ends_before(1) && value.den.is_one()).then(|| value.num.entries[0].clone())
    }
}
