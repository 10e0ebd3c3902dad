//! Rewrites the tables of docs/backends.md, and docs/backends.svg, from criterion's results.

mod chart;
mod results;

use std::fs;
use std::path::Path;

use results::{Results, duration};
use wrtwist_benches::SIZES;

const BEGIN: &str = "<!-- The rest of this page is written by benches/run backends. -->\n";

/// Each table: its heading, and its benchmarks with their names for a reader.
const TABLES: [(&str, &[(&str, &str)]); 4] = [
    (
        "Random ideals, by the bits of t",
        &[
            ("summary.random", "summary"),
            ("walk.random", "good bases"),
            ("eight-twists.random", "eight twists"),
            ("report.random", "full report"),
            ("paper.random", "paper"),
        ],
    ),
    (
        "Fibonacci ratios, by the bits of t",
        &[
            ("summary.fibonacci", "summary"),
            ("walk.fibonacci", "good bases"),
            ("report.fibonacci", "full report"),
            ("paper.fibonacci", "paper"),
        ],
    ),
    (
        "A 12-bit t, by the bits of Δ",
        &[
            ("summary.huge-disc", "summary"),
            ("walk.huge-disc", "good bases"),
            ("report.huge-disc", "full report"),
            ("paper.huge-disc", "paper"),
        ],
    ),
    (
        "Operations, by the bits of the operands",
        &[
            ("multiply.operation", "multiply"),
            ("divide.operation", "divide"),
            ("gcd.operation", "gcd"),
            ("square-root.operation", "square root"),
            ("print.operation", "print"),
        ],
    ),
];

fn table(results: &Results, heading: &str, benchmarks: &[(&str, &str)]) -> String {
    let names: String = results.backends.iter().map(|name| format!(" {name} |")).collect();
    let mut table = format!(
        "\n### {heading}\n\n| | Bits |{names}\n|---|--:|{}\n",
        "--:|".repeat(results.backends.len())
    );
    for (benchmark, mut title) in benchmarks.iter().copied() {
        for bits in SIZES {
            let times: Vec<_> = results
                .backends
                .iter()
                .map(|backend| results.nanoseconds(benchmark, backend, bits))
                .collect();
            let Some(best) = times.iter().flatten().copied().reduce(f64::min) else { continue };
            let cell = |time: &Option<f64>| match *time {
                Some(time) if time == best => format!(" **{}** |", duration(time)),
                time => format!(" {} |", time.map_or_else(|| "–".into(), duration)),
            };
            table += &format!(
                "| {} | {bits} |{}\n",
                std::mem::take(&mut title),
                times.iter().map(cell).collect::<String>()
            );
        }
    }
    table
}

fn main() -> std::io::Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let results = Results::new(
        std::env::var_os("CRITERION_HOME")
            .map_or_else(|| root.join("target/criterion"), Into::into),
    );
    assert!(!results.backends.is_empty(), "there are no results: use benches/run backends");
    let page = fs::read_to_string(root.join("docs/backends.md"))?;
    let (prose, _) = page.split_once(BEGIN).expect("the page marks where its tables begin");
    let tables: String =
        TABLES.iter().map(|(heading, benchmarks)| table(&results, heading, benchmarks)).collect();
    fs::write(root.join("docs/backends.md"), format!("{prose}{BEGIN}{tables}"))?;
    svg::save(root.join("docs/backends.svg"), &chart::draw(&results))
}
