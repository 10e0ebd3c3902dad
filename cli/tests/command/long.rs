//! Long jobs and long answers.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use super::{run, wrtwist};

#[test]
fn a_long_table_shows_its_ends_and_the_densest() {
    let report = run("twists --disc 100000049 --format json").json();
    let total = report["twist_count"].as_u64().unwrap();
    let rows = |table: &str| -> Vec<(u64, bool)> {
        let numbered = |line: &str| {
            let first = line.split_whitespace().next()?;
            Some((first.trim_end_matches('*').parse().ok()?, first.ends_with('*')))
                .filter(|_| !line.contains("twists"))
        };
        table.lines().filter_map(numbered).collect()
    };
    let (short, all) =
        (run("twists --disc 100000049").ok(), run("twists --disc 100000049 --all").ok());
    let twists = report["twists"].as_array().unwrap();
    let expected: Vec<_> =
        (1..).zip(twists.iter().map(|twist| twist["cos"] == report["best_cos"])).collect();
    assert_eq!(rows(&all), expected);
    let shown = rows(&short);
    assert!(total > 1000 && shown.len() < 100 && short.contains("--all"));
    assert_eq!((shown[0].0, shown.last().unwrap().0), (1, total));
    assert!(shown.iter().any(|row| row.1) && shown.iter().all(|row| expected.contains(row)));
}

/// The first line of a stream, from a job that would go on for hours.
fn first_line(line: &str, input: &str, is_error: bool) -> String {
    let mut child = wrtwist()
        .args(line.split(' '))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let mut first = String::new();
    if is_error {
        BufReader::new(child.stderr.take().unwrap()).read_line(&mut first).unwrap();
    } else {
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut first).unwrap();
    }
    child.kill().and_then(|()| child.wait()).unwrap();
    first
}

#[test]
fn a_row_is_printed_before_a_slow_one_after_it_is_done() {
    let first = first_line("batch - --summary --format json", "disc\n201\n3^1301+2\n", false);
    assert!(first.contains(r#""discriminant":"201""#), "{first}");
}

#[test]
fn a_hopeless_period_gets_a_note_at_once() {
    let note = first_line("twists --disc 3^1301+2", "", true);
    assert!(note.contains("will take about") && note.contains("--first"), "{note}");
}

#[test]
fn a_hopeless_walk_gets_a_note_as_it_goes() {
    const FIELD: &str = "x^3-x^2-10^9*x+7";
    for (line, place) in [
        (format!("twists --field {FIELD}"), "note: the walk"),
        (format!("census --field {FIELD} --max-norm 5"), "note: the walk"),
        ("batch - --summary".to_owned(), "line 2"),
    ] {
        let note = first_line(&line, &format!("field\n{FIELD}\n"), true);
        assert!(
            note.contains(place) && note.contains("past the limit of 10000000 vertices"),
            "{note}"
        );
    }
}

#[test]
fn panels_are_capped_with_a_note() {
    let plot = run("plot --disc 100000049 --max-panels 100000 -o -");
    assert!(plot.err.contains("64"), "{}", plot.err);
    assert!(plot.ok().len() < 3 << 20);
}
