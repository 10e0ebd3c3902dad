//! Ideals, valid by construction.

use std::fmt;

use wrtwist_core::Integer;

use super::generators;
use super::order::{Order, discriminant_of};
use crate::arith::numbers::checked::power;
use crate::arith::numbers::display::padded;
use crate::arith::numbers::fraction::divided;
use crate::backends::width::{moved, require};
use crate::error::{Error, brief};

/// Validation holds Δ, forms N(y/g + δ) < (t/g)² + |Δ|/4, and lets 2y + g < 2t be printed.
#[inline]
pub(crate) fn validation_bits(disc: u64, t: u64, primitive_t: u64) -> u64 {
    disc.max(t + 1).max(2 * primitive_t + 1)
}

/// A non-zero ideal of a quadratic order, by its canonical basis {t, y + gδ}: 0 ≤ y < t, g > 0
/// divides t and y, and tg divides N(y + gδ). Every `Ideal` that exists meets these conditions.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ideal<T> {
    order: Order<T>,
    t: T,
    y: T,
    g: T,
}

impl<T: Integer> Ideal<T> {
    /// The ideal with basis {t, y + gδ}. y is reduced mod t. One product and a few divisions.
    #[inline]
    pub fn new(order: Order<T>, t: T, y: T, g: T) -> Result<Self, Error> {
        let refuse = |reason: String| Err(Error::NotAnIdeal(reason));
        for (name, value) in [("t", &t), ("g", &g)] {
            if value.is_negative() || value.is_zero() {
                return refuse(format!(
                    "{name} = {} must be positive, not zero or less",
                    brief(value)
                ));
            }
        }
        for (name, value) in [("t", &t), ("y", &y)] {
            if !g.is_one() && !value.remainder(&g).is_zero() {
                return refuse(format!("g = {} must divide {name} = {}", brief(&g), brief(value)));
            }
        }
        let y = if y.is_negative() || y >= t { y.mod_floor(&t) } else { y };
        let ideal = Self { order, t, y, g };
        let (t, y) = ideal.primitive_part();
        require::<T>(validation_bits(ideal.order.discriminant().bits(), ideal.t.bits(), t.bits()))?;
        let norm = (ideal.order.sigma() + &y) * &y + ideal.order.delta_norm();
        if !norm.remainder(&t).is_zero() {
            let (t, norm) = (brief(&t), brief(&norm));
            return refuse(format!("t/g = {t} must divide N(y/g + δ) = {norm}"));
        }
        Ok(ideal)
    }

    /// The whole order, as an ideal of itself.
    pub fn unit(order: Order<T>) -> Self {
        Self { order, t: T::one(), y: T::zero(), g: T::one() }
    }

    /// The ideal that the elements u + vδ generate, each given as (u, v).
    /// Two extended gcds a generator.
    pub fn from_generators(order: Order<T>, generators: &[(T, T)]) -> Result<Self, Error> {
        let [t, y, g] = generators::hermite_form(&order, generators)?;
        Self::new(order, t, y, g)
    }

    /// The ideal aZ + ((−b + √Δ)/2)Z of the order of discriminant Δ = b² − 4ac.
    pub fn from_form(a: T, b: T, c: T) -> Result<Self, Error> {
        let order = Order::new(discriminant_of(&a, &b, &c)?)?;
        Self::new(order, a.abs(), (-b).shifted_right(1), T::one())
    }

    /// An ideal whose conditions hold by the way it was made.
    pub(crate) fn trusted(order: Order<T>, t: T, y: T, g: T) -> Self {
        Self { order, t, y, g }
    }

    /// The order that this is an ideal of.
    pub fn order(&self) -> &Order<T> {
        &self.order
    }

    /// The least positive integer in the ideal.
    pub fn t(&self) -> &T {
        &self.t
    }

    /// The rational coordinate of the second basis vector, y + gδ.
    pub fn y(&self) -> &T {
        &self.y
    }

    /// The greatest integer that divides the ideal.
    pub fn g(&self) -> &T {
        &self.g
    }

    /// The norm tg, unless the backend is too narrow for it.
    pub fn norm(&self) -> Result<T, Error> {
        require::<T>(self.t.bits() + self.g.bits())?;
        Ok(self.t.times(&self.g))
    }

    /// The sum of two ideals of one order, which is their gcd. A few extended gcds.
    pub fn sum(&self, other: &Self) -> Result<Self, Error> {
        self.order.require_same(&other.order, "the other ideal")?;
        Self::from_generators(self.order.clone(), &[self.vectors(), other.vectors()].concat())
    }

    /// The product of two ideals of one order. A few extended gcds.
    ///
    /// ```
    /// # #[cfg(feature = "i128")] {
    /// use wrtwist::{Ideal, backends::I128};
    ///
    /// let prime = Ideal::from_form(I128(3), I128(2), I128(2))?;
    /// assert_eq!(prime.product(&prime.conjugate())?.to_string(), "{3, 3√−5}");
    /// assert_eq!(prime.power(2)?.to_string(), "{9, 2 + √−5}");
    /// # }
    /// # Ok::<(), wrtwist::Error>(())
    /// ```
    pub fn product(&self, other: &Self) -> Result<Self, Error> {
        self.order.require_same(&other.order, "the other ideal")?;
        require::<T>(self.t.bits() + other.t.bits() + self.order.discriminant().bits() + 2)?;
        let (sigma, norm) = (self.order.sigma(), self.order.delta_norm());
        // δ² = σδ − N(δ).
        let times = |(a, b): &(T, T), (c, d): &(T, T)| {
            (a.times(c) - b.times(d) * &norm, a.times(d) + b.times(c) + b.times(d) * &sigma)
        };
        let ([u, v], [x, y]) = (self.vectors(), other.vectors());
        let products = [times(&u, &x), times(&u, &y), times(&v, &x), times(&v, &y)];
        Self::from_generators(self.order.clone(), &products)
    }

    /// A power, by repeated squaring. For negative ones, see
    /// [`FractionalIdeal`](crate::FractionalIdeal).
    pub fn power(&self, exponent: u32) -> Result<Self, Error> {
        power(Self::unit(self.order.clone()), self, &T::from_i64(exponent.into()), Self::product)
    }

    /// The ideal times a non-zero integer, which has the same twists.
    pub fn multiple(&self, factor: &T) -> Result<Self, Error> {
        require::<T>(self.t.bits() + factor.bits() + 1)?;
        if factor.is_zero() {
            return Err(Error::ZeroIdeal);
        }
        let [t, y, g] = [&self.t, &self.y, &self.g].map(|entry| factor.abs() * entry);
        Ok(Self { order: self.order.clone(), t, y, g })
    }

    /// The image under √Δ → −√Δ. One division.
    pub fn conjugate(&self) -> Self {
        let y = (-(self.order.sigma() * &self.g + &self.y)).mod_floor(&self.t);
        Self { y, ..self.clone() }
    }

    /// The canonical basis, with u + vδ as (u, v).
    fn vectors(&self) -> [(T, T); 2] {
        [(self.t.clone(), T::zero()), (self.y.clone(), self.g.clone())]
    }

    /// The same ideal in another backend: one that is wide enough to have validated it.
    pub fn convert<U: Integer>(&self) -> Result<Ideal<U>, Error> {
        let (disc, primitive_t) =
            (self.order.discriminant().bits(), self.primitive_part().0.bits());
        require::<U>(validation_bits(disc, self.t.bits(), primitive_t))?;
        Ok(Ideal {
            order: self.order.convert()?,
            t: moved(&self.t),
            y: moved(&self.y),
            g: moved(&self.g),
        })
    }

    /// t/g and y/g.
    #[inline(always)]
    pub(crate) fn primitive_part(&self) -> (T, T) {
        (divided(self.t.clone(), &self.g), divided(self.y.clone(), &self.g))
    }
}

/// Prints the canonical basis, as `{615, 6 + 3√−201}`. [`Field::ideal`](crate::Field::ideal)
/// reads it back.
impl<T: Integer> fmt::Display for Ideal<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(f, format_args!("{{{}, {}}}", self.t, self.order.element(&self.y, &self.g)))
    }
}
