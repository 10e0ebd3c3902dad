//! The sieve against trying every y.

use rstest::rstest;
use wrtwist::backends::I128;
use wrtwist::{Census, Ideal, Integer, Order};

use wrtwist_test_support::brute_force::{discriminants, is_ideal};

fn listed(discriminant: i64, norms: std::ops::RangeInclusive<u64>) -> Vec<[i64; 3]> {
    let census =
        Census::new(Order::new(I128::from_i64(discriminant)).unwrap(), *norms.end()).unwrap();
    census
        .ideals(norms)
        .map(|ideal| [ideal.t(), ideal.y(), ideal.g()].map(|entry| entry.to_i64().unwrap()))
        .collect()
}

fn tried(discriminant: i64, norms: std::ops::RangeInclusive<i64>) -> Vec<[i64; 3]> {
    let shapes = norms
        .flat_map(|n| (1..=n.isqrt()).filter(move |g| n % (g * g) == 0).map(move |g| (n / g, g)));
    shapes
        .flat_map(|(t, g)| (0..t).map(move |y| [t, y, g]))
        .filter(|&basis| is_ideal(discriminant, basis))
        .collect()
}

#[test]
fn all_small_orders() {
    for discriminant in discriminants(-150..150).chain([-4 * 81 * 25, -3 * 1024, 5 * 49 * 49]) {
        assert_eq!(listed(discriminant, 1..=260), tried(discriminant, 1..=260), "{discriminant}");
    }
}

#[rstest]
#[ignore = "heavy"]
fn across_segments(#[values(-3, -804, -36, 229)] discriminant: i64) {
    assert_eq!(listed(discriminant, 900..=5200), tried(discriminant, 900..=5200));
}

/// Z[i] has Σ χ₋₄(d) ideals of norm n, over the divisors d of n.
#[test]
#[ignore = "heavy"]
fn near_the_limit_on_norms() {
    let census = Census::new(Order::new(I128(-4)).unwrap(), 10u64.pow(12)).unwrap();
    for n in 10u64.pow(12) - 40..=10u64.pow(12) {
        let character = |d: u64| [0, 1, 0, -1][d as usize % 4];
        let divisors = (1..=n.isqrt()).filter(|d| n % d == 0);
        let expected: i64 =
            divisors.map(|d| character(d) + if d * d == n { 0 } else { character(n / d) }).sum();
        let found: std::collections::HashSet<_> = census.ideals(n..=n).collect();
        assert_eq!(found.len() as i64, expected, "{n}");
        for ideal in found {
            assert_eq!(
                Ideal::new(ideal.order().clone(), *ideal.t(), *ideal.y(), *ideal.g())
                    .unwrap()
                    .norm(),
                Ok(I128(n.into()))
            );
        }
    }
    assert!(Census::new(Order::new(I128(-4)).unwrap(), 10u64.pow(12) + 1).is_err());
}
