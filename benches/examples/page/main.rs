//! Rewrites the table of docs/backends.md, its chart and its data from criterion's results.

mod chart;
mod results;

use std::fs;
use std::path::Path;

use results::{Results, duration};
use wrtwist_benches::SIZES;

const BEGIN: &str = "<!-- benches/run backends writes this table. -->\n";
const END: &str = "\n<!-- End of the table. -->\n";

/// The rows of the table: a name for a reader, a benchmark and its bits.
const ROWS: [(&str, &str, u64); 10] = [
    ("Full report, 24-bit t", "report.random.wrtwist", 24),
    ("Full report, 56-bit t", "report.random.wrtwist", 56),
    ("Summary, 120-bit t", "summary.random.wrtwist", 120),
    ("Summary, 4096-bit t", "summary.random.wrtwist", 4096),
    ("Full report, 1024-bit t", "report.random.wrtwist", 1024),
    ("The same report, *native*", "report.random.native", 1024),
    ("4096-bit gcd, *native*", "gcd.operation.native", 4096),
    ("4096-bit square root, *native*", "square-root.operation.native", 4096),
    ("4096-bit parsing, *native*", "parser.operation.native", 4096),
    ("4096-bit printing, *native*", "print.operation.native", 4096),
];

fn table(results: &Results) -> String {
    let names: String = results.backends.iter().map(|name| format!(" {name} |")).collect();
    let mut table = format!("\n| |{names}\n|---|{}\n", "--:|".repeat(results.backends.len()));
    for (title, benchmark, bits) in ROWS {
        let time = |backend: &&str| results.nanoseconds(benchmark, backend, bits);
        let best = results.backends.iter().filter_map(time).reduce(f64::min);
        let cell = |backend| match time(backend) {
            Some(time) if Some(time) == best => format!(" **{}** |", duration(time)),
            Some(time) => format!(" {} |", duration(time)),
            None if results.nanoseconds("multiply.operation.native", backend, bits).is_some()
                && benchmark.contains("operation") =>
            {
                " none |".into()
            }
            None => " – |".into(),
        };
        table += &format!("| {title} |{}\n", results.backends.iter().map(cell).collect::<String>());
    }
    table
}

/// Every figure.
fn data(results: &Results) -> std::io::Result<String> {
    let mut text = String::from("job,input,routines,bits,backend,median_ns\n");
    for benchmark in results.benchmarks()? {
        for (bits, backend) in
            SIZES.iter().flat_map(|&bits| results.backends.iter().map(move |name| (bits, name)))
        {
            if let Some(time) = results.nanoseconds(&benchmark, backend, bits) {
                text += &format!("{},{bits},{backend},{time:.0}\n", benchmark.replace('.', ","));
            }
        }
    }
    Ok(text)
}

fn main() -> std::io::Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let results = Results::new(
        std::env::var_os("CRITERION_HOME")
            .map_or_else(|| root.join("target/criterion"), Into::into),
    );
    assert!(!results.backends.is_empty(), "there are no results: use benches/run backends");
    let page = fs::read_to_string(root.join("docs/backends.md"))?;
    let (before, rest) = page.split_once(BEGIN).expect("the page marks where its table begins");
    let (_, after) = rest.split_once(END).expect("the page marks where its table ends");
    fs::write(
        root.join("docs/backends.md"),
        format!("{before}{BEGIN}{}{END}{after}", table(&results)),
    )?;
    fs::write(root.join("docs/backends.csv"), data(&results)?)?;
    svg::save(root.join("docs/backends.svg"), &chart::draw(&results))
}
