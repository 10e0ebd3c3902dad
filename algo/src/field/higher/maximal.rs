//! The ring of integers, by Zassenhaus's Round 2.
//!
//! An order is maximal at p exactly when it is the ring of multipliers of its p-radical. For p above
//! the degree, that radical is the kernel of the trace form mod p. This makes sense for a composite
//! modulus too, and then either shows a factor of it, or proves the order maximal there provided
//! that the modulus is squarefree (Buchmann and Lenstra). So no factoring has to succeed.

use wrtwist_core::Integer;

use super::powers::Powers;
use crate::arith::matrices::hermite::hermite;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::{Checked, mul, power};
use crate::arith::numbers::factoring::Primes;
use crate::arith::numbers::primes::{
    PROVED_PRIME_BITS, TESTED_BITS, TRIAL_BOUND, find_factor, is_probable_prime, small_factors,
};

/// Steps of Pollard's rho on a number of up to 128 bits, and fewer on longer ones.
const EFFORT: u64 = 1 << 19;

pub(super) struct Maximal<T> {
    /// Canonical, so it begins with 1.
    pub basis: Rationals<T>,
    pub discriminant: T,
    /// Factors of the discriminant that were taken to be squarefree without proof.
    pub assumed: Vec<T>,
}

impl<T: Integer> Maximal<T> {
    pub fn of(powers: &Powers<T>, primes: &Primes<T>) -> Checked<Self> {
        // With f = Σ aᵢxⁱ, the elements 1, aₙx, aₙx² + aₙ₋₁x, … span an order, monic or not.
        let n = powers.degree();
        let f = &powers.polynomial;
        let start = Matrix::from_fn(n, n, |i, j| match (i, j) {
            (0, 0) => T::one(),
            _ if (1..=i).contains(&j) => f[n - i + j].clone(),
            _ => T::zero(),
        });
        let mut order = Self::spanned(powers, &start.into())?;
        let (mut moduli, rest) = small_factors(&order.discriminant);
        moduli.push(rest);
        let mut assumed = Vec::new();
        while let Some(modulus) = moduli.pop() {
            let modulus = least_root(modulus.gcd(&order.discriminant))?;
            if let Some(factor) = primes.proper_factor(&modulus) {
                moduli.extend([modulus.quotient(&factor), factor]);
                continue;
            }
            // With no small factor, a number below the cube of their bound is squarefree or a square.
            let is_squarefree =
                modulus.bits() <= 3 * u64::from(TRIAL_BOUND.ilog2()) || primes.proves(&modulus);
            let mut factor =
                if modulus.is_one() { None } else { order.enlarge(powers, &modulus)? };
            if factor.is_none() && !is_squarefree && !modulus.gcd(&order.discriminant).is_one() {
                let is_prime = modulus.bits() <= TESTED_BITS && is_probable_prime(&modulus)?;
                if !is_prime {
                    factor = find_factor(&modulus, EFFORT / modulus.bits().div_ceil(128).pow(2))?;
                }
                if factor.is_none() && !(is_prime && modulus.bits() <= PROVED_PRIME_BITS) {
                    assumed.push(modulus.clone());
                }
            }
            moduli
                .extend(factor.into_iter().flat_map(|factor| [modulus.quotient(&factor), factor]));
        }
        assumed.iter_mut().for_each(|modulus| *modulus = modulus.gcd(&order.discriminant));
        assumed.retain(|modulus| !modulus.is_one());
        assumed.sort();
        assumed.dedup();
        Ok(Self { assumed, ..order })
    }

    /// The order with this basis.
    pub fn spanned(powers: &Powers<T>, basis: &Rationals<T>) -> Checked<Self> {
        let basis = basis.canonical()?.expect("an order has full rank");
        let discriminant = powers.pairing(&basis, &basis)?.num.volume()?;
        Ok(Self { basis, discriminant, assumed: Vec::new() })
    }

    /// Makes the order maximal at q, or else finds a proper factor of q.
    fn enlarge(&mut self, powers: &Powers<T>, q: &T) -> Checked<Option<T>> {
        let n = powers.degree();
        let proper = |form: &Matrix<T>| {
            (0..n).map(|i| &form[i][i]).find(|pivot| !pivot.is_one() && *pivot != q).cloned()
        };
        // The x with x·A ≡ 0 mod q are q times the dual of the lattice of A's columns and qZⁿ.
        let dual = |columns: Matrix<T>, basis: &Rationals<T>| columns.dual()?.times(basis);
        while q.bits() > 2 * u64::from(TRIAL_BOUND.ilog2())
            || self.discriminant.remainder(&mul(q, q)?).is_zero()
        {
            let columns = hermite(&self.nilpotent_test(powers, q)?.transposed(), q)?;
            if let Some(factor) = proper(&columns) {
                return Ok(Some(factor));
            }
            let actions = powers.actions(&self.basis, &dual(columns, &self.basis)?)?;
            let flattened =
                Matrix::from_rows(n * n, actions.iter().map(|action| &action.num.entries));
            let columns = hermite(&flattened.transposed(), q)?;
            if let Some(factor) = proper(&columns) {
                return Ok(Some(factor));
            }
            if columns == Matrix::identity(n) {
                break;
            }
            *self = Self::spanned(powers, &dual(columns, &self.basis)?)?;
        }
        Ok(None)
    }

    /// A matrix whose kernel mod q is the radical: the trace form, or a power of Frobenius.
    fn nilpotent_test(&self, powers: &Powers<T>, q: &T) -> Checked<Matrix<T>> {
        let n = powers.degree();
        let Some(p) = q.to_i64().map(|p| p as usize).filter(|&p| p <= n) else {
            return Ok(powers.pairing(&self.basis, &self.basis)?.num);
        };
        let exponent = p.pow((n - 1).ilog(p) + 1);
        let mut images = Matrix::empty(n);
        for action in powers.actions(&self.basis, &self.basis)? {
            let mut image = action.num[0].to_vec();
            for _ in 1..exponent {
                image = action.num.image(&image)?.iter().map(|entry| entry.remainder(q)).collect();
            }
            images.push(&image);
        }
        Ok(images)
    }
}

/// The r with n = rᵏ for the greatest k made of small primes. n is a prime or has no small factor.
fn least_root<T: Integer>(mut n: T) -> Checked<T> {
    for k in [2, 3, 5, 7, 11, 13] {
        while n.bits() > k * u64::from(TRIAL_BOUND.ilog2()) {
            let degree = T::from_limbs(&[k]);
            let less = T::from_limbs(&[k - 1]);
            let lower_power = |root: &T| power(T::one(), root, &less, mul);
            // Newton's method, from above.
            let mut root = T::one().shifted_left(n.bits().div_ceil(k));
            loop {
                let better =
                    (n.quotient(&lower_power(&root)?) + mul(&root, &less)?).quotient(&degree);
                if better >= root {
                    break;
                }
                root = better;
            }
            if mul(&lower_power(&root)?, &root)? != n {
                break;
            }
            n = root;
        }
    }
    Ok(n)
}

#[cfg(all(test, feature = "num-bigint"))]
mod tests {
    use super::*;
    use crate::arith::samples::{Int, cube, int, ints, seeded};

    /// Whether the characteristic polynomial is integral, by the method of Faddeev and LeVerrier.
    fn is_integral(powers: &Powers<Int>, element: &Rationals<Int>) -> bool {
        let Rationals { num: action, den } = powers.action(element).unwrap();
        let n = powers.degree();
        let mut partial = Matrix::identity(n);
        let mut den_power = int(1);
        (1..=n as i64).all(|k| {
            partial = partial.times(&action).unwrap();
            let coefficient = (0..n).fold(int(0), |sum, i| sum - &partial[i][i]).quotient(&int(k));
            (0..n).for_each(|i| partial[i][i] += &coefficient);
            den_power = den_power.times(&den);
            coefficient.remainder(&den_power).is_zero()
        })
    }

    /// An order is maximal at p when no element of it over p is integral but those that it holds.
    #[test]
    fn the_order_is_integral_and_has_no_integral_neighbour() {
        seeded(40, |rng| {
            let n = rng.usize(3..=4);
            // Eisenstein's at 11, with coefficients that give an index of 2, 3 or 5 often.
            let mut polynomial: Vec<i64> = (0..n).map(|_| 11 * rng.i64(-2..=2)).collect();
            polynomial[0] = 11;
            for (i, coefficient) in polynomial.iter_mut().enumerate() {
                for p in [2i64, 3, 5] {
                    *coefficient *= p.pow(rng.u32(..=(n - i) as u32));
                }
            }
            polynomial.push(rng.choice([1, 1, 7]).unwrap());
            let powers = Powers::new(ints(&polynomial)).unwrap();
            let order = Maximal::of(&powers, &Primes::default()).unwrap();
            assert!(order.basis.rows().all(|element| is_integral(&powers, &element)));
            let is_square_factor = |p: &i64| order.discriminant.remainder(&int(p * p)).is_zero();
            for p in [2, 3, 5, 7].into_iter().filter(is_square_factor) {
                for x in cube(n, p / 2) {
                    let element = Rationals::new(Matrix { width: n, entries: ints(&x) }, int(p));
                    assert!(
                        !is_integral(&powers, &element.times(&order.basis).unwrap()),
                        "{polynomial:?}"
                    );
                }
            }
        });
    }
}
