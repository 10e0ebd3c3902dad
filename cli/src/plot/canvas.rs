//! A page of fixed width that grows downward, and the shapes that go on it.

use svg::node::element::path::Data;
use svg::node::element::{Circle, ClipPath, Group, Path, Rectangle, Text, Title};
use svg::{Document, Node};

pub const WIDTH: f64 = 960.0;
pub const MARGIN: f64 = 24.0;
pub const INK: &str = "#222222";
pub const FAINT: &str = "#8a8a8a";
pub const SHADE: &str = "#e4e4e4";

/// The width of a character at size 1, in the widest of the usual sans-serif fonts.
pub const CHARACTER: f64 = 0.62;

pub type Point = [f64; 2];

#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

pub struct Canvas {
    content: Group,
    title: String,
    clips: usize,
    /// Whether the title and the prose are left out.
    is_bare: bool,
    /// Where the next part begins.
    pub y: f64,
}

/// Two decimals of a pixel are enough, and keep the file short.
fn pixel(value: f64) -> f32 {
    ((value * 100.0).round() / 100.0) as f32
}

pub fn text([x, y]: Point, size: f64, anchor: Anchor, words: impl Into<String>) -> Text {
    let anchor = ["start", "middle", "end"][anchor as usize];
    Text::new(words)
        .set("x", pixel(x))
        .set("y", pixel(y))
        .set("font-size", size)
        .set("text-anchor", anchor)
}

pub fn circle([x, y]: Point, radius: f64) -> Circle {
    Circle::new().set("cx", pixel(x)).set("cy", pixel(y)).set("r", pixel(radius))
}

pub fn rectangle([left, top]: Point, [right, bottom]: Point) -> Rectangle {
    Rectangle::new()
        .set("x", pixel(left))
        .set("y", pixel(top))
        .set("width", pixel(right - left))
        .set("height", pixel(bottom - top))
}

pub fn line(points: impl IntoIterator<Item = Point>, colour: &str, width: f64) -> Path {
    let add = |data: Data, [x, y]: Point| {
        if data.is_empty() {
            data.move_to((pixel(x), pixel(y)))
        } else {
            data.line_to((pixel(x), pixel(y)))
        }
    };
    let data = points.into_iter().fold(Data::new(), add);
    Path::new()
        .set("d", data)
        .set("fill", "none")
        .set("stroke", colour)
        .set("stroke-width", width)
        .set("stroke-linejoin", "round")
}

/// The mark of α = 1.
pub fn diamond([x, y]: Point) -> Path {
    line([[x - 6.0, y], [x, y - 6.0], [x + 6.0, y], [x, y + 6.0], [x - 6.0, y]], INK, 1.5)
        .set("fill", "white")
}

/// The head of an arrow that arrives at `tip` from the direction of `from`.
pub fn arrowhead(from: Point, tip: Point, size: f64, colour: &str) -> Path {
    let angle = (from[1] - tip[1]).atan2(from[0] - tip[0]);
    let barb =
        |turn: f64| [tip[0] + size * (angle + turn).cos(), tip[1] + size * (angle + turn).sin()];
    line([barb(0.38), tip, barb(-0.38)], "none", 0.0).set("fill", colour)
}

impl Canvas {
    pub fn new(title: &str, subtitle: &str) -> Self {
        let mut canvas = Self {
            content: Group::new(),
            title: title.into(),
            clips: 0,
            is_bare: false,
            y: MARGIN - 8.0,
        };
        canvas.paragraph(title, 18.0);
        canvas.paragraph(subtitle, 13.0);
        canvas
    }

    /// With no title, and no prose.
    pub fn bare() -> Self {
        Self { content: Group::new(), title: String::new(), clips: 0, is_bare: true, y: 0.0 }
    }

    pub fn add(&mut self, node: impl Into<Box<dyn Node>>) {
        self.content.append(node);
    }

    /// Text across the page, on as many lines as it needs.
    pub fn paragraph(&mut self, words: &str, size: f64) {
        if self.is_bare {
            return;
        }
        for part in textwrap::wrap(words, ((WIDTH - 2.0 * MARGIN) / (size * CHARACTER)) as usize) {
            self.y += size * 1.45;
            self.add(text([MARGIN, self.y], size, Anchor::Start, part));
        }
    }

    /// Adds what part of a group lies within a rectangle.
    pub fn add_clipped(&mut self, group: Group, top_left: Point, bottom_right: Point) {
        self.clips += 1;
        let id = format!("clip{}", self.clips);
        self.add(ClipPath::new().set("id", id.as_str()).add(rectangle(top_left, bottom_right)));
        self.add(group.set("clip-path", format!("url(#{id})")));
    }

    pub fn finish(self) -> String {
        let height = (self.y + MARGIN).ceil();
        let page = Document::new()
            .set("width", WIDTH)
            .set("height", height)
            .set("viewBox", (0.0, 0.0, WIDTH, height));
        let page = page
            .set("font-family", "DejaVu Sans, Verdana, Helvetica, Arial, sans-serif")
            .set("fill", INK);
        let paper = rectangle([0.0, 0.0], [WIDTH, height]).set("fill", "white");
        let page = if self.is_bare { page } else { page.add(Title::new(self.title)) };
        format!("{}\n", page.add(paper).add(self.content))
    }
}

/// Hands out room along a line, so that no two labels overlap.
#[derive(Default)]
pub struct LabelPlacer(Vec<(f64, f64)>);

impl LabelPlacer {
    /// Takes the room for a label centred at x, if it is free.
    pub fn claim(&mut self, x: f64, label: &str, size: f64) -> bool {
        let half = label.chars().count() as f64 * size * CHARACTER / 2.0 + 2.0;
        let free = self.0.iter().all(|&(left, right)| x + half <= left || right <= x - half);
        self.0.extend(free.then_some((x - half, x + half)));
        free
    }
}
