//! The steps of the paper's algorithms, against its example and its formulas.

use std::collections::BTreeSet;

use proptest::prelude::*;
use rstest::rstest;
use rstest_reuse::apply;
use wrtwist::backends::I128;
use wrtwist::paper::{self, Action, End, Erratum, Explanation, Interval};
use wrtwist::{Basis, Error, Ideal, Integer, Job};

use crate::enrolment::{On, backends, seeded};
use wrtwist_test_support::brute_force::{discriminants, gcd, ideals, plain_basis};
use wrtwist_test_support::{Big, ideal, texts};

fn explain(discriminant: i64, basis: [i64; 3]) -> Explanation<Big> {
    paper::explain(&ideal(discriminant, basis)).unwrap()
}

fn small(value: &Big) -> i64 {
    value.to_i64().unwrap()
}

fn entries(tuple: &Basis<Big>) -> [i64; 4] {
    tuple.entries().map(small)
}

/// The values are the paper's, in its order, apart from the decimals that `docs/errata.md` corrects.
#[apply(backends)]
fn the_example_shows_every_value_of_the_paper<T: Integer>(_backend: On<T>) {
    let text = paper::explain(&ideal::<T>(-804, [615, 6, 3])).unwrap().to_string();
    let mut rest = text.as_str();
    for value in [
        "Algorithm 1",
        "D = 201",
        "t = 615, y = 6 and g = 3",
        "Step 1",
        "[-209/410, 201/410]",
        "b = 0, (1, 0, 0, 1) is added",
        "Step 2",
        "y ≠ 0",
        "Step 3.1",
        "(2, -205)",
        "(205, -2)",
        "[-205/2, 205/2]",
        "d = -102 and b = 1, (2, -205, -1, 102) is added",
        "Step 3.2",
        "= 205/4",
        "[1, 7/2]",
        "[β₁₁, β₂₁] ≈ [-102.99, -101.99]",
        "d = -102, (0, 1, 1, -102) is added",
        "[β₁₂, β₂₂] ≈ [-0.51, 0.49]",
        "d = 0, (0, 1, 1, 0) is added",
        "(1, -102)",
        "= -205/204",
        "[β₁₁, β₂₁] ≈ [-0.99, 0.01]",
        "b = 0 and d = 1, (1, -102, 0, 1) is added",
        "[β₁₂, β₂₂] ≈ [-2.005, -1.005]",
        "b = -2 and d = 205, (1, -102, -2, 205) is added",
        "(2, -205) is rejected, since at + cy = 0",
        "a = 3 there is no candidate",
        "6 tuples, which give 3 twists",
        "(0, 1, 1, 0) gives twist 1: it is the basis (1, 0, 0, 1) again",
        "(1, -102, 0, 1) gives twist 2: it is the basis (0, 1, 1, -102) again",
        "(1, -102, -2, 205) gives twist 3: it is the basis (2, -205, -1, 102) again",
    ] {
        rest = rest.split_once(value).unwrap_or_else(|| panic!("`{value}` is not in:\n{rest}")).1;
    }
}

/// An end as it is printed, as a numerator and a denominator.
fn printed(end: &End<Big>) -> (i128, i128) {
    let text = match end {
        End::Rational(value) => value.to_string(),
        End::Irrational(_, decimal) => {
            let (whole, part) = decimal.split_once('.').unwrap();
            format!("{whole}{part}/1{}", "0".repeat(part.len()))
        }
        _ => unreachable!(),
    };
    let (numerator, denominator) = text.split_once('/').unwrap_or((&text, "1"));
    (numerator.parse().unwrap(), denominator.parse().unwrap())
}

/// The integers of the printed interval for which `completes` holds must be those that were tried.
fn check_interval(interval: &Interval<Big>, completes: impl Fn(i64) -> Option<[i64; 4]>) {
    let [(low, low_scale), (high, high_scale)] = interval.ends.each_ref().map(printed);
    let integers = -(-low).div_euclid(low_scale)..=high.div_euclid(high_scale);
    let expected: BTreeSet<_> = integers.filter_map(|n| completes(n as i64)).collect();
    let tried: Vec<_> = interval.trials.iter().map(|trial| entries(&trial.tuple)).collect();
    assert_eq!((tried.len(), &BTreeSet::from_iter(tried)), (expected.len(), &expected));
}

/// The printed ends must be the paper's β₁ⱼ and β₂ⱼ, rounded to as few decimals as hide no integer.
fn check_ends(intervals: &[Interval<Big>; 2], [a, c]: [f64; 2], beta: f64) {
    let root = (beta * beta - 0.75).sqrt() * beta.signum();
    let (middle, length) = if a == 0.0 { (-beta, 1.0) } else { (a * beta - 1.0 / c, a) };
    for (interval, sign) in intervals.iter().zip([-1.0, 1.0]) {
        for (end, side) in interval.ends.iter().zip([-0.5, 0.5]) {
            let value = middle + length * (sign * root + side);
            let (numerator, scale) = printed(end);
            let is_rounded = matches!(end, End::Irrational(..));
            let slack = if is_rounded { 0.5 / scale as f64 } else { 0.0 };
            assert!((numerator as f64 / scale as f64 - value).abs() <= slack + 1e-7, "{end:?}");
            let is_needed = (value - value.round()).abs() < 10.0 * slack + 1e-7;
            assert!(!is_rounded || scale == 100 || scale > 100 && is_needed, "{end:?}");
        }
    }
}

fn check_steps(ideal: &Ideal<Big>) {
    let explanation = paper::explain(ideal).unwrap();
    assert_eq!(texts(explanation.tuples()), texts(paper::tuples(ideal).unwrap()));
    assert_eq!(explanation.report, Job::new().report(ideal).unwrap());

    let [t, y, g] = [ideal.t(), ideal.y(), ideal.g()].map(small);
    let is_odd = ideal.order().discriminant().is_odd();
    let (p, q) = if is_odd { (2 * y + g, 2 * t) } else { (y, t) };
    assert_eq!(explanation.algorithm, 1 + u8::from(is_odd));
    // Every pair with c < 0 and |cX| ≤ q/2 is within q/2p + 1 of X = 0.
    let candidates_of = |a: i64| {
        let reach = (q / (2 * p) + 1).min(t.isqrt() + 2);
        let near_axis = -a * q / p - reach..=(-a * q / p + reach).min(-1);
        near_axis.filter(move |c| 2 * (c * (a * q + c * p)).abs() <= q).map(move |c| [a, c])
    };
    let last_a = if p == 0 { 0 } else { (p + 1) / 2 };
    let (mut listed, mut values_of_a) = (Vec::new(), Vec::new());
    for step in &explanation.steps {
        match &step.action {
            Action::RealVector(interval) => check_interval(interval, |b| Some([1, 0, b, 1])),
            Action::ImaginaryVector { pair, interval, .. } => {
                let [a, c] = pair.each_ref().map(small);
                assert_eq!((a * q + c * p, gcd(a, c)), (0, 1));
                let tuple = |d: i64| ((1 - a * d) % c == 0).then(|| [a, c, (1 - a * d) / c, -d]);
                check_interval(interval, tuple);
            }
            Action::Candidate { pair, beta, intervals, .. } => {
                let [a, c] = pair.each_ref().map(small);
                let tuple = |n: i64| match a {
                    0 => Some([0, 1, 1, n]),
                    _ => ((1 + n * c) % a == 0).then(|| [a, c, n, (1 + n * c) / a]),
                };
                intervals.iter().for_each(|interval| check_interval(interval, tuple));
                let true_beta = q as f64 / (2 * c * (a * q + c * p)) as f64;
                check_ends(intervals, [a as f64, c as f64], true_beta);
                assert_eq!(beta.as_ref().map(|beta| beta.to_f64()), (a > 0).then_some(true_beta));
                listed.extend((a > 0).then_some([a, c]));
                values_of_a.extend((a > 0).then_some(a));
            }
            Action::OnAxis(pair) => {
                let [a, c] = pair.each_ref().map(small);
                assert_eq!(a * q + c * p, 0);
                listed.push([a, c]);
                values_of_a.push(a);
            }
            Action::Multiples { pair, last_factor, .. } => {
                let [a, c] = pair.each_ref().map(small);
                listed.extend((2..=small(last_factor)).map(|k| [k * a, k * c]));
                values_of_a.push(2 * a);
            }
            Action::NoCandidate { first, last, has_multiples, .. } => {
                let range = small(first)..=small(last);
                assert_eq!(range.clone().flat_map(candidates_of).count() > 0, *has_multiples);
                values_of_a.extend(range);
            }
            Action::Output(outcomes) => {
                assert!(outcomes.iter().map(|outcome| &outcome.tuple).eq(explanation.tuples()));
                for outcome in outcomes {
                    let bases = &explanation.report.twists[outcome.twist].bases;
                    let own = plain_basis(entries(&outcome.tuple));
                    assert!(bases.iter().any(|basis| plain_basis(entries(basis)) == own));
                }
            }
            _ => {}
        }
        for trial in step.action.trials() {
            let [a, c, b, d] = entries(&trial.tuple);
            assert_eq!(trial.is_added, (a * q + c * p) * d + (b * q + d * p) * c != 0);
        }
    }
    listed.sort_unstable();
    values_of_a.dedup();
    assert_eq!(listed, Vec::from_iter((1..=last_a).flat_map(candidates_of)), "{ideal}");
    assert_eq!(values_of_a, Vec::from_iter(1..=last_a), "{ideal}");
}

#[test]
fn the_steps_of_all_small_ideals_are_right() {
    for discriminant in discriminants(-40..0) {
        ideals(discriminant, 24).for_each(|basis| check_steps(&ideal(discriminant, basis)));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    /// The parity of b is that of the discriminant.
    #[test]
    fn the_steps_of_random_ideals_are_right(t in 1..2000i64, b in 0..4000i64, g in 1..4i64) {
        let b = b % (2 * t);
        check_steps(&ideal(b * b - 4 * t * (t + 1), [g * t, g * (b / 2), g]));
    }
}

/// The ideals are the witnesses of `docs/errata.md`. Step 3.1 or 2.1 has its erratum whenever it runs.
#[rstest]
#[case::none(-4, [1, 0, 1], &[])]
#[case::example(-804, [615, 6, 3], &[Erratum::SwappedPair])]
#[case::radicand(-4, [5, 3, 1], &[Erratum::SwappedPair, Erratum::NegativeRadicand])]
#[case::stray_g(-20, [4, 2, 2], &[Erratum::SwappedPair, Erratum::StrayFactor, Erratum::StrayFactor, Erratum::Continuum])]
#[case::sign(-23, [2, 1, 1], &[Erratum::SwappedPair, Erratum::NegativeRadicand, Erratum::UpperEnds])]
#[case::axis(-11, [3, 0, 1], &[Erratum::SwappedPair, Erratum::AxisTest])]
#[case::continuum(-7, [1, 0, 1], &[Erratum::SwappedPair, Erratum::AxisTest, Erratum::UpperEnds, Erratum::Continuum])]
fn an_erratum_is_noted_where_it_changes_the_outcome(
    #[case] discriminant: i64,
    #[case] basis: [i64; 3],
    #[case] errata: &[Erratum],
) {
    let explanation = explain(discriminant, basis);
    let noted: Vec<_> = explanation.steps.iter().flat_map(|step| step.errata.clone()).collect();
    assert_eq!(noted, errata);
    assert_eq!(explanation.to_string().matches("Erratum:").count(), errata.len());
}

/// In the first ideal, every a gives a multiple of (1, −2). In the second, 500 multiples of (1, −2) have X ≠ 0.
#[rstest]
#[case(-4, [40_000, 20_000, 20_000], "k = 2 to 10000")]
#[case(4 * (500_000 * 500_000 - 1_000_001 * 1_000_001), [1_000_001, 500_000, 1], "k = 2 to 500,")]
fn the_text_is_as_long_as_the_list(
    #[case] discriminant: i64,
    #[case] basis: [i64; 3],
    #[case] words: &str,
) {
    let explanation = explain(discriminant, basis);
    let text = explanation.to_string();
    assert!(text.contains(words), "{text}");
    assert!(text.lines().count() < 20 + 6 * explanation.tuples().count(), "{text}");
}

/// The last ideal's report fits i128, but the decimals of its intervals do not.
#[test]
fn a_narrow_type_gives_the_same_steps_or_is_refused() {
    let with_basis = |t: i64, y: i64| ideal::<I128>(4 * (y * y - t), [t, y, 1]);
    for t in (6..42).map(|bits| (1 << bits) + 1) {
        let narrow = with_basis(t, 7);
        let wide = paper::explain(&narrow.convert::<Big>().unwrap()).unwrap();
        assert_eq!(paper::explain(&narrow).unwrap().to_string(), wide.to_string());
    }
    let large = with_basis((1 << 41) + 1, 1_400_011);
    assert!(Job::new().report(&large).is_ok());
    assert!(matches!(paper::explain(&large), Err(Error::TooNarrow { .. })));
}

#[test]
fn a_real_field_is_refused() {
    let refusal = paper::explain(&ideal::<Big>(201, [1, 0, 1]));
    assert!(matches!(refusal, Err(Error::ImaginaryOnly(_))));
}
