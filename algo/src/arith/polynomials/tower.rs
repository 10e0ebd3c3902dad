//! Complex numbers that are made of roots of unity and square roots of real numbers, exactly.
//!
//! A number is a row of coefficients. The lowest floor is a cyclotomic field, and each further floor
//! doubles the row: u + v·s is u followed by v, where s² is on the floor below. A shorter row is
//! a number of a lower floor.
//!
//! A root is adjoined unless it is found below. Should one be missed, the tower is a product of fields
//! of which the complex numbers are one, so every equation that holds in it is still true.

use wrtwist_core::Integer;

use super::cyclotomic::{Complex, Cyclotomic, float, product};
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::{Checked, add, mul};
use crate::arith::numbers::squarefree::exact_root;

pub(crate) type Number<T> = Rationals<T>;

/// A value in floats, and a bound on its error.
#[derive(Clone, Copy)]
struct Ball {
    centre: Complex,
    radius: f64,
}

impl Ball {
    const ROUNDING: f64 = 1e-13;

    fn size(self) -> f64 {
        self.centre[0].hypot(self.centre[1])
    }

    /// Of a number on one of the axes, whether it is on the negative half, if that is certain.
    fn is_negative(self) -> Option<bool> {
        let along = self.centre[0] + self.centre[1];
        (along.abs() > 2.0 * self.radius).then_some(along < 0.0)
    }
}

struct Floor<T> {
    /// s², in integers, as wide as the floor below.
    square: Vec<T>,
    /// s is positive, or else i times a positive number.
    is_imaginary: bool,
    value: Ball,
}

pub(crate) struct Tower<T> {
    pub base: Cyclotomic<T>,
    floors: Vec<Floor<T>>,
}

/// The same number in a row of this width.
pub(crate) fn widened<T: Integer>(number: &Number<T>, width: usize) -> Number<T> {
    let mut entries = number.num.entries.clone();
    entries.resize(width, T::zero());
    Rationals { num: Matrix { width, entries }, den: number.den.clone() }
}

fn over<T: Integer>(entries: Vec<T>, den: T) -> Number<T> {
    Rationals::new(Matrix { width: entries.len(), entries }, den)
}

fn sum<T: Integer>(a: &[T], b: &[T]) -> Checked<Vec<T>> {
    a.iter().zip(b).map(|(a, b)| add(a, b)).collect()
}

impl<T: Integer> Tower<T> {
    /// With the roots of unity of this order, which is even.
    pub fn new(order: usize) -> Checked<Self> {
        Ok(Self { base: Cyclotomic::new(order)?, floors: Vec::new() })
    }

    /// The degree.
    pub fn width(&self) -> usize {
        self.base.degree() << self.floors.len()
    }

    /// The floor that a row of this width is on, unless that is the lowest.
    fn floor(&self, width: usize) -> Option<&Floor<T>> {
        self.floors.iter().find(|floor| 2 * floor.square.len() == width)
    }

    pub fn integer(&self, value: T) -> Number<T> {
        widened(&Rationals::row(vec![value]), self.base.degree())
    }

    pub fn add(&self, a: &Number<T>, b: &Number<T>) -> Checked<Number<T>> {
        let width = a.num.width.max(b.num.width);
        widened(a, width).plus(&widened(b, width))
    }

    pub fn multiply(&self, a: &Number<T>, b: &Number<T>) -> Checked<Number<T>> {
        let width = a.num.width.max(b.num.width);
        let entries =
            self.product(&widened(a, width).num.entries, &widened(b, width).num.entries)?;
        Ok(over(entries, mul(&a.den, &b.den)?))
    }

    fn product(&self, a: &[T], b: &[T]) -> Checked<Vec<T>> {
        if a.iter().all(T::is_zero) || b.iter().all(T::is_zero) {
            return Ok(vec![T::zero(); a.len()]);
        }
        let Some(Floor { square, .. }) = self.floor(a.len()) else {
            return self.base.multiply(a, b);
        };
        let (u, v) = a.split_at(square.len());
        let (x, y) = b.split_at(square.len());
        let low = sum(&self.product(u, x)?, &self.product(&self.product(v, y)?, square)?)?;
        Ok([low, sum(&self.product(u, y)?, &self.product(v, x)?)?].concat())
    }

    /// `None` for 0.
    pub fn inverse(&self, a: &Number<T>) -> Checked<Option<Number<T>>> {
        let width = a.num.width;
        let multiples: Vec<_> = Matrix::identity(width)
            .rows()
            .map(|row| self.product(row, &a.num.entries))
            .collect::<Checked<_>>()?;
        let action = Rationals { num: Matrix::from_rows(width, multiples), den: a.den.clone() };
        action.coordinates(&widened(&self.integer(T::one()), width))
    }

    /// The complex conjugate.
    pub fn conjugate(&self, a: &Number<T>) -> Checked<Number<T>> {
        let mut entries = Vec::new();
        for (index, part) in a.num.entries.chunks(self.base.degree()).enumerate() {
            let turns = (0..)
                .zip(&self.floors)
                .filter(|(bit, floor)| floor.is_imaginary && index >> bit & 1 == 1);
            let is_negated = turns.count() % 2 == 1;
            entries.extend(
                self.base.conjugate(part)?.into_iter().map(|c| if is_negated { -c } else { c }),
            );
        }
        Ok(over(entries, a.den.clone()))
    }

    fn ball(&self, a: &[T]) -> Ball {
        let Some(Floor { square, value: root, .. }) = self.floor(a.len()) else {
            let size: f64 = a.iter().map(|c| float(c).abs()).sum();
            return Ball { centre: self.base.value(a, 1), radius: Ball::ROUNDING * size };
        };
        let (u, v) = a.split_at(square.len());
        let low = self.ball(u);
        if v.iter().all(T::is_zero) {
            return low;
        }
        let high = self.ball(v);
        let [re, im] = product(high.centre, root.centre);
        let carried =
            low.radius + high.radius * (root.size() + root.radius) + high.size() * root.radius;
        let radius = carried + Ball::ROUNDING * (low.size() + re.hypot(im));
        Ball { centre: [low.centre[0] + re, low.centre[1] + im], radius }
    }

    /// The square root of a real number that is positive, or i times that. It may add a floor. `None`
    /// if floats cannot prove a sign that it needs.
    pub fn sqrt(&mut self, a: &Number<T>) -> Checked<Option<Number<T>>> {
        if a.ends_before(0) {
            return Ok(Some(a.clone()));
        }
        let a = widened(a, self.width());
        if let Some(root) = self.root_within(&a)? {
            let is_negative = if root.ends_before(1) {
                Some(root.num.entries[0].is_negative())
            } else {
                self.ball(&root.num.entries).is_negative()
            };
            let sign = is_negative.map(|is_negative| T::from_i64(if is_negative { -1 } else { 1 }));
            return sign.map(|sign| root.scaled(&sign, &T::one())).transpose();
        }
        // √(n/d) = √(nd)/d.
        let square = Rationals::from(a.num.clone()).scaled(&a.den, &T::one())?.num.entries;
        let ball = self.ball(&square);
        let sign =
            if a.ends_before(1) { Some(square[0].is_negative()) } else { ball.is_negative() };
        let Some(is_imaginary) = sign else { return Ok(None) };
        let size = ball.centre[0].abs().sqrt();
        let centre = if is_imaginary { [0.0, size] } else { [size, 0.0] };
        let value = Ball { centre, radius: ball.radius / size + Ball::ROUNDING * size };
        let mut entries = vec![T::zero(); 2 * square.len()];
        entries[square.len()] = T::one();
        self.floors.push(Floor { square, is_imaginary, value });
        Ok(Some(over(entries, a.den)))
    }

    /// A square root on the number's own floor. If (x + y·s)² = u + v·s, then x² − y²s² is a root n of
    /// u² − v²s², and x² = (u + n)/2.
    fn root_within(&self, a: &Number<T>) -> Checked<Option<Number<T>>> {
        let width = a.num.width;
        let Some(Floor { square, .. }) = self.floor(width) else { return self.root_in_base(a) };
        let [u, v] = [0, 1].map(|half| {
            over(a.num.entries[half * square.len()..][..square.len()].to_vec(), a.den.clone())
        });
        let square = Rationals::row(square.clone());
        let joined = |x: &Number<T>, y: &Number<T>| {
            let Rationals { num, den } = Rationals::stacked(width / 2, [x, y])?;
            Ok(Some(over(num.entries, den)))
        };
        let quotient = |a: &Number<T>, b: &Number<T>| {
            self.inverse(b)?.map(|inverse| self.multiply(a, &inverse)).transpose()
        };
        if v.ends_before(0) {
            if let Some(x) = self.root_within(&u)? {
                return joined(&x, &v);
            }
            let y =
                quotient(&u, &square)?.map(|rest| self.root_within(&rest)).transpose()?.flatten();
            return y.map_or(Ok(None), |y| joined(&v, &y));
        }
        let [minus, one, two] = [-1, 1, 2].map(T::from_i64);
        let second = self.multiply(&self.multiply(&v, &v)?, &square)?.scaled(&minus, &one)?;
        let Some(n) = self.root_within(&self.multiply(&u, &u)?.plus(&second)?)? else {
            return Ok(None);
        };
        for n in [n.scaled(&minus, &one)?, n] {
            if let Some(x) = self.root_within(&u.plus(&n)?.scaled(&one, &two)?)?
                && let Some(y) = quotient(&v.scaled(&one, &two)?, &x)?
            {
                return joined(&x, &y);
            }
        }
        Ok(None)
    }

    fn root_in_base(&self, a: &Number<T>) -> Checked<Option<Number<T>>> {
        let whole = Rationals::from(a.num.clone()).scaled(&a.den, &T::one())?.num.entries;
        if let Some(root) = exact_root(&whole[0]).filter(|_| a.ends_before(1)) {
            return self.integer(root).scaled(&T::one(), &a.den).map(Some);
        }
        let den = mul(&a.den, &T::from_i64(self.base.order as i64))?;
        Ok(self.base.scaled_root(&whole)?.map(|root| over(root, den)))
    }
}

#[cfg(all(test, feature = "num-bigint"))]
mod tests {
    use super::*;
    use crate::arith::samples::{Int, int, matrix, seeded};

    /// The root of the square of a real number is its absolute value, and needs no new floor.
    #[test]
    fn a_square_is_known_on_any_floor() {
        seeded(40, |rng| {
            let mut tower = Tower::<Int>::new(rng.choice([2, 4, 10, 12, 14]).unwrap()).unwrap();
            let mut radicand = tower.integer(int(0));
            for _ in 0..rng.usize(..3) {
                let sum = tower.add(&radicand, &tower.integer(int(rng.i64(2..9)))).unwrap();
                radicand = tower.sqrt(&sum).unwrap().unwrap();
            }
            let width = tower.width();
            let any = Rationals::new(matrix(rng, 1, width, 2), int(rng.i64(1..4)));
            let real = tower.add(&any, &tower.conjugate(&any).unwrap()).unwrap();
            let root = tower.sqrt(&tower.multiply(&real, &real).unwrap()).unwrap().unwrap();
            let sign = if tower.ball(&real.num.entries).centre[0] < 0.0 { -1 } else { 1 };
            assert_eq!((root, tower.width()), (real.scaled(&int(sign), &int(1)).unwrap(), width));
        });
    }
}
