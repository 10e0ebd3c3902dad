//! Rows with line breaks inside a quoted cell.

use super::delimited::Splitter;
use super::lines::{LONGEST, LOOK_AHEAD, Lines};
use super::sorting::could_be_data;
use crate::failure::Outcome;

pub struct Completed {
    pub text: String,
    /// Its last line, if those after the first look like rows: two stray quotes can swallow some.
    pub swallowed_to: Option<u64>,
}

/// The row that a line begins. If it opens a quote that no line closes as a cell is closed, the row
/// alone is bad, and the lines after it are left to be read as rows.
#[inline]
pub fn completed(mut text: String, delimiter: u8, lines: &mut Lines) -> Outcome<Option<Completed>> {
    let mut splitter = Splitter::new(delimiter);
    if !text.contains('"') || splitter.split(&text, drop) {
        return Ok(Some(Completed { text, swallowed_to: None }));
    }
    let first_length = text.len();
    let mut taken = Vec::new();
    while taken.len() < LOOK_AHEAD
        && text.len() <= LONGEST
        && let Some(mut next) = lines.next()?
    {
        lines.complete(&mut next, LONGEST)?;
        let closes = splitter.closes(&next.text);
        text.extend(["\n", &next.text]);
        if closes == Some(true) && splitter.split(&text, drop) {
            let swallowed_to = could_be_data(&text[first_length + 1..]).then_some(next.number);
            return Ok(Some(Completed { text, swallowed_to }));
        }
        taken.push(next);
        if closes == Some(false) {
            break;
        }
    }
    lines.put_back(taken);
    Ok(None)
}
