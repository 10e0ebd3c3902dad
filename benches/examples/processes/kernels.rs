//! The two kernels of high degree: short vectors beside fplll and `qfminim`, and the ring of integers beside `nfinit`.

use serde_json::Value;

use crate::one_twist::record;
use crate::process::{FOLDER, Process, gp, median, medians};

const ROUNDS: usize = 7;

/// `wrtwist lattice` on some threads, as a whole process.
fn lattice(binary: &str, threads: &str, field: &str, weight: &str) -> Process {
    let flags = ["--format", "json", "--threads", threads, "--field", field, "--weight", weight];
    Process::new(&[&[binary, "lattice"], &flags[..]].concat())
}

/// The seconds that PARI/GP takes over an expression, without its start and without `prelude`.
fn in_pari(prelude: &str, expression: &str) -> f64 {
    let script =
        format!("{prelude}; start = getwalltime(); {expression}; print(getwalltime() - start)\n");
    let process = gp("voronoi.gp", script.replace('"', ""));
    median(
        (0..ROUNDS)
            .map(|_| process.output().trim().parse::<f64>().expect("it prints a time") / 1e3),
    )
}

fn text(value: &Value) -> &str {
    value.as_str().expect("it is a string")
}

pub fn short_vectors(binary: &str) {
    println!(
        "| Lattice | Shortest vectors | Peer | One thread | Two threads |\n|---|--:|--:|--:|--:|"
    );
    for order in [51, 80, 96, 35] {
        let field = format!("Q(zeta{order})");
        let found = record(&Process::new(&[
            binary,
            "seek",
            "--field",
            &field,
            "--hermitian",
            "--format",
            "json",
        ]));
        let ours =
            ["1", "2"].map(|threads| lattice(binary, threads, &field, text(&found["weight"])));
        let (peer, seconds) = if found["name"] == "Leech" {
            let gram =
                format!("G = Mat(apply(row -> row~, {})); G = G / content(G)", found["gram"]);
            ("`qfminim`", in_pari(&gram, "qfminim(G, , 0)"))
        } else {
            let script = Process::new(&["python3", &format!("{FOLDER}/shortest.py")]);
            let script = Process { input: found.to_string(), ..script };
            let seconds = || record(&script)["seconds"].as_f64().expect("it prints a time");
            ("fplll", median((0..ROUNDS).map(|_| seconds())))
        };
        let times = medians(&ours, ROUNDS);
        println!(
            "| {field} | {} | {peer}, {:.0} ms | {:.0} ms, **{:.1}×** | {:.0} ms, {:.2} times one |",
            found["kissing"],
            1e3 * seconds,
            1e3 * times[0],
            seconds / times[0],
            1e3 * times[1],
            times[0] / times[1]
        );
    }
}

pub fn integers(binary: &str) {
    println!("| Field | Degree | `nfinit` | `wrtwist lattice` |\n|---|--:|--:|--:|");
    for field in [
        "Q(sqrt(2),sqrt(3),sqrt(5),sqrt(7),sqrt(11))",
        "Q(i,sqrt(2),sqrt(3),sqrt(5),sqrt(7))",
        "Q(zeta16,sqrt(3),sqrt(5))",
        "Q(zeta13,i)",
        "Q(zeta7,sqrt(2),sqrt(5))",
        "Q(zeta9,sqrt(2))",
    ] {
        let ours = lattice(binary, "1", field, "1");
        let it = record(&ours);
        let check =
            format!("f = {}; if(nfdisc(f) != {}, quit(1))", it["polynomial"], it["discriminant"]);
        let (theirs, ours) = (in_pari(&check, "nfinit(f)"), medians(&[ours], ROUNDS)[0]);
        println!(
            "| {field} | {} | {:.0} ms | {:.0} ms, **{:.1}×** |",
            it["degree"],
            1e3 * theirs,
            1e3 * ours,
            theirs / ours
        );
    }
}
