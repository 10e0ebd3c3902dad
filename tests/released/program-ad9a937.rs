//! A program written against what release ad9a937 added to the public API. It is never edited: if it
//! stops compiling, or prints something other than `program-ad9a937.txt`, a promise to users is broken.

use std::fmt::Write;
use std::num::NonZeroUsize;

use wrtwist::backends::NumBigint;
use wrtwist::higher::{CM_SCHEMA, Ideals, Lattice, NumberField, Scaling};
use wrtwist::parse::{self, AnyField, ParsedSubject, Subject};
use wrtwist::{Error, Field, Filter, Ideal, Job, Order, Primes, Selector, limits};

type Big = NumBigint;
type Outcome = Result<(), Box<dyn std::error::Error>>;

fn cm_fields(out: &mut String) -> Outcome {
    let field = NumberField::<Big>::parse("Q(zeta5)")?;
    let conjugate = field.conjugate().ok_or("no conjugate")?;
    writeln!(out, "{CM_SCHEMA} {} {conjugate} {:.6?}", field.is_cm(), field.complex_roots()?)?;
    let lattice = field.ideal("(11, zeta - 3)")?.lattice;
    for is_hermitian in [false, true] {
        let job = Job::new().hermitian(is_hermitian);
        let report = job.lattice_report(&lattice)?;
        let summary = &report.summary;
        let scaling: Scaling = summary.scaling.ok_or("no scaling")?;
        writeln!(out, "{scaling} {} {}", summary.has_twist(), summary.has_regulator())?;
        writeln!(out, "{} {} {}", summary.twist_count, summary.partial, report.centres.len())?;
        writeln!(out, "{}", report.twists[0].skew.is_some())?;
        job.certify_lattice_report(&report)?;
        job.certify_lattice_summary(summary)?;
    }
    let large = Lattice::integers(&NumberField::<Big>::parse("Q(zeta11)")?);
    assert_eq!(Job::new().lattice_summary(&large), Err(Error::Limit(limits::Limit::Axes)));
    Ok(())
}

fn censuses(out: &mut String) -> Outcome {
    let field = NumberField::<Big>::parse("x^3 - x^2 - 25*x + 24")?;
    for class in Job::new().ideal_classes(&field)? {
        writeln!(out, "{} {class}", class.norm()?)?;
    }
    let ideals = Ideals::new(&field)?;
    let selector = Selector::<Big>::new(Job::new(), Filter::default().named("Z3")?);
    for ideal in ideals.with_norms(10..=12) {
        writeln!(out, "{}", selector.lattice_summary(&ideal?)?.is_some())?;
    }
    let first = Job::new().first(NonZeroUsize::MIN).lattice_summary(&ideals.of_norm(2)?[0])?;
    writeln!(out, "{} {}", first.partial, first.twist_count)?;
    let cubic = Lattice::integers(&NumberField::<Big>::parse("Q(zeta7)+")?);
    let summary = Job::new().lattice_summary(&cubic)?;
    let rotation = summary.orthogonal_matrix()?.ok_or("no rotation")?;
    Ok(writeln!(out, "{} {}", summary.orthogonal_twist.is_some(), rotation.len())?)
}

fn reading(out: &mut String) -> Outcome {
    let primes = Primes::<Big>::new([parse::integer("2^61 - 1")?])?;
    let field = AnyField::parse_with("x^2 + 5*(2^61 - 1)^2", &primes)?;
    writeln!(out, "{} {:?} {:?}", primes.is_empty(), field.assumption(), field.notes())?;
    let quadratic = Field::parse_with("Q(sqrt(-5))", &primes)?;
    assert!(quadratic.order() == Field::imaginary_with(parse::integer("5")?, &primes)?.order());
    let text = "K.<a> = QuadraticField(-5); K.ideal(2, a + 1)";
    let ideal = parse::standalone_with(text, &primes).ok_or("no field")??.ideal;
    let parsed = ParsedSubject::standalone_with(text, &primes).ok_or("no field")??;
    assert!(parsed.subject == Subject::Ideal(ideal.clone()));
    writeln!(out, "{ideal} {:?}", ideal.order().assumed_squarefree())?;
    let spanned = AnyField::<Big>::parse("x^3 - 3*x - 1")?.span("2, x, x^2")?;
    writeln!(out, "{}", matches!(spanned.subject, Subject::Lattice(_)))?;
    let real = Ideal::unit(Order::<Big>::new(parse::integer("201")?)?);
    Ok(Job::new().certify_summary(&Job::new().summary(&real)?)?)
}

#[test]
fn prints_what_it_printed() -> Outcome {
    let mut out = String::new();
    cm_fields(&mut out)?;
    censuses(&mut out)?;
    reading(&mut out)?;
    assert!(out == include_str!("program-ad9a937.txt"), "\n{out}");
    Ok(())
}
