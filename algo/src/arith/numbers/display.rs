//! Width, fill and alignment for values that print in several parts.

use std::fmt::{self, Alignment, Write};

/// Writes the text, aligned right unless the format says otherwise. A precision cuts nothing off.
pub(crate) fn padded(f: &mut fmt::Formatter<'_>, text: fmt::Arguments<'_>) -> fmt::Result {
    let Some(width) = f.width() else { return f.write_fmt(text) };
    let text = text.to_string();
    let spare = width.saturating_sub(text.chars().count());
    let before = match f.align() {
        Some(Alignment::Left) => 0,
        Some(Alignment::Center) => spare / 2,
        _ => spare,
    };
    let fill = std::iter::repeat_n(f.fill(), spare);
    fill.clone()
        .take(before)
        .chain(text.chars())
        .chain(fill.skip(before))
        .try_for_each(|c| f.write_char(c))
}
