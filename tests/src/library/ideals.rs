//! The ideals and the ideal classes in degree 3 and more.

use std::collections::BTreeSet;

use rstest::rstest;
use serde_json::{Value, json};
use wrtwist::higher::{Ideals, Lattice, LatticeSummary, NumberField};
use wrtwist::{Filter, Job, Selector};

use wrtwist_test_support::{Big, data, json_lines, texts};

fn field(text: &str) -> NumberField<Big> {
    NumberField::parse(text).unwrap()
}

#[rstest]
#[ignore = "heavy"]
fn the_counts_and_the_classes_are_those_of_pari(#[values(0, 1, 2, 3)] quarter: usize) {
    let cases = json_lines(&data("classes.jsonl"));
    assert!(cases.len() > 300);
    for case in cases.iter().skip(quarter).step_by(4) {
        let field = field(case["field"].as_str().unwrap());
        let ideals = Ideals::new(&field).unwrap();
        let counts: Vec<_> = (1..=40).map(|norm| ideals.of_norm(norm).unwrap().len()).collect();
        assert_eq!(json!(counts), case["counts"], "{field}");
        let classes = Job::new().hermitian(true).ideal_classes(&field).unwrap();
        let norms = texts(classes.iter().map(|ideal| ideal.norm().unwrap()));
        assert_eq!(norms, texts(case["least_norms"].as_array().unwrap()), "{field}");
    }
}

/// Every sublattice in Hermite form is tried.
#[rstest]
#[case("x^3-x^2-10*x+8", ["1", "x", "(x^2+x)/2"])]
#[ignore = "heavy"]
#[case("ZZ[x]/(x^3-x^2-10*x+8)", ["1", "x", "x^2"])]
#[ignore = "heavy"]
#[case("ZZ[x]/(x^3-12*x-8)", ["1", "x", "x^2"])]
#[ignore = "heavy"]
#[case("ZZ[x]/(x^3-27*x-27)", ["1", "x", "x^2"])]
fn the_ideals_are_the_sublattices_that_the_order_keeps(
    #[case] name: &str,
    #[case] basis: [&str; 3],
) {
    let field = field(name);
    let order = field.lattice(&basis.join(",")).unwrap();
    let ideals = Ideals::new(&field).unwrap();
    for norm in 1..=18 {
        let mut expected = BTreeSet::new();
        let pairs =
            |one: u64, other: u64| (0..one).flat_map(move |i| (0..other).map(move |j| (i, j)));
        for (a, c) in pairs(norm + 1, norm + 1).filter(|&(a, c)| a * c > 0 && norm % (a * c) == 0) {
            for ((b, d), e) in pairs(a, a).flat_map(|pair| (0..c).map(move |e| (pair, e))) {
                let [_, u, v] = basis;
                let text = format!("{a}, {b}+{c}*{u}, {d}+{e}*{u}+{}*{v}", norm / a / c);
                let lattice = field.lattice(&text).unwrap();
                expected.extend(
                    (lattice.product(&order).unwrap() == lattice).then(|| lattice.to_string()),
                );
            }
        }
        let mut found = texts(ideals.of_norm(norm).unwrap());
        found.sort();
        assert_eq!(found, Vec::from_iter(expected), "norm {norm}");
    }
}

/// PARI's `idealprimedec` gives the residue degrees 1, 1, 1 and 1, 2 at the first two, and 3 at the last.
#[test]
fn primes_near_the_limit_split() {
    let ideals = Ideals::new(&field("x^3-x^2-25*x+24")).unwrap();
    assert_eq!(
        [999999999989, 999999999937, 999999999899].map(|p| ideals.of_norm(p).unwrap().len()),
        [3, 1, 0]
    );
}

/// Z[2x] has index 8 in Z[x], for x³ = 3x + 1. There 2 is inert, and modulo 4Z[x] they have 4 and 56 units.
#[test]
fn the_classes_of_an_order_obey_the_class_number_formula() {
    let order = field("ZZ[x]/(x^3-12*x-8)");
    let classes = Job::new().ideal_classes(&order).unwrap();
    let regulator = |lattice: &Lattice<Big>| Job::new().lattice_summary(lattice).unwrap().regulator;
    let index = regulator(&classes[0]) / regulator(&Lattice::integers(&order));
    assert_eq!((classes.len() as f64 * index).round(), 56.0 / 4.0);
}

#[rstest]
#[case("x^3-x^2-25*x+24", false)]
#[case("ZZ[x]/(x^3-12*x-8)", false)]
#[case("x^4+5*x^2+3", true)]
#[case("x^4+1", false)]
fn a_class_that_is_known_gives_what_a_search_gives(#[case] name: &str, #[case] hermitian: bool) {
    let job = Job::new().hermitian(hermitian);
    let selector = Selector::<Big>::new(job.clone(), Filter::default());
    let parts = |summary: LatticeSummary<Big>| {
        let mut stored = serde_json::to_value(&summary).unwrap();
        stored["regulator"] = Value::Null;
        (stored, summary.regulator)
    };
    for ideal in Ideals::new(&field(name)).unwrap().with_norms(1..=30).map(Result::unwrap) {
        let (known, regulator) = parts(selector.lattice_summary(&ideal).unwrap().unwrap());
        let (own, own_regulator) = parts(job.lattice_summary(&ideal).unwrap());
        assert_eq!(known, own);
        assert!((regulator - own_regulator).abs() < 1e-9);
    }
}
