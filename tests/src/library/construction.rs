//! Orders and ideals exist exactly when they should.

use proptest::prelude::*;
use rstest::rstest;
use rstest_reuse::apply;
use wrtwist::backends::I128;
use wrtwist::{Approx, Error, Field, Ideal, Integer, Order};

use crate::enrolment::{On, backends, seeded};
use wrtwist_test_support::brute_force::{discriminants, gcd, is_ideal};
use wrtwist_test_support::{Big, ideal, power_of_two};

#[apply(backends)]
fn a_basis_is_taken_exactly_when_it_spans_an_ideal<T: Integer>(_backend: On<T>) {
    for discriminant in discriminants(-40..40) {
        let order = Order::new(T::from_i64(discriminant)).unwrap();
        for basis in
            (1..14).flat_map(|t| (-t..2 * t).flat_map(move |y| (1..=t).map(move |g| [t, y, g])))
        {
            let [t, y, g] = basis.map(T::from_i64);
            assert_eq!(
                Ideal::new(order.clone(), t, y, g).is_ok(),
                is_ideal(discriminant, basis),
                "{discriminant} {basis:?}"
            );
        }
    }
}

#[rstest]
#[case(-5, [1, 0, 1], "0 or 1 mod 4")]
#[case(0, [1, 0, 1], "square")]
#[case(49, [1, 0, 1], "square")]
#[case(-804, [0, 0, 1], "t = 0 must be positive")]
#[case(-804, [3, 0, -3], "g = -3 must be positive")]
#[case(-804, [616, 6, 3], "g = 3 must divide t = 616")]
#[case(-804, [615, 7, 3], "g = 3 must divide y = 7")]
#[case(-804, [616, 6, 1], "616 must divide N(y/g + δ) = 237")]
fn errors_name_the_condition(
    #[case] discriminant: i128,
    #[case] basis: [i128; 3],
    #[case] words: &str,
) {
    let [t, y, g] = basis.map(I128);
    let error =
        Order::new(I128(discriminant)).and_then(|order| Ideal::new(order, t, y, g)).unwrap_err();
    assert!(error.to_string().contains(words), "{error}");
}

#[test]
fn squarefree_is_exact_below_two_to_the_64() {
    for d in 1..3000i64 {
        let squarefree = (2..=d.isqrt()).all(|k| d % (k * k) != 0);
        assert_eq!(Field::imaginary(I128(d.into())).is_ok(), squarefree, "{d}");
    }
    // 4294967291 and 4294967279 are the two greatest primes below 2³², and 2642239 is one near 2^(64/3).
    let field = |d: i128| Field::imaginary(I128(d)).map(|field| field.assumes_squarefree());
    assert_eq!(field(4_294_967_291 * 4_294_967_279), Ok(false));
    for d in [
        4_294_967_291 * 4_294_967_291,
        2_642_239 * 2_642_239 * 2_642_231,
        3 * 2_147_483_647 * 2_147_483_647,
    ] {
        assert!(matches!(field(d), Err(Error::NotSquarefree { .. })), "{d}");
    }
}

#[test]
fn above_that_small_primes_are_tried_and_the_rest_is_assumed() {
    let prime = power_of_two(521) - Big::one();
    assert!(Field::imaginary(prime.clone()).unwrap().assumes_squarefree());
    assert!(matches!(
        Field::imaginary(prime * Big::from_i64(32_749 * 32_749)),
        Err(Error::NotSquarefree { .. })
    ));
    let field = Field::<Big>::parse("Q(sqrt(-2^2001*3^777*(2^521-1)^2))").unwrap();
    assert_eq!(
        (field.order().discriminant().to_i64(), field.assumes_squarefree()),
        (Some(-24), false)
    );
}

#[test]
fn approximations_print_beyond_the_range_of_a_float() {
    let huge = Approx::of(&power_of_two(10_000));
    assert_eq!(format!("{huge:.6}"), "1.99506e3010");
    assert_eq!(format!("{:.4}", Approx::of(&Big::one()) / huge), "5.012e-3011");
    assert_eq!(
        format!("{} {:.3}", Approx::of(&Big::from_i64(-1200)), Approx::exp(-1.0)),
        "1200 0.368"
    );
}

proptest! {
    #![proptest_config(seeded(500))]

    /// The ideal holds its generators, and its norm is their lattice's index: the gcd of the minors.
    #[test]
    fn generators_span_their_ideal(k in -200..200i64, sigma in 0..2i64, generators in prop::collection::vec((-60..60i64, -60..60i64), 0..4)) {
        let Ok(order) = Order::new(I128::from_i64(4 * k + sigma)) else { return Ok(()) };
        let spanning: Vec<_> = generators.iter().flat_map(|&(u, v)| [(u, v), (k * v, u + sigma * v)]).collect();
        let index = spanning.iter().flat_map(|a| spanning.iter().map(move |b| a.0 * b.1 - a.1 * b.0)).fold(0, gcd);
        let wide: Vec<_> = generators.iter().map(|&(u, v)| (I128::from_i64(u), I128::from_i64(v))).collect();
        let Ok(found) = Ideal::from_generators(order, &wide) else {
            prop_assert_eq!(index, 0);
            return Ok(());
        };
        let [t, y, g] = [found.t(), found.y(), found.g()].map(|entry| entry.to_i64().unwrap());
        prop_assert_eq!(t * g, index);
        prop_assert!(generators.iter().all(|(u, v)| v % g == 0 && (u - v / g * y) % t == 0));
        prop_assert_eq!(found, ideal(4 * k + sigma, [t, y, g]));
    }
}
