//! Every line of a batch is answered, reported, or counted in a note.

use proptest::prelude::*;
use rstest::rstest;

use super::{Run, feed, finish, wrtwist};
use wrtwist_test_support::{data, json_lines};

const BATCH: &str = "batch - --summary --format json";

/// Δ and t of each answer.
fn answers(run: &Run) -> Vec<String> {
    let row = |row: &serde_json::Value| {
        format!("{} {}", row["discriminant"], row["ideal"]["t"]).replace('"', "")
    };
    json_lines(&run.out).iter().map(row).collect()
}

#[rstest]
#[case::rows_before_a_fuller_header("t,y,g\n615,6,3\nD,t,y,g\n23,2,1,1\n", &["-23 2"], 2, "line 2: the header on line 1")]
#[case::rows_before_any_header("201,615,6,3\nx,5\nD\n1\n", &["-4 1"], 2, "2 rows could not")]
#[case::second_header("D\n229\ndisc\n229\n", &["-916 1", "229 1"], 0, "line 3: a new header")]
#[case::remark_above("# D,t,y,g\ndisc,t,y,g\n229,1,0,1\n", &["229 1"], 0, "passed over 1 line")]
#[case::remark_below("disc,t,y,g\n# D,t,y,g\n229,1,0,1\n", &["229 1"], 0, "line 2: this remark")]
#[case::title("My ideals\n\n# draft\nD\n1\n", &["-4 1"], 0, "2 lines of title or remarks: line 1, 3")]
#[case::labels_like_columns("label,disc\nd,-7\nfield,5\n", &["-7 1", "5 1"], 0, "")]
#[case::short_row("D,t,y,g\n201\n", &["-804 1"], 0, "line 2: the row gives no ideal")]
#[case::empty_cells("D,t,y,g\n201,,,\n", &["-804 1"], 0, "")]
#[case::unknown_key("{\"D\":201,\"generator\":\"6+3w\"}", &["-804 1"], 0, "line 1: the row gives no ideal, so it is the whole order; ignored: generator")]
#[case::stray_key("{\"D\":201,\"ideal\":\"6+3w\",\"a\":7}", &["-804 615"], 0, "")]
#[case::spaces("name D t y g seen by\nx 201 615 6 3 y z\n", &["-804 615"], 0, "")]
#[case::truncated_array("[{\"D\":1},\n{\"D\":2}", &["-4 1", "-8 1"], 2, "line 1: this array is never closed")]
#[case::truncated_object("[{\"D\":1}, {\"D\":2", &["-4 1"], 2, "not JSON")]
#[case::broken_item("[{\"D\":1}, {\"D\":x}, {\"D\":2}]", &["-4 1", "-8 1"], 2, "1 row could not")]
#[case::layout("\n[\n\n{\"D\"\n:\n201,\"ideal\":\n{\n\"t\":615,\"y\":6,\"g\":3}\n}\n,{\"D\":2}]", &["-804 615", "-8 1"], 0, "")]
#[case::broken_outside("{\n \"x\": NaN,\n \"y\": [\n  {\"D\":1},\n  {\"D\":3}\n ]\n}\n{\"D\":2}", &["-8 1"], 2, "run to line 7")]
#[case::empty_array("[]", &[], 0, "")]
#[case::json_then_table("{\"D\":1}\ndisc\n5\n{\"D\":2}\n", &["-4 1", "5 1", "-8 1"], 0, "")]
#[case::braces_in_a_table("ideal;D\n{615, 6+3w};201\n", &["-804 615"], 0, "")]
#[case::ideal_labels("field,ideal\n2.0.4.1,65.2\n", &["-4 65"], 0, "LMFDB label")]
fn lines(#[case] file: &str, #[case] expected: &[&str], #[case] status: i32, #[case] words: &str) {
    let run = feed(BATCH, file);
    assert_eq!(answers(&run), expected, "{}", run.err);
    assert_eq!(run.status, status, "{}", run.err);
    assert!(run.err.contains(words) && run.err.is_empty() == words.is_empty(), "{}", run.err);
}

#[test]
fn a_flag_gives_the_field_of_several_files() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in
        [("a.csv", "t,y,g\n615,6,3\n"), ("b.json", "{\"ideal\":\"(2,a+1)\"}\n{\"D\":5}\n")]
    {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let line = "batch a.csv missing.csv b.json --field x^2+201 --format json";
    let run = finish(wrtwist().current_dir(&folder).args(line.split(' ')), b"");
    assert_eq!((answers(&run), run.status), (vec!["-804 615".into(), "-804 2".into()], 1));
    assert!(
        run.err.contains("b.json: line 2: ") && run.err.contains("cannot read missing.csv"),
        "{}",
        run.err
    );
}

#[test]
#[ignore = "heavy"]
fn an_array_on_one_line_has_no_limit() {
    let item = format!(
        "{{\"label\": \"é\", \"D\": 1, \"t\": 1, \"y\": 0, \"g\": 1, \"remark\": \"{}\"}}",
        "√ é".repeat(2000)
    );
    let run = feed(BATCH, format!("[{}]", vec![item; 1500].join(", ")));
    assert_eq!((run.status, run.err.as_str(), run.out.matches("\"é\"").count()), (0, "", 1500));
}

#[test]
#[ignore = "heavy"]
fn a_long_line_can_be_cut_anywhere() {
    let numbers = "-1.5e-3,".repeat(40_000);
    for padding in 0..8 {
        let run = feed(
            BATCH,
            format!("{{{}\"D\":1,\"ideal\":1,\"x\":[{numbers}0]}}", " ".repeat(padding)),
        );
        assert_eq!(answers(&run), ["-4 1"], "{}", run.err);
    }
}

#[test]
fn verify_refuses_a_truncated_array() {
    let report = data("schema-1-minimal.json");
    assert!(feed("verify -", format!("[{report},{report}]")).ok().contains("2 reports"));
    feed("verify -", format!("[{report},{report}")).refused(2, "never closed");
}

/// What stands above the rows, and a row with `#` for a number D ≡ 2 mod 4 and `%` for −4D.
const SHAPES: [(&str, &str); 12] = [
    ("D,t,y,g\n", "#,1,0,1"),
    ("disc,t,y,g\n", "%,1,0,1"),
    ("A title\n\nlabel;disc\n", "x;%"),
    ("label\tD\tideal\n", "d\t#\t(1, w)"),
    ("# remark\nfield\n", "Q(sqrt(-#))"),
    ("D name notes\n", "# x y"),
    ("disc name notes\n", "% x y"),
    ("a,b,c\n", "1,0,#"),
    ("t,y,g\n", "#,0,1"),
    ("", "{\"D\": #}"),
    ("", "[{\"disc\":\n%}]"),
    ("", "{\"D\": #"),
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 250, rng_seed: proptest::test_runner::RngSeed::Fixed(201), failure_persistence: None, ..ProptestConfig::default() })]

    /// Each row is answered as its own file means it, or else its line is named in an error.
    #[test]
    #[ignore = "heavy"]
    fn the_rows_of_two_joined_files_are_accounted_for(files in [(0..SHAPES.len(), 0..4usize), (0..SHAPES.len(), 1..4usize)]) {
        let (mut text, mut expected, mut numbers) = (String::new(), Vec::new(), [2, 6, 10, 14, 22, 26].into_iter());
        let mut faulty = Vec::new();
        for (shape, rows) in files {
            let (head, row) = SHAPES[shape];
            text += head;
            for d in numbers.by_ref().take(rows) {
                if head == "t,y,g\n" || row == "{\"D\": #" {
                    faulty.push(text.lines().count() + 1);
                } else {
                    expected.push(format!("{} 1", -4 * d));
                }
                text += &(row.replace('#', &d.to_string()).replace('%', &(-4 * d).to_string()) + "\n");
            }
        }
        let run = feed(BATCH, &text);
        prop_assert_eq!(answers(&run), expected, "{}{}", text, run.err);
        for line in faulty {
            prop_assert!(run.status == 2 && run.err.contains(&format!("error: line {line}: ")), "{}{}", text, run.err);
        }
    }
}
