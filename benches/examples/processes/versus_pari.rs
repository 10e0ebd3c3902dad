//! wrtwist beside PARI/GP: first that they agree, then how long each takes.

use wrtwist::{Ideal, Report, Summary};
use wrtwist_benches::Big;

use crate::process::{Process, gp, medians, random_ideals, row, save, save_batch};

const ROUNDS: usize = 7;

/// PARI/GP counts good bases, of which only a hexagonal twist has more than one.
fn check_counts(ideals: &[Ideal<Big>], ours: &str, theirs: &str) {
    let mut rows = ours.lines().map(|line| line.split(',').collect::<Vec<_>>());
    let header = rows.next().expect("there is a header");
    let [count, best] = ["twist_count", "best_cos"]
        .map(|name| header.iter().position(|&column| column == name).expect("it is a column"));
    let bases = rows.zip(ideals).map(|(row, ideal)| match row[best] {
        "0.5" => wrtwist::twists(ideal)
            .expect("it fits")
            .map(|twist| twist.bases().len())
            .sum::<usize>()
            .to_string(),
        _ => row[count].to_owned(),
    });
    assert!(bases.eq(theirs.lines()), "the counts differ");
}

/// PARI/GP prints [a, c, b, d, cos, α⁴] for each good basis, with signs of its own.
fn check_reports(_: &[Ideal<Big>], ours: &str, theirs: &str) {
    let reports =
        ours.lines().map(|line| serde_json::from_str::<Report<Big>>(line).expect("it is a report"));
    let lines = reports.flat_map(|report| report.twists).flat_map(|twist| {
        let values = format!("{}, {}", twist.cos, twist.alpha4.expect("the field is imaginary"));
        twist.bases.into_iter().map(move |basis| {
            format!("[{}, {}, {}, {}, {values}]", basis.a, basis.c, basis.b, basis.d)
        })
    });
    assert!(
        lines.map(|line| line.replace('-', "")).eq(theirs.replace('-', "").lines()),
        "the reports differ"
    );
}

/// Checks that every way of running wrtwist prints the same, and then prints a row of times.
fn race(
    title: &str,
    pari: Process,
    arguments: &[&str],
    binaries: (&str, Option<&str>),
    check: impl Fn(&str, &str),
) {
    let with = |binary: &str, more: &[&str]| Process::new(&[&[binary], arguments, more].concat());
    let mut processes = vec![pari, with(binaries.0, &[]), with(binaries.0, &["--threads", "1"])];
    processes.extend(binaries.1.map(|gmp| with(gmp, &[])));
    let ours = processes[1].output();
    check(&ours, &processes[0].output());
    assert!(
        processes[2..].iter().all(|process| process.output() == ours),
        "the runs of wrtwist differ"
    );
    let times = medians(&processes, ROUNDS);
    let cells: String = times[1..]
        .iter()
        .map(|time| format!(" {:.0} ms, **{:.1}×** |", 1e3 * time, times[0] / time))
        .collect();
    println!("| {title} | {:.0} ms |{cells}", 1e3 * times[0]);
}

pub fn run(binary: &str, gmp: Option<&str>) {
    println!(
        "| Job | PARI/GP | Default build | One thread |{}",
        if gmp.is_some() { " With GMP |" } else { "" }
    );
    println!("|---|--:|--:|--:|{}", if gmp.is_some() { "--:|" } else { "" });
    for (count, bits, full) in [(100_000, 32, false), (1000, 2048, false), (40, 2048, true)] {
        let ideals: Vec<_> = random_ideals(count, bits).collect();
        let ours = save_batch(&format!("{count}-of-{bits}.csv"), ideals.iter().cloned());
        let theirs = save(
            &format!("{count}-of-{bits}.gp"),
            ideals.iter().map(|ideal| format!("[{}]", row(ideal))),
        );
        let (function, flags) = if full {
            ("reports", &["--format", "json"][..])
        } else {
            ("counts", &["--summary", "--format", "csv"][..])
        };
        let check = if full { check_reports } else { check_counts };
        let title = format!("{count} ideals with {bits}-bit t, `{}`", flags.join(" "));
        let arguments = [&["batch", &ours], flags].concat();
        race(
            &title,
            gp("baseline.gp", format!("{function}({theirs:?})\n")),
            &arguments,
            (binary, gmp),
            |ours, theirs| check(&ideals, ours, theirs),
        );
    }
    let arguments = ["twists", "--disc", "1001000000017", "--summary", "--format", "json"];
    race(
        "`twists --disc 1001000000017 --summary`, beside `quadregulator`",
        gp("baseline.gp", "quadregulator(1001000000017)\n".into()),
        &arguments,
        (binary, gmp),
        |ours, theirs| {
            let period = serde_json::from_str::<Summary<Big>>(ours)
                .expect("it is a summary")
                .period
                .expect("the field is real");
            assert!(
                theirs
                    .trim()
                    .parse()
                    .is_ok_and(|regulator: f64| (regulator - period.regulator).abs() < 1e-6),
                "the regulators differ"
            );
        },
    );
}
