//! Totally real fields of any degree.

use std::sync::Arc;

use proptest::prelude::*;
use rstest::rstest;
use rstest_reuse::apply;
use serde_json::{Value, from_value, json, to_value};
use wrtwist::backends::{I128, Native};
use wrtwist::front::Setup;
use wrtwist::higher::{
    Certified, Lattice, LatticeReport, NumberField, StoredLatticeReport, verify_lattice,
};
use wrtwist::parse::AnyField;
use wrtwist::{Error, Fraction, Integer, Job, Rejection};

use crate::enrolment::{On, backends, seeded};
use wrtwist_test_support::brute_force::{discriminants, ideals};
use wrtwist_test_support::{Big, data, ideal, json_lines};

fn field(text: &str) -> NumberField<Big> {
    text.parse().unwrap()
}

fn read(field: &NumberField<Big>, ideal: &str) -> Lattice<Big> {
    field.ideal(ideal).unwrap().lattice
}

fn report(polynomial: &str, ideal: &str) -> LatticeReport<Big> {
    Job::new().perfect(true).lattice_report(&read(&field(polynomial), ideal)).unwrap()
}

/// All that does not depend on how the field or the ideal is written.
fn invariants(report: &LatticeReport<Big>) -> Value {
    let mut summary = to_value(&report.summary).unwrap();
    let moved = ["polynomial", "ideal", "well_rounded", "regulator"];
    summary.as_object_mut().unwrap().retain(|key, _| !moved.contains(&key.as_str()));
    let dets: Vec<_> = report.twists.iter().map(|twist| &twist.det).collect();
    json!([summary, dets, format!("{:.9}", report.summary.regulator)])
}

#[test]
#[ignore = "heavy"]
fn in_degree_2_it_gives_the_real_quadratic_walk() {
    for (discriminant, [t, y, g]) in
        discriminants(5..260).flat_map(|d| ideals(d, 4).map(move |basis| (d, basis)))
    {
        let plane = Job::new().report(&ideal::<I128>(discriminant, [t, y, g])).unwrap();
        let sigma = discriminant % 2;
        let field = field(&format!("x^2 - {sigma}x - {}", (discriminant - sigma) / 4));
        let walked = Job::new()
            .lattice_report(&field.lattice(&format!("{t}, {y} + {g}x")).unwrap())
            .unwrap();
        let period = plane.summary.period.unwrap();
        // det = 1 − cos², and the larger root comes second.
        let place = |log: f64| ((log + 1e-7).rem_euclid(period.regulator) * 1e5) as i64;
        let det = |cos: &Fraction<I128>| {
            let (num, den) = (cos.numerator().squared(), cos.denominator().squared());
            Fraction::new(den - num, den).unwrap()
        };
        let expected: Vec<_> =
            plane.twists.iter().map(|twist| (place(twist.log_alpha), det(&twist.cos))).collect();
        let mut found: Vec<_> = walked
            .twists
            .iter()
            .map(|twist| (place(twist.log_scales[1]), twist.det.convert().unwrap()))
            .collect();
        found.sort();
        assert_eq!(found, expected, "{discriminant}: {t}, {y}, {g}");
        let summary = walked.summary;
        assert_eq!(
            (summary.perfect_count, summary.class_count, summary.well_rounded),
            (expected.len(), plane.summary.class_count, plane.summary.well_rounded)
        );
        assert!((summary.regulator - period.regulator).abs() < 1e-10);
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn another_polynomial_or_a_multiple_changes_no_count(
        polynomial in prop::sample::select(vec!["x^3-x^2-10*x+8", "x^3-x^2-8*x-2", "x^4-6*x^2+4", "x^5-5*x^3-x^2+3*x+1"]),
        [a, b, c] in [1..2000i64, -9999..9999i64, 1..50i64],
        power in 0..40,
    ) {
        let expected = invariants(&report(polynomial, "(2, x+1)^3 * (7, x-1)"));
        // This polynomial is not monic, and its root is far from generating the integers.
let root = format!("(({a}*y+{b})/{c})");
let degree = field(polynomial).degree();
        let other = polynomial.replace('x', &root);
        prop_assert_eq!(field(&other).degree(), degree);
        prop_assert_eq!(&invariants(&report(&other, &format!("(2, {root}+1)^3 * (7, {root}-1)"))), &expected);
        let multiple = format!("({a}*x^2 + {b}*x + 1/{c})^{power} * (2, x+1)^3 * (7, x-1)");
        prop_assert_eq!(&invariants(&report(polynomial, &multiple)), &expected);
    }
}

#[apply(backends)]
fn every_backend_and_any_threads_give_one_report<T: Integer>(_backend: On<T>) {
    let lattice = Lattice::integers(&field("x^6-x^5-5*x^4+4*x^3+6*x^2-3*x-1"));
    let job = Job::new().perfect(true).bases(true);
    let expected = job.lattice_report(&lattice).unwrap();
    assert!(job.threads(3).step_on::<T>().lattice_report(&lattice).unwrap() == expected);
}

#[test]
fn a_narrow_backend_is_refused_and_never_wraps() {
    let mut verdicts = [0, 0];
    for digits in 1..40 {
        // Shanks's cubics, which grow ever more skew.
        let lattice =
            Lattice::integers(&field(&format!("x^3 - 3^{digits}*x^2 - (3^{digits}+3)*x - 1")));
        match Job::new().step_on::<Native<I128>>().max_steps(3000).lattice_summary(&lattice) {
            Err(Error::TooNarrow { .. }) => verdicts[0] += 1,
            narrow => {
                assert_eq!(
                    narrow,
                    Job::new().backend_only(true).max_steps(3000).lattice_summary(&lattice)
                );
                verdicts[1] += 1;
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 3), "{verdicts:?}");
    assert!(matches!(NumberField::<I128>::parse("x^3-x^2-9*x+10"), Err(Error::TooNarrow { .. })));
}

/// The discriminants are PARI's.
#[rstest]
#[case("x^3 - x^2 - 10*x + 8", "961")]
#[case("x^3/10^60 - 3*x/10^20 - 1", "81")]
#[case("x^8 - 40*x^6 + 352*x^4 - 960*x^2 + 576", "3317760000")]
#[case("x^3 - 3*x*((10^30+57)*(10^20+39))^2 - ((10^30+57)*(10^20+39))^3", "81")]
#[case("NumberField(t^4 - 2^41*t^2 + 2^79, 'b')", "2048")]
#[case(
    "Number Field in a with defining polynomial x^3 - 3*x - 1 with a = 1.879385241571817?",
    "81"
)]
#[case("Q(zeta13, i)", "53885714612646242347927893704704")]
#[case("Q(zeta16,sqrt(3),sqrt(5))", "520402924666472696020370152488960000000000000000")]
#[case(
    "Q(sqrt(2),sqrt(3),sqrt(5),sqrt(7),sqrt(11))",
    "185025450432856866567175191070042615475489436189327360000000000000000"
)]
// These are Q(ζ₇)⁺ and Q(ζ₂₀), with a prime in the leading coefficient that is below the degree, or far above it.
#[case("(65537*x)^3 + (65537*x)^2 - 2*(65537*x) - 1", "49")]
#[case("(6*x+1)^8 - (6*x+1)^6 + (6*x+1)^4 - (6*x+1)^2 + 1", "4000000")]
// These are Q(√11, i) and Q(√5, i), with roots so near the real axis that floats take them for real.
#[case("x^4 + (2 - 22*10^18)*x^2 + (11*10^18 + 1)^2", "1936")]
#[case("x^4 + (2 - 10^25)*x^2 + (5*10^24 + 1)^2", "400")]
#[case("x^4 + (2/10^80 - 22)*x^2 + (11 + 1/10^80)^2", "1936")]
fn rings_of_integers(#[case] polynomial: &str, #[case] discriminant: &str) {
    let field = field(polynomial);
    assert_eq!(
        (field.discriminant().to_string(), field.assumed_squarefree().len()),
        (discriminant.into(), 0)
    );
}

#[test]
fn a_flag_stops_the_setting_up_of_a_field() {
    let setup = Setup { stop: Some(Arc::new(true.into())), ..Setup::<Big>::default() };
    assert_eq!(AnyField::set_up("x^3 - x^2 - 10*x + 8", &setup), Err(Error::Stopped));
}

#[test]
fn what_resists_factoring_is_named() {
    assert_eq!(field("x^3 - 10^60*x^2 - (10^60+3)*x - 1").assumed_squarefree().len(), 1);
}

#[rstest]
#[case("x^3-2", "signature is (1, 1)")]
#[case("x^4-x+1", "signature is (0, 2)")]
#[case("x^3-1", "irreducible")]
#[case("(x^2-2)^2", "irreducible")]
#[case("(3x-1)*(x^2-2)", "irreducible")]
#[case("(x^4-10*x^2+1)*(7*x^4-40*x^2+2)", "irreducible")]
#[case("(x^3-3*x-1)*(x^2+1)", "irreducible")]
#[case("x^33-x-1", "limit of 32")]
#[case("x^9-x-1", "not totally real")]
#[case("x^3-10^1000*x+1", "limit of 1000 digits")]
#[case("3.3.49.1", "does not give the field's polynomial")]
fn fields_that_are_refused(#[case] text: &str, #[case] words: &str) {
    let error = NumberField::<Big>::parse(text).unwrap_err().to_string();
    assert!(error.contains(words), "{error}");
}

#[test]
fn ideals_are_values() {
    let field = field("x^3-x^2-9*x+10");
    let norm = |text| read(&field, text).norm().unwrap().to_string();
    assert_eq!(
        ["(11, w-4)^3/(2,w)", "[11,11,t-4]", "<x> + <2>", "Mod(x, x^3-x^2-9*x+10)"].map(norm),
        ["1331/2", "11", "2", "10"]
    );
    assert_eq!(read(&field, "(2,x)*(5,x)"), read(&field, "x"));
    for (text, words) in [
        ("x+w", "cannot both"),
        ("sqrt(2)", "sign"),
        ("[2,[0,1,0]~]", "PARI"),
        ("0", "zero"),
        ("x^(10^9)", "limit"),
    ] {
        assert!(field.ideal(text).unwrap_err().to_string().contains(words), "{text}");
    }
    assert!(field.lattice("1, x, 2x+3").unwrap_err().to_string().contains("dependent"));
}

#[rstest]
#[case("x^3-x^2-2*x+1", &["Z3"])]
#[case("x^4-4*x^2+2", &["D4"])]
#[case("x^6-6*x^4+9*x^2-3", &["E6", "E6*"])]
fn names(#[case] polynomial: &str, #[case] expected: &[&str]) {
    let names: Vec<_> =
        report(polynomial, "1").twists.into_iter().filter_map(|twist| twist.name).collect();
    assert_eq!(names, expected);
}

#[rstest]
#[case("x^3-x^2-8*x-2")]
#[case("x^3-10^6*x^2-(10^6+3)*x-1")]
#[case("x^4-5*x^2+5")]
#[case("x^6-6*x^4+9*x^2-3")]
#[ignore = "heavy"]
#[case("x^8-7*x^6+14*x^4-8*x^2+1")]
fn a_true_report_is_certified(#[case] polynomial: &str) {
    let field = field(polynomial);
    let job = Job::new();
    let lattice = read(&field, "(2, x)");
    assert_eq!(verify_lattice(&job.lattice_report(&lattice).unwrap()), Ok(Certified::EachTwist));
    let whole = job.perfect(true).bases(field.degree() == 4).lattice_report(&lattice).unwrap();
    assert_eq!(verify_lattice(&whole), Ok(Certified::Complete));
    assert!(from_value::<LatticeReport<Big>>(to_value(&whole).unwrap()).unwrap() == whole);
}

fn verdict(stored: Value) -> Result<Certified, Rejection> {
    from_value::<StoredLatticeReport<Big>>(stored).unwrap().verify()
}

#[rstest]
#[case("/discriminant", json!("1709"))]
#[case("/ideal/norm", json!("2"))]
#[case("/ideal/basis/0", json!("2"))]
#[case("/perfect_count", json!(22))]
#[case("/class_count", json!(99))]
#[case("/densest_det", json!("1/3"))]
#[case("/best_density", json!(0.5))]
#[case("/regulator", json!(12.0))]
#[case("/well_rounded", json!(true))]
#[case("/twists/1/det", json!("2/3"))]
#[case("/twists/1/kissing", json!(12))]
#[case("/twists/1/class", json!(0))]
#[case("/twists/1/name", json!("A3"))]
#[case("/twists/1/weight", json!("1/3"))]
#[case("/twists/1/gram/0/1", json!("1/9"))]
#[case("/twists/1/log_scales/0", json!(0.25))]
#[case("/continua/0/dimension", json!(2))]
#[case("/continua/0/corners/0", json!(99))]
fn a_false_claim_is_found(#[case] place: &str, #[case] claim: Value) {
    let mut stored = to_value(report("x^3-x^2-8*x-2", "1")).unwrap();
    *stored.pointer_mut(place).unwrap() = claim;
    assert!(matches!(verdict(stored), Err(Rejection::False(_))));
}

#[test]
fn a_missing_a_repeated_or_a_foreign_vertex_is_found() {
    let whole = report("x^3-x^2-9*x+10", "1");
    let claim = |report: &LatticeReport<Big>| verify_lattice(report).unwrap_err().to_string();
    let with_others = |others: Vec<_>| {
        let mut changed = whole.clone();
        changed.summary.perfect_count = changed.twists.len() + others.len();
        changed.perfect = Some(others);
        changed
    };
    let others = whole.perfect.clone().unwrap();
    assert!(claim(&with_others(others[1..].to_vec())).contains("a vertex is missing"));
    assert!(claim(&with_others([&others[..], &others[..1]].concat())).contains("an earlier one"));
    // This ideal is not principal, and the neighbours of its vertices are all there.
    let foreign = report("x^3-x^2-9*x+10", "(2, x)");
    let mut borrowed = foreign.clone();
    borrowed.summary.lattice = whole.summary.lattice.clone();
    borrowed.summary.norm = whole.summary.norm.clone();
    borrowed.summary.well_rounded = whole.summary.well_rounded;
    assert!(claim(&borrowed).contains("not twists of this ideal"));
    assert!(verify_lattice(&with_others([others, foreign.perfect.unwrap()].concat())).is_err());
}

#[test]
fn stored_reports_of_schema_2_open_whole() {
    /// Fields may have been added since.
    fn has_all(now: &serde_json::Value, stored: &serde_json::Value) -> bool {
        match (stored.as_object(), stored.as_array().zip(now.as_array())) {
            (Some(stored), _) => stored
                .iter()
                .all(|(key, value)| now.get(key).is_some_and(|own| has_all(own, value))),
            (_, Some((stored, now))) => {
                stored.len() == now.len()
                    && now.iter().zip(stored).all(|(own, value)| has_all(own, value))
            }
            _ => now == stored,
        }
    }
    for stored in json_lines(&data("schema-2.jsonl")) {
        assert!(has_all(
            &to_value(from_value::<LatticeReport<Big>>(stored.clone()).unwrap()).unwrap(),
            &stored
        ));
        assert_eq!(verdict(stored), Ok(Certified::Complete));
    }
}
