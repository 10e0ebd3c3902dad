//! Ideals as values, against their elements.

use std::collections::BTreeSet;

use rstest::rstest;
use wrtwist::backends::I128;
use wrtwist::{Field, FractionalIdeal, Ideal, Order};

use wrtwist_test_support::brute_force::ideals;
use wrtwist_test_support::ideal;

fn basis(ideal: &Ideal<I128>) -> [i64; 3] {
    [ideal.t(), ideal.y(), ideal.g()].map(|entry| entry.0 as i64)
}

/// The ideal of greatest norm, among all with t up to 36, that holds these u + vδ.
fn least_holding(all: &[[i64; 3]], elements: &[[i64; 2]]) -> [i64; 3] {
    let holds = |[t, y, g]: &&[i64; 3]| {
        elements.iter().all(|[u, v]| v % g == 0 && (u - v / g * y) % t == 0)
    };
    *all.iter().filter(holds).max_by_key(|[t, _, g]| t * g).unwrap()
}

#[rstest]
fn sums_products_and_quotients(#[values(-20, -23, -36, 45, 40)] discriminant: i64) {
    let all: Vec<_> = ideals(discriminant, 36).collect();
    let sigma = discriminant.rem_euclid(2);
    let times = |[a, b]: [i64; 2], [c, d]: [i64; 2]| {
        [a * c + b * d * (discriminant - sigma) / 4, a * d + b * c + b * d * sigma]
    };
    for [t, y, g] in ideals(discriminant, 6) {
        let first = ideal::<I128>(discriminant, [t, y, g]);
        assert_eq!(basis(&first.conjugate()), least_holding(&all, &[[t, 0], [y + sigma * g, -g]]));
        for [s, x, f] in ideals(discriminant, 6) {
            let second = ideal(discriminant, [s, x, f]);
            let [u, v, p, q] = [[t, 0], [y, g], [s, 0], [x, f]];
            assert_eq!(basis(&first.sum(&second).unwrap()), least_holding(&all, &[u, v, p, q]));
            let product = first.product(&second).unwrap();
            assert_eq!(
                basis(&product),
                least_holding(&all, &[times(u, p), times(u, q), times(v, p), times(v, q)])
            );
            match FractionalIdeal::from(product).quotient(&second.into()) {
                Ok(quotient) => assert_eq!(quotient, first.clone().into()),
                Err(_) => assert!(matches!(discriminant, -36 | 45) && s / f % 3 == 0),
            }
        }
    }
}

#[rstest]
fn the_labels_of_a_norm_are_its_ideals(#[values(-3, -4, -20, -23, -119)] discriminant: i64) {
    let field = Field::from(Order::new(I128(discriminant.into())).unwrap());
    let all: Vec<_> = ideals(discriminant, 60).collect();
    for norm in 1..=60 {
        let labelled: Vec<_> =
            (1..).map_while(|index| field.ideal(&format!("{norm}.{index}")).ok()).collect();
        let expected: BTreeSet<_> = all.iter().copied().filter(|[t, _, g]| t * g == norm).collect();
        assert_eq!(labelled.len(), expected.len());
        assert_eq!(
            labelled.iter().map(|parsed| basis(&parsed.ideal)).collect::<BTreeSet<_>>(),
            expected
        );
    }
}

#[test]
fn a_label_with_two_large_primes() {
    let field = Field::<wrtwist_test_support::Big>::parse("Q(i)").unwrap();
    let norm = 1_000_000_009u64 * 998_244_353;
    assert_eq!(field.ideal(&format!("{norm}.4")).unwrap().ideal.t().to_string(), norm.to_string());
    assert!(field.ideal(&format!("{norm}.5")).is_err());
}
