//! The bit bounds: never exceeded, nearly reached, and what i128 makes of them.

use fastrand::Rng;
use rstest::rstest;
use wrtwist::backends::{Backend, I128};
use wrtwist::meter::{self, Metered};
use wrtwist::{Algorithm, Detail, Error, Field, Ideal, Integer, Job, Order, Sizes};
use wrtwist_benches::{fibonacci, huge_discriminant, number, random};

use wrtwist_test_support::brute_force::{discriminants, ideals};
use wrtwist_test_support::{Big, ideal, power_of_two, report};

/// How far below its bound each stage stays: validation, search and the whole job.
fn slack(job: &Job, ideal: &Ideal<Big>, detail: Detail) -> [u64; 3] {
    let (widths, seen) =
        (job.widths(&Sizes::of(ideal), detail), meter::profile(job, ideal, detail).unwrap());
    let stages = [
        (widths.validation, seen.validation),
        (widths.search, seen.search),
        (widths.total(), seen.job),
    ];
    stages.map(|(bound, seen)| {
        bound
            .checked_sub(seen.peak_bits)
            .unwrap_or_else(|| panic!("{seen:?} is past {bound} on {ideal}, {job:?}"))
    })
}

/// Ideals with t of this many bits, where the numbers are as large or as lopsided as they can be.
fn extreme(bits: u64) -> Vec<Ideal<Big>> {
    let (t, mut rng) = (power_of_two(bits) - Big::one(), Rng::with_seed(bits));
    let middles = [
        Big::zero(),
        Big::one(),
        t.shifted_left(1) - Big::from_i64(3),
        t.shifted_left(1) - Big::from_i64(2),
        t.clone(),
        t.minus(&Big::one()),
    ];
    let mut found =
        vec![fibonacci(bits), random(&mut rng, bits), huge_discriminant(5 * bits, bits)];
    for b in middles {
        let least = b.squared().quotient(&t.shifted_left(2)) + Big::one();
        found.extend(
            [least, t.clone(), power_of_two(3 * bits) - Big::one()]
                .map(|c| Ideal::from_form(t.clone(), -b.clone(), c).unwrap()),
        );
    }
    found
}

#[rstest]
#[case(-20..30)]
#[ignore = "heavy"]
#[case(-70..130)]
fn no_bound_is_exceeded_on_small_ideals(
    #[case] range: std::ops::Range<i64>,
    #[values(Detail::Summary, Detail::Full)] detail: Detail,
) {
    for discriminant in discriminants(range) {
        for ideal in ideals(discriminant, 17).map(|basis| ideal::<Big>(discriminant, basis)) {
            slack(&Job::new(), &ideal, detail);
            if discriminant < 0 {
                slack(&Job::new().algorithm(Algorithm::Paper), &ideal, detail);
            }
        }
    }
}

#[rstest]
#[case(Algorithm::Euclid, &[8, 31, 52, 53, 64, 130, 300])]
#[case(Algorithm::Paper, &[5, 8])]
#[ignore = "heavy"]
#[case(Algorithm::Paper, &[13])]
fn each_bound_is_nearly_reached(
    #[case] algorithm: Algorithm,
    #[case] sizes: &[u64],
    #[values(Detail::Summary, Detail::Full)] detail: Detail,
) {
    for &bits in sizes {
        let slacks: Vec<_> = extreme(bits)
            .iter()
            .map(|ideal| slack(&Job::new().algorithm(algorithm), ideal, detail))
            .collect();
        let least = [0, 1, 2].map(|stage| slacks.iter().map(|slack| slack[stage]).min().unwrap());
        assert!(least.iter().all(|&slack| slack <= 2), "{least:?} at {bits} bits");
    }
}

#[test]
fn real_bounds_hold_and_are_nearly_reached() {
    let mut least = [u64::MAX; 3];
    for bits in [10, 40, 64, 200] {
        // n² + 1 and n² − 1 have short periods at any size.
        let n = power_of_two(bits) - Big::one();
        for radicand in
            [n.squared() + Big::one(), n.squared() - Big::one(), n.squared() + Big::from_i64(4)]
        {
            let order =
                Order::new(if radicand.is_odd() { radicand } else { radicand.shifted_left(2) })
                    .unwrap();
            let generators = [
                (Big::one(), Big::zero()),
                (Big::one(), Big::one()),
                (number(&mut Rng::with_seed(bits), 3 * bits), Big::one()),
            ];
            for generator in generators {
                let slack = slack(
                    &Job::new(),
                    &Ideal::from_generators(order.clone(), &[generator]).unwrap(),
                    Detail::Full,
                );
                least = [0, 1, 2].map(|stage| least[stage].min(slack[stage]));
            }
        }
    }
    assert!(least.iter().all(|&slack| slack <= 2), "{least:?}");
}

#[test]
#[ignore = "heavy"]
fn real_bases_fit_i128_whenever_they_are_admitted() {
    let job = Job::new().bases(true);
    let (mut taken, mut refused) = (0, 0);
    for (discriminant, basis) in
        discriminants(2..700).flat_map(|d| ideals(d, 6).map(move |basis| (d, basis)))
    {
        match job.report(&ideal::<I128>(discriminant, basis)) {
            Ok(found) => {
                assert_eq!(
                    serde_json::to_value(found).unwrap(),
                    report(&job, &ideal::<Big>(discriminant, basis))
                );
                taken += 1;
            }
            Err(Error::TooNarrow { .. }) => refused += 1,
            Err(other) => panic!("{other}"),
        }
    }
    assert!(taken > 100 && refused > 10, "{taken} taken, {refused} refused");
}

#[rstest]
fn i128_answers_exactly_when_its_bound_says(
    #[values(Detail::Summary, Detail::Full)] detail: Detail,
) {
    let job = Job::new();
    let lopsided = (100..135)
        .flat_map(|disc_bits| (1..14).map(move |t_bits| huge_discriminant(disc_bits, t_bits)));
    let mut widest = 0;
    for original in (2..68).flat_map(extreme).chain(lopsided) {
        let needed = job.widths(&Sizes::of(&original), detail).total();
        let run = |ideal: Ideal<I128>| match detail {
            Detail::Summary => job.summary(&ideal).map(|summary| summary.best_cos.to_string()),
            _ => job.report(&ideal).map(|report| report.classes.last().unwrap().to_string()),
        };
        match original.convert().and_then(run) {
            Ok(best) => {
                assert_eq!(best, job.summary(&original).unwrap().best_cos.to_string());
                widest = widest.max(needed);
            }
            Err(error) => {
                assert!(needed > 127 && matches!(error, Error::TooNarrow { .. }), "{error}")
            }
        }
    }
    assert_eq!(widest, 127);
}

#[test]
fn i128_takes_every_walk_with_disc_bits_plus_twice_t_bits_up_to_125() {
    for t_bits in 1..=61 {
        let widths = Job::new().widths(&Sizes::imaginary(125 - 2 * t_bits, t_bits), Detail::Full);
        assert_eq!(Backend::fastest(widths.total()).unwrap().name(), "i128", "{t_bits}");
    }
}

#[test]
fn the_fastest_backend_depends_on_the_size() {
    let large = if cfg!(feature = "gmp") { "gmp" } else { "dashu" };
    assert_eq!(
        [127, 128, 256, 4096].map(|bits| Backend::fastest(bits).unwrap().name()),
        ["i128", "i256", "dashu", large]
    );
}

#[test]
fn the_ends_of_i128_give_errors_and_no_panic() {
    let values =
        [i128::MIN, i128::MIN + 1, -(1 << 126), -4, -1, 0, 1, 5, 1 << 63, i128::MAX - 2, i128::MAX]
            .map(I128);
    let mut answered = 0;
    for (a, b, c) in values
        .into_iter()
        .flat_map(|a| values.into_iter().flat_map(move |b| values.map(|c| (a, b, c))))
    {
        let in_order =
            |make: &dyn Fn(Order<I128>) -> Result<Ideal<I128>, Error>| Order::new(a).and_then(make);
        let candidates = [
            Ideal::from_form(a, b, c),
            in_order(&|order| Ideal::new(order, b, c, I128(1))),
            in_order(&|order| Ideal::new(order, b, c, b)),
            in_order(&|order| Ideal::new(order, I128(1), b, c)),
            in_order(&|order| Ideal::from_generators(order, &[(b, c)])),
        ];
        for ideal in candidates.into_iter().flatten() {
            assert!(ideal.to_string().starts_with('{'));
            answered += usize::from(Job::new().max_steps(1000).report(&ideal).is_ok());
        }
    }
    assert!(answered > 0);
    assert_eq!(
        values.map(|d| Field::imaginary(d).is_ok()),
        [false, true, false, false, true, false, true, true, false, false, true]
    );
}

#[rstest]
fn a_huge_discriminant_leaves_the_search_on_the_narrow_type(
    #[values(Algorithm::Euclid, Algorithm::Paper)] algorithm: Algorithm,
) {
    let products = |job: Job, t_bits| {
        let ideal = huge_discriminant(4000, t_bits).convert::<Metered<Big>>().unwrap();
        meter::measure(|| job.algorithm(algorithm).stream(&ideal).unwrap().count())
            .1
            .multiplications
    };
    // What is left for the big type does not grow with the search, unless the search is kept there.
    assert_eq!(products(Job::new(), 6), products(Job::new(), 18));
    assert!(
        products(Job::new().backend_only(true), 6) < products(Job::new().backend_only(true), 18)
    );
}
