//! JSON objects: one a line, or spread over lines, or in an array.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::cells::{Cells, Column};
use super::lines::{Line, Lines, is_remark};
use crate::failure::{Failure, Outcome};

/// Cuts text into its outermost objects without parsing them, so that one that is broken loses no
/// other. Whatever stands outside an object is passed on too, for the parser to refuse.
#[derive(Default)]
pub struct Objects {
    found: VecDeque<Line>,
    /// An object that has not closed yet, and its open brackets.
    open: Option<(Line, Vec<u8>)>,
}

impl Objects {
    pub fn has_ready(&self) -> bool {
        !self.found.is_empty()
    }

    pub fn next(&mut self, lines: &mut Lines) -> Outcome<Option<Line>> {
        while self.found.is_empty() {
            match lines.next()? {
                Some(line) => self.scan(line, lines.longest),
                None => return Ok(self.open.take().map(|(object, _)| object)),
            }
        }
        Ok(self.found.pop_front())
    }

    fn abandon(&mut self) {
        self.found.extend(self.open.take().map(|(object, _)| object));
    }

    fn scan(&mut self, line: Line, longest: usize) {
        // An object that starts a line is a new one, unless a list is waiting for its next item.
        let broken = |(object, brackets): &(Line, Vec<u8>)| {
            let in_list =
                brackets.last() == Some(&b'[') && object.text.trim_end().ends_with(['[', ',']);
            line.text.starts_with('{') && !in_list || object.text.len() > longest
        };
        if line.fault.is_some() || self.open.as_ref().is_some_and(broken) {
            self.abandon();
        }
        if line.fault.is_some() {
            return self.found.push_back(line);
        }
        let mut rest = line.text.as_str();
        loop {
            if self.open.is_none() {
                rest = rest.trim_start_matches(|c: char| {
                    c.is_whitespace() || matches!(c, '[' | ']' | ',')
                });
                if rest.is_empty() || is_remark(rest) {
                    return;
                }
                if !rest.starts_with('{') {
                    return self.found.push_back(Line { text: rest.into(), ..line });
                }
            }
            let fresh =
                || (Line { number: line.number, text: String::new(), fault: None }, Vec::new());
            let (object, brackets) = self.open.get_or_insert_with(fresh);
            let end = object_end(rest.as_bytes(), brackets);
            object.text.push_str(&rest[..end.unwrap_or(rest.len())]);
            let Some(end) = end else { return object.text.push('\n') };
            self.abandon();
            rest = &rest[end..];
        }
    }
}

/// Where the open object ends in this line. A string that runs off the line ends it too.
fn object_end(bytes: &[u8], brackets: &mut Vec<u8>) -> Option<usize> {
    let mut at = 0;
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        match byte {
            b'{' | b'[' => brackets.push(byte),
            b'}' | b']' if brackets.pop().is_none() || brackets.is_empty() => return Some(at),
            b'"' => loop {
                let Some(skip) =
                    bytes.get(at..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest))
                else {
                    return Some(bytes.len());
                };
                at += skip + 1;
                if bytes[at - 1] == b'"' {
                    break;
                }
                at += 1;
            },
            _ => {}
        }
    }
    None
}

/// The members of an object that name columns. Their values stay text, so no number is rounded.
struct Members<'a>(Vec<(Column, &'a RawValue)>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((key, value)) = map.next_entry::<String, _>()? {
            self.0.extend(Column::named(&key).map(|column| (column, value)));
        }
        Ok(self)
    }
}

fn parsed<'a, T: Deserialize<'a>>(text: &'a str) -> Outcome<T> {
    serde_json::from_str(text).map_err(|error| {
        Failure::input(format!(
            "not a JSON object: {}",
            error.to_string().replace(" at line 1 column ", " at column ")
        ))
    })
}

fn scalar(value: &RawValue) -> Outcome<Cow<'_, str>> {
    Ok(if value.get().starts_with('"') {
        Cow::Owned(parsed(value.get())?)
    } else {
        Cow::Borrowed(value.get())
    })
}

/// The cells of an object. As in a report, `ideal` may be an object with t, y and g.
pub fn cells(text: &str) -> Outcome<Cells<'_>> {
    let Members(mut members) = parsed(text)?;
    if let Some(at) = members
        .iter()
        .position(|(column, value)| *column == Column::Ideal && value.get().starts_with('{'))
    {
        let Members(inner) = parsed(members.remove(at).1.get())?;
        if inner.is_empty() {
            return Err(Failure::input("`ideal` is an object without t, y and g"));
        }
        members.extend(inner);
    }
    let mut cells = Cells::default();
    cells.decimal_point = true;
    for (column, value) in members.into_iter().filter(|(_, value)| value.get() != "null") {
        if cells.get(column).is_some() {
            return Err(Failure::input(format!(
                "the key {} is there twice, which is ambiguous",
                column.name()
            )));
        }
        if column.has_lists() && value.get().starts_with('[') {
            let items: Vec<_> = parsed::<Vec<&RawValue>>(value.get())?
                .into_iter()
                .map(scalar)
                .collect::<Outcome<_>>()?;
            cells.set(column, Cow::Owned(format!("({})", items.join(", "))));
        } else {
            cells.set(column, scalar(value)?);
        }
    }
    Ok(cells)
}
