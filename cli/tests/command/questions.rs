//! Matrices, ranges of fields, searches, the first twists, and certificates in real fields.

use rstest::rstest;
use serde_json::{Value, json};

use super::{EXAMPLE, csv_rows, feed, run};
use wrtwist_test_support::{data, json_lines};

fn lines(line: &str) -> Vec<Value> {
    json_lines(&run(&format!("{line} --format json")).ok())
}

fn parts(fraction: &Value) -> (i128, i128) {
    let text = fraction.as_str().unwrap();
    let (num, den) = text.split_once('/').unwrap_or((text, "1"));
    (num.parse().unwrap(), den.parse().unwrap())
}

#[rstest]
#[case(EXAMPLE)]
#[case("--disc 201")]
#[case("--field x^3-x^2-10*x+8")]
fn every_format_has_the_same_matrices(#[case] subject: &str) {
    let line = format!("twists {subject} --matrix");
    let report = lines(&line).remove(0);
    let twists = report["twists"].as_array().unwrap();
    let cell = |text: &str| serde_json::from_str::<Value>(text).unwrap();
    let rows = csv_rows(&run(&format!("{line} --format csv")).ok());
    assert!(
        rows.iter()
            .map(|row| cell(&row["matrix"]))
            .eq(twists.iter().map(|twist| twist["matrix"].clone()))
    );
    assert!(twists.iter().any(|twist| twist["matrix"] == report["best_matrix"]));
    assert_eq!(lines(&format!("{line} --summary"))[0]["best_matrix"], report["best_matrix"]);
    assert_eq!(
        cell(&csv_rows(&run(&format!("{line} --summary --format csv")).ok())[0]["best_matrix"]),
        report["best_matrix"]
    );
    let entry = report["best_matrix"][0][0].to_string();
    assert!(run(&line).ok().contains(&entry[..entry.len().min(11)]));
    assert!(feed("verify -", report.to_string()).ok().starts_with("verified"));
    assert!(!run(&format!("twists {subject} --format json")).ok().contains("matrix"));
}

#[test]
fn a_range_has_the_fundamental_discriminants_by_size() {
    let found: Vec<_> = lines("census --disc -12..13 --max-norm 1")
        .iter()
        .map(|row| row["discriminant"].clone())
        .collect();
    assert_eq!(found, ["-3", "-4", "5", "-7", "-8", "8", "-11", "12", "13"]);
    assert_eq!(run("census --disc 2..4 --classes --format json").ok(), "");
    run("census --disc -30..-3 --classes").refused(2, "imaginary");
    run("census -D 5 --classes").refused(2, "imaginary");
    run("census --disc 10^30+1 --classes").refused(2, "every ideal class");
    run("census --disc 100000049 --classes --max-steps 99").refused(2, "every ideal class");
}

#[rstest]
#[case("--disc 5..2000 --classes")]
#[case("--disc -300..100 --max-norm 9")]
#[case("--disc 4*9699690 --classes")]
fn shards_make_the_whole(#[case] census: &str) {
    let shard = |i| run(&format!("census {census} --format json --shard {i}/7")).ok();
    assert_eq!(
        (1..=7).map(shard).collect::<String>(),
        run(&format!("census {census} --format json")).ok()
    );
}

#[rstest]
#[case("--disc -30..30 --max-norm 9")]
#[ignore = "heavy"]
#[case("--disc -200..200 --max-norm 30")]
#[ignore = "heavy"]
#[case("-D 3 --max-norm 400")]
#[case("--disc 4*11*13*17*101 --max-norm 200")]
fn searches_are_those_of_the_full_reports(#[case] census: &str) {
    let (all, full) =
        (lines(&format!("census {census}")), lines(&format!("census {census} --full")));
    let table: String = all.iter().map(|row| format!("{row}\n")).collect();
    let has = |report: &Value, cos: &str| {
        !report["continuum"].is_null()
            || report["classes"].as_array().unwrap().contains(&json!(cos))
    };
    let middle = full[full.len() / 2]["classes"][0].as_str().unwrap();
    type Search<'a> = (String, &'a dyn Fn(&Value) -> bool);
    let searches: [Search<'_>; 7] = [
        ("--only well-rounded".into(), &|report| report["well_rounded"] == true),
        ("--only square".into(), &|report| has(report, "0")),
        ("--only hexagonal".into(), &|report| has(report, "1/2")),
        ("--only continuum".into(), &|report| !report["continuum"].is_null()),
        ("--cos 0.4".into(), &|report| has(report, "2/5")),
        (format!("--cos {middle}"), &|report| has(report, middle)),
        ("--only square --cos 1/3".into(), &|report| has(report, "0") && has(report, "1/3")),
    ];
    for (search, keeps) in searches {
        let mut kept: Vec<_> = all
            .iter()
            .zip(&full)
            .filter(|(_, report)| keeps(report))
            .map(|(row, _)| row.clone())
            .collect();
        for top in ["", "--top 7"] {
            assert_eq!(lines(&format!("census {census} {search} {top}")), kept, "{search} {top}");
            assert_eq!(
                json_lines(
                    &feed(&format!("batch - --summary --format json {search} {top}"), &table).ok()
                ),
                kept
            );
            kept.sort_by(|a, b| {
                let ((p, q), (r, s)) = (parts(&a["best_cos"]), parts(&b["best_cos"]));
                (r * q).cmp(&(p * s))
            });
            kept.truncate(7);
        }
    }
}

#[test]
fn an_angle_that_no_twist_has_is_refused() {
    run("census -D 1 --max-norm 9 --cos 3/5").refused(2, "from 0 to 1/2");
    run("census -D 1 --max-norm 9 --cos -1/3").refused(2, "from 0 to 1/2");
    run("census -D 1 --max-norm 9 --top 0").refused(2, "at least 1");
}

#[rstest]
fn the_first_twists_begin_the_period(
    #[values("--disc 2689", "--form 13,75,-57", "--disc 5")] subject: &str,
    #[values(1, 4, 1000)] first: usize,
) {
    let (whole, part) = (
        lines(&format!("twists {subject} --bases")).remove(0),
        lines(&format!("twists {subject} --bases --first {first}")).remove(0),
    );
    let without_class = |report: &Value| {
        let mut twists = report["twists"].as_array().unwrap().clone();
        twists.iter_mut().for_each(|twist| {
            twist["class"] = report["classes"][twist["class"].as_u64().unwrap() as usize].clone()
        });
        twists
    };
    let period = without_class(&whole);
    assert_eq!(without_class(&part), period[..first.min(period.len())]);
    if first < period.len() {
        assert_eq!((&part["partial"], &part["regulator"]), (&json!(true), &Value::Null));
    } else {
        assert_eq!(part, whole);
    }
    feed("verify -", part.to_string()).ok();
}

#[test]
fn the_first_twists_need_no_period() {
    let report = lines("twists --disc 3^1301+2 --first 100 --verify").remove(0);
    assert_eq!((&report["twist_count"], &report["partial"]), (&json!(100), &json!(true)));
    run("twists --disc 3^1301+2 --max-steps 1000").refused(2, "--first");
    run("twists -D 7 --first 3").refused(2, "real quadratic");
    assert!(run("plot --disc 3^1301+2 -o -").ok().contains("</svg>"));
}

#[test]
#[ignore = "heavy"]
fn real_reports_are_certified() {
    feed("verify -", data("schema-1-real.json")).ok();
    for census in [
        "--disc 5..400 --max-norm 20",
        "--disc 180 --max-norm 100 --bases",
        "--disc 12 --max-norm 100 --bases",
    ] {
        let reports = run(&format!("census {census} --full --format json")).ok();
        assert!(
            feed("verify -", &reports)
                .ok()
                .starts_with(&format!("verified: {} reports", reports.lines().count()))
        );
    }
}

#[rstest]
fn a_damaged_real_report_is_rejected(#[values("", "--bases")] bases: &str) {
    let true_report = lines(&format!("twists --form 13,75,-57 {bases}")).remove(0);
    let (count, other) = (
        true_report["twists"].as_array().unwrap().len(),
        lines("census --disc 8589 --classes").remove(0),
    );
    let twists = |report: &mut Value, change: &dyn Fn(&mut Vec<Value>)| {
        change(report["twists"].as_array_mut().unwrap());
        report["twist_count"] = report["twists"].as_array().unwrap().len().into();
    };
    let mut damaged = Vec::new();
    let mut damage = |change: &dyn Fn(&mut Value)| {
        damaged.push(true_report.clone());
        change(damaged.last_mut().unwrap());
    };
    for index in 0..count {
        damage(&|report| twists(report, &|all| _ = all.remove(index)));
        damage(&|report| report["twists"][index]["log_alpha"] = 99.into());
        damage(&|report| report["twists"][index]["form"][1] = "1".into());
    }
    damage(&|report| twists(report, &|all| all.extend(all.clone())));
    damage(&|report| twists(report, &|all| all.rotate_left(1)));
    damage(&|report| twists(report, &|all| all.reverse()));
    damage(&|report| report["ideal"] = other["ideal"].clone());
    damage(&|report| report["regulator"] = (report["regulator"].as_f64().unwrap() * 1.0001).into());
    damage(&|report| report["unit_norm"] = (-report["unit_norm"].as_i64().unwrap()).into());
    damage(&|report| report["min_norm"] = "1000".into());
    damage(&|report| report["well_rounded"] = (report["well_rounded"] == false).into());
    for report in damaged {
        assert_eq!(feed("verify -", report.to_string()).status, 1, "{report}");
    }
}

#[test]
fn a_bare_plot_has_no_prose() {
    for subject in [EXAMPLE, "--disc 201 --view modular", "--field x^3-3*x-1"] {
        let [dressed, bare] =
            ["", "--bare"].map(|bare| run(&format!("plot {subject} {bare} -o -")).ok());
        let words = |svg: &str| {
            let document = roxmltree::Document::parse(svg).unwrap();
            let texts = document.descendants().filter(|node| node.has_tag_name("text"));
            texts.filter_map(|node| node.text()).any(|text| text.contains("iscriminant"))
        };
        assert!(words(&dressed) && !words(&bare), "{subject}");
    }
}

#[test]
fn a_table_shows_the_bases_that_fit() {
    let (table, report) =
        (run("twists --disc 201 --bases").ok(), lines("twists --disc 201 --bases").remove(0));
    for twist in report["twists"].as_array().unwrap() {
        let basis: Vec<_> =
            twist["bases"][0].as_array().unwrap().iter().map(|n| n.as_str().unwrap()).collect();
        assert!(table.contains(&format!("({})", basis.join(", "))), "{table}");
    }
}
