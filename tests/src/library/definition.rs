//! Both algorithms against the definition, and against each other; and every backend against the rest.

use std::collections::BTreeSet;

use proptest::prelude::*;
use rstest_reuse::apply;
use wrtwist::higher::{Lattice, NumberField};
use wrtwist::{Algorithm, Ideal, Integer, Job, count_twists, paper, twists, verify};
use wrtwist_benches::random;

use crate::enrolment::{On, all_backends, backends, seeded};
use wrtwist_test_support::brute_force::{self, Twist, discriminants, ideals, plain_basis};
use wrtwist_test_support::{Big, ideal, report, texts};

fn check_against_brute_force<T: Integer>(discriminant: i64, basis: [i64; 3]) {
    let ideal = ideal::<T>(discriminant, basis);
    let expected = brute_force::imaginary(discriminant, basis);
    let classes: BTreeSet<_> = expected.twists.iter().map(|twist| twist.cos.clone()).collect();
    for algorithm in [Algorithm::Euclid, Algorithm::Paper] {
        let job = Job::new().algorithm(algorithm).backend_only(true);
        let report = job.report(&ideal).unwrap();
        let plain = |twist: &wrtwist::Entry<T>| Twist {
            alpha4: twist.alpha4.as_ref().unwrap().to_string(),
            cos: twist.cos.to_string(),
            bases: twist
                .bases
                .iter()
                .map(|basis| plain_basis(basis.entries().map(|entry| entry.to_i64().unwrap())))
                .collect(),
        };
        assert_eq!(
            report.twists.iter().map(plain).collect::<Vec<_>>(),
            expected.twists,
            "{ideal} by {algorithm:?}"
        );
        assert_eq!(BTreeSet::from_iter(texts(&report.classes)), classes, "{ideal}");
        let summary = &report.summary;
        assert_eq!(
            (summary.continuum.is_some(), summary.well_rounded),
            (expected.continuum, expected.well_rounded),
            "{ideal}"
        );
        assert_eq!(&job.summary(&ideal).unwrap(), summary);
        assert_eq!(&job.backend_only(false).summary(&ideal).unwrap(), summary);
        assert_eq!(verify(&report), Ok(()), "{ideal}");
    }
    assert_eq!(count_twists(&ideal), Ok(expected.twists.len()));
    assert!(T::from_i64(expected.twists.len() as i64) <= paper::twist_bound(&ideal).unwrap());
}

#[apply(backends)]
fn all_small_ideals<T: Integer>(_backend: On<T>) {
    check_small_ideals::<T>(-24..0);
}

#[apply(backends)]
#[ignore = "heavy"]
fn all_small_ideals_of_more_orders<T: Integer>(_backend: On<T>) {
    check_small_ideals::<T>(-100..-24);
}

fn check_small_ideals<T: Integer>(range: std::ops::Range<i64>) {
    for discriminant in discriminants(range) {
        ideals(discriminant, 30)
            .for_each(|basis| check_against_brute_force::<T>(discriminant, basis));
    }
}

#[test]
#[ignore = "heavy"]
fn all_small_slopes() {
    for (t, b) in (1..90).flat_map(|t| (0..2 * t).map(move |b| (t, b))) {
        check_against_brute_force::<wrtwist::backends::I128>(b * b - 4 * t * t, [t, b / 2, 1]);
    }
}

/// In each kind of field, with every step on the backend.
#[apply(all_backends)]
fn backends_agree<T: Integer>(_backend: On<T>) {
    let job = Job::new().backend_only(true);
    let mut rng = fastrand::Rng::with_seed(5);
    let imaginary = (2..140).chain([300, 700]).map(|bits| random(&mut rng, bits));
    let real = [201, 229, 10_009].map(|discriminant| ideal::<Big>(discriminant, [1, 0, 1]));
    for original in imaginary.chain(real) {
        let Ok(ideal) = original.convert::<T>() else { continue };
        match job.report(&ideal) {
            Ok(found) => {
                assert_eq!(found.convert().unwrap(), Job::new().report(&original).unwrap())
            }
            Err(error) => assert!(ideal.t().bits() > 30 && T::MAX_BITS.is_some(), "{error}"),
        }
    }
    for field in ["x^3 - x^2 - 9*x + 10", "x^4 + x^3 + x^2 + x + 1"] {
        let lattice = Lattice::integers(&NumberField::<Big>::parse(field).unwrap());
        assert_eq!(
            job.clone().step_on::<T>().lattice_report(&lattice),
            job.lattice_report(&lattice)
        );
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn algorithms_agree(t in 1..200_000i64, b in any::<i64>(), extra in 1..1000i64, g in 1..5i64) {
        let [a, b, c] = [t, b % (2 * t), t + extra].map(Big::from_i64);
        let primitive = Ideal::from_form(a, b, c).unwrap();
        let g = Big::from_i64(g);
        let ideal = Ideal::new(primitive.order().clone(), primitive.t().times(&g), primitive.y().times(&g), g).unwrap();
        prop_assert_eq!(report(&Job::new(), &ideal), report(&Job::new().algorithm(Algorithm::Paper), &ideal));
    }

    /// The drawing's lattice has the exact angle, and neighbours agree on the vector that they share.
    #[test]
    fn geometry_follows_the_twists(seed in any::<u64>(), bits in 2..200u64) {
        let ideal = random(&mut fastrand::Rng::with_seed(seed), bits);
        let mut last: Option<wrtwist::Geometry> = None;
        for twist in twists(&ideal).unwrap() {
            let now = twist.geometry();
            let ([x, y], [u, v]) = (now.incoming, now.outgoing);
            prop_assert!(((x * u + y * v).abs() - twist.cos().to_f64()).abs() < 1e-9);
            prop_assert!((now.log_alpha - twist.alpha4().approx().ln() / 4.0).abs() < 1e-9);
            if let Some(last) = last.replace(now) {
                // Twisting keeps the product of a vector's coordinates, at a fixed covolume.
                let product = |[x, y]: [f64; 2], cos: f64| x * y / (1.0 - cos * cos).sqrt();
                prop_assert!((product(last.outgoing, last.cos) - product(now.incoming, now.cos)).abs() < 1e-9);
            }
        }
    }
}
