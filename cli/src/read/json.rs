//! A JSON object, as the cells of a row.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::cells::{Cells, Column, strays};
use crate::failure::{Failure, Outcome};

/// The members of an object that name columns. Their values stay text, so no number is rounded.
#[derive(Default)]
struct Members<'a> {
    known: Vec<(Column, &'a RawValue)>,
    unknown: Vec<String>,
}

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((key, value)) = map.next_entry::<String, _>()? {
            match Column::named(&key) {
                Some(column) => self.known.push((column, value)),
                None => self.unknown.push(key),
            }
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
    let Members { known: mut members, unknown } = parsed(text)?;
    if let Some(at) = members
        .iter()
        .position(|(column, value)| *column == Column::Ideal && value.get().starts_with('{'))
    {
        let inner = parsed::<Members<'_>>(members.remove(at).1.get())?.known;
        if inner.is_empty() {
            return Err(Failure::input("`ideal` is an object without t, y and g"));
        }
        members.extend(inner);
    }
    let mut cells = Cells::default();
    cells.decimal_point = true;
    members.retain(|(_, value)| value.get() != "null");
    for stray in strays(|column| members.iter().any(|(known, _)| *known == column)) {
        members.retain(|(column, _)| *column != stray);
    }
    for (column, value) in members {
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
    if !unknown.is_empty() {
        cells.doubt = Some(format!("ignored: {}", unknown.join(", ")).into());
    }
    Ok(cells)
}
