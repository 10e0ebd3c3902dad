//! The cyclotomic fields up to degree 18, in both kinds.

use std::process::Command;
use std::time::Instant;

use serde_json::Value;

/// The conductors up to degree 8, and then up to degree 16.
const SMALL: [u32; 9] = [5, 8, 12, 7, 9, 15, 16, 20, 24];
const LARGE: [u32; 10] = [11, 13, 21, 28, 36, 17, 32, 40, 48, 60];

/// Those of degree 18. Their full reports would take gigabytes.
const SUMMARY_ONLY: [u32; 2] = [19, 27];

/// A run is stopped after this many seconds.
pub fn run(binary: &str, seconds: &str) {
    println!(
        "| m | Kind | Vertices | Twists | Classes | Names | Best density | Summary | Full JSON |"
    );
    println!("|--:|---|--:|--:|--:|---|--:|--:|--:|");
    let hermitian = SMALL.into_iter().chain(LARGE).chain(SUMMARY_ONLY).map(|m| (m, "hermitian"));
    for (m, kind) in SMALL.map(|m| (m, "axes")).into_iter().chain(hermitian) {
        let timed = |detail: &[&str]| {
            let started = Instant::now();
            let output = Command::new("timeout")
                .args([
                    seconds,
                    binary,
                    "twists",
                    "--field",
                    &format!("Q(zeta{m})"),
                    "--format",
                    "json",
                ])
                .args(detail)
                .args((kind == "hermitian").then_some("--hermitian"))
                .output()
                .expect("it runs");
            if output.status.code() == Some(124) {
                return (None, format!("over {seconds} s"));
            }
            assert!(output.status.success(), "Q(zeta{m}) failed");
            (Some(output.stdout), format!("{:.3} s", started.elapsed().as_secs_f64()))
        };
        let (Some(summary), time) = timed(&["--summary"]) else {
            println!("| {m} | {kind} | | | | | | over {seconds} s | |");
            continue;
        };
        let full_time = if SUMMARY_ONLY.contains(&m) { String::new() } else { timed(&[]).1 };
        let summary: Value = serde_json::from_slice(&summary).expect("it is a summary");
        let names: Vec<_> =
            summary["names"].as_array().into_iter().flatten().filter_map(Value::as_str).collect();
        println!(
            "| {m} | {kind} | {} | {} | {} | {} | {:.5} | {time} | {full_time} |",
            summary["perfect_count"],
            summary["twist_count"],
            summary["class_count"],
            names.join(" ").replace('*', "\\*"),
            summary["best_density"].as_f64().expect("there is a twist")
        );
    }
}
