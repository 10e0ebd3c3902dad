//! A program written against the public API of release 02c8c94. It is never edited: if it stops
//! compiling, or prints something other than `program.txt`, a promise to users is broken.

use std::fmt::Write;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use wrtwist::backends::{Backend, Dashu, I128, Ibig, NumBigint, Task, Unbounded};
use wrtwist::limits::{self, Limit};
use wrtwist::meter::{self, Metered, Profile, Reading};
use wrtwist::parse::{self, ParsedIdeal};
use wrtwist::{
    Algorithm, Alpha4, Approx, Basis, Census, Continuum, Detail, Entry, Error, Field, Fraction,
    Geometry, Ideal, Integer, Job, Order, Pending, Period, Progress, Rejection, Report, SCHEMA,
    Shape, Sizes, StoredReport, Stream, Summary, Surd, Twist, Twists, Widths, paper,
};

type Outcome = Result<(), Box<dyn std::error::Error>>;

wrtwist::wrap!(struct Wrapped(i128));

/// A backend with only the methods that the release required.
impl Integer for Wrapped {
    const NAME: &'static str = "wrapped";
    const MAX_BITS: Option<u64> = Some(100);

    fn from_i64(value: i64) -> Self {
        Self(value.into())
    }
    fn to_i64(&self) -> Option<i64> {
        self.0.try_into().ok()
    }
    fn from_limbs(limbs: &[u64]) -> Self {
        Self(I128::from_limbs(limbs).0)
    }
    fn to_limbs(&self) -> Vec<u64> {
        I128(self.0).to_limbs()
    }
    fn bits(&self) -> u64 {
        I128(self.0).bits()
    }
    fn times(&self, other: &Self) -> Self {
        Self(self.0 * other.0)
    }
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        (Self(self.0 / divisor.0), Self(self.0 % divisor.0))
    }
    fn shifted_left(&self, n: u64) -> Self {
        Self(self.0 << n)
    }
    fn shifted_right(&self, n: u64) -> Self {
        Self(self.0 >> n.min(127))
    }
}

fn example<T: Integer>() -> Result<Ideal<T>, Error> {
    let field = Field::<T>::parse("Q(sqrt(-201))")?;
    let ParsedIdeal { ideal, scale, .. } = field.ideal("6 + 3*sqrt(-201)")?;
    assert!(scale.is_one() && !field.assumes_squarefree());
    Ok(ideal)
}

struct Count;

impl Task for Count {
    type Output = Result<usize, Error>;

    fn run<T: Integer>(self) -> Self::Output {
        wrtwist::count_twists(&example::<T>()?)
    }
}

fn construction(out: &mut String) -> Outcome {
    let order = Order::new(I128(-23))?;
    let ideals = [
        Ideal::unit(Field::imaginary(I128(23))?.order().clone()),
        Ideal::new(order.clone(), I128(2), I128(1), I128(1))?,
        Ideal::from_form(I128(2), I128(1), I128(3))?,
        Ideal::from_generators(order.clone(), &[(I128(3), I128(0)), (I128(0), I128(1))])?,
        parse::basis(order.clone(), "4,2,1")?,
        parse::form("Qfb(2, -1, 3)")?,
        parse::standalone_ideal("Qfb(3, 1, 2)").expect("it names its order")?.ideal,
        wrtwist::parse::Field::from(order.clone()).ideal("(1, w/2)")?.ideal,
    ];
    for ideal in ideals.into_iter().chain(Census::new(order.clone(), 9)?.ideals(4..=6)) {
        let wide: Ideal<Unbounded> = ideal.convert()?;
        writeln!(out, "{wide} {} {} {} {}", ideal.t(), ideal.y(), ideal.g(), ideal.norm()?)?;
    }
    writeln!(out, "{order} {} {} {}", order.discriminant(), order.radicand(), order.is_real())?;
    writeln!(out, "{}", parse::integer::<Ibig>("-(2^127 - 1)")?)?;
    for text in ["x^2-4", "x^3-x^2-2*x+1", "2.0.16.1"] {
        writeln!(out, "{}", Field::<Dashu>::parse(text).is_err())?;
    }
    assert!(matches!(Order::new(I128(2)), Err(Error::NotADiscriminant(_))));
    assert!(matches!(Field::imaginary(I128(20)), Err(Error::NotSquarefree { .. })));
    assert!(matches!(parse::integer::<Ibig>("1+*2"), Err(Error::Syntax { position: 2, .. })));
    assert_eq!(parse::integer::<Ibig>("9^9^9"), Err(Error::Limit(Limit::InputDigits)));
    Ok(writeln!(out, "{} {} {SCHEMA}", limits::INPUT_DIGITS, limits::CENSUS_NORM)?)
}

fn searches(out: &mut String) -> Outcome {
    let ideal = example::<Wrapped>()?;
    let walk: Twists<Wrapped> = wrtwist::twists(&ideal)?;
    for twist in walk {
        let twist: Twist<Wrapped> = twist;
        let Geometry { cos, log_alpha, .. } = twist.geometry();
        let Basis { a, c, b, d } = &twist.bases()[0];
        let name = match twist.shape() {
            Shape::Square | Shape::Hexagonal => "special",
            Shape::Other => twist.shape().name(),
        };
        let (alpha4, exact): (Fraction<_>, _) = twist.alpha4_and_cos();
        writeln!(out, "{alpha4} {exact} {cos:.9} {log_alpha:.9} {a} {c} {b} {d} {name}")?;
    }
    let calls = Arc::new(AtomicU64::new(0));
    let seen = Arc::clone(&calls);
    let job = Job::new()
        .algorithm(Algorithm::Paper)
        .tuples(true)
        .max_steps(1 << 20)
        .backend_only(true)
        .on_progress(move |Progress { done, .. }| seen.store(done, Ordering::Relaxed));
    let report: Report<_> = job.report(&parse::form::<NumBigint>("400001,-300000,400001")?)?;
    writeln!(out, "{} {}", serde_json::to_string(&report)?, calls.load(Ordering::Relaxed))?;
    let stored: StoredReport<Dashu> = serde_json::from_str(&serde_json::to_string(&report)?)?;
    assert_eq!((wrtwist::verify(&report), stored.verify()), (Ok(()), Ok(())));
    assert!(matches!(StoredReport::from(&report.summary).verify(), Err(Rejection::Incomplete(_))));

    let Summary { continuum, .. } = Job::new().summary(&Ideal::unit(Order::new(I128(-7))?))?;
    let Continuum { alpha4_min, alpha4_max, .. } = continuum.expect("Δ is odd");
    writeln!(out, "{alpha4_min} {:?}", alpha4_max.into_parts())?;
    let stream: Stream<_> = Job::new().bases(true).stream(&Ideal::unit(Order::new(I128(76))?))?;
    let Period { regulator, unit_norm, min_norm, .. } = stream.summary().period.clone().unwrap();
    writeln!(out, "{regulator} {unit_norm} {min_norm} {}", stream.len())?;
    for Entry { alpha4, cos, class, form, .. } in stream.map(Pending::evaluate) {
        let Some(Alpha4::Quadratic(surd @ Surd { .. })) = alpha4 else { panic!("it is real") };
        writeln!(out, "{surd} {cos} {class} {form:?} {}", wrtwist::packing_density(cos.to_f64()))?;
    }
    Ok(())
}

fn tools(out: &mut String) -> Outcome {
    let ideal = example::<I128>()?;
    let tuples = paper::tuples(&ideal)?;
    let figures = [paper::f(&ideal, &tuples[0])?, paper::largest_number(&ideal)?];
    writeln!(out, "{} {} {}", tuples[0], figures[0], figures[1])?;
    writeln!(out, "{} {}", paper::loop_steps(&ideal)?, paper::twist_bound(&ideal)?)?;
    for sizes in [Sizes::of(&ideal), Sizes::imaginary(2048, 40), Sizes::real(60, 9)] {
        let widths @ Widths { validation, search, exact, .. } =
            Job::new().widths(&sizes, Detail::Full);
        let steps: Approx = sizes.expected_steps(Algorithm::Euclid).expect("it applies");
        writeln!(out, "{validation} {search} {exact} {} {steps:.3}", widths.total())?;
    }
    let Profile { validation: Reading { peak_bits, .. }, .. } =
        meter::profile(&Job::new(), &ideal, Detail::Summary)?;
    let (_, reading) = meter::measure(|| Metered(I128(1 << 40)).squared());
    writeln!(out, "{peak_bits} {} {}", reading.peak_bits, Approx::exp(1000.0))?;
    assert!(Backend::ALL.iter().all(|backend| backend.run(Count) == Ok(3)));
    let narrow = Backend::named("i128").expect("it is built");
    assert!(matches!(narrow.require(128), Err(Error::TooNarrow { needed: 128, .. })));
    Ok(writeln!(out, "{narrow} {:?}", Backend::fastest(100).map(Backend::max_bits))?)
}

#[test]
fn prints_what_it_printed() -> Outcome {
    let mut out = String::new();
    construction(&mut out)?;
    searches(&mut out)?;
    tools(&mut out)?;
    assert!(out == include_str!("program.txt"), "\n{out}");
    Ok(())
}
