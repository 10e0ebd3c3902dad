//! One given twist, in each format.

use wrtwist::front::describe::{DescriptionRecord, Extras, Tag};
use wrtwist::front::{Big, Gp, Json, Table, Text, description_matrices};
use wrtwist::higher::{Description, Lattice};

use super::number::shortened;
use super::prose::{count, is_ideal, wrapped};
use super::style::width;
use super::table::{matrix, title};
use crate::args::Layout;
use crate::failure::Outcome;

/// A CSV begins with its header, which is the same in every field.
pub fn description(
    description: &Description<Big>,
    layout: Layout,
    tag: Tag<'_>,
    has_matrix: bool,
) -> Outcome<Vec<u8>> {
    let matrices = has_matrix.then(|| description_matrices(description)).transpose()?;
    let record = DescriptionRecord {
        description,
        extras: Extras { tag, matrices: matrices.as_ref(), ..Extras::default() },
    };
    let mut out = Vec::new();
    match layout {
        Layout::Json => Json::new(&mut out).line(&record),
        Layout::Gp => Gp::new(&mut out).line(&record),
        Layout::Csv => {
            let table = Table::of_answers(&record, "");
            out.extend(&table.header);
            table.row(&mut out, &record);
        }
        Layout::Latex => latex(&mut out, &record),
        Layout::Table => for_a_person(&mut out, &record),
    }
    Ok(out)
}

/// The twists that were sought for many ideals, in order.
pub fn ranking(all: &[Description<Big>], layout: Layout, has_matrix: bool) -> Outcome<Vec<u8>> {
    let mut out = Vec::new();
    if layout == Layout::Table {
        out.put("      norm centre density  kissing name    hits basis\n");
        for it in all {
            let (name, hits) = (it.name.as_deref().unwrap_or(""), it.hits.unwrap_or(0));
            let (norm, density) = (it.norm.to_string(), format!("{:.6}", it.centre_density()));
            let basis: String = it.lattice.to_string().chars().take(40).collect();
            out.show(format_args!(
                "{norm:>10} {density:>14} {:8} {name:6} {hits:5} {basis}{}\n",
                it.kissing,
                if basis.ends_with('}') { "" } else { "…" }
            ));
        }
        out.put("\nEach lattice is proved, but a denser twist may exist. --format json has the ideals and the weights.\n");
        return Ok(out);
    }
    for it in all {
        let text = description(it, layout, Tag::Alone, has_matrix)?;
        let is_repeated = layout == Layout::Csv && !out.is_empty();
        out.extend(text.split_inclusive(|&byte| byte == b'\n').skip(is_repeated.into()).flatten());
    }
    Ok(out)
}

/// Each figure's name, and its value.
fn figures(it: &Description<Big>) -> Vec<(&'static str, String)> {
    let yes = |flag: bool| if flag { "yes" } else { "no" }.to_owned();
    let mut rows = Vec::from_iter(it.name.clone().map(|name| ("name", name)));
    rows.extend([
        ("scale", it.scale.to_string()),
        ("determinant", it.determinant.to_string()),
        ("minimum", it.minimum.to_string()),
        ("kissing number", it.kissing.to_string()),
        ("well-rounded", yes(it.well_rounded)),
        ("even", yes(it.even)),
        ("packing density", format!("{:.6}", it.density())),
        ("centre density", format!("{:.6}", it.centre_density())),
        ("Hermite invariant", format!("{:.6}", it.hermite())),
    ]);
    rows.extend(it.product_distance_bounds().map(|[lower, upper]| {
        let is_proved = it.relative_product_distance().is_some();
        (
            "relative product distance",
            if is_proved {
                format!("{lower:.6}")
            } else {
                format!("from {lower:.6} to {upper:.6}")
            },
        )
    }));
    rows
}

fn theta_series(it: &Description<Big>, power: impl Fn(&Big) -> String) -> String {
    it.shells
        .iter()
        .map(|(length, count)| format!(" + {count}q^{}", power(length)))
        .fold("1".to_owned(), |sum, term| sum + &term)
}

fn for_a_person(
    out: &mut Vec<u8>,
    DescriptionRecord { description: it, extras }: &DescriptionRecord<'_, Big>,
) {
    let (lattice, field, width) = (&it.lattice, it.lattice.field(), width());
    title(out, extras.tag, width);
    let subject = match *lattice == Lattice::integers(field) {
        true => "Ring of integers".into(),
        false => {
            format!("{} of norm {}", if is_ideal(lattice) { "Ideal" } else { "Lattice" }, it.norm)
        }
    };
    let skew = Some(it.skew.to_string())
        .filter(|skew| skew != "0")
        .map(|skew| format!(" and skew {skew}"));
    let head = format!(
        "Field of {field}, with discriminant {}\n{subject}, with weight {}{}",
        field.discriminant(),
        it.weight,
        skew.unwrap_or_default()
    );
    out.put(&wrapped(&shortened(&head), width)).put("\n");
    for (name, value) in
        figures(it).into_iter().chain([("theta series", theta_series(it, Big::to_string) + " + …")])
    {
        out.show(format_args!("{name:26} {}\n", shortened(&value)));
    }
    let column =
        it.gram.iter().flatten().map(|entry| entry.to_string().len() + 1).max().unwrap_or(0);
    if column * it.degree() <= width {
        out.put("\nGram matrix of a reduced basis, over the scale:\n");
        for row in &it.gram {
            row.iter()
                .for_each(|entry| _ = out.show(format_args!("{:>column$}", entry.to_string())));
            out.put("\n");
        }
    } else {
        out.put(
            "\nThe figures are those of the Gram matrix over the scale; --format json has it.\n",
        );
    }
    if let Some(matrices) = extras.matrices {
        matrix(out, "the reduced basis", &matrices.best);
    }
    if let Some((starts, hits)) = it.starts.zip(it.hits) {
        let words = format!(
            "Of {}, {hits} ended here. The lattice is proved, but a denser twist may exist.",
            count(starts, "start")
        );
        out.put("\n").put(&wrapped(&words, width));
    }
    out.put(if matches!(extras.tag, Tag::Alone) { "" } else { "\n" });
}

fn latex(
    out: &mut Vec<u8>,
    DescriptionRecord { description: it, extras }: &DescriptionRecord<'_, Big>,
) {
    out.put("\\begin{tabular}{ll}\n");
    let series = format!("${} + \\cdots$", theta_series(it, |length| format!("{{{length}}}")));
    for (name, value) in figures(it).into_iter().chain([("theta series", series)]) {
        out.show(format_args!("{name} & {value} \\\\\n"));
    }
    // amsmath has room for 10 columns unless it is told.
    out.show(format_args!(
        "\\end{{tabular}}\n\\setcounter{{MaxMatrixCols}}{{{}}}\n",
        it.degree().max(10)
    ));
    pmatrix(out, "G", &it.gram);
    extras.matrices.inspect(|matrices| pmatrix(out, "M", &matrices.best.0));
}

fn pmatrix(out: &mut Vec<u8>, letter: &str, rows: &[Vec<impl ToString>]) {
    let rows: Vec<_> = rows
        .iter()
        .map(|row| row.iter().map(ToString::to_string).collect::<Vec<_>>().join(" & "))
        .collect();
    out.show(format_args!(
        "\\[ {letter} = \\begin{{pmatrix}}\n{}\n\\end{{pmatrix}} \\]\n",
        rows.join(" \\\\\n")
    ));
}
