//! JSON and CSV.

use rstest::rstest;
use wrtwist::{Algorithm, Job};

use super::{EXAMPLE, csv_rows, feed, finish, run, wrtwist};
use wrtwist_test_support::{Big, ideal, report};

#[rstest]
#[case(EXAMPLE, Job::new(), -804, [615, 6, 3])]
#[case("-D 7 --algorithm paper --tuples", Job::new().algorithm(Algorithm::Paper).tuples(true), -7, [1, 0, 1])]
#[case("--disc 2137", Job::new(), 2137, [1, 0, 1])]
#[case("--disc 508 --basis 9,1,1 --bases", Job::new().bases(true), 508, [9, 1, 1])]
fn json_is_the_librarys_serde_form(
    #[case] flags: &str,
    #[case] job: Job,
    #[case] discriminant: i64,
    #[case] basis: [i64; 3],
) {
    assert_eq!(
        run(&format!("twists {flags} --format json")).json(),
        report(&job, &ideal::<Big>(discriminant, basis))
    );
}

/// The classes of this report are more than is kept in memory.
#[test]
#[ignore = "heavy"]
fn a_long_report_is_whole_with_or_without_a_temporary_folder() {
    let line = "twists -D 5 --ideal (1+2w)^1400 --format json";
    let report = run(line).ok();
    assert!(report.rsplit_once("\"classes\"").unwrap().1.len() > 9 << 20);
    assert!(
        finish(wrtwist().args(line.split(' ')).env("TMPDIR", "/no/such/folder"), b"").ok()
            == report
    );
    let report: serde_json::Value = serde_json::from_str(&report).unwrap();
    assert!(
        report["twists"]
            .as_array()
            .unwrap()
            .iter()
            .all(|twist| report["classes"][twist["class"].as_u64().unwrap() as usize]
                == twist["cos"])
    );
}

#[test]
fn full_csv_has_a_row_for_each_twist_and_no_fraction() {
    let text = run(&format!("twists {EXAMPLE} --format csv")).ok();
    let rows = csv_rows(&text);
    assert!(rows.len() == 3 && !text.contains('/'));
    let cells = [
        "t",
        "twist",
        "cos_num",
        "cos_den",
        "cos",
        "alpha4_num",
        "alpha4_den",
        "alpha4",
        "basis_d",
    ]
    .map(|name| rows[0][name].as_str());
    assert_eq!(
        cells,
        ["615", "1", "2", "205", "0.00975609756098", "67", "14007", "0.0047833226244", "1"]
    );
    assert_eq!(rows[1]["cos"], "0.492610837438");
}

#[test]
fn summary_csv_has_the_same_columns_for_both_kinds_of_field() {
    let rows = csv_rows(&feed("batch - --summary --format csv", "disc\n-7\n5\n").ok());
    let cells = |row: usize| {
        ["discriminant", "twist_count", "class_count", "best_cos", "continuum", "regulator"]
            .map(|name| rows[row][name].as_str())
    };
    assert_eq!(
        [cells(0), cells(1)],
        [["-7", "2", "1", "0.5", "true", ""], ["5", "1", "1", "0", "false", "0.48121182506"]]
    );
    assert_eq!(csv_rows(&feed("batch - --format csv --bases", "disc\n-7\n201\n").ok()).len(), 12);
}

#[test]
fn a_label_stays_text() {
    let input = "label,D\n=1+1,1\n+a,1\n-b,1\n@c,1\n\"x,\"\"y\"\"\nz\",1\n#7,1\n";
    let rows = csv_rows(&feed("batch - --summary --format csv", input).ok());
    assert_eq!(
        rows.iter().map(|row| row["label"].as_str()).collect::<Vec<_>>(),
        ["'=1+1", "'+a", "'-b", "'@c", "x,\"y\"\nz", "#7"]
    );
    assert!(feed("batch - --summary --format json", input).ok().contains(r#""label":"=1+1""#));
}
