//! What a line of a table is: a row, a header, a title or a remark.

use std::sync::Arc;

use wrtwist::Error;
use wrtwist::parse::{AnyField, ParsedSubject};

use super::cells::trimmed;
use super::delimited::{DELIMITERS, Splitter};
use super::header::Header;
use super::integer;
use super::lines::is_remark;
use wrtwist::front::Big;

/// The header in force.
pub struct Heading {
    pub line: u64,
    /// As it was written.
    header: Header,
    /// As its rows are read, or what is wrong with it.
    pub settled: Result<Arc<Header>, String>,
    /// Whether it stands in a `#` remark.
    remarked: bool,
    pub has_rows: bool,
}

impl Heading {
    pub fn new(line: u64, text: &str, header: Header, field_is_given: bool) -> Self {
        let settled = header.clone().settled(field_is_given).map(Arc::new);
        Self { line, header, settled, remarked: is_remarked(text), has_rows: false }
    }
}

pub enum Sort {
    /// Empty, or the same header again.
    Nothing,
    Remark,
    /// A remark that would be another header if a real one were not in force.
    OverruledHeader,
    Header(Header),
    /// A row, or with no header above it, perhaps a title.
    Other,
}

fn is_remarked(text: &str) -> bool {
    text.trim_start().starts_with('#')
}

#[inline]
pub fn sort(text: &str, current: Option<&Heading>) -> Sort {
    let Some(header) = Header::of(text) else {
        return if trimmed(text).is_empty() { Sort::Nothing } else { remark_or_row(text, current) };
    };
    if current.is_some_and(|current| current.header.is_listed)
        && is_remarked(text)
        && !header.is_listed
    {
        return Sort::Remark;
    }
    let known = header.known();
    let unknown = header.unknown.len();
    if let Some(current) = current {
        if header == current.header && is_remarked(text) == current.remarked {
            return Sort::Nothing;
        }
        // A label can be `d` or `field`, and a sentence can hold one such word.
        let is_prose =
            header.delimiter == b' ' && current.header.delimiter != b' ' && 3 * known < unknown;
        if is_prose && current.has_rows || known < 3 && could_be_data(text) {
            return remark_or_row(text, Some(current));
        }
    }
    match current.filter(|_| is_remarked(text)) {
        Some(current) if known < unknown || header == current.header => Sort::Remark,
        Some(current) if !current.remarked => Sort::OverruledHeader,
        Some(current) if !current.has_rows && known <= current.header.known() => Sort::Remark,
        None if is_remark(text) && (known < unknown || !is_remarked(text)) => Sort::Remark,
        None if current.is_none()
            && known < 2
            && header.delimiter != b' '
            && could_be_data(text)
            && unknown > 1 =>
        {
            Sort::Other
        }
        _ => Sort::Header(header),
    }
}

#[inline]
fn remark_or_row(text: &str, current: Option<&Heading>) -> Sort {
    let is_row = || {
        current.is_some_and(|current| {
            current.header.begins_with_text(text) && could_be_data(&text.trim()[1..])
        })
    };
    let is_listed = current.is_some_and(|current| current.header.is_listed);
    if is_listed && is_remarked(text) || is_remark(text) && !is_row() {
        Sort::Remark
    } else {
        Sort::Other
    }
}

/// Whether a line that is no header may be words of a title: those above any header, or under one
/// that has no rows yet and may itself be a title.
#[inline]
pub fn may_be_title(text: &str, current: Option<&Heading>) -> bool {
    let is_in_place = current.is_none_or(|heading| {
        let has_digit = || text.contains(|c: char| c.is_ascii_digit());
        !heading.has_rows
            && heading
                .settled
                .as_ref()
                .map_or(true, |header| header.doubt().is_some() && !has_digit())
    });
    is_in_place && !could_be_data(text)
}

/// Whether a line shows its file to be one of the programs that LMFDB offers for download.
pub fn is_program(text: &str) -> bool {
    let assigned = ["columns", "data"]
        .iter()
        .find_map(|name| text.strip_prefix(name)?.trim_start_matches([' ', ':']).strip_prefix('='));
    assigned.is_some_and(|value| value.trim_start().starts_with(['[', '{']))
        || text.starts_with(['/', '\\']) && text.contains("downloaded from the LMFDB")
}

/// Whether a whole line names a field, or fails to for a reason of mathematics. Bare integers are the
/// cells of a row that lacks its header.
pub fn is_field(text: &str) -> bool {
    text.contains(|c: char| c.is_alphabetic() || c == '[')
        && !matches!(AnyField::<Big>::parse(text), Err(Error::Syntax { .. } | Error::Invalid(_)))
}

/// Whether a cell of the line is a number, a field or an ideal, or most of its words are.
pub fn could_be_data(text: &str) -> bool {
    let is_datum = |cell: &str| {
        let cell = trimmed(cell);
        integer::read::<Big>(cell, false).is_ok()
            || cell.starts_with(['(', '[', '<', '⟨']) && cell.contains(|c: char| c.is_ascii_digit())
            || !matches!(
                AnyField::<Big>::parse(cell),
                Err(Error::Syntax { .. } | Error::Invalid(_))
            )
            || ParsedSubject::<Big>::standalone(cell).is_some_and(|ideal| ideal.is_ok())
    };
    DELIMITERS.into_iter().any(|delimiter| {
        let (mut cells, mut data) = (0, 0);
        Splitter::new(delimiter).split(text, |cell| {
            cells += 1;
            data += usize::from(cells <= 64 && is_datum(&cell));
        });
        if delimiter == b' ' { 2 * data > cells } else { data > 0 }
    })
}
