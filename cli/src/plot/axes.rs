//! A rectangle of the page with linear scales.

use super::canvas::{Anchor, Canvas, INK, Point, line, rectangle, text};

pub struct Axes {
    pub top_left: Point,
    pub bottom_right: Point,
    pub x: [f64; 2],
    pub y: [f64; 2],
}

/// Round values in a range, about `count` of them and at least `finest` apart, with their labels.
fn ticks([low, high]: [f64; 2], count: f64, finest: f64) -> Vec<(f64, String)> {
    let rough = ((high - low) / count).max(finest);
    let power = 10f64.powf(rough.log10().floor());
    let step = [1.0, 2.0, 5.0, 10.0]
        .into_iter()
        .map(|k| k * power)
        .find(|step| *step >= rough * 0.999)
        .unwrap_or(rough);
    let decimals = (-step.log10().floor()).max(0.0) as usize;
    let multiples = (low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64;
    multiples
        .map(|k| k as f64 * step)
        .map(|value| (value, format!("{value:.decimals$}").replace('-', "−")))
        .collect()
}

impl Axes {
    pub fn at(&self, x: f64, y: f64) -> Point {
        let ([left, top], [right, bottom]) = (self.top_left, self.bottom_right);
        let share = |value: f64, [low, high]: [f64; 2]| (value - low) / (high - low);
        [left + share(x, self.x) * (right - left), bottom - share(y, self.y) * (bottom - top)]
    }

    /// Draws the frame, the ticks and the titles, and moves the page on below them. The ticks on x
    /// are at least `finest` apart.
    pub fn draw(&self, canvas: &mut Canvas, [x_title, y_title]: [&str; 2], finest: f64) {
        let ([left, top], [right, bottom]) = (self.top_left, self.bottom_right);
        canvas.add(
            rectangle(self.top_left, self.bottom_right).set("fill", "none").set("stroke", INK),
        );
        for (value, label) in ticks(self.x, (right - left) / 65.0, finest) {
            let [x, _] = self.at(value, 0.0);
            canvas.add(line([[x, bottom], [x, bottom + 5.0]], INK, 1.0));
            canvas.add(text([x, bottom + 19.0], 12.0, Anchor::Middle, label));
        }
        for (value, label) in ticks(self.y, (bottom - top) / 45.0, 0.0) {
            let [_, y] = self.at(0.0, value);
            canvas.add(line([[left - 5.0, y], [left, y]], INK, 1.0));
            canvas.add(text([left - 8.0, y + 4.0], 12.0, Anchor::End, label));
        }
        canvas.add(text([left.midpoint(right), bottom + 39.0], 13.0, Anchor::Middle, x_title));
        let turn = format!("translate({} {}) rotate(-90)", left - 44.0, top.midpoint(bottom));
        canvas.add(text([0.0, 0.0], 13.0, Anchor::Middle, y_title).set("transform", turn));
        canvas.y = bottom + 46.0;
    }
}
