//! `twists`: its table, its refusals and its manners.

use std::io::Read;
use std::process::Stdio;

use rstest::rstest;
use wrtwist::backends::Backend;

use super::{EXAMPLE, run, wrtwist};

#[test]
fn the_table_shows_the_papers_example() {
    let table = run(&format!("twists {EXAMPLE}")).ok();
    for words in [
        "{615, 6 + 3√−201}",
        "3 well-rounded twists",
        " 2/205",
        "100/203",
        "102/205",
        "(1, -102, 2, -205)",
    ] {
        assert!(table.contains(words), "{table}");
    }
    assert!(!table.contains("shortened"));
}

#[rstest]
#[case("twists -D 1 --ideal (2+i)^900")]
#[case("twists -D 1 --ideal (2+i)^20")]
#[case("twists --disc -(2^3000-1) --summary")]
#[case("twists --disc 2689 --bases")]
#[case("twists --disc 4*(10^400+1)")]
#[case("census --disc -(2^3000-1) --max-norm 3 --full")]
fn the_table_fits_and_says_when_it_shortens(#[case] line: &str) {
    let table = run(line).ok();
    assert!(table.lines().all(|line| line.chars().count() <= 80), "{table}");
    assert!(table.contains("shortened"), "{table}");
}

#[test]
fn a_continuum_is_stated_in_words() {
    let table = run("twists -D 7").ok().replace('\n', " ");
    assert!(
        table.contains("well-rounded for every α with 7/3 ≤ α⁴ ≤ 21")
            && table.contains("α ≈ 1.62658"),
        "{table}"
    );
}

#[rstest]
fn the_bytes_are_the_same_on_every_route(
    #[values("json", "csv", "gp", "table")] format: &str,
    #[values(EXAMPLE, "-D 7", "-D 3 --basis 6241,1714,1")] ideal: &str,
) {
    let expected = run(&format!("twists {ideal} --format {format}")).ok();
    for (backend, algorithm) in
        Backend::ALL.iter().flat_map(|backend| [(backend, "euclid"), (backend, "paper")])
    {
        assert_eq!(
            run(&format!(
                "twists {ideal} --format {format} --backend {backend} --algorithm {algorithm}"
            ))
            .ok(),
            expected
        );
    }
}

#[rstest]
fn threads_change_no_byte(#[values("json", "csv")] format: &str) {
    let with = |threads| {
        run(&format!("twists -D 5 --ideal (1+2w)^300 --format {format} --threads {threads}")).ok()
    };
    assert!(with(1) == with(5));
}

#[rstest]
#[case("twists", 2, "no field")]
#[case("twists -D 5 --disc -20", 2, "cannot be used with")]
#[case("twists -D 5 --basis 1,0,1 --ideal 1", 2, "cannot be used with")]
#[case("twists -D 20", 2, "--disc -20")]
#[case("twists -D 9", 2, "--disc -36")]
#[case("twists -D 1.5", 2, "not an integer")]
#[case("twists -D 5 --form 2,1,3", 2, "discriminant -23")]
#[case("twists -D 5 --basis 2,1", 2, "three integers")]
#[case("twists -D 5 --tuples", 2, "--algorithm paper")]
#[case("twists -D 5 --backend f64", 2, "possible values")]
#[case("twists --disc 5 --algorithm paper", 2, "imaginary")]
#[case("twists --disc 2689 --max-steps 5", 2, "limit of 5 steps; raise --max-steps")]
#[case("twists --disc 1001000000017 --bases", 2, "limit")]
#[case(
    "twists -D 1 --ideal (2+i)^40 --algorithm paper",
    2,
    "limit of 10000000000; use --algorithm euclid"
)]
#[case(
    "twists -D 1 --ideal 10^10000",
    2,
    "limit of 10000 digits for a full report; `twists --summary`"
)]
#[case("twists -D 1 --ideal (2+i)^40 --backend i128", 3, "--backend auto")]
#[case("twists --disc 2689 --bases --backend i128", 3, "bits")]
fn refusals(#[case] line: &str, #[case] status: i32, #[case] words: &str) {
    run(line).refused(status, words);
}

#[test]
fn a_summary_goes_past_the_limit_of_a_report() {
    assert_eq!(run("twists -D 1 --ideal 10^10000-1 --format json").json()["twist_count"], 1);
    let summary = run("twists -D 1 --ideal (2+i)^20000 --summary --format json").json();
    assert_eq!(
        (summary["well_rounded"].as_bool(), summary.get("twists"), summary.get("classes")),
        (Some(true), None, None)
    );
}

#[rstest]
#[case("twists -D 2^127-1 --format json", "assumed")]
#[case("twists -D 5 --ideal 1/3,w --format json", "scaled by 3")]
#[case("twists -D 5 --verify --format json", "verified")]
#[case("twists --disc 5 --verify --format json", "verified")]
fn notes_go_to_standard_error(#[case] line: &str, #[case] words: &str) {
    let run = run(line);
    assert!(run.err.contains(words), "{}", run.err);
    assert_eq!(run.json()["schema"], 1);
}

#[rstest]
#[case("twists -D 1 --ideal (2+i)^900 --format json")]
#[case("census -D 201 --max-norm 10^9")]
fn a_closed_pipe_ends_it_quietly(#[case] line: &str) {
    let mut child = wrtwist()
        .args(line.split(' '))
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[cfg(target_os = "linux")]
#[rstest]
fn a_full_disk_is_a_failure(
    #[values(
        "twists -D 1 --ideal (2+i)^900 --format json",
        "census -D 1 --max-norm 10^6 --format json"
    )]
    line: &str,
) {
    let output = wrtwist()
        .args(line.split(' '))
        .stdout(std::fs::File::create("/dev/full").unwrap())
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write"));
}

#[rstest]
fn help_has_examples(
    #[values(
        "",
        "twists",
        "batch",
        "census",
        "precision",
        "compare",
        "plot",
        "verify",
        "completions"
    )]
    command: &str,
) {
    assert!(run(&format!("{command} --help")).ok().contains("Examples:\n  "));
}

#[rstest]
fn completions_know_the_flags(#[values("bash", "zsh", "fish", "powershell")] shell: &str) {
    assert!(run(&format!("completions {shell}")).ok().contains("max-norm"));
}
