//! Backend × job × family × size, and the operations that explain the results.
//!
//! Each is named `job.family.routines/backend/bits`. The routines are wrtwist's, as in real work, or
//! `native`: the crate's own, with every step on the backend. A backend is left out where it is too
//! narrow, or has no routine of its own.
#![allow(missing_docs)]

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, SamplingMode, criterion_group, criterion_main};
use fastrand::Rng;
use wrtwist::backends::{Backend, Native, Task};
use wrtwist::{Alpha4, Basis, Detail, Ideal, Integer, Job, Pending, paper};
use wrtwist_benches::{Big, FAMILIES, SIZES, number};

/// A whole report grows as the cube of the size, so past this only some of its twists are timed.
const REPORT_BITS: u64 = 1024;
const PLAIN_BITS: u64 = 4096;
const PAPER_STEP_BITS: u64 = 24;

fn time<T: Integer, R>(
    criterion: &mut Criterion,
    name: &str,
    bits: u64,
    mut work: impl FnMut() -> R,
) {
    let mut group = criterion.benchmark_group(name);
    group
        .sampling_mode(SamplingMode::Flat)
        .bench_function(BenchmarkId::new(T::NAME, bits), |timer| timer.iter(&mut work));
}

/// Lowest terms and printing.
fn finish<T: Integer>(twists: impl Iterator<Item = Pending<T>>) -> Vec<u8> {
    let mut text = Vec::new();
    for twist in twists.map(Pending::evaluate) {
        let Some(Alpha4::Rational(alpha4)) = &twist.alpha4 else {
            unreachable!("the field is imaginary")
        };
        let fractions = [alpha4, &twist.cos]
            .into_iter()
            .flat_map(|value| [value.numerator(), value.denominator()]);
        fractions
            .chain(twist.bases.iter().flat_map(Basis::entries))
            .for_each(|number| number.write_decimal(&mut text));
    }
    text
}

struct Jobs<'a>(&'a mut Criterion, &'a str, u64, &'a Ideal<Big>);

impl Task for Jobs<'_> {
    type Output = ();

    fn run<T: Integer>(self) {
        let Self(criterion, family, bits, original) = self;
        let Ok(ideal) = original.convert::<T>() else { return };
        let job = Job::new().backend_only(true);
        let Ok(summary) = job.summary(&ideal) else { return };
        let expected = Job::new().summary(original).expect("the backend has no bound");
        assert_eq!(
            (summary.class_count, summary.best_cos.to_string()),
            (expected.class_count, expected.best_cos.to_string())
        );

        time::<T, _>(criterion, &format!("summary.{family}.wrtwist"), bits, || job.summary(&ideal));
        let native = (family == "random")
            .then(|| (job.clone().plain(true), ideal.convert::<Native<T>>().expect("it fits")));
        if let Some((plain, native)) = native.as_ref().filter(|_| bits <= PLAIN_BITS) {
            assert_eq!(plain.summary(native).and_then(|own| own.convert()).as_ref(), Ok(&summary));
            time::<T, _>(criterion, "summary.random.native", bits, || plain.summary(native));
        }
        if paper::loop_steps(&ideal).is_ok_and(|steps| steps.bits() <= PAPER_STEP_BITS) {
            time::<T, _>(criterion, &format!("paper.{family}.wrtwist"), bits, || {
                paper::tuples(&ideal).expect("it fits")
            });
        }
        if job.check(&ideal, Detail::Full).is_err() {
            return;
        }
        let stream = || job.stream(&ideal).expect("it fits");
        time::<T, _>(criterion, &format!("walk.{family}.wrtwist"), bits, || {
            wrtwist::twists(&ideal).map(|walk| walk.map(black_box).count())
        });
        if ideal.t().bits() <= REPORT_BITS {
            time::<T, _>(criterion, &format!("report.{family}.wrtwist"), bits, || finish(stream()));
        }
        if let Some((plain, native)) = native.filter(|_| bits <= REPORT_BITS) {
            let own = || finish(plain.stream(&native).expect("it fits"));
            assert_eq!(own(), finish(stream()));
            time::<T, _>(criterion, "report.random.native", bits, own);
        }
        if family == "random" {
            let some: Vec<_> = (0..8)
                .filter_map(|eighth| stream().nth(summary.twist_count * (2 * eighth + 1) / 16))
                .collect();
            time::<T, _>(criterion, "eight-twists.random.wrtwist", bits, || {
                finish(some.iter().cloned())
            });
        }
    }
}

struct Operations<'a>(&'a mut Criterion, u64);

impl Task for Operations<'_> {
    type Output = ();

    fn run<T: Integer>(self) {
        let (Self(criterion, bits), mut rng) = (self, Rng::with_seed(1));
        let [Some(a), Some(b), Some(double)] =
            [bits, bits, 2 * bits].map(|bits| number(&mut rng, bits).convert::<T>())
        else {
            return;
        };
        time::<T, _>(criterion, "multiply.operation.native", bits, || {
            black_box(&a).times(black_box(&b))
        });
        time::<T, _>(criterion, "divide.operation.native", bits, || {
            black_box(&double).div_rem(black_box(&b))
        });
        let ours = routines(criterion, "wrtwist", bits, [&a, &b], &[]);
        let own = routines(
            criterion,
            "native",
            bits,
            [&Native(a), &Native(b)],
            &T::own_routines().lacking(),
        );
        assert_eq!(ours, own);
    }
}

/// Times those that are not lacking, and returns the answers of all.
fn routines<T: Integer>(
    criterion: &mut Criterion,
    whose: &str,
    bits: u64,
    [a, b]: [&T; 2],
    lacking: &[&str],
) -> Vec<Option<Big>> {
    let (decimal, mut text) = (a.to_string(), Vec::new());
    time::<T, _>(criterion, &format!("print.operation.{whose}"), bits, || {
        text.clear();
        black_box(a).write_decimal(black_box(&mut text));
    });
    let works: [(&str, &dyn Fn() -> Option<T>); 3] = [
        ("gcd", &|| Some(black_box(a).gcd(b))),
        ("square root", &|| Some(black_box(a).isqrt())),
        ("parser", &|| T::from_decimal(black_box(&decimal))),
    ];
    for (name, work) in works.iter().filter(|(name, _)| !lacking.contains(name)) {
        time::<T, _>(
            criterion,
            &format!("{}.operation.{whose}", name.replace(' ', "-")),
            bits,
            work,
        );
    }
    works.iter().map(|(_, work)| work()?.convert()).collect()
}

fn backends(criterion: &mut Criterion) {
    for bits in SIZES {
        for (family, make) in FAMILIES {
            let ideal = make(bits);
            Backend::ALL
                .iter()
                .for_each(|backend| backend.run(Jobs(criterion, family, bits, &ideal)));
        }
        Backend::ALL.iter().for_each(|backend| backend.run(Operations(criterion, bits)));
    }
}

criterion_group!(benches, backends);
criterion_main!(benches);
