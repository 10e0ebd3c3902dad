//! Euclid's algorithm by Lehmer's method, for any [`Integer`].
//!
//! The first quotients of a/b depend only on the leading bits of a and b. So we find about 60 bits'
//! worth of them in machine words, and apply them to the long numbers in one pass, in place. The
//! backend is asked to divide only when a quotient is too large to be found that way.
//!
//! # Why the quotients are right
//!
//! Let a = 2ᵏ(a′ + e) and b = 2ᵏ(b′ + f), with e and f in (−1, 2). Euclid on a′ ≥ b′ gives
//! remainders rᵢ = ±(uᵢa′ − vᵢb′) with 0 ≤ uᵢ ≤ vᵢ for i ≥ 1. The same combination of a and b is
//! 2ᵏ(rᵢ ± (uᵢe − vᵢf)), and |uᵢe − vᵢf| < 4vᵢ. So while rᵢ₊₁ ≥ 4vᵢ₊₁ and rᵢ − rᵢ₊₁ ≥ 4(vᵢ + vᵢ₊₁),
//! the true remainders are positive and decreasing, which makes the quotients Euclid's own.

use std::mem::swap;

use crate::Integer;

/// One quotient of Euclid's algorithm.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Quotient<T> {
    /// A quotient that was found in machine words.
    Word(u64),
    /// A quotient that the backend's division found. It is usually large, but need not be.
    Wide(T),
}

/// Runs Euclid's algorithm on max(|a|, |b|) and min(|a|, |b|), passes each quotient to `each` in
/// order, and returns the gcd. O(n²) for n bits, with no allocation in a step of ordinary size.
pub fn euclid<T: Integer>(a: &T, b: &T, each: impl FnMut(Quotient<T>)) -> T {
    euclid_on_limbs(a.to_limbs(), b.to_limbs(), each)
}

/// The same for magnitudes with no high zero limb.
pub(crate) fn euclid_on_limbs<T: Integer>(
    mut a: Vec<u64>,
    mut b: Vec<u64>,
    mut each: impl FnMut(Quotient<T>),
) -> T {
    if a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev())).is_lt() {
        swap(&mut a, &mut b);
    }
    while a.len() > 1 && !b.is_empty() {
        match leading_steps(&a, &b, &mut each) {
            Some(steps) => steps.apply(&mut a, &mut b),
            None => {
                let (quotient, remainder) = T::from_limbs(&a).div_rem(&T::from_limbs(&b));
                each(Quotient::Wide(quotient));
                a = std::mem::replace(&mut b, remainder.to_limbs());
            }
        }
    }
    if let ([x], &[mut y]) = (&mut a[..], &b[..]) {
        while y != 0 {
            each(Quotient::Word(*x / y));
            (*x, y) = (y, *x % y);
        }
    }
    T::from_limbs(&a)
}

/// A run of steps, which takes (a, b) to ±(u₀a − v₀b, v₁b − u₁a), with − when their number is odd.
#[derive(Clone, Copy)]
struct Steps {
    u: [u64; 2],
    v: [u64; 2],
    odd: bool,
}

/// The steps that the top 128 bits of a ≥ b decide, if any. Their entries are below 2⁶³.
#[inline]
fn leading_steps<T>(a: &[u64], b: &[u64], each: &mut impl FnMut(Quotient<T>)) -> Option<Steps> {
    let top = a.len() - 1;
    let shift = a[top].leading_zeros();
    let window = |x: &[u64]| {
        let limb =
            |back| top.checked_sub(back).and_then(|i| x.get(i)).map_or(0, |&l| u128::from(l));
        (limb(0) << 64 | limb(1)) << shift | limb(2) << shift >> 64
    };
    let (x, y) = (window(a), window(b));
    let first = word_steps((x >> 64) as u64, (y >> 64) as u64, each)?;

    // The new window is off by less than 2³¹, which dropping 31 bits or more turns into less
    // than 1. Its true values are in [0, 2¹²⁸), so arithmetic modulo 2¹²⁸ gives them exactly.
    let combine = |i: usize| {
        let (ux, vy) = (x.wrapping_mul(first.u[i].into()), y.wrapping_mul(first.v[i].into()));
        if first.odd == (i == 1) { ux.wrapping_sub(vy) } else { vy.wrapping_sub(ux) }
    };
    let (x, y) = (combine(0), combine(1));
    let drop = 64u32.saturating_sub(x.leading_zeros()).max(31);
    let second = word_steps((x >> drop) as u64, (y >> drop) as u64, each);
    Some(second.map_or(first, |second| first.then(second)))
}

/// The steps that the words x ≥ y decide, if any. Their entries are below 2³¹, since
/// vᵢ₊₁·rᵢ ≤ x and rᵢ > 4vᵢ₊₁.
#[inline]
fn word_steps<T>(mut x: u64, mut y: u64, each: &mut impl FnMut(Quotient<T>)) -> Option<Steps> {
    let (mut u, mut v, mut count) = ([1u64, 0], [0u64, 1], 0u32);
    while y != 0 {
        let (m, r) = (x / y, x % y);
        let next = v[0] + m * v[1];
        if r / 4 < next || (y - r) / 4 < v[1] + next {
            break;
        }
        each(Quotient::Word(m));
        (u, v) = ([u[1], u[0] + m * u[1]], [v[1], next]);
        (x, y) = (y, r);
        count += 1;
    }
    (count > 0).then_some(Steps { u, v, odd: count % 2 == 1 })
}

impl Steps {
    #[inline]
    fn then(self, later: Self) -> Self {
        let through = |w: [u64; 2]| [0, 1].map(|i| later.u[i] * w[0] + later.v[i] * w[1]);
        Self { u: through(self.u), v: through(self.v), odd: self.odd != later.odd }
    }

    #[inline]
    fn apply(mut self, a: &mut Vec<u64>, b: &mut Vec<u64>) {
        b.resize(a.len(), 0);
        if self.odd {
            // Exchanging the operands takes the place of the minus sign.
            swap(a, b);
            swap(&mut self.u, &mut self.v);
        }
        let product = |m: u64, limb: u64| (u128::from(m) * u128::from(limb)).cast_signed();
        let (mut carry_a, mut carry_b) = (0i128, 0i128);
        for (x, y) in a.iter_mut().zip(b.iter_mut()) {
            carry_a += product(self.u[0], *x) - product(self.v[0], *y);
            carry_b += product(self.v[1], *y) - product(self.u[1], *x);
            (*x, *y) = (carry_a as u64, carry_b as u64);
            carry_a >>= 64;
            carry_b >>= 64;
        }
        for limbs in [a, b] {
            while limbs.last() == Some(&0) {
                limbs.pop();
            }
        }
    }
}
