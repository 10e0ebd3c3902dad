//! Which colour is which class.

use super::canvas::{Anchor, CHARACTER, Canvas, INK, MARGIN, WIDTH, circle, rectangle, text};
use super::gallery::exact_or_near;
use super::scene::{Scene, graded};

const SIZE: f64 = 12.0;

pub fn draw(canvas: &mut Canvas, scene: &Scene) {
    canvas.y += 24.0;
    canvas.add(text([MARGIN, canvas.y], SIZE, Anchor::Start, "Class, by |cos θ|:"));
    let left = MARGIN + 130.0;
    if scene.has_palette() { swatches(canvas, scene, left) } else { scale(canvas, left) }
}

fn swatches(canvas: &mut Canvas, scene: &Scene, left: f64) {
    let mut x = left;
    for (&class, cos) in &scene.cosines {
        let label = exact_or_near(cos);
        let width = 38.0 + label.chars().count() as f64 * SIZE * CHARACTER;
        if x + width > WIDTH {
            (x, canvas.y) = (left, canvas.y + 20.0);
        }
        canvas.add(
            circle([x, canvas.y - 4.0], 5.0)
                .set("fill", scene.colour(class, cos.to_f64()))
                .set("stroke", INK),
        );
        canvas.add(text([x + 10.0, canvas.y], SIZE, Anchor::Start, label));
        x += width;
    }
}

fn scale(canvas: &mut Canvas, left: f64) {
    const BANDS: u32 = 50;
    const BAND: f64 = 5.0;
    let (start, y) = (left + 70.0, canvas.y);
    canvas.add(text([start - 8.0, y], SIZE, Anchor::End, "square 0"));
    for band in (0..BANDS).map(f64::from) {
        let x = start + band * BAND;
        canvas.add(
            rectangle([x, y - 10.0], [x + BAND + 0.5, y + 2.0])
                .set("fill", graded(0.5 * band / f64::from(BANDS - 1))),
        );
    }
    canvas.add(text(
        [start + f64::from(BANDS) * BAND + 8.0, y],
        SIZE,
        Anchor::Start,
        "1/2 hexagonal",
    ));
}
