//! The one-thread figures of docs/performance.md.
#![allow(missing_docs)]

use std::hint::black_box;

use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use fastrand::Rng;
use wrtwist::backends::{Backend, I128, Task};
use wrtwist::{Field, Ideal, Integer, Job, Order, count_twists, paper, twists};
use wrtwist_benches::{Big, fibonacci, random};

/// Each timing goes round this many ideals, so that no branch predictor can learn one of them.
const IDEALS: usize = 64;

fn ideals<T: Integer>() -> Option<Vec<Ideal<T>>> {
    let mut rng = Rng::with_seed(2048);
    (0..IDEALS).map(|_| random(&mut rng, 2048).convert().ok()).collect()
}

fn time_each<Input, R>(
    criterion: &mut Criterion,
    name: &str,
    inputs: &[Input],
    work: impl Fn(&Input) -> R,
) {
    let mut inputs = inputs.iter().cycle();
    criterion.bench_function(name, |timer| timer.iter(|| inputs.next().map(&work)));
}

struct Large<'a>(&'a mut Criterion);

impl Task for Large<'_> {
    type Output = ();

    fn run<T: Integer>(self) {
        let (Some(ideals), name) = (ideals::<T>(), T::NAME) else { return };
        time_each(self.0, &format!("2048/count/{name}"), &ideals, count_twists);
        time_each(self.0, &format!("2048/summary/{name}"), &ideals, |ideal| {
            Job::new().summary(ideal)
        });
        time_each(self.0, &format!("2048/good-bases/{name}"), &ideals, |ideal| {
            twists(ideal).map(|walk| walk.map(black_box).count())
        });
    }
}

fn large(criterion: &mut Criterion) {
    #[cfg(feature = "gmp")]
    time_each(
        criterion,
        "2048/extended-gcd/gmp",
        &ideals::<wrtwist::backends::Gmp>().expect("it has no bound"),
        |ideal| {
            use wrtwist::backends::rug::{Complete, Integer};
            let all: (Integer, Integer, Integer) =
                ideal.t().0.extended_gcd_ref(&ideal.y().0).complete();
            all
        },
    );
    Backend::ALL.iter().for_each(|backend| backend.run(Large(criterion)));
    let palindrome = Field::<Big>::parse("Q(i)")
        .and_then(|field| field.ideal("(2+i)^882"))
        .expect("it is an ideal")
        .ideal;
    time_each(criterion, "2048/summary/palindrome", &[palindrome], |ideal| {
        Job::new().summary(ideal)
    });
    time_each(criterion, "2048/summary/fibonacci", &[fibonacci(2048)], |ideal| {
        Job::new().summary(ideal)
    });
}

fn long_loops(criterion: &mut Criterion) {
    let (t, y) = (314_159_265, 100_000_000);
    let ideal = Ideal::from_form(I128(t), I128(-2 * y), I128(t)).expect("the form is definite");
    let real = Ideal::unit(Order::new(I128(1_001_000_000_017)).expect("it is a discriminant"));
    let mut group = criterion.benchmark_group("long");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    group.bench_function("paper-at-y=10^8/i128", |timer| {
        timer.iter(|| paper::tuples(&ideal).expect("it fits"))
    });
    group.bench_function("real-period/i128", |timer| {
        timer.iter(|| Job::new().summary(&real).expect("it fits"))
    });
}

criterion_group!(benches, large, long_loops);
criterion_main!(benches);
