//! A row for a lattice, or for each of its vertices.

use std::fmt::Display;

use wrtwist::higher::Vertex;
use wrtwist::{Detail, Fraction};

use crate::render::csv::{end_row, text};
use crate::render::style::{Style, Tag};
use wrtwist::front::Big;
use wrtwist::front::{LatticeAnswer, Text};

const IDENTITY: &str = "degree,polynomial,discriminant,norm_num,norm_den,lattice";

const SUMMARY: &str = "perfect_count,twist_count,class_count,continuum_count,best_det_num,best_det_den,best_det,best_density,\
                       densest_det_num,densest_det_den,densest_det,orthogonal,well_rounded,regulator,min_norm_num,min_norm_den,min_product_distance";

const VERTEX: &str = "twist,class,name,kissing,det_num,det_den,det,density,continua,log_scales,weight,twist_basis,gram,v";

pub fn header(tag: Tag<'_>, style: &Style) -> String {
    let label = if matches!(tag, Tag::Label(_)) { "label," } else { "" };
    let (columns, matrix) = if style.detail == Detail::Summary {
        (SUMMARY, ",best_matrix")
    } else {
        (VERTEX, ",matrix")
    };
    format!("{label}{IDENTITY},{columns}{}\n", if style.matrix { matrix } else { "" })
}

/// A list in brackets, as PARI/GP and Python read it.
pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}

fn parts<'a>(out: &'a mut Vec<u8>, value: &Fraction<Big>) -> &'a mut Vec<u8> {
    out.integer(value.numerator()).put(",").integer(value.denominator()).put(",")
}

fn cell(out: &mut Vec<u8>, words: impl Display) {
    text(out, &words.to_string());
    out.put(",");
}

pub fn rows(out: &mut Vec<u8>, style: &Style, tag: Tag<'_>, answer: &LatticeAnswer) {
    let summary = answer.summary();
    let (field, mut identity) = (summary.lattice.field(), Vec::new());
    if let Tag::Label(label) = tag {
        cell(&mut identity, label);
    }
    identity.show(format_args!("{},{field},{},", field.degree(), field.discriminant()));
    cell(parts(&mut identity, &summary.norm), list(summary.lattice.basis()));
    let Some(report) = answer.report() else {
        out.extend(identity);
        for count in [
            summary.perfect_count,
            summary.twist_count,
            summary.class_count,
            summary.continuum_count,
        ] {
            out.count(count).put(",");
        }
        parts(out, &summary.best_det)
            .decimal(summary.best_det.approx())
            .put(",")
            .float(summary.best_density())
            .put(",");
        parts(out, &summary.densest_det).decimal(summary.densest_det.approx());
        out.show(format_args!(",{},{},", summary.orthogonal, summary.well_rounded))
            .float(summary.regulator)
            .put(",");
        parts(out, &summary.min_norm).show(summary.min_product_distance());
        return end_row(out, style.matrix.then(|| answer.best_matrix()).as_deref());
    };
    let mut continua = vec![Vec::new(); report.twists.len()];
    for (number, face) in (1..).zip(&report.continua) {
        face.corners.iter().for_each(|&corner| continua[corner].push(number));
    }
    for (index, vertex) in report.twists.iter().chain(report.perfect.iter().flatten()).enumerate() {
        out.extend_from_slice(&identity);
        match vertex.class {
            Some(class) => out.count(index + 1).put(",").count(class).put(","),
            None => out.put(",,"),
        };
        row(out, vertex, continua.get(index).map_or(&[], Vec::as_slice));
        end_row(out, style.matrix.then(|| answer.matrix(vertex)).as_deref());
    }
}

fn row(out: &mut Vec<u8>, vertex: &Vertex<Big>, continua: &[usize]) {
    out.put(vertex.name.as_deref().unwrap_or("")).put(",").count(vertex.kissing).put(",");
    parts(out, &vertex.det).decimal(vertex.det.approx()).put(",").float(vertex.density()).put(",");
    cell(out, list(continua));
    cell(out, list(&vertex.log_scales));
    // In brackets, an element is neither a formula nor a date.
    cell(out, format_args!("({})", vertex.weight));
    cell(out, list(&vertex.basis));
    cell(out, list(vertex.gram.iter().map(list)));
    vertex.v.iter().for_each(|v| _ = out.show(format_args!("({v})")));
}
