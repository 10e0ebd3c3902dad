//! The fast paths against the plain exact walk, where they are weakest.

use fastrand::Rng;
use proptest::prelude::*;
use rstest::rstest;
use wrtwist::backends::I128;
use wrtwist::{Field, Ideal, Integer, Job, Shape, count_twists, twists, verify};
use wrtwist_benches::{fibonacci, number, with_slope};

use crate::enrolment::seeded;
use wrtwist_test_support::{Big, power_of_two, with_quotients};

/// Compares the summary and the classes with the plain walk's, and returns the number of classes.
/// The verifier checks the lowest terms and `well_rounded` from the definition.
fn check(ideal: &Ideal<Big>) -> usize {
    let cosines: Vec<_> = twists(ideal).unwrap().map(|twist| twist.cos()).collect();
    let mut classes = cosines.clone();
    classes.sort_by(|a, b| {
        a.numerator().times(b.denominator()).cmp(&b.numerator().times(a.denominator()))
    });
    classes.dedup();

    let summary = Job::new().summary(ideal).unwrap();
    let report = Job::new().report(ideal).unwrap();
    assert_eq!(
        (summary.twist_count, summary.class_count),
        (cosines.len(), classes.len()),
        "{ideal}"
    );
    assert_eq!(Some(&summary.best_cos), classes.last(), "{ideal}");
    assert_eq!(count_twists(ideal), Ok(cosines.len()));
    assert_eq!((&report.summary, &report.classes), (&summary, &classes), "{ideal}");
    assert!(report.twists.iter().map(|twist| &twist.cos).eq(&cosines), "{ideal}");
    assert_eq!(verify(&report), Ok(()), "{ideal}");
    if let Ok(narrow) = ideal.convert::<I128>().and_then(|ideal| Job::new().summary(&ideal)) {
        assert_eq!(serde_json::to_value(narrow).unwrap(), serde_json::to_value(&summary).unwrap());
    }
    classes.len()
}

fn small(values: &[i64]) -> Vec<Big> {
    values.iter().copied().map(Big::from_i64).collect()
}

fn principal(field: &str, generator: &str) -> Ideal<Big> {
    Field::parse(field).unwrap().ideal(generator).unwrap().ideal
}

#[rstest]
fn exactly_hexagonal_twists_and_misses_on_either_side(#[values(40, 75, 150)] power: u32) {
    // Every ideal of Z[ω] is hexagonal at α = 1.
    let exact = principal("Q(sqrt(-3))", &format!("(3+w)^{power}"));
    let hexagonal = |ideal: &Ideal<Big>| {
        twists(ideal).unwrap().filter(|twist| twist.shape() == Shape::Hexagonal).count()
    };
    assert_eq!(hexagonal(&exact), 1);
    check(&exact);

    // Moving p/q by 2⁻²⁰⁰/q moves that cosine by about 2⁻²⁰⁰.
    let p = (exact.y().shifted_left(1) + Big::one()).shifted_left(200);
    let q = exact.t().shifted_left(201);
    for nudge in small(&[-1, 1]) {
        let near = with_slope(&(nudge + &p), &q);
        assert_eq!(hexagonal(&near), 0);
        assert_eq!(Job::new().summary(&near).unwrap().best_cos.to_f64(), 0.5);
        check(&near);
    }
}

#[test]
fn palindromes_repeat_half_their_classes_and_near_palindromes_do_not() {
    let ideal = principal("Q(i)", "(2+i)^300");
    assert_eq!(check(&ideal), count_twists(&ideal).unwrap().div_ceil(2));

    let mut rng = Rng::with_seed(3);
    let half: Vec<_> = (0..150).map(|_| rng.i64(1..5)).collect();
    let mirrored = |last| {
        [
            small(&[2]),
            small(&half),
            half.iter().rev().copied().map(Big::from_i64).collect(),
            small(&[last]),
        ]
        .concat()
    };
    let (exact, near) = (with_quotients(&mirrored(2)), with_quotients(&mirrored(3)));
    assert!(check(&near) > check(&exact) * 19 / 10);
}

#[test]
fn equal_classes_that_are_not_mirror_images() {
    let ideal = with_slope(&Big::from_i64(12), &Big::from_i64(55));
    assert_eq!(twists(&ideal).unwrap().filter(|twist| twist.cos().to_string() == "1/5").count(), 2);
    assert_eq!(check(&ideal), count_twists(&ideal).unwrap() - 1);
    // Scaling p and q alike sends the same walk down the path for long numbers.
    for (p, q) in (2..70).flat_map(|q| (0..q).map(move |p| (p, q))) {
        let [p, q] = [p, q].map(|part| Big::from_i64(part).shifted_left(130));
        check(&with_slope(&p, &q));
    }
}

#[rstest]
fn periodic_quotients_whose_cosines_all_tie_as_floats(
    #[values(&[1][..], &[2], &[1, 2], &[1, 3], &[1, 1, 4], &[3, 1, 1, 2, 5])] period: &[i64],
    #[values(2, 7)] last: i64,
) {
    check(&with_quotients(
        &[small(&[2]), small(&period.repeat(240 / period.len())), small(&[last])].concat(),
    ));
}

/// Each period fixes a form with b = 2|a − c|, so the runs are nearly hexagonal throughout.
#[rstest]
fn nearly_hexagonal_runs(
    #[values(&[2][..], &[1, 2], &[2, 1], &[1, 1, 2, 2], &[3, 1, 1], &[1, 1, 1, 2], &[4, 1, 1, 1])]
    period: &[i64],
    #[values(&[][..], &[1, 5], &[7, 1, 3])] before: &[i64],
) {
    let run = |times| small(&period.repeat(times));
    for after in [&[2][..], &[1, 3], &[9, 2]].map(small) {
        check(&with_quotients(&[small(&[2]), small(before), run(70), after.clone()].concat()));
        check(&with_quotients(
            &[small(&[3]), run(45), small(before), after.clone(), run(60), after].concat(),
        ));
    }
}

#[rstest]
fn quotients_past_a_word_and_past_a_float(#[values(30, 31, 61, 62, 63, 64, 1100)] bits: u64) {
    let huge = || vec![power_of_two(bits)];
    let almost = || vec![power_of_two(bits) - Big::one()];
    check(&with_quotients(&[huge(), small(&[1, 1]), huge()].concat()));
    check(&with_quotients(
        &[huge(), small(&[1, 1]), almost(), small(&[2]), huge(), small(&[1]), huge()].concat(),
    ));
    check(&with_quotients(
        &[small(&[3, 1]), almost(), small(&[1, 1]), huge(), small(&[1, 3])].concat(),
    ));
}

#[test]
fn multiples_of_the_fingerprints_prime() {
    let prime = power_of_two(61) - Big::one();
    let golden = fibonacci(300);
    let q = golden.t().times(&prime);
    check(&with_slope(&(golden.y().times(&prime) + Big::one()), &q));
    check(&with_quotients(
        &[
            vec![prime.clone(), prime.clone()],
            small(&[1; 200]),
            vec![prime.clone(), prime.clone(), prime],
        ]
        .concat(),
    ));
}

#[test]
fn the_longest_walk_of_each_size() {
    (3..140).for_each(|bits| _ = check(&fibonacci(bits)));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_quotients(sizes in prop::collection::vec(prop_oneof![8 => 1..3u64, 2 => 3..12u64, 1 => 12..90u64], 1..60), seed in any::<u64>()) {
        let mut rng = Rng::with_seed(seed);
        let quotients: Vec<_> = [3].into_iter().chain(sizes).map(|bits| number(&mut rng, bits)).collect();
        check(&with_quotients(&quotients));
    }

    /// Forms (a, b, a) are well-rounded untwisted, however they are disguised.
    #[test]
    fn well_rounded_in_any_basis(bits in 3..150u64, steps in 0..60usize, seed in any::<u64>(), excess in 0..2i64) {
        let mut rng = Rng::with_seed(seed);
let mut a = number(&mut rng, bits);
let mut b = number(&mut rng, bits - 1);
        let mut c = a.plus(&Big::from_i64(excess));
        for k in (0..steps).map(|_| Big::from_i64(rng.i64(-9..10))) {
            (a, b, c) = (c + k.times(&(k.times(&a) + &b)), -(b + k.times(&a).shifted_left(1)), a);
        }
        let ideal = Ideal::from_form(a, b, c).unwrap();
        prop_assert_eq!(Job::new().summary(&ideal).unwrap().well_rounded, excess == 0);
    }
}
