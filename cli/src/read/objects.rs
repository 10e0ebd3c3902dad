//! JSON values one at a time, from any layout: on lines of their own, spread out, or in arrays.
//!
//! serde_json finds where each value ends. Only the brackets and commas between values are read
//! here, so that an array of any length streams, and a value that is broken loses no other.

use serde::de::IgnoredAny;

use super::lines::{Line, Lines, is_remark};
use crate::failure::Outcome;

/// A longer unfinished value is not parsed again until it has doubled, which keeps the work linear.
const PATIENT_FROM: usize = 1 << 12;

/// The text of a value, or what is wrong at its place.
pub struct Object {
    pub line: u64,
    pub text: Result<String, String>,
}

pub struct Objects {
    /// What has been read and not given out is `buffer[start..]`, which begins on line `line`.
    buffer: String,
    start: usize,
    line: u64,
    mid_line: bool,
    /// How many characters stand before it on that line, values apart.
    indent: usize,
    /// The first line of the outermost array that is open, and how many are.
    opened: u64,
    depth: u64,
    /// The most bytes in a value.
    longest: usize,
}

/// Whether a line begins with JSON objects. An ideal can begin with a brace too, but not with a key.
pub fn begins_json(text: &str) -> bool {
    let text = text.trim_start();
    let inside = text.trim_start_matches(['[', ' ', '\t']);
    match inside.strip_prefix('{') {
        Some(members) => {
            members.trim_start().chars().next().is_none_or(|next| matches!(next, '"' | '}'))
        }
        None => text.starts_with('[') && matches!(inside.trim_end(), "" | "]"),
    }
}

impl Objects {
    pub fn new(longest: usize) -> Self {
        Self {
            buffer: String::new(),
            start: 0,
            line: 0,
            mid_line: false,
            indent: 0,
            opened: 0,
            depth: 0,
            longest,
        }
    }

    fn rest(&self) -> &str {
        &self.buffer[self.start..]
    }

    /// Whether it is in the middle of a line or of an array.
    pub fn is_busy(&self) -> bool {
        self.depth > 0 || self.mid_line || !self.rest().is_empty()
    }

    /// Whether a value is likely to be there without more input.
    pub fn has_ready(&self) -> bool {
        self.rest().contains('}')
    }

    pub fn push(&mut self, piece: Line) {
        self.buffer.drain(..std::mem::take(&mut self.start));
        if self.buffer.is_empty() {
            self.line = piece.number;
        }
        self.mid_line = !piece.ended;
        self.buffer.extend([piece.text.as_str(), if piece.ended { "\n" } else { "" }]);
    }

    fn read(&mut self, lines: &mut Lines) -> Outcome<bool> {
        self.mid_line = false;
        Ok(lines.next()?.map(|piece| self.push(piece)).is_some())
    }

    fn skip(&mut self, length: usize) {
        self.line += memchr::memchr_iter(b'\n', &self.rest().as_bytes()[..length]).count() as u64;
        self.start += length;
    }

    /// Ends a line outside all arrays: what was read beyond it goes back, since it may not be JSON.
    fn give_back(&mut self, lines: &mut Lines) {
        let pieces = self.rest().split_inclusive('\n').zip(self.line..).map(|(text, number)| {
            Line { number, text: text.trim_end_matches('\n').into(), ended: text.ends_with('\n') }
        });
        lines.put_back(pieces.collect());
        (self.start, self.mid_line) = (self.buffer.len(), false);
    }

    /// The next value, or `None` when what was pushed, and any array that it opened, has been read.
    pub fn next(&mut self, lines: &mut Lines) -> Outcome<Option<Object>> {
        loop {
            let line = self.line;
            let Some(next) = self.rest().chars().next() else {
                if self.is_busy() && !self.read(lines)? && self.depth > 0 {
                    self.depth = 0;
                    let text = Err("this array is never closed, so the file is cut short".into());
                    return Ok(Some(Object { line: self.opened, text }));
                }
                if self.is_busy() {
                    continue;
                }
                return Ok(None);
            };
            match next {
                '\n' if self.depth == 0 => {
                    self.skip(1);
                    self.indent = 0;
                    self.give_back(lines);
                    continue;
                }
                '[' if self.depth == 0 => (self.opened, self.depth) = (line, 1),
                '[' => self.depth += 1,
                ']' if self.depth > 0 => self.depth -= 1,
                '#' | '/' | '`'
                    if let Some((remark, _)) = self.rest().split_once('\n')
                        && is_remark(remark) =>
                {
                    self.skip(remark.len());
                    continue;
                }
                _ if next == ','
                    || next.is_whitespace()
                    || matches!(next, '\0' | '\u{1a}' | '\u{feff}') => {}
                _ => return Ok(Some(Object { line, text: self.value(lines)? })),
            }
            self.indent = if next == '\n' { 0 } else { self.indent + 1 };
            self.skip(next.len_utf8());
        }
    }

    fn value(&mut self, lines: &mut Lines) -> Outcome<Result<String, String>> {
        let fault = loop {
            // A piece of a line can end inside a number, which would then seem to be malformed.
            let whole = self.rest().trim_end_matches(|c| {
                self.mid_line && matches!(c, '0'..='9' | '.' | '+' | '-' | 'e' | 'E')
            });
            let mut values = serde_json::Deserializer::from_str(if whole.is_empty() {
                self.rest()
            } else {
                whole
            })
            .into_iter::<IgnoredAny>();
            let error = match values.next() {
                Some(Err(error)) => error,
                _ => {
                    let text = self.rest()[..values.byte_offset()].to_owned();
                    self.skip(text.len());
                    return Ok(Ok(text));
                }
            };
            let length = self.rest().len();
            if error.is_eof() && length > self.longest {
                break format!("the value is past the limit of {} bytes", self.longest);
            }
            if !error.is_eof() || !self.read(lines)? {
                let reason = error.to_string();
                break format!(
                    "not JSON: {}",
                    reason.rsplit_once(" at line").map_or(&*reason, |(reason, _)| reason)
                );
            }
            // A value on one line is answered as soon as that line ends.
            let is_waiting = |this: &Self| {
                let whole_line =
                    this.rest().ends_with("}\n") && !this.rest()[..length].contains('\n');
                this.rest().len() < 2 * length && !whole_line
            };
            while length > PATIENT_FROM && is_waiting(self) && self.read(lines)? {}
        };
        let passed = self.pass_broken(lines)?;
        Ok(Err(format!("{fault}; its {passed} characters run to line {}", self.line)))
    }

    /// Goes on to where another value could begin: a brace after this one's have closed, or at the
    /// start of a line that is indented no further; or outside arrays, a line that is not like the rest
    /// of a value. Returns how many characters were passed.
    fn pass_broken(&mut self, lines: &mut Lines) -> Outcome<u64> {
        let (mut open, mut last, mut passed) = (0i64, ' ', 0);
        loop {
            if self.rest().is_empty() && !self.read(lines)? {
                return Ok(passed);
            }
            let Some(next) = self.rest().chars().next() else { continue };
            if next == '\n' {
                if self.rest().len() == 1 && !self.read(lines)? {
                    return Ok(passed);
                }
                let below = &self.rest()[1..];
                let is_fresh = self.depth == 0 && !below.starts_with([' ', '\t', '"', '}', ']']);
                let text = below.trim_start_matches([' ', '\t']);
                let is_outer = below.len() - text.len() <= self.indent;
                if is_fresh
                    || below.starts_with(']') && self.depth > 0
                    || is_outer && text.starts_with('{')
                {
                    return Ok(passed);
                }
            } else if next == '{' && open == 0 && last == '}' {
                return Ok(passed);
            }
            open += i64::from(next == '{') - i64::from(next == '}');
            last = if next.is_whitespace() || next == ',' { last } else { next };
            passed += 1;
            self.skip(next.len_utf8());
        }
    }
}
