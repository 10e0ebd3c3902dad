//! A batch or a census that describes or seeks one twist of each ideal.

use rstest::rstest;
use serde_json::Value;
use wrtwist_test_support::json_lines;

use super::{csv_rows, feed, finish, run, wrtwist};

/// PARI/GP gives it the class number 8.
const CUBIC: &str = "--field x^3-x^2-25*x+24";

fn records(line: &str) -> Vec<Value> {
    json_lines(&run(&format!("{line} --format json")).ok())
}

fn floats(records: &[Value], key: &str) -> Vec<f64> {
    records.iter().map(|record| record[key].as_f64().unwrap()).collect()
}

/// The determinant of the form itself, which is scaleⁿ times that of the Gram matrix.
fn determinant(record: &Value) -> i64 {
    let number = |key: &str| record[key].as_str().unwrap().parse::<i64>().unwrap();
    number("determinant") * number("scale").pow(record["degree"].as_u64().unwrap() as u32)
}

#[test]
fn every_class_is_sought_and_the_densest_is_that_of_the_walk() {
    let walked = records(&format!("census {CUBIC} --classes"));
    let sought = records(&format!("census {CUBIC} --classes --seek --starts 300"));
    let ideals =
        |records: &[Value]| records.iter().map(|it| it["ideal"].clone()).collect::<Vec<_>>();
    assert_eq!((sought.len(), ideals(&sought)), (8, ideals(&walked)));
    let densest = floats(&walked, "best_density").into_iter().fold(0.0, f64::max);
    let top = records(&format!("census {CUBIC} --classes --seek --starts 300 --top 1"));
    assert!((floats(&top, "density")[0] - densest).abs() < 1e-9);
    let batch =
        feed("batch - --classes --seek --starts 300 --format json", "field\nx^3-x^2-25*x+24\n");
    assert_eq!(json_lines(&batch.ok()), sought);
}

#[rstest]
fn classes_that_cannot_be_listed_are_refused(
    #[values("--field Q(zeta39) --hermitian", "--field Q(zeta39)", "--field Q(zeta23)+", "-D 5")]
    field: &str,
    #[values("--seek", "--describe")] question: &str,
) {
    run(&format!("census {field} --classes {question}")).refused(2, "--max-norm");
}

/// An ideal of index N in the order of discriminant Δ has determinant |Δ|·N².
#[rstest]
#[case("--disc 45", 45, &[1, 3, 4])]
#[case("--disc -16", 16, &[1, 2, 4, 4, 4])]
#[case("--field Z[x]/(x^3-12*x+8)", 5184, &[1, 2, 3, 4, 4, 4])]
fn a_census_keeps_the_order_that_was_named(
    #[case] order: &str,
    #[case] discriminant: i64,
    #[case] norms: &[i64],
) {
    let described = records(&format!("census {order} --max-norm 4 --describe"));
    let expected: Vec<_> = norms.iter().map(|norm| discriminant * norm * norm).collect();
    assert_eq!(described.iter().map(determinant).collect::<Vec<_>>(), expected);
    let sought = records(&format!("census {order} --max-norm 4 --seek --starts 5"));
    assert!(sought.iter().map(|it| &it["ideal"]).eq(described.iter().map(|it| &it["ideal"])));
}

#[test]
fn the_norm_has_the_limit_of_every_census() {
    run("census --field Q(zeta7)+ --max-norm 10^13 --seek").refused(2, "past the limit");
}

#[rstest]
fn shards_and_threads_change_nothing(
    #[values(
        "--field Q(zeta5) --max-norm 40",
        "--disc -30..30 --max-norm 3",
        "--disc 5..150 --classes"
    )]
    ideals: &str,
    #[values("--seek --starts 8", "--describe --weight 3")] question: &str,
) {
    let census =
        |flags: &str| run(&format!("census {ideals} {question} --format json {flags}")).ok();
    let whole = census("--threads 1");
    let shards: String =
        (1..=3).map(|part| census(&format!("--shard {part}/3 --threads 3"))).collect();
    assert_eq!(shards, whole);
    assert!(feed("verify -", whole).ok().starts_with("verified"));
}

#[rstest]
#[case("density", "centre_density")]
#[case("product-distance", "relative_product_distance")]
fn the_top_are_the_best_of_all(#[case] by: &str, #[case] key: &str) {
    let census = format!("census {CUBIC} --max-norm 12 --describe --weight x+6");
    let mut all = floats(&records(&census), key);
    all.sort_by(|a, b| b.total_cmp(a));
    assert_eq!(floats(&records(&format!("{census} --top 3 --by {by}")), key), all[..3]);
}

/// Z[i] is Z², Z[ω] is A₂, and the ideals above 2 in Q(√−15) are well-rounded with |cos θ| = 1/4.
#[rstest]
#[case("--only square", &["-4", "-4"])]
#[case("--for A2", &["-3"])]
#[case("--only hexagonal", &["-3"])]
#[case("--cos 1/4", &["-15", "-15"])]
#[case("--only well-rounded", &["-3", "-4", "-4", "-15", "-15"])]
fn a_filter_is_asked_of_the_one_twist(#[case] filter: &str, #[case] discriminants: &[&str]) {
    let found = records(&format!("census --disc -20..-1 --max-norm 2 --describe {filter}"));
    assert_eq!(found.iter().map(|it| &it["discriminant"]).collect::<Vec<_>>(), discriminants);
}

#[test]
fn a_batch_seeks_as_the_command_does() {
    let rows = "label,field,ideal,scaling\na,Q(zeta9),,hermitian\nb,x^2-5,1/2,\nbad,x^2-4,,\n";
    let ran = feed("batch - --seek --starts 30 --seed 4 --format json", rows);
    assert!(ran.status == 2 && ran.err.contains("line 4"), "{}", ran.err);
    let subjects = ["Q(zeta9) --hermitian", "x^2-5 --ideal 1/2"];
    let answers = json_lines(&ran.out);
    assert_eq!(answers.len(), subjects.len());
    for (mut answer, subject) in answers.into_iter().zip(subjects) {
        answer.as_object_mut().unwrap().remove("label").unwrap();
        assert_eq!([answer], *records(&format!("seek --field {subject} --starts 30 --seed 4")));
    }
}

#[test]
fn a_row_that_reaches_no_name_is_noted() {
    let ran = feed(
        "batch - --seek --for Z3 --starts 20 --format csv",
        "field\nx^3-x^2-9*x+10\nQ(zeta7)+\n",
    );
    assert!(ran.err.contains("line 2: the walk is complete, and no vertex"), "{}", ran.err);
    assert_eq!(
        csv_rows(&ran.ok()).iter().map(|row| &row["discriminant"]).collect::<Vec<_>>(),
        ["49"]
    );
}

#[rstest]
#[case("--disc 45")]
#[case("--disc -23")]
#[case("--field x^2+x+6")]
#[case("--field x^3-x^2-10*x+8")]
#[case("--field Z[x]/(x^3-12*x+8)")]
#[case("--field Q(zeta12)")]
fn the_ideals_of_the_table_can_be_pasted(#[case] field: &str) {
    let census = format!("census {field} --max-norm 9 --describe");
    let (table, expected) = (run(&census).ok(), records(&census));
    let rows: Vec<_> = table.lines().skip(1).take_while(|line| !line.is_empty()).collect();
    assert_eq!(rows.len(), expected.len(), "{table}");
    for (row, expected) in rows.into_iter().zip(expected) {
        let ideal = &row[row.find('(').unwrap()..];
        let is_maximal = !field.contains('Z');
        assert!(!is_maximal || ideal.matches(',').count() <= 1, "{row}");
        let flags = ["lattice", "--format", "json", "--ideal", ideal];
        assert_eq!(
            finish(wrtwist().args(flags).args(field.split(' ')), b"").json(),
            expected,
            "{row}"
        );
    }
}

#[rstest]
#[case("--seek --starts 2", "field,weight\nx^2-2,3\n", "`weight` and `skew` are not used")]
#[case("--describe --weight 5", "field,weight\nx^2-2,3\n", "in place of --weight")]
#[case("--describe", "D,t,y,g,lattice\n1,1,0,1,Z2\n", "`lattice` is not used")]
fn a_cell_that_is_passed_over_or_preferred_is_noted(
    #[case] flags: &str,
    #[case] rows: &str,
    #[case] words: &str,
) {
    let ran = feed(&format!("batch - {flags} --format json"), rows);
    assert!(ran.err.contains(words), "{}", ran.err);
    assert_eq!(json_lines(&ran.ok()).len(), 1);
}

#[test]
fn a_range_names_the_field_that_refuses_the_weight() {
    let ran = run("census --disc 5..60 --max-norm 1 --describe --weight 3+w --format latex");
    assert!(
        ran.status == 2 && ran.err.contains("at the discriminant 40: the weight"),
        "{}",
        ran.err
    );
    assert!(ran.out.trim_end().ends_with("\\end{tabular}}"), "{}", ran.out);
}
