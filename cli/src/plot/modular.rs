//! The path of the lattice through the fundamental domain of the modular group.
//!
//! A lattice is the point τ = w/v, with v shortest and w the next. As α grows τ follows a geodesic,
//! which leaves by one side and comes back by the other. It is well-rounded where |τ| = 1: there
//! the two vectors change places, and the path goes on from the mirror image.

use std::f64::consts::PI;

use svg::node::element::Group;
use wrtwist::Geometry;

use super::axes::Axes;
use super::canvas::{
    Anchor, Canvas, FAINT, INK, Point, WIDTH, arrowhead, circle, diamond, line, text,
};
use super::scene::Scene;

const PIXELS_PER_UNIT: f64 = 400.0;
const REAL: [f64; 2] = [-0.8, 0.8];
const IMAGINARY: [f64; 2] = [0.7, 2.1];

/// By this change in ln α, a path has met the next twist or left the top of the picture.
const REACH: f64 = 1.0;
const STEP: f64 = 0.01;

/// τ at ln α + shift, before it is moved into the strip. The sign of `shift`, even of a zero, says
/// which side of the twist is meant.
fn tau(twist: &Geometry, shift: f64) -> Point {
    let pair = if shift.is_sign_negative() {
        [twist.incoming, twist.outgoing]
    } else {
        [twist.outgoing, twist.incoming]
    };
    let [v, w] = pair.map(|[x, y]| [x * shift.exp(), y / shift.exp()]);
    let (length, cross) = (v[0] * v[0] + v[1] * v[1], v[0] * w[1] - v[1] * w[0]);
    [(v[0] * w[0] + v[1] * w[1]) * cross.signum() / length, cross.abs() / length]
}

/// The path from a twist to ln α + reach, cut where it crosses a side of the strip.
fn pieces(twist: &Geometry, reach: f64) -> Vec<Vec<Point>> {
    let steps = (reach.abs() / STEP).ceil().max(1.0);
    let mut last = tau(twist, 0f64.copysign(reach));
    let (mut done, mut piece, mut offset) = (Vec::new(), vec![last], 0.0);
    for next in (1..=steps as u32).map(|k| tau(twist, reach * f64::from(k) / steps)) {
        // The slack keeps a path that runs along a side from jumping across and back.
        while (next[0] - offset).abs() > 0.5 + 1e-6 {
            let side = 0.5f64.copysign(next[0] - offset);
            let height = last[1]
                + (next[1] - last[1])
                    * ((side + offset - last[0]) / (next[0] - last[0])).clamp(0.0, 1.0);
            piece.push([side, height]);
            done.push(std::mem::replace(&mut piece, vec![[-side, height]]));
            offset += 2.0 * side;
        }
        piece.push([next[0] - offset, next[1]]);
        last = next;
        if next[1] > IMAGINARY[1] {
            break;
        }
    }
    done.push(piece);
    done
}

pub fn draw(canvas: &mut Canvas, scene: &Scene) {
    let [width, height] = [REAL, IMAGINARY].map(|[low, high]| (high - low) * PIXELS_PER_UNIT);
    let (left, top) = ((WIDTH - width) / 2.0, canvas.y + 18.0);
    let axes = Axes {
        top_left: [left, top],
        bottom_right: [left + width, top + height],
        x: REAL,
        y: IMAGINARY,
    };
    let at = |[x, y]: Point| axes.at(x, y);
    let arc =
        || (0..=60).map(|k| PI * f64::from(60 + k) / 180.0).map(|angle| [angle.cos(), angle.sin()]);
    let outline = [[0.5, IMAGINARY[1]]].into_iter().chain(arc()).chain([[-0.5, IMAGINARY[1]]]);
    canvas.add(line(outline.map(at), FAINT, 1.0).set("fill", "#f5f5f5"));
    if scene.summary.continuum.is_some() {
        canvas.add(line(arc().map(at), "#c8c8c8", 12.0));
    }

    let (peaks, crowded) = (&scene.peaks, scene.peaks.len() > 40);
    let mut path = Group::new().set("opacity", if crowded { 0.55 } else { 1.0 });
    for (index, twist) in peaks.iter().map(|peak| &peak.geometry).enumerate() {
        for (neighbour, direction) in scene.neighbours(index).into_iter().zip([-1.0, 1.0]) {
            let reach = direction
                * neighbour.map_or(REACH, |(s, _)| ((s - twist.log_alpha).abs() / 2.0).min(REACH));
            let pieces = pieces(twist, reach);
            let longest = pieces
                .iter()
                .max_by_key(|piece| piece.len())
                .filter(|piece| !crowded && piece.len() > 8);
            if let Some(piece) = longest {
                // A path can retrace itself, so the two directions have their arrows apart.
                let place = piece.len() * if direction > 0.0 { 2 } else { 1 } / 3;
                let (near, far) = (at(piece[place - 1]), at(piece[place]));
                path = path.add(if direction > 0.0 {
                    arrowhead(near, far, 10.0, INK)
                } else {
                    arrowhead(far, near, 10.0, INK)
                });
            }
            let thickness =
                if crowded { (40.0 / peaks.len() as f64).sqrt().max(0.15) } else { 1.3 };
            path = pieces.into_iter().fold(path, |path, piece| {
                path.add(line(piece.into_iter().map(at), INK, thickness))
            });
        }
    }
    canvas.add_clipped(path, axes.top_left, axes.bottom_right);
    axes.draw(canvas, ["Re τ", "Im τ"], 0.0);

    for peak in peaks {
        let colour = scene.colour(peak.class, peak.geometry.cos);
        canvas.add(
            circle(at(tau(&peak.geometry, -0.0)), if crowded { 1.6 } else { 2.5 })
                .set("fill", colour.as_str()),
        );
        if !crowded {
            canvas.add(
                circle(at(tau(&peak.geometry, 0.0)), 5.0)
                    .set("fill", "none")
                    .set("stroke", colour)
                    .set("stroke-width", 1.2),
            );
        }
    }
    fan(canvas, scene, &axes);
    let untwisted = mark_untwisted(canvas, scene, &axes);
    let ring = if crowded { "" } else { ", and leaves from the ring that mirrors it" };
    canvas.paragraph(&format!("As α grows, the lattice τ meets the bottom arc at each twist (a dot){ring}. {untwisted}"), 12.0);
}

/// The numbered twists, side by side below the arc, each on a thread from its place there. Twists of
/// one class share that place, so they could not be told apart on the arc itself.
fn fan(canvas: &mut Canvas, scene: &Scene, axes: &Axes) {
    const HEIGHT: f64 = 0.745;
    let mut places: Vec<_> = scene
        .numbered()
        .take(24)
        .map(|index| (tau(&scene.peaks[index].geometry, -0.0), index))
        .collect();
    places.sort_by(|(a, i), (b, j)| a[0].total_cmp(&b[0]).then(i.cmp(j)));
    let digits = places.iter().map(|(_, index)| (index + 1).ilog10() + 1).max().unwrap_or(1);
    let pitch = (f64::from(digits) * 7.0 + 6.0).max(16.0) / PIXELS_PER_UNIT;
    // Each label stands as near below its place as its neighbours allow.
    let mut xs: Vec<f64> = places.iter().map(|([x, _], _)| *x).collect();
    for _ in 0..400 {
        for i in 1..xs.len() {
            let push = (pitch - (xs[i] - xs[i - 1])).max(0.0) / 2.0;
            (xs[i - 1], xs[i]) =
                ((xs[i - 1] - push).max(REAL[0] + pitch), (xs[i] + push).min(REAL[1] - pitch));
        }
    }
    for (([x, y], index), below) in places.into_iter().zip(xs) {
        let (peak, [left, top]) = (&scene.peaks[index], axes.at(below, HEIGHT + 0.025));
        canvas.add(line([axes.at(x, y), [left, top]], FAINT, 0.7));
        canvas.add(
            circle([left, top], 4.5)
                .set("fill", scene.colour(peak.class, peak.geometry.cos))
                .set("stroke", INK)
                .set("stroke-width", 0.6),
        );
        canvas.add(text([left, top + 18.0], 11.0, Anchor::Middle, (index + 1).to_string()));
    }
}

fn mark_untwisted(canvas: &mut Canvas, scene: &Scene, axes: &Axes) -> &'static str {
    let twists = (0..scene.peaks.len()).flat_map(|index| {
        let around = scene.neighbours(index).into_iter().flatten();
        around.chain([(scene.peaks[index].geometry.log_alpha, &scene.peaks[index])])
    });
    let nearest =
        twists.min_by(|a, b| a.0.abs().total_cmp(&b.0.abs())).filter(|(s, _)| s.abs() < REACH);
    let point = nearest.and_then(|(s, peak)| pieces(&peak.geometry, -s).pop()?.pop());
    let Some([x, y]) = point.filter(|[_, y]| *y < IMAGINARY[1]).map(|[x, y]| axes.at(x, y)) else {
        return "At α = 1 it is above the picture.";
    };
    canvas.add(diamond([x, y]));
    "The diamond is α = 1."
}
