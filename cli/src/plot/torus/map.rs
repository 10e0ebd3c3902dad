//! From the plane of the ln αᵢ to the page.

use wrtwist::front::Big;
use wrtwist::higher::{Edge, Torus, Vertex};

use crate::plot::canvas::{MARGIN, Point, WIDTH};

/// The picture's size, beside the compass.
pub const SIZE: [f64; 2] = [WIDTH - 2.0 * MARGIN - 130.0, 540.0];

/// About the most vertices in a picture.
pub const MOST_VERTICES: usize = 3000;

/// The length that stands for a period which the walk did not reach.
const UNKNOWN: f64 = 1e9;

/// The longer period runs to the right.
pub struct Map {
    pub axes: [[f64; 3]; 2],
    pub centre: Point,
    /// Pixels to a unit of length.
    pub scale: f64,
    /// In pixels from the centre, the first of them level.
    pub periods: [Point; 2],
    pub is_whole: bool,
    /// About the pixels that each vertex has to itself.
    pub area_each: f64,
}

/// The unit vector at a right angle to this one, within the plane.
fn across(vector: &[f64]) -> [f64; 3] {
    let length = (3.0 * vector.iter().map(|x| x * x).sum::<f64>()).sqrt();
    [0, 1, 2].map(|i| (vector[(i + 1) % 3] - vector[(i + 2) % 3]) / length)
}

impl Map {
    pub fn new(torus: &Torus<Big>, top: f64) -> Self {
        let short = torus.periods.first().cloned().unwrap_or(vec![0.0, UNKNOWN, -UNKNOWN]);
        let long =
            torus.periods.get(1).cloned().unwrap_or(across(&short).map(|x| UNKNOWN * x).into());
        let down = across(&long);
        let mut map = Self {
            axes: [across(&down).map(|x| -x), down],
            centre: [MARGIN + SIZE[0] / 2.0, top + SIZE[1] / 2.0],
            scale: 1.0,
            periods: [[0.0; 2]; 2],
            is_whole: true,
            area_each: 0.0,
        };
        map.periods = [&long, &short].map(|period| map.offset(period));
        let [[length, _], [slant, height]] = map.periods;
        let count = torus.report.summary.perfect_count as f64;
        let fitting = 0.86 * (SIZE[0] / (length + slant.abs())).min(SIZE[1] / height.abs());
        let mut area_each = length * height.abs() / count;
        if torus.frontier.is_empty() {
            map.scale =
                fitting.max((SIZE[0] * SIZE[1] / (MOST_VERTICES as f64 * area_each)).sqrt());
            map.is_whole = map.scale <= fitting / 0.86;
        } else {
            let distances: Vec<_> =
                torus.frontier.iter().map(|log_weight| map.reach(log_weight)).collect();
            let nearest = distances.iter().copied().fold(f64::MAX, f64::min);
            // The first few vertices may all lie to one side.
            let farthest = distances.iter().copied().fold(0.0, f64::max);
            let reach =
                if count < MOST_VERTICES as f64 { farthest } else { nearest.max(farthest / 8.0) };
            map.scale = 1.0 / reach.max(1e-3);
            map.is_whole = false;
            area_each = area_each
                .min(SIZE[0] * SIZE[1].min(height.abs() * map.scale) * farthest * reach / count);
        }
        map.periods = [&long, &short].map(|period| map.offset(period));
        map.area_each = area_each * map.scale.powi(2);
        map
    }

    /// At scale 1, by how much the picture must grow to meet a translate of a weight.
    fn reach(&self, log_weight: &[f64]) -> f64 {
        let [[length, _], [slant, height]] = self.periods;
        let [x, y] = self.offset(log_weight).map(|twice| twice / 2.0);
        let rows = (y / height).round();
        let x = x - rows * slant;
        let nearest = [x - (x / length).round() * length, y - rows * height];
        f64::max(2.0 * nearest[0].abs() / SIZE[0], 2.0 * nearest[1].abs() / SIZE[1])
    }

    /// Where a vertex is in the picture, the place nearest to the middle first.
    pub fn places(&self, vertex: &Vertex<Big>) -> Vec<Point> {
        let scales: Vec<_> =
            vertex.log_scales.iter().copied().step_by(vertex.log_scales.len() / 3).collect();
        let mut places = self.translates(&[self.offset(&scales)]).concat();
        let distance = |[x, y]: &Point| (x - self.centre[0]).hypot(y - self.centre[1]);
        places.sort_by(|one, other| distance(one).total_cmp(&distance(other)));
        places
    }

    fn offset(&self, logs: &[f64]) -> Point {
        self.axes
            .map(|axis| self.scale * axis.iter().zip(logs).map(|(a, log)| a * log).sum::<f64>())
    }

    /// Every translate of a curve by the units that comes near the picture.
    pub fn translates(&self, curve: &[Point]) -> Vec<Vec<Point>> {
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
    pub fn curve(&self, Edge { log_weights: [from, to], .. }: &Edge) -> Vec<Point> {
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
