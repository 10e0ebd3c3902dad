//! Packing density against ln α.
//!
//! Between two twists one vector is shortest, and its squared length is y²/α² + x²α². Each term is
//! taken from the twist at which it is the larger, so nothing overflows or underflows to harm.

use svg::node::element::Group;
use wrtwist::packing_density;

use super::axes::Axes;
use super::canvas::{
    Anchor, Canvas, FAINT, INK, LabelPlacer, MARGIN, SHADE, WIDTH, circle, line, rectangle, text,
};
use super::scene::{Peak, Scene};

const HEIGHT: f64 = 280.0;

type Placed<'a> = Option<(f64, &'a Peak)>;

/// The density at ln α = s, between two twists.
fn density(before: Placed<'_>, after: Placed<'_>, s: f64) -> f64 {
    let term = |peak: &Peak, coordinate: f64, distance: f64| {
        packing_density(peak.geometry.cos) * coordinate.powi(2) * (-2.0 * distance).exp()
    };
    before.map_or(0.0, |(at, peak)| term(peak, peak.geometry.outgoing[1], s - at))
        + after.map_or(0.0, |(at, peak)| term(peak, peak.geometry.incoming[0], at - s))
}

/// Points of the curve between two twists: one a pixel, and more where it falls from a peak.
fn stretch(axes: &Axes, before: Placed<'_>, after: Placed<'_>) -> Vec<[f64; 2]> {
    let from = before.map_or(axes.x[0], |(at, _)| at.max(axes.x[0]));
    let to = after.map_or(axes.x[1], |(at, _)| at.min(axes.x[1]));
    let pieces =
        2 * (axes.at(to, 0.0)[0] - axes.at(from, 0.0)[0]).max(2.0).div_euclid(2.0) as usize;
    let even = (0..=pieces).map(|k| from + (to - from) * k as f64 / pieces as f64);
    let flanks = [0.5, 1.0, 2.0]
        .into_iter()
        .filter(|near| 2.0 * near < to - from)
        .flat_map(|near| [from + near, to - near]);
    let mut places: Vec<f64> = even.chain(flanks).collect();
    places.sort_by(f64::total_cmp);
    places.into_iter().map(|s| axes.at(s, density(before, after, s))).collect()
}

fn range(scene: &Scene) -> [f64; 2] {
    let [first, last] =
        [0, scene.peaks.len() - 1].map(|index| scene.peaks[index].geometry.log_alpha);
    match &scene.summary.period {
        Some(period) => [0.0, period.regulator],
        None if scene.summary.partial => [0.0, last.max(0.5) * 1.01],
        None => {
            let (low, high) = (first.min(0.0), last.max(0.0));
            let padding = (0.03 * (high - low)).max(0.9);
            [low - padding, high + padding]
        }
    }
}

pub fn draw(canvas: &mut Canvas, scene: &Scene) {
    let (peaks, crowded) = (&scene.peaks, scene.peaks.len() > 120);
    let top = canvas.y + 34.0;
    let axes = Axes {
        top_left: [MARGIN + 56.0, top],
        bottom_right: [WIDTH - MARGIN - 74.0, top + HEIGHT],
        x: range(scene),
        // Among many twists the valleys are a smear, so the height goes to the peaks.
        y: if crowded { [0.77, 0.925] } else { [0.0, 1.0] },
    };
    // The highest tick's label stands just left of the frame, and a caption keeps clear of it.
    let mut above = LabelPlacer::default();
    above.claim(axes.top_left[0] - 18.0, "0.00", 12.0);
    let mut caption = |canvas: &mut Canvas, s: f64, words: &str| {
        // A caption that finds its place taken steps aside.
        let mut places = [0.0, 20.0, -20.0, 40.0, -40.0, 60.0, -60.0]
            .map(|step| axes.at(s, 0.0)[0] + step)
            .into_iter();
        if let Some(x) = places.find(|&x| above.claim(x, words, 12.0)) {
            canvas.add(text([x, top - 7.0], 12.0, Anchor::Middle, words));
        }
    };
    caption(canvas, 0.0, "α = 1");
    if let (Some(_), [low, high]) = (&scene.summary.continuum, &peaks[..]) {
        let (low, high) = (low.geometry.log_alpha, high.geometry.log_alpha);
        let ([left, _], [right, _]) = (axes.at(low, 0.0), axes.at(high, 0.0));
        canvas
            .add(rectangle([left.min(right - 3.0), top], [right, top + HEIGHT]).set("fill", SHADE));
        caption(canvas, low.midpoint(high), "continuum");
    }
    if scene.summary.period.is_some() {
        caption(canvas, axes.x[1], "α = ε");
    }
    canvas.add(line(axes.y.map(|y| axes.at(0.0, y)), INK, 1.0).set("stroke-dasharray", "6 4"));
    for (name, cos) in [("hexagonal", 0.5), ("square", 0.0)] {
        let ends = axes.x.map(|s| axes.at(s, packing_density(cos)));
        canvas.add(line(ends, FAINT, 1.0).set("stroke-dasharray", "2 3"));
        canvas.add(text([ends[1][0] + 7.0, ends[1][1] + 4.0], 12.0, Anchor::Start, name));
    }

    let here = |index: usize| Some((peaks[index].geometry.log_alpha, &peaks[index]));
    let mut curve = stretch(&axes, scene.neighbours(0)[0], here(0));
    (0..peaks.len())
        .for_each(|index| curve.extend(stretch(&axes, here(index), scene.neighbours(index)[1])));
    let curve = if crowded { line(curve, SHADE, 0.5) } else { line(curve, INK, 1.5) };
    canvas.add_clipped(Group::new().add(curve), axes.top_left, axes.bottom_right);
    axes.draw(canvas, ["ln α", "packing density"], 0.0);

    let place = |peak: &Peak| axes.at(peak.geometry.log_alpha, packing_density(peak.geometry.cos));
    let colour = |peak: &Peak| scene.colour(peak.class, peak.geometry.cos);
    for peak in peaks {
        let dot = circle(place(peak), if crowded { 2.2 } else { 4.5 }).set("fill", colour(peak));
        canvas.add(if crowded { dot } else { dot.set("stroke", INK).set("stroke-width", 0.6) });
    }
    let mut numbers = LabelPlacer::default();
    numbers.claim(axes.at(0.0, 0.0)[0], "", 11.0);
    for index in scene.numbered() {
        let ([x, y], number) = (place(&peaks[index]), (index + 1).to_string());
        canvas.add(circle([x, y], 5.0).set("fill", colour(&peaks[index])).set("stroke", INK));
        let aside = 5.0 + 3.5 * number.len() as f64;
        if let Some(at) = [x, x + aside, x - aside]
            .into_iter()
            .find(|&at| at > axes.top_left[0] + aside - 2.0 && numbers.claim(at, &number, 11.0))
        {
            // A number stands clear of the dots beside it, and among many peaks, above them all.
            let beside = peaks.iter().map(place).filter(|dot| (dot[0] - at).abs() < aside + 2.0);
            let base = if peaks.len() > 30 {
                top + 15.0
            } else {
                beside.fold(y, |y, dot| y.min(dot[1])) - 10.0
            };
            if y - base > 12.0 {
                canvas.add(line([[at, base + 3.0], [x, y - 5.0]], INK, 0.7));
            }
            canvas.add(text([at, base], 11.0, Anchor::Middle, number));
        }
    }
}
