//! The laws of [`Integer`], as tests that any backend can run.
//!
//! Call [`all`] from a `#[test]`. Each law panics with its operands when it fails. Small values
//! are compared with `i128`; large ones, up to the backend's width, with the defining identities.

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::Integer;
use crate::lehmer::{self, Quotient};

/// Runs every law.
pub fn all<T: Integer>() {
    small_arithmetic::<T>();
    representation::<T>();
    ring::<T>();
    division::<T>();
    shifts::<T>();
    gcd::<T>();
    square_root::<T>();
    decimal::<T>();
    never_wraps::<T>();
    looks_ahead::<T>();
    own_routines::<T>();
}

/// Seeded values of both signs and at most `most` bits: powers of two, their neighbours and noise.
fn samples<T: Integer>(most: u64) -> Vec<T> {
    let mut state = 0x9e37_79b9_7f4a_7c15_u64;
    let mut noise = move || {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        state
    };
    let mut values = vec![T::zero()];
    for bits in [1, 2, 7, 31, 32, 62, 63, 64, 65, 127, 128, 129, 200, 700, 2500, most] {
        if bits > most {
            continue;
        }
        let count = bits.div_ceil(64) as usize;
        let top = 1 << ((bits - 1) % 64);
        let random = (0..count).map(|_| noise()).collect();
        for mut limbs in [vec![0; count], vec![u64::MAX; count], random] {
            limbs[count - 1] = limbs[count - 1] & (top - 1) | top;
            values.extend([T::from_limbs(&limbs), -T::from_limbs(&limbs)]);
        }
    }
    values
}

fn width<T: Integer>() -> u64 {
    T::MAX_BITS.unwrap_or(5200)
}

fn each_pair<T: Integer>(most: u64, law: impl Fn(&T, &T)) {
    let values = samples::<T>(most);
    values.iter().for_each(|a| values.iter().for_each(|b| law(a, b)));
}

fn panics<R>(operation: impl FnOnce() -> R) -> bool {
    catch_unwind(AssertUnwindSafe(operation)).is_err()
}

/// On small values, every operator agrees with `i128`.
pub fn small_arithmetic<T: Integer>() {
    let values = [-2_000_000_011_i64, -12, -7, -2, -1, 0, 1, 2, 3, 7, 12, 1 << 30];
    for (a, b) in values.into_iter().flat_map(|a| values.map(|b| (a, b))) {
        let (x, y) = (T::from_i64(a), T::from_i64(b));
        let (a, b) = (i128::from(a), i128::from(b));
        let is = |got: T, want: i128| assert_eq!(got.to_string(), want.to_string(), "on {a}, {b}");
        is(x.clone() + y.clone(), a + b);
        is(x.clone() - y.clone(), a - b);
        is(x.clone() * y.clone(), a * b);
        is(-x.clone(), -a);
        is(x.abs(), a.abs());
        assert_eq!(x.cmp(&y), a.cmp(&b), "on {a}, {b}");
        let tests = [x.is_zero(), x.is_one(), x.is_negative(), x.is_odd()];
        assert_eq!(tests, [a == 0, a == 1, a < 0, a % 2 != 0], "on {a}");
        if b != 0 {
            let floor = (a * b.signum()).div_euclid(b.abs());
            is(x.quotient(&y), a / b);
            is(x.remainder(&y), a % b);
            is(x.div_floor(&y), floor);
            is(x.mod_floor(&y), a - floor * b);
        }
    }
}

/// Limbs, bit counts and conversions to `i64` describe the same magnitude.
pub fn representation<T: Integer>() {
    assert!(T::holds(63), "a backend holds at least 63 bits");
    assert_eq!(T::from_limbs(&[5, 0, 0, 0, 0, 0]), T::from_i64(5));
    assert_eq!(T::from_limbs(&[]), T::zero());
    for a in samples::<T>(width::<T>()) {
        let limbs = a.to_limbs();
        assert_ne!(limbs.last(), Some(&0), "high zero in {a}");
        assert_eq!(T::from_limbs(&limbs), a.abs());
        let bit = |i: u64| limbs[i as usize / 64] >> (i % 64) & 1;
        let mut ones = (0..64 * limbs.len() as u64).filter(|&i| bit(i) == 1);
        assert_eq!(a.trailing_zeros(), ones.clone().next(), "on {a}");
        assert_eq!(a.bits(), ones.next_back().map_or(0, |i| i + 1), "on {a}");
        let leading = (0..a.bits()).rev().take(63).fold(0, |top, i| 2 * top + bit(i));
        assert_eq!(a.leading_bits(), leading, "on {a}");
        assert_eq!(a.to_i64(), a.to_string().parse().ok(), "on {a}");
        assert_eq!(a.convert::<T>().as_ref(), Some(&a));
    }
}

/// Sums and products obey the identities of a ring, in all their spellings.
pub fn ring<T: Integer>() {
    each_pair::<T>(width::<T>() / 2 - 1, |a, b| {
        assert_eq!(a.plus(b) - b, *a, "on {a}, {b}");
        assert_eq!(a.plus(b) * a.minus(b), a.squared() - b.squared(), "on {a}, {b}");
        assert_eq!(a.cmp(b), a.minus(b).cmp(&T::zero()), "on {a}, {b}");
        let mut fused = a.clone();
        fused.sub_mul(a, b);
        assert_eq!(fused, (T::one() - b) * a, "on {a}, {b}");
    });
}

/// `div_rem` truncates, `div_floor` floors, and dividing by zero panics.
pub fn division<T: Integer>() {
    each_pair::<T>(width::<T>() - 1, |a, b| {
        if b.is_zero() {
            return;
        }
        let (q, r) = a.div_rem(b);
        assert_eq!((&q, &r), (&a.quotient(b), &a.remainder(b)), "on {a}, {b}");
        for (q, r, signed_as) in [(q, r, a), (a.div_floor(b), a.mod_floor(b), b)] {
            assert_eq!(q * b + &r, *a, "on {a}, {b}");
            assert!(r.abs() < b.abs(), "on {a}, {b}");
            assert!(r.is_zero() || r.is_negative() == signed_as.is_negative(), "on {a}, {b}");
        }
    });
    assert!(panics(|| T::one().div_rem(&T::zero())), "division by zero must panic");
}

/// Shifts are products and floored quotients by powers of two.
pub fn shifts<T: Integer>() {
    for a in samples::<T>(width::<T>()) {
        let mut power = T::one();
        for n in 0..width::<T>().min(131) - 1 {
            assert_eq!(a.shifted_right(n), a.div_floor(&power), "on {a}, {n}");
            if T::holds(a.bits() + n) {
                assert_eq!(a.shifted_left(n), a.times(&power), "on {a}, {n}");
            }
            power = power.plus(&power);
        }
        assert_eq!(a.shifted_right(100_000), T::from_i64(-i64::from(a.is_negative())), "on {a}");
    }
}

/// `gcd` and Lehmer's quotients are those of Euclid's algorithm, and gcd(0, 0) = 0.
pub fn gcd<T: Integer>() {
    let law = |a: &T, b: &T| {
        let (mut x, mut y) = (a.abs().max(b.abs()), a.abs().min(b.abs()));
        let by_lehmer = lehmer::euclid(a, b, |quotient| {
            let (m, r) = x.div_rem(&y);
            match quotient {
                Quotient::Word(word) => assert_eq!(T::from_limbs(&[word]), m, "on {a}, {b}"),
                Quotient::Wide(wide) => assert_eq!(wide, m, "on {a}, {b}"),
            }
            x = std::mem::replace(&mut y, r);
        });
        assert!(y.is_zero(), "quotients are missing on {a}, {b}");
        assert_eq!((&a.gcd(b), &by_lehmer), (&x, &x), "on {a}, {b}");
    };
    each_pair::<T>(width::<T>().min(900), law);
    let values = samples::<T>(width::<T>().min(2500) / 2);
    for (long, short) in values.iter().rev().zip(values.iter().cycle().step_by(7)) {
        law(&long.times(short), short);
        law(&(long.times(short) + long.gcd(short)), &short.squared());
    }
    let factor = samples::<T>(width::<T>() / 3).pop().expect("there are samples");
    each_pair::<T>(width::<T>().min(400) / 2, |a, b| law(&a.times(&factor), &b.times(&factor)));
}

/// `isqrt` floors, also next to a square, and panics on a negative value.
pub fn square_root<T: Integer>() {
    for root in samples::<T>(width::<T>() / 2).iter().map(T::abs).filter(|root| !root.is_zero()) {
        assert_eq!(root.squared().isqrt(), root);
        assert_eq!((root.squared() + &root + &root).isqrt(), root);
        assert_eq!((root.squared() - T::one()).isqrt(), root - T::one());
    }
    assert_eq!(T::zero().isqrt(), T::zero());
    assert!(panics(|| T::from_i64(-1).isqrt()), "the root of −1 must panic");
}

/// Printing and parsing are inverse, and only the plain spelling is read.
pub fn decimal<T: Integer>() {
    let ten = T::from_i64(10);
    let long = [2048, 2049, 16_384, 16_385].into_iter().filter(|&bits| T::holds(bits + 1));
    let long = long.map(|bits| T::one().shifted_left(bits) - T::one());
    let powers = std::iter::successors(Some(T::one()), |power| {
        (power.bits() + 4 <= width::<T>()).then(|| power.times(&ten))
    });
    let round = powers.flat_map(|power| [power.minus(&T::one()), power]);
    for a in samples::<T>(width::<T>()).into_iter().chain(round).chain(long) {
        let mut written = b"x".to_vec();
        a.write_decimal(&mut written);
        assert_eq!(written, format!("x{a}").into_bytes(), "on {a}");
        assert_eq!(T::from_decimal(&a.to_string()), Some(a));
    }
    assert_eq!(T::from_decimal(&format!("-{:0>99}", 7)), Some(T::from_i64(-7)));
    for text in ["", "-", "+1", "--1", "1_0", "_1", "1 2", " 1", "1\n", "0x1f", "1.0", "٣"] {
        assert_eq!(T::from_decimal(text), None, "on {text:?}");
    }
}

/// A type of fixed width panics past it, and its parser refuses what it cannot hold.
pub fn never_wraps<T: Integer>() {
    let Some(bits) = T::MAX_BITS else { return };
    let half = T::one().shifted_left(bits - 1);
    let most = half.minus(&T::one()) + &half;
    assert_eq!(most.bits(), bits);
    assert!(panics(|| most.plus(&most)), "a sum wrapped");
    assert!(panics(|| -most.clone() - &most), "a difference wrapped");
    assert!(panics(|| most.squared()), "a product wrapped");
    assert!(panics(|| most.shifted_left(1)), "a shift wrapped");
    assert!(panics(|| T::zero().sub_mul(&most, &most)), "a fused product wrapped");
    assert!(panics(|| T::from_limbs(&vec![u64::MAX; bits as usize / 64 + 1])), "limbs were lost");
    assert_eq!(T::from_decimal(&format!("{most}0")), None);
}

/// A product or a difference that is said to fit does, and one that surely fits is said to.
pub fn looks_ahead<T: Integer>() {
    each_pair::<T>(width::<T>().min(300), |a, b| {
        match a.times_if_fits(b) {
            Some(product) => assert!(T::holds(product.bits()) && product == a.times(b), "{a}, {b}"),
            None => assert!(!T::holds(a.bits() + b.bits()), "{a}, {b}"),
        }
        match a.minus_if_fits(b) {
            Some(gap) => assert!(T::holds(gap.bits()) && gap == a.minus(b), "{a}, {b}"),
            None => assert!(!T::holds(a.bits().max(b.bits()) + 1), "{a}, {b}"),
        }
    });
}

/// The crate's own routines give what the trait's do.
pub fn own_routines<T: Integer>() {
    let own = T::own_routines();
    each_pair::<T>(width::<T>().min(700), |a, b| {
        if let Some(gcd) = own.gcd.filter(|_| !a.is_zero() && !b.is_zero()) {
            assert_eq!(gcd(a, b).abs(), a.gcd(b), "{a}, {b}");
        }
    });
    for value in samples::<T>(width::<T>()) {
        assert!(
            own.isqrt.is_none_or(|isqrt| isqrt(&value.abs()) == value.abs().isqrt()),
            "{value}"
        );
        assert!(
            own.parse.is_none_or(|parse| parse(&value.to_string()).as_ref() == Some(&value)),
            "{value}"
        );
    }
}
