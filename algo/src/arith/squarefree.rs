//! Square factors, without ever stalling on a factorisation.

use wrtwist_core::Integer;

/// Above 2⁶⁴, only primes below this are tried.
const SMALL_PRIMES: i64 = 1 << 15;

/// n = root²·core.
pub(crate) struct Split<T> {
    pub root: T,
    pub core: T,
    /// Whether `core` is proved squarefree. It always is when |n| < 2⁶⁴.
    pub certain: bool,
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
    let (mut rest, mut root) = (n.abs(), T::one());
    for p in trial_divisors().take_while(|&p| p < SMALL_PRIMES).map(T::from_i64) {
        if rest.bits() <= 64 {
            break;
        }
        root = root * remove_powers(&mut rest, &p);
    }
    let certain = match rest.to_limbs()[..] {
        [word] => {
            root = root * T::from_limbs(&[word_root(word)]);
            true
        }
        _ => match exact_root(&rest) {
            Some(factor) => {
                root = root * factor;
                true
            }
            None => false,
        },
    };
    Split { core: n.quotient(&root.squared()), root, certain }
}

/// Divides all factors p out of `rest`, and returns the root of the square among them.
fn remove_powers<T: Integer>(rest: &mut T, p: &T) -> T {
    let (mut root, mut exponent) = (T::one(), 0u64);
    while rest.remainder(p).is_zero() {
        // Squaring the divisor keeps a power with 100,000 digits from taking as many divisions.
        let (mut power, mut half, mut step) = (p.clone(), T::one(), 1);
        while 2 * power.bits() <= rest.bits() && rest.remainder(&power.squared()).is_zero() {
            (power, half, step) = (power.squared(), power, 2 * step);
        }
        *rest = rest.quotient(&power);
        root = root * if step == 1 && exponent % 2 == 1 { p.clone() } else { half };
        exponent += step;
    }
    root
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
