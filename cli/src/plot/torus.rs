//! The twists with three scales, modulo units: the plane ln α₁ + ln α₂ + ln α₃ = 0, cut into the regions
//! where one vector is shortest.

use svg::node::element::{Group, Title};
use wrtwist::Job;
use wrtwist::higher::{Edge, Lattice, NumberField, Torus, Vertex};

use super::canvas::{
    Anchor, Canvas, FAINT, INK, MARGIN, Point, WIDTH, arrowhead, circle, diamond, line, rectangle,
    text,
};
use super::gallery::exact_or_near;
use super::legend;
use super::scene::{PALETTE, graded};
use crate::args::{Plot, View, cores};
use crate::failure::{Failure, Outcome};
use crate::progress::Bar;
use crate::render::{count, shortened};
use wrtwist::front::Big;

/// The picture's size, beside the compass.
const SIZE: [f64; 2] = [WIDTH - 2.0 * MARGIN - 130.0, 540.0];

/// With more vertices than this, only a part of the torus is drawn.
const MOST_VERTICES: f64 = 3000.0;

/// From the plane of the ln αᵢ to the page. The longer period runs to the right.
struct Map {
    axes: [[f64; 3]; 2],
    centre: Point,
    /// Pixels to a unit of length.
    scale: f64,
    /// In pixels from the centre, the first of them level.
    periods: [Point; 2],
    is_whole: bool,
}

impl Map {
    fn new(torus: &Torus<Big>, top: f64) -> Self {
        let long = &torus.periods[1];
        let along = [0, 1, 2].map(|i| long[i] / long.iter().map(|x| x * x).sum::<f64>().sqrt());
        let across = [0, 1, 2].map(|i| (along[(i + 1) % 3] - along[(i + 2) % 3]) / 3f64.sqrt());
        let mut map = Self {
            axes: [along, across],
            centre: [MARGIN + SIZE[0] / 2.0, top + SIZE[1] / 2.0],
            scale: 1.0,
            periods: [[0.0; 2]; 2],
            is_whole: true,
        };
        let [[length, _], [slant, height]] =
            [long, &torus.periods[0]].map(|period| map.offset(period));
        let fitting = 0.86 * (SIZE[0] / (length + slant.abs())).min(SIZE[1] / height.abs());
        let area_each = length * height.abs() / torus.report.summary.perfect_count as f64;
        map.scale = fitting.max((SIZE[0] * SIZE[1] / (MOST_VERTICES * area_each)).sqrt());
        map.is_whole = map.scale <= fitting / 0.86;
        map.periods = [long, &torus.periods[0]].map(|period| map.offset(period));
        map
    }

    fn offset(&self, logs: &[f64]) -> Point {
        self.axes
            .map(|axis| self.scale * axis.iter().zip(logs).map(|(a, log)| a * log).sum::<f64>())
    }

    /// Every translate of a curve by the units that comes near the picture.
    fn translates(&self, curve: &[Point]) -> Vec<Vec<Point>> {
        let [[length, _], [slant, height]] = self.periods;
        let mut found = Vec::new();
        // The k for which the curve, moved by `shift` + k·`step` along an axis, meets the picture's extent.
        let steps = |axis: usize, shift: f64, step: f64| {
            let (low, high) = curve.iter().fold((f64::MAX, f64::MIN), |(low, high), point| {
                (low.min(point[axis]), high.max(point[axis]))
            });
            let ends = [
                (-SIZE[axis] / 2.0 - 6.0 - high - shift) / step,
                (SIZE[axis] / 2.0 + 6.0 - low - shift) / step,
            ];
            (ends[0].min(ends[1]).ceil() as i64..=ends[0].max(ends[1]).floor() as i64)
                .map(|k| k as f64)
        };
        for j in steps(1, 0.0, height) {
            for i in steps(0, j * slant, length) {
                let moved = |[x, y]: &Point| {
                    [self.centre[0] + x + j * slant + i * length, self.centre[1] + y + j * height]
                };
                found.push(curve.iter().map(moved).collect());
            }
        }
        found
    }

    /// An edge is straight in the weight, so its middle takes most of the length in logarithms.
    fn curve(&self, Edge { log_weights: [from, to], .. }: &Edge) -> Vec<Point> {
        let reach = 3.0 + from.iter().zip(to).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
        let pieces = (reach * self.scale / 40.0).clamp(5.0, 60.0) as i32;
        let point = |k: i32| {
            let share = if k.abs() == pieces { 40.0 + reach } else { reach } * f64::from(k)
                / f64::from(pieces);
            let mixed = |(a, b): (&f64, &f64)| {
                (a.max(b + share) + (-(a - b - share).abs()).exp().ln_1p()) / 2.0
            };
            self.offset(&from.iter().zip(to).map(mixed).collect::<Vec<_>>())
        };
        (-pieces..=pieces).map(point).collect()
    }
}

pub fn draw(args: &Plot, lattice: &Lattice<Big>, bar: &Bar) -> Outcome<String> {
    let field = lattice.field();
    let weights = if field.is_cm() && args.hermitian { field.degree() / 2 } else { field.degree() };
    if weights != 3 {
        return Err(Failure::input(format!(
            "a picture is of a quadratic or a cubic field, or of a sextic CM field with --hermitian: here the twists fill {}",
            count(weights as u64 - 1, "dimension")
        )));
    }
    if matches!(args.view, View::Modular) {
        return Err(wrtwist::Error::QuadraticOnly("--view modular").into());
    }
    let job = args
        .first
        .into_iter()
        .fold(Job::new().hermitian(args.hermitian).threads(cores()), Job::first);
    let torus = bar.watch(args.max_steps.into_iter().fold(job, Job::max_steps)).torus(lattice)?;
    let summary = &torus.report.summary;
    let subject = if *lattice == Lattice::integers(field) {
        "the integers".into()
    } else {
        format!("a lattice of norm {}", summary.norm)
    };
    let titled = || {
        Canvas::new(
            &shortened(&format!(
                "Well-rounded twists of {subject} in the field of {}",
                typeset(field)
            )),
            &shortened(&format!(
                "Discriminant {}, regulator {:.4}: {} in {}, of {} vertices up to units.",
                field.discriminant(),
                summary.regulator,
                count(summary.twist_count as u64, "twist"),
                count(summary.class_count as u64, "class"),
                summary.perfect_count
            )),
        )
    };
    let mut canvas = if args.bare { Canvas::bare() } else { titled() };
    let top = canvas.y + 18.0;
    let map = Map::new(&torus, top);
    let corners = ([MARGIN, top], [MARGIN + SIZE[0], top + SIZE[1]]);
    canvas.add_clipped(tiling(&torus, &map), corners.0, corners.1);
    canvas.add(rectangle(corners.0, corners.1).set("fill", "none").set("stroke", FAINT));
    compass(&mut canvas, &map, [WIDTH - MARGIN - 58.0, top + 70.0]);
    canvas.y = top + SIZE[1];
    key(&mut canvas, &torus);
    let extent = if map.is_whole {
        "The units repeat the dashed cell."
    } else {
        "Only the part of the torus near the diamond is drawn."
    };
    canvas.y += 6.0;
    canvas.paragraph(
        &format!("In each region one vector is shortest. Filled dots are well-rounded twists, hollow dots are the other vertices, and bold edges are continua. The diamond is the untwisted lattice. {extent}"),
        12.0,
    );
    Ok(canvas.finish())
}

/// `x³ − 2x + 1`.
fn typeset(field: &NumberField<Big>) -> String {
    field
        .to_string()
        .replace("^2", "²")
        .replace("^3", "³")
        .replace("^4", "⁴")
        .replace("^5", "⁵")
        .replace("^6", "⁶")
        .replace('*', "")
        .replace('-', "−")
}

fn colour(torus: &Torus<Big>, twist: &Vertex<Big>) -> String {
    let twists = &torus.report.twists;
    let [most, least] = [&twists[0], &twists[twists.len() - 1]].map(Vertex::density);
    match twist.class {
        Some(class) if torus.report.summary.class_count <= PALETTE.len() => PALETTE[class].into(),
        Some(_) => graded(0.5 * (twist.density() - least) / (most - least).max(1e-9)),
        None => "white".into(),
    }
}

fn tiling(torus: &Torus<Big>, map: &Map) -> Group {
    let report = &torus.report;
    let mut group = Group::new();
    let area_each =
        (map.periods[0][0] * map.periods[1][1]).abs() / report.summary.perfect_count as f64;
    let radius = (area_each.sqrt() / 8.0).clamp(1.8, 6.0);
    for edge in &torus.edges {
        let (ink, width) = if edge.well_rounded {
            (INK, 0.8 * radius)
        } else {
            ("#555555", (radius / 5.0).max(0.5))
        };
        group = map
            .translates(&map.curve(edge))
            .into_iter()
            .fold(group, |group, curve| group.add(line(curve, ink, width)));
    }
    group = group.add(diamond(map.centre));
    for vertex in report.perfect.iter().flatten().chain(report.twists.iter().rev()) {
        let scales: Vec<_> =
            vertex.log_scales.iter().copied().step_by(vertex.log_scales.len() / 3).collect();
        for place in map.translates(&[map.offset(&scales)]) {
            let size = if vertex.class.is_some() { radius } else { 0.75 * radius };
            let dot = circle(place[0], size)
                .set("fill", colour(torus, vertex))
                .set("stroke", INK)
                .set("stroke-width", (radius / 5.0) as f32);
            group =
                group.add(dot.add(Title::new(format!(
                    "det {}, kissing number {}",
                    vertex.det, vertex.kissing
                ))));
        }
    }
    // One cell stays clear, and its copies are veiled.
    let ([u, v], [x, y]) = (map.periods, map.centre);
    let cell = [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5], [-0.5, -0.5]]
        .map(|[i, j]| [x + i * u[0] + j * v[0], y + i * u[1] + j * v[1]]);
    let page = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0]]
        .map(|[i, j]| [x + i * 1e4, y + j * 1e4]);
    let veil = line(page.into_iter().chain(cell), "none", 0.0)
        .set("fill", "white")
        .set("fill-rule", "evenodd")
        .set("opacity", 0.62);
    group.add(veil).add(line(cell, INK, 1.2).set("stroke-dasharray", "7 5"))
}

/// The directions in which each αᵢ grows, and a unit of length.
fn compass(canvas: &mut Canvas, map: &Map, [x, y]: Point) {
    for (axis, name) in ["α₁", "α₂", "α₃"].into_iter().enumerate() {
        let [across, down] = map.axes.map(|direction| direction[axis] * 1.5f64.sqrt());
        let at = |length: f64| [x + length * across, y + length * down];
        canvas.add(line([at(0.0), at(26.0)], INK, 1.2));
        canvas.add(arrowhead(at(0.0), at(32.0), 8.0, INK));
        canvas.add(text([at(45.0)[0], at(45.0)[1] + 4.0], 12.0, Anchor::Middle, name));
    }
    let unit = 10f64.powf((100.0 / map.scale).log10().floor());
    let half = unit * map.scale / 2.0;
    let base = y + 84.0;
    canvas.add(line(
        [[x - half, base - 4.0], [x - half, base], [x + half, base], [x + half, base - 4.0]],
        INK,
        1.2,
    ));
    canvas.add(text([x, base + 16.0], 12.0, Anchor::Middle, format!("{unit} in ln α")));
}

fn key(canvas: &mut Canvas, torus: &Torus<Big>) {
    let twists = &torus.report.twists;
    if torus.report.summary.class_count > PALETTE.len() {
        let [low, high] =
            [&twists[twists.len() - 1], &twists[0]].map(|twist| format!("{:.4}", twist.density()));
        let left = legend::title(canvas, "Class, by density:");
        return legend::scale(canvas, left, [&low, &high]);
    }
    let swatch = |alike: &[Vertex<Big>]| {
        let name = alike[0].name.as_ref().map_or_else(String::new, |name| format!(" ({name})"));
        (colour(torus, &alike[0]), exact_or_near(&alike[0].det) + &name)
    };
    let left = legend::title(canvas, "Class, by det:");
    legend::swatches(canvas, left, twists.chunk_by(|a, b| a.class == b.class).map(swatch));
}
