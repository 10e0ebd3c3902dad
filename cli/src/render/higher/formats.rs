//! The choice of a format for a lattice's answer.

use wrtwist::Detail;
use wrtwist::front::LatticeAnswer;

use super::{csv, table};
use crate::args::Format;
use crate::render::record;
use crate::render::style::{Style, Tag};

/// What comes before the first lattice.
pub fn lattice_header(style: &Style, tag: Tag<'_>) -> Vec<u8> {
    match (style.format, style.detail, tag) {
        (Format::Csv, ..) => csv::header(tag, style).into_bytes(),
        (Format::Table, Detail::Summary, Tag::Label(_)) => table::LISTING.into(),
        _ => Vec::new(),
    }
}

pub fn write_lattice(out: &mut Vec<u8>, style: &Style, tag: Tag<'_>, answer: &LatticeAnswer) {
    match (style.format, style.detail, tag) {
        (Format::Table, Detail::Summary, Tag::Label(label)) => {
            table::line(out, style, label, answer)
        }
        (Format::Table, ..) => table::report(out, style, tag, answer),
        (Format::Csv, ..) => csv::rows(out, style, tag, answer),
        (Format::Json, ..) => answer.write_json(out, style.extras(tag)),
        (Format::Gp, ..) => {
            out.extend(record::render(Format::Gp, &answer.value(style.extras(tag)), &[]))
        }
    }
}
