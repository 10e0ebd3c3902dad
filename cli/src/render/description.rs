//! One twist for a person, as a page.

use wrtwist::front::describe::DescriptionRecord;
use wrtwist::front::{Big, Text};
use wrtwist::higher::{Description, Element, Lattice, Scaling};
use wrtwist::{Approx, Fraction, Integer};

use super::number::shortened;
use super::prose::{count, is_ideal, wrapped};
use super::table::matrix;

/// One of the figures of a twist.
pub enum Figure {
    Name(String),
    Whole(Big),
    Rational(Fraction<Big>),
    Flag(bool),
    Float(Approx),
    /// A number of which only these bounds are proved.
    Between([Approx; 2]),
}

/// Each figure, with its name.
pub fn figures(it: &Description<Big>) -> Vec<(&'static str, Figure)> {
    let whole = |value: &Big| Figure::Whole(value.clone());
    let mut rows = Vec::from_iter(it.name.clone().map(|name| ("name", Figure::Name(name))));
    rows.extend([
        ("scale", Figure::Rational(it.scale.clone())),
        ("determinant", whole(&it.determinant)),
        ("minimum", whole(&it.minimum)),
        ("kissing number", whole(&Big::from_limbs(&[it.kissing]))),
        ("well-rounded", Figure::Flag(it.well_rounded)),
        ("even", Figure::Flag(it.even)),
        ("packing density", Figure::Float(it.density())),
        ("centre density", Figure::Float(it.centre_density())),
        ("Hermite invariant", Figure::Float(it.hermite())),
    ]);
    let distance = it.relative_product_distance().map(Figure::Float);
    let distance = distance.or_else(|| it.product_distance_bounds().map(Figure::Between));
    rows.extend(distance.map(|distance| ("relative product distance", distance)));
    rows
}

pub fn yes_or_no(flag: bool) -> String {
    if flag { "yes" } else { "no" }.into()
}

fn plain(figure: Figure) -> String {
    match figure {
        Figure::Name(name) => name,
        Figure::Whole(value) => value.to_string(),
        Figure::Rational(value) => value.to_string(),
        Figure::Flag(flag) => yes_or_no(flag),
        Figure::Float(value) => format!("{value:.6}"),
        Figure::Between([lower, upper]) => format!("from {lower:.6} to {upper:.6}"),
    }
}

/// The terms that are known, with each exponent written by `power`.
pub fn theta_series(it: &Description<Big>, power: impl Fn(&Big) -> String) -> String {
    it.shells
        .iter()
        .map(|(length, count)| format!(" + {count}q^{}", power(length)))
        .fold("1".to_owned(), |sum, term| sum + &term)
}

/// The skew, unless it is 0.
pub fn skew(it: &Description<Big>) -> Option<&Element<Big>> {
    Some(&it.skew).filter(|skew| **skew != it.lattice.field().integer(0))
}

pub fn page(
    out: &mut Vec<u8>,
    DescriptionRecord { description: it, extras }: &DescriptionRecord<'_, Big>,
    width: usize,
) {
    let (lattice, field) = (&it.lattice, it.lattice.field());
    let subject = match *lattice == Lattice::integers(field) {
        true => "Ring of integers".into(),
        false => {
            format!("{} of norm {}", if is_ideal(lattice) { "Ideal" } else { "Lattice" }, it.norm)
        }
    };
    let skew = skew(it).map(|skew| format!(" and skew {skew}"));
    let head = format!(
        "Field of {field}, with discriminant {}\n{subject}, with weight {}{}",
        field.discriminant(),
        it.weight,
        skew.unwrap_or_default()
    );
    out.put(&wrapped(&shortened(&head), width)).put("\n");
    let figures = figures(it).into_iter().map(|(name, figure)| (name, plain(figure)));
    for (name, value) in
        figures.chain([("theta series", theta_series(it, Big::to_string) + " + …")])
    {
        out.show(format_args!("{name:26} {}\n", shortened(&value)));
    }
    let column =
        it.gram.iter().flatten().map(|entry| entry.to_string().len() + 1).max().unwrap_or(0);
    if column * it.degree() <= width {
        out.put("\nGram matrix of a reduced basis, divided by the scale:\n");
        for row in &it.gram {
            row.iter()
                .for_each(|entry| _ = out.show(format_args!("{:>column$}", entry.to_string())));
            out.put("\n");
        }
    } else {
        out.put(
            "\nThe figures are those of the Gram matrix divided by the scale; --format json has it.\n",
        );
    }
    if let Some(matrices) = extras.matrices {
        matrix(out, "the reduced basis", &matrices.best);
    }
    if let Some(words) = convergence(it) {
        out.put("\n").put(&wrapped(&words, width));
    }
}

/// How far the search for a twist has come, if it was sought.
fn convergence(it: &Description<Big>) -> Option<String> {
    let (starts, hits) = it.starts.zip(it.hits)?;
    let all = count(starts, "start");
    let climbs = match (starts, hits) {
        (0, _) => String::new(),
        (_, 0) => format!("Of {all}, none ended here. "),
        (_, 1) if !it.complete => format!("Of {all}, 1 ended here: it was met only once. "),
        _ => format!("Of {all}, {hits} ended here. "),
    };
    Some(match it.complete {
        true => format!("{climbs}The walk is complete: no {}twist is denser.", kind_sought(it)),
        false => format!("{climbs}The lattice is proved, but a denser twist may exist."),
    })
}

/// The adjectives that limit the twists that were sought, each followed by a space.
pub fn kind_sought(it: &Description<Big>) -> String {
    let well_rounded = if it.only_well_rounded { "well-rounded " } else { "" };
    let hermitian = if it.scaling == Some(Scaling::Hermitian) { "Hermitian " } else { "" };
    format!("{well_rounded}{hermitian}")
}
