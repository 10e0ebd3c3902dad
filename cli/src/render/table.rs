//! One ideal for a person: sentences, then a table of its twists.

use std::f64::consts::LOG10_2;

use wrtwist::{Alpha4, Approx, Basis, Entry, Fraction, Integer, Shape, Stream, Summary, paper};

use super::grid::{Cell, Grid};
use super::number::{Text, shortened};
use super::prose::{count, describe, wrapped};
use super::{Style, Tag, chunks};
use crate::failure::Outcome;
use crate::output::Sink;

const SHORTENED: &str =
    "Long numbers are shortened (…) or rounded (≈); --format json gives every digit.";

/// No terminal shows a longer number, so it is not worth converting.
const SHOWN_BITS: u64 = 800;

/// Rows that are aligned together, under one line of headings.
const PAGE: usize = 20_000;

/// Writes the sentences and any tuples, and says whether a number was shortened.
fn head<T: Integer>(out: &mut Vec<u8>, summary: &Summary<T>, width: usize) -> bool {
    let mut lines = describe(summary);
    if let (Some(tuples), Ok(bound)) = (&summary.tuples, paper::twist_bound(&summary.ideal)) {
        lines.push(format!(
            "\nThe paper's bound is {bound} twists, and its list L has {} (a, c, b, d):",
            count(tuples.len() as u64, "tuple")
        ));
        lines.extend(tuples.iter().map(|tuple| format!("  {}", shortened(tuple))));
    }
    let text = wrapped(&lines.join("\n"), width);
    out.put(&text);
    text.contains('…')
}

/// The label of a batch's row, if it has one.
pub fn title(out: &mut Vec<u8>, tag: Tag<'_>, width: usize) {
    if !tag.label().is_empty() {
        out.put(&wrapped(&format!("[{}]", tag.label().replace(char::is_control, " ")), width));
    }
}

pub fn foot(out: &mut Vec<u8>, shortened: bool, width: usize) {
    if shortened {
        out.put("\n").put(&wrapped(SHORTENED, width));
    }
}

pub fn summary<T: Integer>(out: &mut Vec<u8>, summary: &Summary<T>, width: usize) {
    let shortened = head(out, summary, width);
    foot(out, shortened, width);
}

pub fn fraction<T: Integer>(value: &Fraction<T>) -> Cell {
    let short = value.numerator().bits() + value.denominator().bits() <= SHOWN_BITS;
    Cell::either(short.then(|| value.to_string()), format!("≈{:.5}", value.approx()))
}

fn tuple<T: Integer>(entries: &[&T]) -> Cell {
    let bits = entries.iter().map(|entry| entry.bits()).max().unwrap_or(0);
    let full =
        || format!("({})", entries.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "));
    Cell::either(
        (bits <= SHOWN_BITS).then(full),
        format!("(…~{} digits)", (bits as f64 * LOG10_2).ceil()),
    )
}

/// A row for the twist, and one more for each further basis.
fn rows<T: Integer>(number: usize, twist: &Entry<T>) -> Vec<Vec<Cell>> {
    let size = match twist.form {
        None => format!("{:.5}", Approx::exp(twist.log_alpha)),
        Some(_) => format!("{:.6}", twist.log_alpha),
    };
    let mut row = vec![number.to_string().into(), size.into()];
    row.extend(twist.alpha4.as_ref().map(|alpha4| match alpha4 {
        Alpha4::Rational(value) => fraction(value),
        _ => {
            let short = twist.log_alpha < SHOWN_BITS as f64 / 8.0;
            Cell::either(
                short.then(|| alpha4.to_string()),
                format!("≈{:.5}", Approx::exp(4.0 * twist.log_alpha)),
            )
        }
    }));
    row.push(match twist.shape() {
        Shape::Other => fraction(&twist.cos),
        Shape::Square => "square 0".into(),
        Shape::Hexagonal => "hexagonal 1/2".into(),
    });
    row.push(twist.class.to_string().into());
    let blanks = row.len();
    let mut bases = twist.bases.iter().map(Basis::entries).map(|entries| tuple(&entries));
    row.extend(bases.next().or_else(|| twist.form.as_ref().map(|form| tuple(&form.each_ref()))));
    let further =
        bases.map(|basis| std::iter::repeat_n(Cell::default(), blanks).chain([basis]).collect());
    [row].into_iter().chain(further).collect()
}

pub fn report<T: Integer>(
    sink: &mut Sink<'_>,
    tag: Tag<'_>,
    stream: Stream<T>,
    style: &Style,
) -> Outcome {
    title(&mut sink.text, tag, style.width);
    let mut shortened = head(&mut sink.text, stream.summary(), style.width);
    let real = stream.summary().period.is_some();
    let mut grid: Option<Grid> = None;
    let render = |twists: chunks::Entries<'_, T>| {
        twists.flat_map(|(index, twist)| rows(index + 1, &twist)).collect::<Vec<_>>()
    };
    chunks::each(stream, style.threads, render, |rows| {
        let grid = grid.get_or_insert_with(|| match (real, rows[0].len()) {
            (true, 5) => Grid::new(&["#", "ln α", "|cos θ|", "class", "<form"]),
            _ => Grid::new(&[
                "#",
                if real { "ln α" } else { "α" },
                "α⁴",
                "|cos θ|",
                "class",
                "<basis (a,c,b,d)",
            ]),
        });
        if grid.rows.len() >= PAGE {
            sink.text.put("\n").put(&grid.take(style.width));
        }
        grid.rows.extend(rows);
        sink.pause()
    })?;
    if let Some(mut grid) = grid {
        sink.text.put("\n").put(&grid.take(style.width));
        shortened |= grid.shortened;
    }
    foot(&mut sink.text, shortened, style.width);
    sink.text.put(if matches!(tag, Tag::Alone) { "" } else { "\n" });
    Ok(())
}
