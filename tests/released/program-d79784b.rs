//! A program written against what release d79784b added to the public API. It is never edited: if it
//! stops compiling, or prints something other than `program-d79784b.txt`, a promise to users is broken.

use std::fmt::Write;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use wrtwist::backends::{I128, I256, Native, NumBigint};
use wrtwist::higher::{
    Certified, Edge, Element, Face, LATTICE_SCHEMA, Lattice, LatticeReport, LatticeSummary,
    NumberField, ParsedLattice, StoredLatticeReport, Torus, Vertex, sphere_density, verify_lattice,
};
use wrtwist::parse::{AnyField, ParsedSubject, Subject};
use wrtwist::{
    Density, Error, Field, Filter, Fraction, FractionalIdeal, Ideal, Integer, Job, Only, Order,
    Report, Selector, StoredReport, Stream, Top, limits, meter,
};

type Big = NumBigint;
type Outcome = Result<(), Box<dyn std::error::Error>>;

fn lattices(out: &mut String) -> Outcome {
    let field: NumberField<Big> = "x^3 - x^2 - 8*x - 2".parse()?;
    let one: Element<Big> = field.element(&["1".parse()?])?;
    writeln!(out, "{field} {} {} {one}", field.degree(), field.discriminant())?;
    writeln!(out, "{:?} {}", field.assumed_squarefree().len(), field.polynomial())?;
    let ParsedLattice { lattice, notes, .. } = field.ideal("(2, w)")?;
    let whole = Lattice::from_generators(&field, &[one])?;
    assert!(notes.is_empty() && whole == Lattice::integers(&field));
    assert_eq!(Lattice::from_basis(lattice.field(), &lattice.basis())?, lattice);
    writeln!(out, "{} {}", lattice.product(&lattice)?, whole.quotient(&lattice)?.sum(&whole)?)?;
    writeln!(out, "{} {}", lattice.norm()?, field.lattice("2, x, x^2")?)?;

    let job = Job::new().perfect(true).bases(true).threads(2);
    let report: LatticeReport<Big> = job.lattice_report(&lattice)?;
    let LatticeSummary { perfect_count, regulator, best_det, min_norm, best, .. } = &report.summary;
    let distance = report.summary.min_product_distance();
    writeln!(out, "{perfect_count} {regulator} {best_det} {min_norm} {distance}")?;
    writeln!(out, "{} {}", report.summary.best_density(), sphere_density(3, best_det))?;
    let vertex @ Vertex { det, kissing, class, name, log_scales, weight, gram, v, .. } =
        best.as_ref().ok_or("no best twist")?;
    writeln!(out, "{det} {kissing} {class:?} {name:?} {log_scales:?} {weight} {}", gram[0][1])?;
    writeln!(out, "{} {:?}", v.is_some(), vertex.matrix(&field)?)?;
    for Face { dimension, corners, orthogonal, .. } in &report.continua {
        writeln!(out, "{dimension} {corners:?} {orthogonal}")?;
    }
    assert_eq!(verify_lattice(&report), Ok(Certified::Complete));
    assert_eq!(verify_lattice(&Job::new().lattice_report(&lattice)?), Ok(Certified::EachTwist));

    let json = serde_json::to_string(&report)?;
    let stored: StoredLatticeReport<Big> = serde_json::from_str(&json)?;
    assert_eq!(serde_json::from_str::<LatticeReport<Big>>(&json)?, report);
    writeln!(out, "{LATTICE_SCHEMA} {:?} {}", stored.verify()?, stored.twist_count())?;
    let Torus { periods, edges, .. } = Job::new().torus(&lattice)?;
    let flat = edges.iter().filter(|&&Edge { well_rounded, .. }| well_rounded).count();
    writeln!(out, "{} {} {flat}", periods.len(), edges.len())?;
    let (summary, reading) = meter::profile_lattice(&Job::new(), &lattice)?;
    assert!(reading.multiplications > 0 && Filter::<Big>::default().accepts_lattice(&summary)?);
    Ok(writeln!(out, "{}", Density::of_lattice(&summary).packing())?)
}

fn reading(out: &mut String) -> Outcome {
    for text in ["Q(sqrt(-23))", "x^3 - 3*x - 1"] {
        let field: AnyField<Big> = text.parse()?;
        let ParsedSubject { subject, notes, .. } = field.ideal("(3, w + 2)")?;
        match (subject, &field) {
            (Subject::Ideal(ideal), AnyField::Quadratic(_)) => writeln!(out, "{ideal}")?,
            (Subject::Lattice(lattice), AnyField::Higher(_)) => writeln!(out, "{lattice}")?,
            (
                Subject::Ideal(_) | Subject::Lattice(_),
                AnyField::Quadratic(_) | AnyField::Higher(_),
            ) => {
                return Err("the kinds differ".into());
            }
        }
        writeln!(out, "{notes:?} {:?} {}", field.assumption(), field.quadratic("this").is_ok())?;
    }
    assert!(matches!(AnyField::<Big>::parse("x^3 - 1"), Err(Error::Reducible)));
    let complex = AnyField::<Big>::parse("x^3 - 2");
    assert!(matches!(complex, Err(Error::NotTotallyReal { real: 1, complex: 1, .. })));
    let ideal: Ideal<Big> = "2.0.3.1-49.1".parse()?;
    let inverse = FractionalIdeal::new(&ideal, &Big::one())?.inverse()?;
    writeln!(out, "{} {} {}", ideal.product(&ideal)?, inverse.numerator(), inverse.denominator())?;
    Ok(writeln!(out, "{} {}", limits::POLYNOMIAL_DIGITS, limits::VERTICES)?)
}

fn questions(out: &mut String) -> Outcome {
    let three = NonZeroUsize::try_from(3)?;
    let order = Order::<I128>::fundamental(229).ok_or("not fundamental")?;
    let filter =
        Filter::default().only("square".parse::<Only>()?).cos("0".parse::<Fraction<I128>>()?)?;
    let selector = Selector::new(Job::new(), filter);
    let mut top = Top::<I128, _>::new(three);
    for ideal in Job::new().class_representatives(&order)? {
        let summary = Job::new().summary(&ideal)?;
        writeln!(out, "{} {:?}", selector.summary(&ideal)?.is_some(), summary.best_matrix()?)?;
        top.offer(Density::of(&summary)?, ideal.to_string());
    }
    writeln!(out, "{:?}", top.into_rows().collect::<Vec<_>>())?;

    let ideal = Ideal::unit(Field::<I128>::parse("Q(sqrt(201))")?.order().clone());
    let report: Report<I128> = Job::new().first(three).report(&ideal)?;
    writeln!(out, "{} {:?}", report.summary.partial, report.twists[0].matrix(&ideal)?)?;
    let stored = StoredReport::from(&report.convert::<Big>()?);
    assert!(stored.is_partial() && stored.verify().is_ok());
    writeln!(out, "{}", serde_json::to_string(&stored)?)?;
    assert_eq!(Stream::from(report.clone()).into_report(), report);
    let cosines = wrtwist::real_twists(&ideal)?.take(3).map(|twist| twist.cos().to_string());
    writeln!(out, "{:?}", cosines.collect::<Vec<_>>())?;
    let stopped = Job::new().plain(true).stop_on(Arc::new(AtomicBool::new(true))).report(&ideal);
    assert_eq!(stopped, Err(Error::Stopped));
    Ok(writeln!(out, "{:?} {}", I256::MAX_BITS, Native::<I128>::from_i64(7))?)
}

#[test]
fn prints_what_it_printed() -> Outcome {
    let mut out = String::new();
    lattices(&mut out)?;
    reading(&mut out)?;
    questions(&mut out)?;
    assert!(out == include_str!("program-d79784b.txt"), "\n{out}");
    Ok(())
}
