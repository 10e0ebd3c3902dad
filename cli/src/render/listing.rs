//! Many summaries for a person, a line each. The columns are fixed, so that the lines can stream.

use wrtwist::{Integer, Summary};

use super::style::{Style, Tag};
use wrtwist::front::Text;

pub const KEY: &str = "Marks: w, well-rounded untwisted; c, a continuum, whose two ends are counted. A real field's counts \
                       are for one period. Long numbers are shortened (…) or rounded (≈); --format csv gives every digit.";

/// The widths of the first column, t, y and g.
const WIDTHS: [usize; 4] = [10, 10, 10, 4];
const COS_WIDTH: usize = 12;

pub fn header(tag: Tag<'_>) -> String {
    let (first, last) = match tag {
        Tag::Alone => return String::new(),
        Tag::Label(_) => ("Δ", "    label"),
        Tag::Norm(_) => ("norm", ""),
        Tag::Field(_) => ("Δ", ""),
    };
    let titles = [first, "t", "y", "g"].into_iter().zip(WIDTHS);
    let numbers: String = titles.map(|(title, width)| format!("{title:>width$} ")).collect();
    format!("{numbers}twists classes {:>COS_WIDTH$}{last}\n", "best |cos θ|")
}

/// Aligns right the ASCII that `write` adds, or cuts out its middle, and adds a space.
#[inline]
pub fn column(out: &mut Vec<u8>, width: usize, write: impl FnOnce(&mut Vec<u8>) -> &mut Vec<u8>) {
    let start = out.len();
    let length = write(out).len() - start;
    if length <= width {
        out.resize(start + width, b' ');
        out.copy_within(start..start + length, start + width - length);
        out[start..start + width - length].fill(b' ');
    } else {
        out.splice(start + width / 2..start + length - (width - 1) / 2, "…".bytes());
    }
    out.push(b' ');
}

pub fn line<T: Integer>(out: &mut Vec<u8>, tag: Tag<'_>, summary: &Summary<T>, style: &Style) {
    let ideal = &summary.ideal;
    column(out, WIDTHS[0], |out| {
        if let Tag::Norm(norm) = tag {
            out.count(norm)
        } else {
            out.integer(ideal.order().discriminant())
        }
    });
    for (number, &width) in [ideal.t(), ideal.y(), ideal.g()].into_iter().zip(&WIDTHS[1..]) {
        column(out, width, |out| out.integer(number));
    }
    for (count, width) in [(summary.twist_count, 6), (summary.class_count, 7)] {
        // A count is never cut.
        column(out, width.max(count.max(1).ilog10() as usize + 1), |out| out.count(count));
    }
    let start = out.len();
    let length = out.fraction(&summary.best_cos).len() - start;
    out.truncate(start);
    match summary.best_cos.to_f64() {
        _ if length <= COS_WIDTH => column(out, COS_WIDTH, |out| out.fraction(&summary.best_cos)),
        plain @ 0.1.. => _ = out.put("   ≈0.").count((plain * 1e6).round() as u32).put(" "),
        _ => {
            _ = out
                .show(format_args!("{:>COS_WIDTH$} ", format!("≈{:.4}", summary.best_cos.approx())))
        }
    }
    out.put(if summary.well_rounded { "w" } else { " " }).put(if summary.continuum.is_some() {
        "c "
    } else {
        "  "
    });
    if let Tag::Label(label) = tag {
        out.put(&label.replace(char::is_control, " "));
    }
    if summary.partial {
        out.put(" (the first twists only)");
    }
    if let Some(rows) = style.best_matrix(summary) {
        out.put(" ").matrix(&rows);
    }
    out.truncate(out.trim_ascii_end().len());
    out.push(b'\n');
}
