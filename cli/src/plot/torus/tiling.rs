//! The edges and the vertices, with their marks and labels, and the key to them.

use svg::node::element::{Circle, Group, Rectangle, Title};
use wrtwist::front::Big;
use wrtwist::higher::{Torus, Vertex};

use super::map::{Map, SIZE};
use crate::plot::canvas::{
    Anchor, CHARACTER, Canvas, INK, MARGIN, Point, WIDTH, circle, diamond, line, rectangle, text,
};
use crate::plot::gallery::exact_or_near;
use crate::plot::legend;
use crate::plot::scene::{PALETTE, graded};

pub const ACCENT: &str = "#c00030";
const LABEL: f64 = 13.0;

pub fn colour(torus: &Torus<Big>, vertex: &Vertex<Big>) -> String {
    let twists = &torus.report.twists;
    let Some(class) = vertex.class else { return "white".into() };
    let [most, least] = [&twists[0], &twists[twists.len() - 1]].map(Vertex::density);
    if torus.report.summary.class_count <= PALETTE.len() {
        return PALETTE[class].into();
    }
    graded(0.5 * (vertex.density() - least) / (most - least).max(1e-9))
}

pub fn dot(place: Point, radius: f64, fill: &str) -> Circle {
    circle(place, radius)
        .set("fill", fill)
        .set("stroke", INK)
        .set("stroke-width", (radius / 5.0) as f32)
}

/// The mark of a densest twist.
pub fn ring(place: Point, radius: f64) -> Circle {
    circle(place, radius + 4.0).set("fill", "none").set("stroke", ACCENT).set("stroke-width", 2)
}

/// The mark of a rotated Zⁿ inside a continuum.
pub fn square([x, y]: Point) -> Rectangle {
    rectangle([x - 5.0, y - 5.0], [x + 5.0, y + 5.0]).set("fill", ACCENT).set("stroke", "white")
}

pub fn title(vertex: &Vertex<Big>) -> Title {
    let name = vertex.name.as_ref().map(|name| format!("{name}: ")).unwrap_or_default();
    Title::new(format!("{name}det {}, kissing number {}", vertex.det, vertex.kissing))
}

pub fn orthogonal_centres(torus: &Torus<Big>) -> impl Iterator<Item = &Vertex<Big>> {
    let continua = torus.report.continua.iter().zip(&torus.report.centres);
    continua.filter(|(face, _)| face.orthogonal).map(|(_, centre)| centre)
}

pub fn tiling(torus: &Torus<Big>, map: &Map) -> Group {
    let report = &torus.report;
    let mut group = Group::new();
    let radius = (map.area_each.sqrt() / 8.0).clamp(1.8, 6.0);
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
        let size = if vertex.class.is_some() { radius } else { 0.75 * radius };
        for place in map.places(vertex) {
            group = group.add(dot(place, size, &colour(torus, vertex)).add(title(vertex)));
        }
    }
    for twist in report.twists.iter().take_while(|twist| twist.det == report.summary.best_det) {
        group = map
            .places(twist)
            .into_iter()
            .fold(group, |group, place| group.add(ring(place, radius)));
    }
    for centre in orthogonal_centres(torus) {
        group = map
            .places(centre)
            .into_iter()
            .fold(group, |group, place| group.add(square(place).add(title(centre))));
    }
    if torus.periods.len() == 2 {
        group = veiled(group, map);
    }
    labelled(group, torus, map, radius + 5.0)
}

/// Each name stands once, this far from its dot, in the first corner that is free and within the picture.
fn labelled(mut group: Group, torus: &Torus<Big>, map: &Map, gap: f64) -> Group {
    let mut taken: Vec<[Point; 2]> = Vec::new();
    for vertex in torus.report.twists.iter().chain(orthogonal_centres(torus)) {
        let Some((name, &[x, y])) = vertex.name.as_ref().zip(map.places(vertex).first()) else {
            continue;
        };
        let width = name.len() as f64 * LABEL * CHARACTER + 4.0;
        let height = LABEL + 2.0;
        let corners = [
            [x + gap, y - gap - height],
            [x + gap, y + gap],
            [x - gap - width, y - gap - height],
            [x - gap - width, y + gap],
        ];
        let is_free = |[low, high]: &[Point; 2]| {
            let is_inside = |axis: usize| {
                [low, high]
                    .iter()
                    .all(|end| (end[axis] - map.centre[axis]).abs() <= SIZE[axis] / 2.0)
            };
            let is_apart = |[from, to]: &[Point; 2]| {
                (0..2).any(|axis| high[axis] < from[axis] || to[axis] < low[axis])
            };
            (0..2).all(is_inside) && taken.iter().all(is_apart)
        };
        let mut rooms =
            corners.into_iter().map(|[left, top]| [[left, top], [left + width, top + height]]);
        let Some([low, high]) = rooms.find(is_free) else { continue };
        taken.push([low, high]);
        group = group.add(rectangle(low, high).set("fill", "white").set("opacity", 0.85));
        group = group.add(
            text([low[0] + 2.0, high[1] - 3.0], LABEL, Anchor::Start, name).set("fill", ACCENT),
        );
    }
    group
}

/// One cell stays clear, and its copies are veiled.
fn veiled(group: Group, map: &Map) -> Group {
    let [u, v] = map.periods;
    let [x, y] = map.centre;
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

/// A line for the symbols that the picture has.
pub fn symbols(canvas: &mut Canvas, torus: &Torus<Big>) {
    type Symbol<'a> = &'a dyn Fn(Point) -> Group;
    let summary = &torus.report.summary;
    let stroke = |[x, y]: Point, width: f64| line([[x - 8.0, y], [x + 8.0, y]], INK, width);
    let entries: [(bool, &str, Symbol<'_>); 7] = [
        (summary.has_twist(), "well-rounded twist", &|at| {
            Group::new().add(dot(at, 5.0, PALETTE[0]))
        }),
        (summary.has_twist(), if summary.partial { "densest found" } else { "densest" }, &|at| {
            Group::new().add(dot(at, 4.0, PALETTE[0])).add(ring(at, 4.0))
        }),
        (summary.perfect_count > summary.twist_count, "other vertex", &|at| {
            Group::new().add(dot(at, 4.0, "white"))
        }),
        (torus.edges.iter().any(|edge| edge.well_rounded), "continuum", &|at| {
            Group::new().add(stroke(at, 4.0))
        }),
        (orthogonal_centres(torus).next().is_some(), "orthogonal centre", &|at| {
            Group::new().add(square(at))
        }),
        (true, "untwisted", &|at| Group::new().add(diamond(at))),
        (torus.periods.len() == 2, "cell of the units", &|at| {
            Group::new().add(stroke(at, 1.2).set("stroke-dasharray", "6 4"))
        }),
    ];
    let mut x = MARGIN + 8.0;
    canvas.y += 24.0;
    for (_, words, symbol) in entries.into_iter().filter(|(is_drawn, ..)| *is_drawn) {
        let width = 32.0 + words.len() as f64 * legend::SIZE * CHARACTER;
        if x + width > WIDTH {
            x = MARGIN + 8.0;
            canvas.y += 20.0;
        }
        canvas.add(symbol([x, canvas.y - 4.0]));
        canvas.add(text([x + 13.0, canvas.y], legend::SIZE, Anchor::Start, words));
        x += width;
    }
}

/// A line for the colours.
pub fn colours(canvas: &mut Canvas, torus: &Torus<Big>) {
    let twists = &torus.report.twists;
    if twists.is_empty() {
        return;
    }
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
