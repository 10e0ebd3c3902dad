//! The cells of a row that mean something.

use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    D,
    Disc,
    Field,
    T,
    Y,
    G,
    A,
    B,
    C,
    Basis,
    Ideal,
    Form,
    Label,
}

/// In the order of [`Column`].
const NAMES: [&str; 13] =
    ["D", "disc", "field", "t", "y", "g", "a", "b", "c", "basis", "ideal", "form", "label"];

impl Column {
    pub const FIELDS: [Self; 3] = [Self::D, Self::Disc, Self::Field];
    pub const BASIS: [Self; 3] = [Self::T, Self::Y, Self::G];
    pub const FORM: [Self; 3] = [Self::A, Self::B, Self::C];

    /// The column of this name, in any letter case, and with any padding or a flag's dashes.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim_matches(|c: char| !c.is_alphanumeric());
        Some(match name.to_lowercase().as_str() {
            "d" => Self::D,
            "disc" | "discriminant" | "δ" => Self::Disc,
            "field" => Self::Field,
            "t" => Self::T,
            "y" => Self::Y,
            "g" => Self::G,
            "a" => Self::A,
            "b" => Self::B,
            "c" => Self::C,
            "basis" => Self::Basis,
            "ideal" | "generators" => Self::Ideal,
            "form" => Self::Form,
            "label" => Self::Label,
            _ => return None,
        })
    }

    pub fn name(self) -> &'static str {
        NAMES[self as usize]
    }

    /// Whether its cells can hold a list in brackets.
    pub fn has_lists(self) -> bool {
        matches!(self, Self::Field | Self::Basis | Self::Ideal | Self::Form)
    }
}

/// The non-empty cells of a row, trimmed.
#[derive(Default)]
pub struct Cells<'a> {
    cells: [Option<Cow<'a, str>>; NAMES.len()],
    /// Whether `.` is known to be the decimal mark, and not a separator of thousands.
    pub decimal_point: bool,
}

pub fn trimmed(text: &str) -> &str {
    match text.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] | [b'!'..=b'~'] => text,
        _ => text.trim_matches(|c: char| {
            c.is_whitespace() || matches!(c, '\0' | '\u{1a}' | '\u{200b}' | '\u{feff}')
        }),
    }
}

impl<'a> Cells<'a> {
    #[inline]
    pub fn get(&self, column: Column) -> Option<&str> {
        self.cells[column as usize].as_deref()
    }

    #[inline]
    pub fn set(&mut self, column: Column, text: Cow<'a, str>) {
        let text = match text {
            Cow::Borrowed(text) => Cow::Borrowed(trimmed(text)),
            Cow::Owned(text) => Cow::Owned(trimmed(&text).to_owned()),
        };
        self.cells[column as usize] = (!text.is_empty()).then_some(text);
    }

    pub fn label(&self) -> &str {
        self.get(Column::Label).unwrap_or("")
    }
}
