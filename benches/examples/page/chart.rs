//! Time against size on logarithmic axes, a panel for each job.

use svg::Document;
use svg::node::element::{Circle, Group, Line, Polyline, Rectangle, Text};
use wrtwist_benches::SIZES;

use crate::results::{Results, duration};

const PANELS: [(&str, &str); 3] = [
    ("report.random.wrtwist", "Full report, with wrtwist's routines"),
    ("report.random.native", "Full report, native"),
    ("gcd.operation.native", "gcd, native"),
];

/// The colours of Okabe and Ito, and a dash for each, so that lines that coincide still show.
const STYLES: [(&str, &str); 7] = [
    ("#000000", "none"),
    ("#0072b2", "none"),
    ("#e69f00", "7 3"),
    ("#009e73", "2 3"),
    ("#cc79a7", "9 3 2 3"),
    ("#56b4e9", "4 4"),
    ("#d55e00", "1 2"),
];

const WIDTH: f64 = 240.0;
const HEIGHT: f64 = 220.0;

fn label(x: f64, y: f64, anchor: &str, words: impl Into<String>) -> Text {
    Text::new(words).set("x", x).set("y", y).set("text-anchor", anchor)
}

fn rule([x1, y1, x2, y2]: [f64; 4]) -> Line {
    Line::new().set("x1", x1).set("y1", y1).set("x2", x2).set("y2", y2).set("stroke", "#dddddd")
}

fn series(points: &[(f64, f64)], (colour, dashes): (&str, &str)) -> Group {
    let line =
        Polyline::new().set("points", points.to_vec()).set("fill", "none").set("stroke", colour);
    let start = Group::new().add(line.set("stroke-width", 1.8).set("stroke-dasharray", dashes));
    points.iter().fold(start, |group, &(x, y)| {
        group.add(Circle::new().set("cx", x).set("cy", y).set("r", 2.5).set("fill", colour))
    })
}

fn panel(results: &Results, benchmark: &str, title: &str) -> Group {
    let measured = |backend| {
        SIZES.iter().filter_map(move |&bits| {
            Some((bits, results.nanoseconds(benchmark, backend, bits)?.log10()))
        })
    };
    let all = || results.backends.iter().flat_map(|backend| measured(backend)).map(|(_, log)| log);
    let (low, high) =
        (all().fold(f64::MAX, f64::min).floor().max(0.0), all().fold(1.0, f64::max).ceil());
    let widest = results
        .backends
        .iter()
        .flat_map(|backend| measured(backend))
        .map(|(bits, _)| bits)
        .max()
        .unwrap_or(32);
    let x =
        |bits: u64| (((bits as f64).log2() - 4.0) / ((widest as f64).log2() - 3.6) * WIDTH).round();
    let y = |log: f64| ((high - log.max(low)) / (high - low) * HEIGHT).round();

    let mut panel =
        Group::new().add(label(WIDTH / 2.0, -10.0, "middle", title).set("font-weight", "bold"));
    for decade in (low as i32..=high as i32).map(f64::from) {
        panel = panel.add(rule([0.0, y(decade), WIDTH, y(decade)])).add(label(
            -6.0,
            y(decade) + 4.0,
            "end",
            duration(10f64.powf(decade).round()),
        ));
    }
    for bits in [16, 64, 256, 1024, 4096, 16_384].into_iter().filter(|&bits| bits <= widest) {
        panel = panel.add(rule([x(bits), 0.0, x(bits), HEIGHT])).add(label(
            x(bits),
            HEIGHT + 16.0,
            "middle",
            bits.to_string(),
        ));
    }
    for (backend, style) in results.backends.iter().zip(STYLES.into_iter().cycle()) {
        panel = panel.add(series(
            &measured(backend).map(|(bits, log)| (x(bits), y(log))).collect::<Vec<_>>(),
            style,
        ));
    }
    panel.add(label(WIDTH / 2.0, HEIGHT + 32.0, "middle", "bits"))
}

pub fn draw(results: &Results) -> Document {
    let page =
        Document::new().set("viewBox", (0, 0, 960, 342)).set("width", 960).set("height", 342);
    let page = page.set("font-family", "DejaVu Sans, Verdana, sans-serif").set("font-size", 11);
    let mut page =
        page.add(Rectangle::new().set("width", 960).set("height", 342).set("fill", "white"));
    for (index, (benchmark, title)) in PANELS.into_iter().enumerate() {
        let place = format!("translate({} 74)", 66 + 316 * index);
        page = page.add(panel(results, benchmark, title).set("transform", place));
    }
    for ((backend, style), x) in results
        .backends
        .iter()
        .zip(STYLES.into_iter().cycle())
        .zip((66..).step_by(126).map(f64::from))
    {
        page = page.add(series(&[(x, 24.0), (x + 40.0, 24.0)], style)).add(label(
            x + 48.0,
            28.0,
            "start",
            *backend,
        ));
    }
    page
}
