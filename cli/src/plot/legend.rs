//! Which colour is which class.

use wrtwist::Fraction;

use super::canvas::{Anchor, CHARACTER, Canvas, INK, MARGIN, WIDTH, circle, rectangle, text};
use super::gallery::exact_or_near;
use super::scene::{Scene, graded};
use wrtwist::front::Big;

pub const SIZE: f64 = 12.0;

pub fn draw(canvas: &mut Canvas, scene: &Scene) {
    let left = title(canvas, "Class, by |cos θ|:");
    if scene.has_palette() {
        let swatch = |(&class, cos): (&usize, &Fraction<Big>)| {
            (scene.colour(class, cos.to_f64()), exact_or_near(cos))
        };
        swatches(canvas, left, scene.cosines.iter().map(swatch));
    } else {
        scale(canvas, left, ["square 0", "1/2 hexagonal"]);
    }
}

/// Begins a line, and returns where its words end.
pub fn title(canvas: &mut Canvas, words: &str) -> f64 {
    canvas.y += 24.0;
    canvas.add(text([MARGIN, canvas.y], SIZE, Anchor::Start, words));
    MARGIN + 130.0
}

/// A dot of each colour, with its label.
pub fn swatches(canvas: &mut Canvas, left: f64, entries: impl Iterator<Item = (String, String)>) {
    let mut x = left;
    for (colour, label) in entries {
        let width = 38.0 + label.chars().count() as f64 * SIZE * CHARACTER;
        if x + width > WIDTH {
            (x, canvas.y) = (left, canvas.y + 20.0);
        }
        canvas.add(circle([x, canvas.y - 4.0], 5.0).set("fill", colour).set("stroke", INK));
        canvas.add(text([x + 10.0, canvas.y], SIZE, Anchor::Start, label));
        x += width;
    }
}

/// The graded colours, with a label at each end.
pub fn scale(canvas: &mut Canvas, left: f64, [low, high]: [&str; 2]) {
    const BANDS: u32 = 50;
    const BAND: f64 = 5.0;
    let (start, y) = (left + 70.0, canvas.y);
    canvas.add(text([start - 8.0, y], SIZE, Anchor::End, low));
    for band in (0..BANDS).map(f64::from) {
        let x = start + band * BAND;
        canvas.add(
            rectangle([x, y - 10.0], [x + BAND + 0.5, y + 2.0])
                .set("fill", graded(0.5 * band / f64::from(BANDS - 1))),
        );
    }
    canvas.add(text([start + f64::from(BANDS) * BAND + 8.0, y], SIZE, Anchor::Start, high));
}
