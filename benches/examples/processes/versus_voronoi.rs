//! The walk in higher degree beside `voronoi.gp` and `cm.gp`: first that they agree, then how long each takes.

use wrtwist::higher::LatticeSummary;
use wrtwist_benches::Big;

use crate::process::{Process, gp, medians};

pub const OCTIC: &str = "x^8+x^7-7*x^6-6*x^5+15*x^4+10*x^3-10*x^2-4*x+1";

const FIELDS: [&str; 3] =
    ["x^3-x^2-100*x+7", "x^5-x^4-12*x^3+9*x^2+20*x+3", "x^7-x^6-6*x^5+4*x^4+10*x^3-4*x^2-4*x+1"];

const HEADER: &str = "| Ring of integers of | Vertices | PARI/GP | Summary | One thread | Full JSON |\n|---|--:|--:|--:|--:|--:|";

/// `voronoi.gp` takes minutes on the field of degree 8, so that is raced only if it is asked for.
pub fn run(binary: &str, with_octic: bool) {
    println!("{HEADER}");
    for polynomial in FIELDS.into_iter().chain(with_octic.then_some(OCTIC)) {
        race(binary, polynomial, None);
    }
    race(binary, "polcyclo(7)", Some("axes"));
    race(binary, "polcyclo(11)", Some("hermitian"));
}

/// A CM field has a kind of twist.
fn race(binary: &str, polynomial: &str, kind: Option<&str>) {
    let lattice = format!("matid(poldegree({polynomial}))");
    let survey = match kind {
        None => format!("s = survey(nfinit({polynomial}), {lattice})"),
        Some(kind) => format!(
            "read(\"{}/cm.gp\"); s = cmsurvey(nfinit({polynomial}), {kind}, {lattice})",
            env!("CARGO_MANIFEST_DIR")
        ),
    };
    let script = format!("{survey}; print([s[1], #s[2], s[3], #s[4], s[7]])");
    let scaling = Vec::from_iter((kind == Some("hermitian")).then_some("--hermitian"));
    let ours = |flags: &[&str]| {
        Process::new(
            &[&[binary, "twists", "--field", polynomial, "--format", "json"], flags, &scaling]
                .concat(),
        )
    };
    let processes = [
        gp("voronoi.gp", script + "\n"),
        ours(&["--summary"]),
        ours(&["--summary", "--threads", "1"]),
        ours(&[]),
    ];
    let summary: LatticeSummary<Big> =
        serde_json::from_str(&processes[1].output()).expect("it is a summary");
    let started = std::time::Instant::now();
    let theirs = processes[0].output();
    let pari = started.elapsed().as_secs_f64();
    let LatticeSummary {
        perfect_count,
        twist_count,
        class_count,
        continuum_count,
        densest_det,
        ..
    } = summary;
    assert_eq!(
        theirs.trim(),
        format!(
            "[{perfect_count}, {twist_count}, {class_count}, {continuum_count}, {densest_det}]"
        )
    );
    let cells: String = medians(&processes[1..], 7)
        .iter()
        .map(|time| format!(" {:.0} ms, **{:.0}×** |", 1e3 * time, pari / time))
        .collect();
    let kind = kind.map(|kind| format!(", {kind}")).unwrap_or_default();
    println!("| `{polynomial}`{kind} | {perfect_count} | {pari:.1} s |{cells}");
}
