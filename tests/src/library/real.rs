//! Real quadratic fields.

use std::collections::BTreeSet;

use rstest_reuse::apply;
use wrtwist::backends::I128;
use wrtwist::limits::Limit;
use wrtwist::{Alpha4, Error, Field, Ideal, Integer, Job, Order};

use crate::enrolment::{On, backends};
use wrtwist_test_support::brute_force::{discriminants, fraction, good_forms, ideals};
use wrtwist_test_support::{Big, ideal, power_of_two, report, texts};

#[apply(backends)]
fn a_first_look<T: Integer>(_backend: On<T>) {
    let look = |discriminant| {
        let report =
            Job::new().backend_only(true).report(&ideal::<T>(discriminant, [1, 0, 1])).unwrap();
        (
            report.twists.len(),
            texts(report.classes).join(" "),
            report.summary.period.unwrap().unit_norm,
        )
    };
    assert_eq!(look(5), (1, "0".into(), -1));
    assert_eq!(look(12), (1, "1/2".into(), 1));
    assert_eq!(look(201), (10, "1/11 1/9 2/13 1/3 7/15".into(), 1));
}

/// Each good form is a twist of its own ideal, and each twist of an ideal is a good form.
#[test]
fn classes_are_those_of_all_good_forms() {
    for discriminant in discriminants(2..420) {
        let forms = good_forms(discriminant);
        for &[a, b, c] in &forms {
            let ideal =
                Ideal::from_form(I128::from_i64(a), I128::from_i64(b), I128::from_i64(c)).unwrap();
            let report = Job::new().report(&ideal).unwrap();
            assert!(
                texts(&report.classes).contains(&fraction((a + c).abs(), b.abs())),
                "({a}, {b}, {c})"
            );
            for twist in &report.twists {
                let [a, b, c] = twist.form.unwrap().map(|entry| entry.to_i64().unwrap());
                assert!(
                    forms.contains(&[a, b, c])
                        && twist.cos.to_string() == fraction((a + c).abs(), b.abs())
                );
            }
        }
    }
}

/// Measures each twist in the embedding, in floats, which serve for small units.
#[test]
fn twists_are_well_rounded_in_order_within_one_period() {
    for (discriminant, [t, y, g]) in
        discriminants(2..120).flat_map(|d| ideals(d, 24).map(move |basis| (d, basis)))
    {
        let report = Job::new().bases(true).report(&ideal::<Big>(discriminant, [t, y, g])).unwrap();
        let (period, root) =
            (report.summary.period.as_ref().unwrap(), (discriminant as f64).sqrt());
        let embed = |a: i64, c: i64| {
            [root, -root].map(|root| {
                (a * t + c * y) as f64 + (c * g) as f64 * ((discriminant % 2) as f64 + root) / 2.0
            })
        };
        let logs: Vec<_> = report.twists.iter().map(|twist| twist.log_alpha).collect();
        assert!(
            logs.is_sorted_by(|a, b| a < b)
                && logs[0] >= 0.0
                && logs[logs.len() - 1] < period.regulator - 1e-9
        );
        assert_eq!(report.summary.well_rounded, logs[0] == 0.0, "{discriminant} {t} {y} {g}");
        for twist in report.twists.iter().filter(|twist| twist.log_alpha < 7.0) {
            let near = |a: f64, b: f64| {
                assert!(
                    (a - b).abs() < 1e-5 * a.abs().max(1.0),
                    "{a} and {b} in {discriminant} {t} {y} {g}"
                )
            };
            let [a, c, b, d] = twist.bases[0].entries().map(|entry| entry.to_i64().unwrap());
            let (u, v, alpha) = (embed(a, c), embed(b, d), twist.log_alpha.exp());
            let dot = |u: [f64; 2], v: [f64; 2]| {
                u[0] * v[0] * alpha * alpha + u[1] * v[1] / (alpha * alpha)
            };
            assert!((a * d - b * c).abs() == 1 && u[0] > v[0] && v[0] > 0.0);
            near(dot(u, u), dot(v, v));
            near(dot(u, v).abs() / dot(u, u), twist.cos.to_f64());
            let form = [u[0] * u[1], u[0] * v[1] + u[1] * v[0], v[0] * v[1]];
            form.iter()
                .zip(twist.form.as_ref().unwrap())
                .for_each(|(want, got)| near(want / (t * g) as f64, got.to_i64().unwrap() as f64));
            let Some(Alpha4::Quadratic(exact)) = &twist.alpha4 else { panic!("no exact α⁴") };
            let [u, v, w, r] =
                [&exact.rational, &exact.irrational, &exact.denominator, &exact.radicand]
                    .map(|n| n.to_i64().unwrap() as f64);
            near(alpha.powi(4), (u + v * r.sqrt()) / w);
        }
    }
}

#[test]
fn the_least_norm_tells_principal_ideals() {
    // Q(√10) has class number 2, and x² − 10y² is never ±2, so (2, √10) has no generator.
    let least = |basis| Job::new().summary(&ideal::<I128>(40, basis)).unwrap();
    assert_eq!(
        [[1, 0, 1], [2, 0, 1], [6, 2, 1]].map(|basis| least(basis).period.unwrap().min_norm.0),
        [1, 2, 1]
    );
    assert!(
        (least([2, 0, 1]).min_product_distance().unwrap().to_f64() - 2.0 / 40f64.sqrt()).abs()
            < 1e-15
    );
}

#[test]
fn a_principal_ideal_of_any_size_has_the_classes_of_its_order() {
    let field = Field::<Big>::parse("2.2.201.1").unwrap();
    let classes = |text: &str| {
        BTreeSet::from_iter(texts(
            Job::new().report(&field.ideal(text).unwrap().ideal).unwrap().classes,
        ))
    };
    for text in ["(7+w)^9", "(7+w)^30", "(7+w)^700"] {
        assert_eq!(classes(text), classes("1"));
    }
}

/// In Z[√(n² + 1)], ε = n + √(n² + 1).
#[test]
fn a_huge_discriminant_with_a_short_period() {
    for bits in [30, 60, 62, 100, 124, 3000] {
        let ideal =
            Ideal::unit(Order::new((power_of_two(2 * bits) + Big::one()).shifted_left(2)).unwrap());
        let found = Job::new().report(&ideal).unwrap();
        let regulator = (bits + 1) as f64 * 2f64.ln();
        assert!((found.summary.period.unwrap().regulator - regulator).abs() < 1e-9);
        assert!((found.twists[0].log_alpha - regulator / 2.0).abs() < 1e-9);
        assert_eq!(report(&Job::new(), &ideal), report(&Job::new().backend_only(true), &ideal));
    }
}

#[test]
fn limits() {
    let ideal = ideal::<Big>(1_001_000_000_017, [1, 0, 1]);
    assert_eq!(
        Job::new().max_steps(1000).summary(&ideal),
        Err(Error::Limit(Limit::PeriodSteps(1000)))
    );
    assert!(matches!(
        Job::new().bases(true).report(&ideal),
        Err(Error::Limit(Limit::BasisDigits(474_149)))
    ));
    assert!(matches!(wrtwist::twists(&ideal), Err(Error::ImaginaryOnly(_))));
}
