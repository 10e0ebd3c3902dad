//! A lattice for a person: sentences, then a short table of its classes.

use wrtwist::higher::{Lattice, LatticeReport, LatticeSummary, Scaling, Vertex, sphere_density};

use wrtwist::limits::DEGREE;

use super::grid::{Cell, Grid};
use super::number::shortened;
use super::prose::{count, exact, wrapped};
use super::style::Style;
use super::table::{foot, matrix, title};
use wrtwist::front::describe::Tag;
use wrtwist::front::{Big, LatticeAnswer, Text};

/// The most rows of classes, and of other vertices, unless all are asked for.
const ROWS: usize = 12;

fn sentences(summary: &LatticeSummary<Big>, report: Option<&LatticeReport<Big>>) -> Vec<String> {
    let lattice = &summary.lattice;
    let field = summary.lattice.field();
    let n = summary.lattice.field().degree();
    let counted = |number: usize, noun| count(number as u64, noun);
    let mut lines = vec![
        shortened(&format!("Field of {field}, with discriminant {}", field.discriminant())),
        shortened(&if *lattice == Lattice::integers(field) {
            format!("Ring of integers, with basis {lattice}")
        } else {
            format!("Lattice of norm {}, with basis {lattice}", summary.norm)
        }),
        String::new(),
    ];
    lines.extend(summary.scaling.map(|scaling| match scaling {
        Scaling::Axes => "These twists scale each real and imaginary axis; --hermitian scales each complex place.",
        _ if n > DEGREE => "These twists are Hermitian: they scale each complex place. Scaling each axis is past the limit.",
        _ => "These twists are Hermitian: they scale each complex place. Without --hermitian, each axis is scaled.",
    }.into()));
    lines.push(if summary.has_twist() {
        format!(
            "{} in {}, up to units.",
            counted(summary.twist_count, "well-rounded twist"),
            counted(summary.class_count, "similarity class")
        )
    } else {
        "There is no well-rounded twist of this kind.".into()
    });
    if let Some(best) = &summary.best {
        let name =
            best.name.as_ref().map_or_else(|| "has".into(), |name| format!("is {name}, with"));
        lines.push(format!(
            "The densest {name} determinant {}, kissing number {} and packing density {:.6}.",
            exact(&best.det),
            best.kissing,
            best.density()
        ));
    }
    if summary.continuum_count > 0 {
        let widest =
            report.and_then(|report| report.continua.last()).map_or_else(String::new, |face| {
                format!(
                    ", of dimension {}{}",
                    if face.dimension > 1 && summary.continuum_count > 1 { "up to " } else { "" },
                    face.dimension
                )
            });
        let continua = match summary.continuum_count {
            1 => "1 continuum".into(),
            number => format!("{number} continua"),
        };
        lines.push(format!("The lattice is also well-rounded throughout {continua}{widest}."));
    }
    lines.push(format!(
        "{} twist is a rotated Z{n}.",
        if summary.orthogonal { "Some" } else { "No" }
    ));
    if !summary.has_twist() || summary.densest_det < summary.best_det {
        lines.push(format!(
            "The densest twist of all is not well-rounded: it has determinant {} and density {:.6}.",
            exact(&summary.densest_det),
            sphere_density(n, &summary.densest_det)
        ));
    }
    if summary.scaling.is_none() {
        lines.push(format!(
            "Every twist has normalised minimum product distance {}/√Δ ≈ {:.6}.",
            shortened(&summary.min_norm),
            summary.min_product_distance()
        ));
    }
    lines.push(format!(
        "Untwisted, the lattice is {}well-rounded.",
        if summary.well_rounded { "" } else { "not " }
    ));
    let start = if summary.has_regulator() {
        format!("The regulator is {}, and the", summary.regulator)
    } else {
        "The".into()
    };
    lines.push(format!("{start} perfect forms number {}.", summary.perfect_count));
    lines
}

/// A row that begins with these cells, and has one of every `step` scales.
fn row(first: [String; 2], vertex: &Vertex<Big>, step: usize) -> Vec<Cell> {
    let scales = |decimals: usize| {
        vertex
            .log_scales
            .iter()
            .step_by(step)
            .map(|log| format!("{log:.decimals$}"))
            .collect::<Vec<_>>()
            .join(" ")
    };
    let mut row: Vec<Cell> = first.map(Cell::from).into();
    row.extend([
        vertex.name.clone().unwrap_or_default().into(),
        vertex.kissing.to_string().into(),
        if vertex.det.to_string().len() <= 15 {
            vertex.det.to_string().into()
        } else {
            Cell::either(None, format!("≈{:.6}", vertex.det.approx()))
        },
        format!("{:.6}", vertex.density()).into(),
        Cell::either(Some(scales(3)), scales(1)),
    ]);
    row.extend(vertex.v.as_ref().map(|v| Cell::either(Some(v.to_string()), "(…)".into())));
    row
}

pub fn report(out: &mut Vec<u8>, style: &Style, tag: Tag<'_>, answer: &LatticeAnswer) {
    let (summary, report) = (answer.summary(), answer.report());
    title(out, tag, style.width);
    let head = wrapped(&sentences(summary, report).join("\n"), style.width);
    let mut shortened = head.contains('…');
    out.put(&head);
    if let Some(LatticeReport { twists, perfect, .. }) = report
        && answer.vertices().next().is_some()
    {
        let headings = [
            "class",
            if style.all { "#" } else { "twists" },
            "<name",
            "kissing",
            "det",
            "density",
            "<ln α",
            "<v",
        ];
        let mut grid = Grid::new(
            &headings[..if answer.vertices().any(|vertex| vertex.v.is_some()) { 8 } else { 7 }],
        );
        let class =
            |twist: &Vertex<Big>| twist.class.map_or_else(|| "–".into(), |class| class.to_string());
        let step = if summary.scaling == Some(Scaling::Hermitian) { 2 } else { 1 };
        let row = |first, vertex| row(first, vertex, step);
        let most = if style.all { usize::MAX } else { ROWS };
        if style.all {
            grid.rows.extend(
                (1..).zip(twists).map(|(number, twist): (usize, _)| {
                    row([class(twist), number.to_string()], twist)
                }),
            );
        } else {
            let classes = twists.chunk_by(|a, b| a.class == b.class).take(most);
            grid.rows.extend(
                classes.map(|alike| row([class(&alike[0]), alike.len().to_string()], &alike[0])),
            );
        }
        grid.rows.extend(
            perfect
                .iter()
                .flatten()
                .take(most)
                .map(|vertex| row([class(vertex), String::new()], vertex)),
        );
        out.put("\n").put(&grid.take(style.width));
        shortened |= grid.shortened;
        if summary.class_count.max(perfect.as_ref().map_or(0, Vec::len)) > most {
            out.put("\n").put(&wrapped(
                &format!("Only the {most} densest are shown; --all lists every twist."),
                style.width,
            ));
        }
    }
    match report {
        _ if !style.matrix || !summary.has_twist() => {}
        None => matrix(out, "the densest twist", &answer.best_matrix()),
        Some(report) if style.all => {
            for (index, twist) in report.twists.iter().enumerate() {
                matrix(out, &format!("twist {}", index + 1), &answer.matrix(twist));
            }
        }
        Some(report) => {
            for (class, alike) in
                report.twists.chunk_by(|a, b| a.class == b.class).take(ROWS).enumerate()
            {
                matrix(out, &format!("class {class}"), &answer.matrix(&alike[0]));
            }
        }
    }
    foot(out, shortened, style.width);
    out.put(if matches!(tag, Tag::Alone) { "" } else { "\n" });
}
