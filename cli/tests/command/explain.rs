//! `--explain`.

use rstest::rstest;
use serde_json::{Value, json};
use wrtwist_test_support::json_lines;

use super::{EXAMPLE, feed, run};

#[test]
fn the_steps_come_before_the_usual_table_as_the_manual_shows_them() {
    let output = run(&format!("twists {EXAMPLE} --explain")).ok();
    let steps = output.strip_suffix(&run(&format!("twists {EXAMPLE}")).ok()).unwrap();
    let page = include_str!("../../../docs/paper.md");
    let quoted = page.split("```text\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    assert_eq!(quoted.collect::<Vec<_>>().join("\n") + "\n", steps);
}

#[rstest]
fn the_json_has_the_usual_fields_and_the_steps(
    #[values(EXAMPLE, "--disc -7", "--disc -12 --basis 4,2,2", "--form 10^30+1,-14,10^30")] subject: &str,
    #[values("", "--summary --matrix", "--tuples --verify")] flags: &str,
) {
    let line = format!("twists {subject} {flags} --format json");
    let output = run(&format!("{line} --explain")).ok();
    feed("verify -", &output).ok();
    let mut report: Value = serde_json::from_str(&output).unwrap();
    let steps = report.as_object_mut().unwrap().shift_remove("steps").unwrap();
    assert_eq!(steps[0]["action"], "input");
    assert_eq!(report, run(&format!("{line} --algorithm paper")).json());
}

#[test]
fn a_candidate_has_exact_values_and_decimals() {
    let report = run(&format!("twists {EXAMPLE} --explain --format json")).json();
    let candidate = &report["steps"][6];
    assert_eq!(
        [&candidate["step"], &candidate["c"], &candidate["beta"]],
        ["3.2", "-102", "-205/204"]
    );
    // The paper's β₁₂ is −25/51 − 205/204 − √(205²/204² − 3/4), and 615² − 3·306² = 97317.
    let interval = json!({
        "lower": "(-915-1*sqrt(97317))/612",
        "upper": "(-303-1*sqrt(97317))/612",
        "decimals": ["-2.005", "-1.005"],
        "tried": [{"tuple": ["1", "-102", "-2", "205"], "added": true}],
    });
    assert_eq!(candidate["intervals"][1], interval);
}

#[test]
fn a_step_that_lacks_a_field_is_not_verified() {
    let truth = run(&format!("twists {EXAMPLE} --explain --format json")).json();
    for (object, key) in
        [("/steps/6", "beta"), ("/steps/3", "errata"), ("/steps/6/intervals/0", "tried")]
    {
        let mut report = truth.clone();
        report.pointer_mut(object).unwrap().as_object_mut().unwrap().remove(key);
        feed("verify -", report.to_string()).refused(2, &format!("{key}` is missing"));
    }
}

#[test]
fn every_backend_takes_the_same_steps() {
    let on =
        |backend| run(&format!("twists -D 23 --ideal (6+w)^3 --explain --backend {backend}")).ok();
    assert_eq!(["i128", "i256", "ibig"].map(on), ["auto"; 3].map(on));
    run("twists --form 10^30+1,-14,10^30 --explain --backend i128").refused(3, "i128");
}

#[test]
fn a_batch_and_a_census_explain_each_ideal() {
    let census = run("census -D 23 --max-norm 4 --explain --format json").ok();
    let rows = json_lines(&census);
    assert_eq!(rows.len(), 8);
    for row in &rows {
        let [t, y, g] = ["t", "y", "g"].map(|key| row["ideal"][key].as_str().unwrap());
        let own =
            run(&format!("twists -D 23 --basis {t},{y},{g} --explain --summary --format json"));
        assert_eq!(*row, own.json());
    }
    assert_eq!(feed("batch - --explain --summary --format json", &census).ok(), census);

    let batch = feed("batch - --explain --summary", "disc,t,y,g\n-4,5,2,1\n5,1,0,1\n-7,1,0,1\n");
    assert_eq!((batch.status, batch.out.matches("Step 1").count()), (2, 2));
    assert!(batch.err.contains("line 3: the paper's algorithm is for imaginary"), "{}", batch.err);
    let densest = run("census -D 23 --max-norm 9 --explain --only square --top 2").ok();
    assert_eq!(densest.matches("Step 1").count(), 2);
}

#[rstest]
#[case("twists --disc 201", "imaginary quadratic fields only, and this field is real")]
#[case("twists --field Q(zeta5)", "this field has a higher degree")]
#[case("census --field Q(zeta7)+ --max-norm 3", "this field has a higher degree")]
#[case("census --disc -9..9 --max-norm 3", "this field is real")]
#[case("twists -D 5 --format csv", "no place in CSV")]
#[case("twists -D 5 --algorithm euclid", "leave out --algorithm euclid")]
#[case("twists -D 201 --basis 615,6,3 --max-steps 2", "raise --max-steps")]
#[case("batch - --describe", "cannot be used with")]
fn what_cannot_be_explained_is_refused(#[case] line: &str, #[case] reason: &str) {
    run(&format!("{line} --explain")).refused(2, reason);
}
