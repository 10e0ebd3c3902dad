//! Every cyclotomic field within the limits, in both kinds.

use std::process::Command;
use std::time::Instant;

use wrtwist::higher::LatticeReport;
use wrtwist_benches::Big;

/// The conductors up to degree 8, and then up to degree 16.
const SMALL: [u32; 9] = [5, 8, 12, 7, 9, 15, 16, 20, 24];
const LARGE: [u32; 10] = [11, 13, 21, 28, 36, 17, 32, 40, 48, 60];

/// A run is stopped after this many seconds.
pub fn run(binary: &str, seconds: &str) {
    println!(
        "| m | Kind | Vertices | Twists | Classes | The densest | Time |\n|--:|---|--:|--:|--:|---|--:|"
    );
    let hermitian = SMALL.into_iter().chain(LARGE).map(|m| (m, "hermitian"));
    for (m, kind) in SMALL.map(|m| (m, "axes")).into_iter().chain(hermitian) {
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
            .args((kind == "hermitian").then_some("--hermitian"))
            .output()
            .expect("it runs");
        let time = started.elapsed().as_secs_f64();
        if output.status.code() == Some(124) {
            println!("| {m} | {kind} | | | | | over {seconds} s |");
            continue;
        }
        let LatticeReport::<Big> { summary, twists, .. } =
            serde_json::from_slice(&output.stdout).expect("it is a report");
        let densest =
            twists[0].name.clone().unwrap_or_else(|| format!("density {:.5}", twists[0].density()));
        println!(
            "| {m} | {kind} | {} | {} | {} | {densest}, kissing {} | {time:.3} s |",
            summary.perfect_count, summary.twist_count, summary.class_count, twists[0].kissing
        );
    }
}
