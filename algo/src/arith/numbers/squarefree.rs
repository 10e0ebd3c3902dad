//! Square factors, without ever stalling on a factorisation.

use std::convert::Infallible;

use wrtwist_core::Integer;

use super::checked::power;

/// Above 2⁶⁴, only primes below this are tried.
const SMALL_PRIMES: i64 = 1 << 15;

/// n = root²·core.
pub(crate) struct Split<T> {
    pub root: T,
    pub core: T,
    /// The factors of `core` that are not proved squarefree. There is none when |n| < 2⁶⁴.
    pub assumed: Vec<T>,
}

/// √n, if n is a square.
pub(crate) fn exact_root<T: Integer>(n: &T) -> Option<T> {
    (!n.is_negative()).then(|| n.isqrt()).filter(|root| root.squared() == *n)
}

/// 2, 3 and the numbers prime to 6, which include every prime.
pub(crate) fn trial_divisors() -> impl Iterator<Item = i64> {
    [2, 3].into_iter().chain((1..).flat_map(|k| [6 * k - 1, 6 * k + 1]))
}

/// Splits n ≠ 0. At most 900,000 word divisions and 11,000 long ones, besides those that succeed.
pub(crate) fn split<T: Integer>(n: &T) -> Split<T> {
    let mut rest = n.abs();
    let mut root = T::one();
    for p in trial_divisors().take_while(|&p| p < SMALL_PRIMES).map(T::from_i64) {
        if rest.bits() <= 64 {
            break;
        }
        if let half @ 1.. = remove(&mut rest, &p) / 2 {
            let times = |a: &T, b: &T| Ok::<_, Infallible>(a.times(b));
            let Ok(factor) = power(T::one(), &p, &T::from_limbs(&[half]), times);
            root = root * factor;
        }
    }
    let last = match rest.to_limbs()[..] {
        [word] => Some(T::from_limbs(&[word_root(word)])),
        _ => exact_root(&rest),
    };
    let assumed = if last.is_none() { vec![rest] } else { Vec::new() };
    let root = root * last.unwrap_or_else(T::one);
    Split { core: n.quotient(&root.squared()), root, assumed }
}

/// Divides every factor p out of n ≠ 0, and counts them.
pub(crate) fn remove<T: Integer>(n: &mut T, p: &T) -> u64 {
    let mut exponent = 0;
    while n.remainder(p).is_zero() {
        // Squaring the divisor keeps a power with 100,000 digits from taking as many divisions.
        let mut divisor = p.clone();
        let mut step = 1;
        while 2 * divisor.bits() <= n.bits() && n.remainder(&divisor.squared()).is_zero() {
            (divisor, step) = (divisor.squared(), 2 * step);
        }
        (*n, exponent) = (n.quotient(&divisor), exponent + step);
    }
    exponent
}

/// The greatest r whose square divides n. Once the primes up to the cube root are gone, what is
/// left has at most two prime factors, so it is squarefree or a square.
pub(crate) fn word_root(mut n: u64) -> u64 {
    let mut root = 1;
    for p in trial_divisors().map(i64::unsigned_abs) {
        if p.checked_mul(p * p).is_none_or(|cube| cube > n) {
            break;
        }
        while n.is_multiple_of(p) {
            n /= p;
            if n.is_multiple_of(p) {
                n /= p;
                root *= p;
            }
        }
    }
    if n.isqrt().pow(2) == n { root * n.isqrt() } else { root }
}
