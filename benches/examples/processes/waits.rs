//! Jobs beside their yardsticks, in one run: what the same work must cost at least, or a job of another size.

use fastrand::Rng;

use crate::process::{Process, medians, save};
use crate::versus_voronoi::OCTIC;

/// Prints the two times, and the first over the second.
fn race(job: (&str, &[&str]), yardstick: (&str, &[&str]), rounds: usize) {
    let times = medians(&[job.1, yardstick.1].map(Process::new), rounds);
    println!(
        "| {} | {:.2} s | {} | {:.2} s | {:.1} |",
        job.0,
        times[0],
        yardstick.0,
        times[1],
        times[0] / times[1]
    );
}

/// Ideals with 32-bit t, and a Δ that fits a word, as `floor.rs` needs.
fn small_rows(count: usize) -> impl Iterator<Item = String> {
    let mut rng = Rng::with_seed(32);
    let row = move |_| {
        let t = rng.i128(1 << 31..1 << 32);
        let b = rng.i128(0..2 * t);
        let c = b * b / (4 * t) + rng.i128(1..1 << 26);
        format!("{},{t},{},1", b * b - 4 * t * c, b / 2)
    };
    ["disc,t,y,g".into()].into_iter().chain((0..count).map(row))
}

pub fn run(binary: &str, floor: &str) {
    println!("| Job | Time | Yardstick | Time | Ratio |\n|---|--:|---|--:|--:|");
    let rows = save("small.csv", small_rows(1_000_000));
    let batch = [binary, "batch", &rows, "--summary", "--format", "csv", "--threads", "1"];
    let counts = |words: &[&str], skipped: usize| -> Vec<String> {
        let cells = |line: &str| line.split(',').take(9).collect::<Vec<_>>().join(",");
        Process::new(words).output().lines().skip(skipped).map(cells).collect()
    };
    assert!(counts(&batch, 1) == counts(&[floor, &rows], 0), "the rows differ");
    race(("A million small summaries", &batch), ("`floor.rs`", &[floor, &rows]), 11);

    for (name, lattice) in [
        ("`x^3-x^2-3000*x+7`", &["x^3-x^2-3000*x+7"][..]),
        ("Q(ζ₁₇)⁺", &[OCTIC]),
        ("Hermitian Q(ζ₆₀)", &["Q(zeta60)", "--hermitian"]),
    ] {
        let flags =
            [binary, "twists", "--perfect", "--format", "json", "--threads", "1", "--field"];
        let making = [&flags, lattice].concat();
        let report = save("report.json", [Process::new(&making).output()].into_iter());
        let title = format!("`verify` of the `--perfect` report of {name}");
        race((&title, &[binary, "verify", &report, "--threads", "1"]), ("making it", &making), 3);
    }

    for digits in [300, 1200] {
        let lattices =
            [digits, digits / 2].map(|digits| format!("1,10^{digits}*x,10^{digits}*x^2"));
        let [long, short] = lattices.each_ref().map(|lattice| {
            [
                binary,
                "twists",
                "--field",
                "x^3-x^2-2*x+1",
                "--lattice",
                lattice,
                "--first",
                "1",
                "--threads",
                "1",
            ]
        });
        race(
            (&format!("The first twist of `{}` in Q(ζ₇)⁺", lattices[0]), &long),
            ("half the digits", &short),
            3,
        );
    }

    let fields = [999, 998].map(|digits| format!("x^3-10^{digits}*x^2-(10^{digits}+3)*x-1"));
    let [long, short] = fields
        .each_ref()
        .map(|field| [binary, "twists", "--field", field, "--summary", "--threads", "1"]);
    race((&format!("`{}`", fields[0]), &long), ("10⁹⁹⁸", &short), 3);
}
