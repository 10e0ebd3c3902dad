//! CSV that survives a spreadsheet: no `2/5`, which is read as a date, and no label that is read
//! as a formula. Real and imaginary fields have the same columns, so a batch can mix them.

use wrtwist::{
    Alpha4, Approx, Detail, Entry, Fraction, Ideal, Integer, Stream, Summary, packing_density,
};

use super::chunks;
use super::style::{Style, Tag};
use crate::failure::Outcome;
use crate::output::Sink;
use wrtwist::front::{BasisWriter, Text, entry_matrix};

const SUMMARY: &str = "twist_count,class_count,best_cos_num,best_cos_den,best_cos,best_density,\
                       well_rounded,continuum,regulator,min_norm,min_product_distance";

const TWIST: &str = "twist,class,shape,cos_num,cos_den,cos,density,log_alpha,alpha4_num,alpha4_sqrt,alpha4_den,alpha4,\
                     basis_a,basis_c,basis_b,basis_d,form_a,form_b,form_c,continuum,regulator";

pub fn header(tag: Tag<'_>, style: &Style) -> String {
    let first = match tag {
        Tag::Alone => "",
        Tag::Label(_) => "label,",
        Tag::Norm(_) | Tag::Field(_) => "norm,",
    };
    let (columns, matrix) = if style.detail == Detail::Summary {
        (SUMMARY, ",best_matrix")
    } else {
        (TWIST, ",matrix")
    };
    format!(
        "{first}discriminant,t,y,g,{columns}{}{}\n",
        if style.first { ",partial" } else { "" },
        if style.matrix { matrix } else { "" }
    )
}

/// A cell of free text. An apostrophe makes a spreadsheet keep it as text.
pub fn text(out: &mut Vec<u8>, text: &str) {
    let guard = if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    if text.contains([',', '"', '\n', '\r', ';', '\t']) {
        out.put("\"").put(guard).put(&text.replace('"', "\"\"")).put("\"");
    } else {
        out.put(guard).put(text);
    }
}

fn identity<T: Integer>(out: &mut Vec<u8>, tag: Tag<'_>, ideal: &Ideal<T>) {
    match tag {
        Tag::Alone => {}
        Tag::Label("") => out.push(b','),
        Tag::Label(label) => {
            text(out, label);
            out.push(b',');
        }
        Tag::Norm(norm) | Tag::Field(norm) => _ = out.count(norm).put(","),
    }
    for number in [ideal.order().discriminant(), ideal.t(), ideal.y(), ideal.g()] {
        out.integer(number).put(",");
    }
}

/// The numerator, the denominator, the decimal and the density.
fn cosine<T: Integer>(out: &mut Vec<u8>, cos: &Fraction<T>) {
    let approx = cos.approx();
    out.integer(cos.numerator()).put(",").integer(cos.denominator()).put(",");
    out.decimal(approx).put(",").float(packing_density(approx.to_f64())).put(",");
}

#[inline]
fn flag(value: bool) -> &'static str {
    if value { "true," } else { "false," }
}

pub fn summary<T: Integer>(out: &mut Vec<u8>, tag: Tag<'_>, summary: &Summary<T>, style: &Style) {
    identity(out, tag, &summary.ideal);
    out.count(summary.twist_count).put(",").count(summary.class_count).put(",");
    cosine(out, &summary.best_cos);
    out.put(flag(summary.well_rounded)).put(flag(summary.continuum.is_some()));
    match (&summary.period, summary.min_product_distance()) {
        (Some(period), Some(distance)) => {
            out.float(period.regulator).put(",").integer(&period.min_norm).put(",").show(distance)
        }
        _ => out.put(",,"),
    };
    if style.first {
        out.put(",").show(summary.partial);
    }
    end_row(out, style.best_matrix(summary).as_ref().map(|rows| &rows[..]));
}

/// Ends a row, after its matrix if it has one.
#[inline]
pub fn end_row(out: &mut Vec<u8>, matrix: Option<&[impl AsRef<[f64]>]>) {
    if let Some(rows) = matrix {
        out.put(",\"").matrix(rows).put("\"");
    }
    out.put("\n");
}

fn twist<T: Integer>(
    out: &mut Vec<u8>,
    number: usize,
    twist: Entry<T>,
    bases: &mut BasisWriter<T>,
) {
    out.count(number).put(",").count(twist.class).put(",").put(twist.shape().name()).put(",");
    cosine(out, &twist.cos);
    out.float(twist.log_alpha).put(",");
    let from_log = || Approx::exp(4.0 * twist.log_alpha);
    match &twist.alpha4 {
        Some(Alpha4::Rational(value)) => out
            .integer(value.numerator())
            .put(",0,")
            .integer(value.denominator())
            .put(",")
            .decimal(value.approx()),
        Some(Alpha4::Quadratic(value)) => {
            out.integer(&value.rational)
                .put(",")
                .integer(&value.irrational)
                .put(",")
                .integer(&value.denominator);
            out.show(format_args!(",{:.7}", from_log()))
        }
        _ => out.put(",,,"),
    }
    .put(",");
    match twist.bases.into_iter().next() {
        Some(basis) => bases.write(out, basis, ","),
        None => _ = out.put(",,,"),
    }
    match &twist.form {
        Some([a, b, c]) => out.put(",").integer(a).put(",").integer(b).put(",").integer(c).put(","),
        None => out.put(",,,,"),
    };
}

pub fn report<T: Integer>(
    sink: &mut Sink<'_>,
    tag: Tag<'_>,
    stream: Stream<T>,
    style: &Style,
) -> Outcome {
    let (summary, mut before, mut after) = (stream.summary(), Vec::new(), Vec::new());
    identity(&mut before, tag, &summary.ideal);
    after.put(flag(summary.continuum.is_some()));
    if let Some(period) = &summary.period {
        after.float(period.regulator);
    }
    if style.first {
        after.put(",").show(summary.partial);
    }
    let ideal = summary.ideal.clone();
    let render = |twists: chunks::Entries<'_, T>| {
        let (mut text, mut bases) = (chunks::buffer(&twists), BasisWriter::default());
        for (index, entry) in twists {
            text.extend_from_slice(&before);
            let matrix = style.matrix.then(|| entry_matrix(&entry, &ideal));
            twist(&mut text, index + 1, entry, &mut bases);
            text.extend_from_slice(&after);
            end_row(&mut text, matrix.as_ref().map(|rows| &rows[..]));
        }
        text
    };
    chunks::each(stream, style.threads, render, |text| sink.append(text))
}
