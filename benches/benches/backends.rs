//! Backend × job × family × size, and the operations that explain the results.
//!
//! Each is named `job.family/backend/bits`. A backend that is too narrow for one is left out of it.
#![allow(missing_docs)]

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, SamplingMode, criterion_group, criterion_main};
use fastrand::Rng;
use wrtwist::backends::{Backend, Task};
use wrtwist::{Alpha4, Basis, Detail, Ideal, Integer, Job, Pending, paper};
use wrtwist_benches::{Big, FAMILIES, SIZES, number};

/// A whole report grows as the cube of the size, so past this only some of its twists are timed.
const REPORT_BITS: u64 = 1024;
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
fn finish<T: Integer>(twists: impl Iterator<Item = Pending<T>>) -> usize {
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
    black_box(text).len()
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

        time::<T, _>(criterion, &format!("summary.{family}"), bits, || job.summary(&ideal));
        if paper::loop_steps(&ideal).is_ok_and(|steps| steps.bits() <= PAPER_STEP_BITS) {
            time::<T, _>(criterion, &format!("paper.{family}"), bits, || {
                paper::tuples(&ideal).expect("it fits")
            });
        }
        if job.check(&ideal, Detail::Full).is_err() {
            return;
        }
        let stream = || job.stream(&ideal).expect("it fits");
        time::<T, _>(criterion, &format!("walk.{family}"), bits, || {
            wrtwist::twists(&ideal).map(|walk| walk.map(black_box).count())
        });
        if ideal.t().bits() <= REPORT_BITS {
            time::<T, _>(criterion, &format!("report.{family}"), bits, || finish(stream()));
        }
        if family == "random" {
            let some: Vec<_> = (0..8)
                .filter_map(|eighth| stream().nth(summary.twist_count * (2 * eighth + 1) / 16))
                .collect();
            time::<T, _>(criterion, "eight-twists.random", bits, || finish(some.iter().cloned()));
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
        let mut text = Vec::new();
        time::<T, _>(criterion, "multiply.operation", bits, || black_box(&a).times(black_box(&b)));
        time::<T, _>(criterion, "divide.operation", bits, || {
            black_box(&double).div_rem(black_box(&b))
        });
        time::<T, _>(criterion, "gcd.operation", bits, || black_box(&a).gcd(black_box(&b)));
        time::<T, _>(criterion, "square-root.operation", bits, || black_box(&a).isqrt());
        time::<T, _>(criterion, "print.operation", bits, || {
            text.clear();
            black_box(&a).write_decimal(black_box(&mut text));
        });
    }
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
