//! Arithmetic whose width cannot be bounded in advance: each operation looks before it acts.
//!
//! On a backend without a bound the checks compile to nothing.

use wrtwist_core::Integer;

use crate::error::Error;

/// A result that the backend might not hold. It is small, so that inner loops can return it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Overflow {
    backend: &'static str,
    needed: u64,
    available: u64,
}

pub(crate) type Fit<R> = Result<R, Overflow>;

impl From<Overflow> for Error {
    fn from(Overflow { backend, needed, available }: Overflow) -> Self {
        Self::TooNarrow { backend, needed, available }
    }
}

/// Fails unless `T` holds that many bits.
#[inline(always)]
pub(crate) fn room<T: Integer>(bits: impl FnOnce() -> u64) -> Fit<()> {
    let Some(available) = T::MAX_BITS else { return Ok(()) };
    let needed = bits();
    if needed <= available { Ok(()) } else { Err(Overflow { backend: T::NAME, needed, available }) }
}

#[inline]
pub(crate) fn add<T: Integer>(a: &T, b: &T) -> Fit<T> {
    room::<T>(|| a.bits().max(b.bits()) + 1).map(|()| a.plus(b))
}

#[inline]
pub(crate) fn mul<T: Integer>(a: &T, b: &T) -> Fit<T> {
    room::<T>(|| a.bits() + b.bits()).map(|()| a.times(b))
}

/// ab − cd.
#[inline]
pub(crate) fn cross<T: Integer>(a: &T, b: &T, c: &T, d: &T) -> Fit<T> {
    room::<T>(|| (a.bits() + b.bits()).max(c.bits() + d.bits()) + 1)?;
    Ok(a.times(b) - c.times(d))
}

/// The least common multiple of two positive numbers.
pub(crate) fn lcm<T: Integer>(a: &T, b: &T) -> Fit<T> {
    mul(&a.quotient(&a.gcd(b)), b)
}

/// baseᵉ for e ≥ 0, by repeated squaring with any product.
pub(crate) fn power<T: Integer, V, E>(
    one: V,
    base: &V,
    exponent: &T,
    mut product: impl FnMut(&V, &V) -> Result<V, E>,
) -> Result<V, E> {
    let limbs = exponent.to_limbs();
    (0..exponent.bits()).rev().try_fold(one, |power, bit| {
        let square = product(&power, &power)?;
        if limbs[bit as usize / 64] >> (bit % 64) & 1 == 1 {
            product(&square, base)
        } else {
            Ok(square)
        }
    })
}
