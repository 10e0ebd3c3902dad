//! Time and peak memory at a usual size and at ten times that. It needs GNU time.

use std::io;

use wrtwist::higher::LatticeSummary;
use wrtwist::{Ideal, Integer};
use wrtwist_benches::{Big, fibonacci, with_slope};

use crate::process::{Process, medians, random_ideals, save, save_batch};
use crate::versus_voronoi::OCTIC;

/// The most bits that 100,000 digits always hold.
const LIMIT_BITS: u64 = 332_192;

fn measure(title: &str, words: &[&str]) {
    let log = save("peak.txt", std::iter::empty());
    let watched = Process::new(&[&["time", "-f", "%M", "-o", &log], words].concat());
    let bytes = watched.read(|output| io::copy(output, &mut io::sink()));
    let peak: f64 = std::fs::read_to_string(&log)
        .ok()
        .and_then(|text| text.trim().parse().ok())
        .expect("GNU time gives the peak");
    let seconds = medians(&[Process::new(words)], 3)[0];
    println!(
        "| {title} | {seconds:.3} s | {:.0} MB | {:.1} MB |",
        peak * 1024.0 / 1e6,
        bytes as f64 / 1e6
    );
}

/// A file of one ideal, as a form, since Δ is past the limit on an input number when t is at it.
fn lone(ideal: Ideal<Big>) -> String {
    let (t, discriminant) = (ideal.t(), ideal.order().discriminant());
    let b = ideal.y().shifted_left(1) + Big::from_i64(discriminant.is_odd().into());
    let b = if b > *t { b - t.shifted_left(1) } else { b };
    let c = (b.squared() - discriminant).quotient(&t.shifted_left(2));
    save("lone.csv", ["a,b,c".into(), format!("{t},{},{c}", -b)].into_iter())
}

/// The worst case of the float filter: the quotients are 2, 1, 2, 1, …, so every twist is nearly hexagonal.
fn nearly_hexagonal(bits: u64) -> Ideal<Big> {
    let (mut p, mut q) = (Big::one(), Big::from_i64(7));
    while q.bits() + 2 < bits {
        p += &q;
        q = p.shifted_left(1) + q;
    }
    with_slope(&p, &q)
}

pub fn run(binary: &str) {
    println!("| Job | Time | Peak memory | Output |\n|---|--:|--:|--:|");
    let one = |bits| lone(random_ideals(1, bits).next().expect("there is one"));
    for (digits, bits) in [("10,000", LIMIT_BITS / 10), ("100,000", LIMIT_BITS)] {
        measure(
            &format!("Summary, t of {digits} digits"),
            &[binary, "batch", &one(bits), "--summary", "--format", "json"],
        );
    }
    measure(
        "Summary, t of 100,000 digits, a Fibonacci ratio",
        &[binary, "batch", &lone(fibonacci(LIMIT_BITS)), "--summary", "--format", "json"],
    );
    for (digits, bits) in [("10,000", LIMIT_BITS / 10), ("100,000", LIMIT_BITS)] {
        let title = format!("Summary, t of {digits} digits, every twist nearly hexagonal");
        measure(
            &title,
            &[binary, "batch", &lone(nearly_hexagonal(bits)), "--summary", "--format", "json"],
        );
    }
    for bits in [1638, 16_384] {
        measure(
            &format!("Full JSON report, t of {bits} bits"),
            &[binary, "batch", &one(bits), "--format", "json"],
        );
    }
    for rows in [100_000, 1_000_000] {
        let file = save_batch("rows.csv", random_ideals(rows, 32));
        measure(
            &format!("Batch of {rows} summaries, 32-bit t, CSV"),
            &[binary, "batch", &file, "--summary", "--format", "csv"],
        );
    }
    for (norm, format) in [("10^6", "csv"), ("10^7", "csv"), ("10^7", "json"), ("10^7", "table")] {
        measure(
            &format!("`census -D 201 --max-norm {norm} --format {format}`"),
            &[binary, "census", "-D", "201", "--max-norm", norm, "--format", format],
        );
    }
    measure(
        "`twists --disc 4000000000000313 --summary`",
        &[binary, "twists", "--disc", "4000000000000313", "--summary"],
    );
    for polynomial in ["x^3-x^2-3000*x+7", "x^3-x^2-11000*x+7", "x^3-x^2-30000*x+7", OCTIC] {
        let words = [binary, "twists", "--field", polynomial, "--summary", "--format", "json"];
        let summary: LatticeSummary<Big> =
            serde_json::from_str(&Process::new(&words).output()).expect("it is a summary");
        measure(
            &format!(
                "Summary of `{polynomial}`: regulator {:.0}, {} vertices",
                summary.regulator, summary.perfect_count
            ),
            &words,
        );
    }
    let field = "x^3-x^2-11000*x+7";
    measure(
        &format!("`--perfect` JSON of `{field}`"),
        &[binary, "twists", "--field", field, "--perfect", "--format", "json"],
    );
    measure(&format!("`plot` of `{field}`"), &[binary, "plot", "--field", field, "-o", "-"]);
    for flags in [&["--max-norm", "10^5"][..], &["--classes"]] {
        let field = "x^3-x^2-3000*x+7";
        let words = [&[binary, "census", "--field", field, "--format", "csv"], flags].concat();
        measure(&format!("`census {}` of `{field}`", flags.join(" ")), &words);
    }
    let paper = [
        binary,
        "twists",
        "--form",
        "314159265,-200000000,314159265",
        "--algorithm",
        "paper",
        "--backend",
        "i128",
    ];
    measure("The paper's algorithm at y = 10⁸", &paper);
}
