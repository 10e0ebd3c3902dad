//! A program written against what release 500475a added to the public API. It is never edited: if it
//! stops compiling, or prints something other than `program-500475a.txt`, a promise to users is broken.

use std::fmt::Write;
use std::num::{NonZeroU64, NonZeroUsize};
use std::sync::mpsc;

use wrtwist::backends::Unbounded as Big;
use wrtwist::higher::{
    DESCRIPTION_SCHEMA, Description, Lattice, NumberField, Seek, centre_density, hermite,
};
use wrtwist::{Error, Job, limits};

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// Prints the figures that depend on neither the basis nor the weight that a search happens to find.
fn invariants(out: &mut String, found: &Description<Big>) -> Outcome {
    let Description { name, determinant, minimum, kissing, well_rounded, even, .. } = found;
    writeln!(out, "{name:?} {} {determinant} {minimum} {kissing}", found.degree())?;
    writeln!(out, "{well_rounded} {even} {}", found.det())?;
    let figures = [found.density(), found.centre_density(), found.hermite()];
    Ok(writeln!(out, "{:.6?}", figures.map(|figure| figure.to_f64()))?)
}

fn describing(out: &mut String) -> Outcome {
    let field = NumberField::<Big>::parse("Q(zeta11)+")?;
    let weight = field.parse_element("(1 - ζ)(1 - 1/ζ)")?;
    let job = Job::new().shells(NonZeroUsize::new(3).ok_or("no shells")?);
    let found = job.describe(&Lattice::integers(&field), &weight, None)?;
    invariants(out, &found)?;
    let Description { lattice, norm, weight, skew, scale, starts, hits, .. } = &found;
    writeln!(out, "{DESCRIPTION_SCHEMA} {lattice} {norm} {weight} {skew} {scale}")?;
    writeln!(out, "{starts:?} {hits:?} {} {}", found.basis.len(), found.gram[0][0])?;
    for (length, count) in &found.shells {
        writeln!(out, "{length} {count}")?;
    }
    let [least, most] = found.min_norm_bounds.as_ref().ok_or("no bounds")?;
    let [lower, _] = found.product_distance_bounds().ok_or("no bounds")?;
    let distance = found.relative_product_distance().ok_or("no distance")?;
    writeln!(out, "{least} {most} {lower:.6} {distance:.6} {}", found.matrix()?.len())?;
    writeln!(out, "{}", serde_json::to_value(&found)?["schema"])?;

    let cm_field = NumberField::<Big>::parse("Q(zeta8)")?;
    let (weight, skew) = (cm_field.parse_element("2")?, cm_field.parse_element("1")?);
    invariants(out, &Job::new().describe(&Lattice::integers(&cm_field), &weight, Some(&skew))?)
}

fn seeking(out: &mut String) -> Outcome {
    let lattice = Lattice::integers(&NumberField::<Big>::parse("Q(zeta9)")?);
    let job = Job::new().hermitian(true);
    let (sender, densities) = mpsc::channel();
    let seek = Seek::new().starts(NonZeroU64::new(40).ok_or("no starts")?).seed(7);
    let watched = seek.clone().on_best(move |density| _ = sender.send(density));
    let densest = job.seek(&lattice, &watched)?.ok_or("nothing was found")?;
    invariants(out, &densest)?;
    writeln!(out, "{:?} {}", densest.starts, densest.hits > Some(0))?;
    writeln!(out, "{:.6}", densities.try_iter().fold(0.0, f64::max))?;
    invariants(out, &job.seek(&lattice, &seek.named("E6*")?)?.ok_or("no E6*")?)?;
    Ok(writeln!(out, "{}", matches!(Seek::new().named("none"), Err(Error::Invalid(_))))?)
}

fn listed_twists(out: &mut String) -> Outcome {
    let lattice = Lattice::integers(&NumberField::<Big>::parse("Q(zeta5)")?);
    let job = Job::new().hermitian(true).bases(true).matrices(true);
    let report = job.lattice_report(&lattice)?;
    let (summary, twist) = (&report.summary, &report.twists[0]);
    let (weight, skew) = summary.twisting(twist)?.ok_or("no twisting element")?;
    invariants(out, &job.describe(&lattice, &weight, skew.as_ref())?)?;
    writeln!(out, "{:?} {:.6}", summary.untwisted_name, summary.untwisted_density()?)?;
    writeln!(out, "{:.6} {:.6}", centre_density(4, &twist.det), hermite(4, &twist.det))?;
    writeln!(out, "{}", summary.relative_product_distance(&twist.det).is_some())?;
    let too_large = NumberField::<Big>::parse("Q(zeta127)").err();
    let is_refused = too_large == Some(Error::Limit(limits::Limit::FieldDegree));
    Ok(writeln!(out, "{is_refused} {}", limits::FIELD_DEGREE >= 32)?)
}

#[test]
fn prints_what_it_printed() -> Outcome {
    let mut out = String::new();
    describing(&mut out)?;
    seeking(&mut out)?;
    listed_twists(&mut out)?;
    assert!(out == include_str!("program-500475a.txt"), "\n{out}");
    Ok(())
}
