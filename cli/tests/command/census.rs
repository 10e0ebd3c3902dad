//! `census`.

use rstest::rstest;

use super::{csv_rows, feed, run};
use wrtwist_test_support::json_lines;

#[rstest]
fn each_line_is_the_ideals_own_answer(
    #[values("-D 201", "--disc -36", "--disc 229", "--disc -(2^200-1)")] field: &str,
) {
    for (census, batch) in [("", "--summary"), ("--full", "")] {
        let lines = run(&format!("census {field} --max-norm 300 {census} --format json")).ok();
        assert!(lines.lines().count() > 100);
        assert!(feed(&format!("batch - {batch} --format json"), &lines).ok() == lines);
    }
}

#[rstest]
fn shards_join_to_the_whole(#[values(3, 7)] shards: u32, #[values(5, 20_000)] norm: u32) {
    let line = format!("census -D 3 --max-norm {norm} --format json");
    let joined: String =
        (1..=shards).map(|shard| run(&format!("{line} --shard {shard}/{shards}")).ok()).collect();
    assert!(joined == run(&format!("{line} --threads 1")).ok());
}

#[test]
fn the_statistics_describe_the_rows() {
    let done = run("census -D 201 --max-norm 5000 --format csv --stats");
    let rows = csv_rows(&done.out);
    let number = |row: usize, name: &str| rows[row][name].parse::<u64>().unwrap();
    assert!((0..rows.len()).map(|row| number(row, "norm")).is_sorted());
    let record = (0..rows.len()).rev().max_by_key(|&row| number(row, "twist_count")).unwrap();
    assert!(done.err.contains(&format!("{} ideals of norm 1 to 5000", rows.len())), "{}", done.err);
    assert!(
        done.err
            .trim_end()
            .ends_with(&["t", "y", "g"].map(|name| rows[record][name].as_str()).join(",")),
        "{}",
        done.err
    );
    assert_eq!(run("census -D 201 --max-norm 5000").err, "");
}

#[test]
fn the_table_has_a_line_an_ideal() {
    let table = run("census -D 1 --max-norm 25").ok();
    let ideals = json_lines(&run("census -D 1 --max-norm 25 --format json").ok());
    assert_eq!(table.lines().take_while(|line| !line.is_empty()).count(), 1 + ideals.len());
    assert!(
        table
            .lines()
            .any(|line| line.split_whitespace().eq(["25", "25", "7", "1", "5", "3", "5/17", "w"])),
        "{table}"
    );
}

#[rstest]
#[case("-D 1 --max-norm 10 --shard 0/4", 2, "I/N")]
#[case("-D 1 --max-norm 10 --shard 5/4", 2, "I/N")]
#[case("-D 1 --max-norm 0", 2, "at least 1")]
#[case("-D 1 --max-norm 10^30", 2, "limit")]
#[case("--disc 5 --max-norm 10 --algorithm paper", 2, "imaginary")]
#[case("--disc -(2^200-1) --max-norm 10 --backend i128", 3, "bits")]
#[case("-D 1 --max-norm 10 --plot /no/such/folder/a.svg", 1, "cannot write")]
fn refusals(#[case] flags: &str, #[case] status: i32, #[case] words: &str) {
    run(&format!("census {flags}")).refused(status, words);
}

#[test]
fn the_limits_are_met_at_once_and_no_sooner() {
    assert!(run("census --disc -2^62..8-2^62 --max-norm 1 --format json").ok().lines().count() > 0);
    run("census --disc 2^62..2^62+1 --max-norm 1").refused(2, "2^62");
    run("census --disc 10^17+1 --classes").refused(2, "about √Δ steps");
}
