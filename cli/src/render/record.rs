//! Small results, built as JSON values, in the formats for machines.

use serde_json::Value;

use super::csv;
use crate::args::Format;
use wrtwist::front::Text;
use wrtwist::front::Writer;

/// The record as one line of JSON or GP. As CSV, it is a row for each of `rows`, which have the
/// same keys; nested keys are joined by `_`, and lists by spaces.
pub fn render(format: Format, record: &Value, rows: &[Value]) -> Vec<u8> {
    let mut out = Vec::new();
    match format {
        Format::Gp => gp(&mut Writer(&mut out), record),
        Format::Csv => return table(rows),
        _ => _ = out.show(record),
    }
    out.put("\n");
    out
}

fn is_exact_number(text: &str) -> bool {
    text.split('/').all(|part| {
        !part.is_empty() && part.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit())
    })
}

/// The keys whose texts are polynomials, which GP reads as they stand.
const ELEMENTS: [&str; 4] = ["polynomial", "basis", "weight", "v"];

fn elements(writer: &mut Writer<'_, true>, value: &Value) {
    match value {
        Value::Array(items) => writer.list(items, elements),
        _ => _ = writer.0.put(value.as_str().unwrap_or_default()),
    }
}

fn gp(writer: &mut Writer<'_, true>, value: &Value) {
    match value {
        Value::Null => _ = writer.0.put(Writer::<true>::NULL),
        Value::Bool(value) => writer.boolean(*value),
        Value::Number(number) => _ = writer.0.show(number),
        Value::String(text) if is_exact_number(text) => _ = writer.0.put(text),
        Value::String(text) => writer.string(text),
        Value::Array(items) => writer.list(items, gp),
        Value::Object(fields) => {
            for (index, (key, value)) in fields.iter().enumerate() {
                let writer = if index == 0 { writer.open(key) } else { writer.key(key) };
                if ELEMENTS.contains(&key.as_str()) {
                    elements(writer, value)
                } else {
                    gp(writer, value)
                }
            }
            writer.close();
        }
    }
}

fn flatten(name: &str, value: &Value, cells: &mut Vec<(String, Vec<u8>)>) {
    let mut cell = Vec::new();
    match value {
        Value::Object(fields) => {
            let prefix = if name.is_empty() { String::new() } else { format!("{name}_") };
            return fields
                .iter()
                .for_each(|(key, value)| flatten(&format!("{prefix}{key}"), value, cells));
        }
        Value::Null => {}
        Value::String(text) => csv::text(&mut cell, text),
        Value::Array(items) => csv::text(
            &mut cell,
            &items.iter().filter_map(Value::as_str).collect::<Vec<_>>().join(" "),
        ),
        other => _ = cell.show(other),
    }
    cells.push((name.into(), cell));
}

fn table(rows: &[Value]) -> Vec<u8> {
    let mut out = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let mut cells = Vec::new();
        flatten("", row, &mut cells);
        let (names, cells): (Vec<_>, Vec<_>) = cells.into_iter().unzip();
        if index == 0 {
            out.put(&names.join(",")).put("\n");
        }
        out.extend(cells.join(&b','));
        out.put("\n");
    }
    out
}
