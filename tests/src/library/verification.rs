//! The verifier rejects each kind of damage.

use rstest::rstest;
use serde_json::{Value, from_value, json};
use wrtwist::backends::I128;
use wrtwist::higher::{Lattice, NumberField};
use wrtwist::{Error, Job, Rejection, StoredReport, verify};

use wrtwist_test_support::{Big, data, ideal, json_lines};

const EXAMPLE: usize = 0;
const CONTINUUM: usize = 1;
/// Nine twists in nine classes; the seventh is hexagonal, at α = 1.
const LONG: usize = 2;

fn stored(index: usize) -> Value {
    json_lines(&data("schema-1.jsonl")).swap_remove(index)
}

fn verdict(report: Value) -> Result<(), Rejection> {
    from_value::<StoredReport<Big>>(report).unwrap().verify()
}

fn assert_false(report: Value, words: &str) {
    match verdict(report) {
        Err(Rejection::False(claim)) => assert!(claim.contains(words), "{claim}"),
        other => panic!("expected a false claim about {words}, not {other:?}"),
    }
}

#[test]
fn stored_reports_of_schema_1_still_verify() {
    let minimal = serde_json::from_str(&data("schema-1-minimal.json")).unwrap();
    for report in [stored(EXAMPLE), stored(CONTINUUM), stored(LONG), minimal] {
        assert_eq!(verdict(report), Ok(()));
    }
}

/// The counts and classes are mended too, so that only the chain can tell.
#[rstest]
fn any_twist_dropped(#[values(0, 1, 2, 3, 4, 5, 6, 7, 8)] index: usize) {
    let mut report = stored(LONG);
    let class = report["twists"].as_array_mut().unwrap().remove(index)["class"].as_u64().unwrap();
    report["classes"].as_array_mut().unwrap().remove(class as usize);
    for twist in report["twists"].as_array_mut().unwrap() {
        twist["class"] =
            json!(twist["class"].as_u64().map(|other| other - u64::from(other > class)));
    }
    (report["twist_count"], report["class_count"], report["best_cos"]) =
        (json!(8), json!(8), report["classes"][7].clone());
    assert_false(
        report,
        if index == 0 {
            "missing at the start"
        } else if index == 8 {
            "missing at the end"
        } else {
            "missing between"
        },
    );
}

#[rstest]
#[case(EXAMPLE, "/twists", json!([]), "missing")]
#[case(EXAMPLE, "/twists/1/alpha4", json!("697002"), "twist 2: the vectors")]
#[case(EXAMPLE, "/twists/1/alpha4", json!("-697001"), "not positive")]
#[case(EXAMPLE, "/twists/0/cos", json!("3/205"), "does not have cos")]
#[case(EXAMPLE, "/twists/0/cos", json!("-2/205"), "does not have cos")]
#[case(EXAMPLE, "/twists/0/cos", json!("4/410"), "lowest terms")]
#[case(EXAMPLE, "/twists/0/class", json!(1), "class")]
#[case(EXAMPLE, "/twists/0/shape", json!("square"), "shape")]
#[case(EXAMPLE, "/twists/0/log_alpha", json!(-1.3), "log_alpha")]
#[case(EXAMPLE, "/twists/0/bases", json!([]), "no basis")]
#[case(EXAMPLE, "/twists/0/bases/0", json!(["2", "0", "0", "2"]), "not a basis")]
#[case(EXAMPLE, "/twists/1/bases", stored(LONG)["twists"][1]["bases"].clone(), "differ in length")]
#[case(EXAMPLE, "/twists/0/bases", json!([["1", "0", "0", "1"], ["0", "-1", "1", "0"]]), "twice")]
#[case(EXAMPLE, "/twists/0", json!({"alpha4": "1809/356800", "cos": "0", "class": 0, "bases": [["1", "0", "0", "1"]]}), "differ")]
#[case(EXAMPLE, "/ideal/y", json!("609"), "twist 1")]
#[case(EXAMPLE, "/ideal/y", json!("9"), "span an ideal")]
#[case(EXAMPLE, "/ideal/g", json!("0"), "canonical")]
#[case(EXAMPLE, "/discriminant", json!("-805"), "not a discriminant")]
#[case(EXAMPLE, "/discriminant", json!("-1624"), "differ in length")]
#[case(EXAMPLE, "/twist_count", json!(4), "twist_count")]
#[case(EXAMPLE, "/class_count", json!(2), "class_count")]
#[case(EXAMPLE, "/classes/0", json!("1/205"), "classes")]
#[case(EXAMPLE, "/best_cos", json!("100/203"), "best_cos")]
#[case(EXAMPLE, "/best_density", json!(0.9), "best_density")]
#[case(EXAMPLE, "/well_rounded", json!(true), "well_rounded")]
#[case(EXAMPLE, "/continuum", json!({"alpha4_min": "1", "alpha4_max": "9"}), "no continuum")]
#[case(CONTINUUM, "/continuum", json!(null), "from alpha4 = 7/3 to 21")]
#[case(CONTINUUM, "/continuum/alpha4_max", json!("22"), "continuum")]
#[case(CONTINUUM, "/twists/0", json!({"alpha4": "7", "cos": "0", "class": 0, "bases": [["0", "1", "1", "-1"]]}), "every α")]
#[case(CONTINUUM, "/twists/0", json!({"alpha4": "63", "cos": "4/5", "class": 0, "bases": [["0", "1", "1", "-1"]]}), "not reduced")]
#[case(CONTINUUM, "/tuples", json!([["1", "0", "0", "1"]]), "tuples")]
#[case(LONG, "/twists/6/bases", json!([["11", "-40", "14", "-51"]]), "3 good bases")]
#[case(LONG, "/twists/3", stored(LONG)["twists"][2].clone(), "order")]
#[case(LONG, "/well_rounded", json!(false), "well_rounded")]
fn an_altered_value(
    #[case] index: usize,
    #[case] place: &str,
    #[case] value: Value,
    #[case] words: &str,
) {
    let mut report = stored(index);
    *report.pointer_mut(place).unwrap() = value;
    assert_false(report, words);
}

#[test]
fn what_cannot_be_certified_is_not_called_false() {
    for (place, value) in
        [("/twists", json!(null)), ("/schema", json!(2)), ("/twists/0/bases", json!(null))]
    {
        let mut report = stored(EXAMPLE);
        *report.pointer_mut(place).unwrap() = value;
        assert!(matches!(verdict(report), Err(Rejection::Incomplete(_))), "{place}");
    }
    let wide =
        Job::new().report(&ideal::<I128>(-4, [259_717_522_849, 107_578_520_350, 1])).unwrap();
    assert!(matches!(verify(&wide), Err(Rejection::Unchecked(Error::TooNarrow { .. }))));
}

#[test]
fn a_summary_is_certified_by_witnesses() {
    let job = Job::new();
    for discriminant in [-804, -7, 201] {
        let mut summary = job.summary(&ideal::<Big>(discriminant, [1, 0, 1])).unwrap();
        assert_eq!(job.certify_summary(&summary), Ok(()));
        summary.class_count += 1;
        assert!(matches!(job.certify_summary(&summary), Err(Rejection::False(_))));
    }
    let lattice = Lattice::integers(&"x^3-x^2-9*x+10".parse::<NumberField<Big>>().unwrap());
    let mut report = job.lattice_report(&lattice).unwrap();
    assert_eq!(job.certify_lattice_report(&report), Ok(()));
    assert_eq!(job.certify_lattice_summary(&job.lattice_summary(&lattice).unwrap()), Ok(()));
    report.summary.regulator *= 2.0;
    assert!(matches!(job.certify_lattice_report(&report), Err(Rejection::False(_))));
    assert!(matches!(job.certify_lattice_summary(&report.summary), Err(Rejection::False(_))));
}
