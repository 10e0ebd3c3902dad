//! The backends and the seed that the tests run on.

use std::marker::PhantomData;

use proptest::test_runner::{Config, RngSeed};

/// One line enrols a backend in the test that all backends agree.
#[rstest_reuse::template]
#[rstest::rstest]
#[case::i128(crate::enrolment::on::<wrtwist::backends::I128>())]
#[case::i256(crate::enrolment::on::<wrtwist::backends::I256>())]
#[case::num_bigint(crate::enrolment::on::<wrtwist::backends::NumBigint>())]
#[case::ibig(crate::enrolment::on::<wrtwist::backends::Ibig>())]
#[case::dashu(crate::enrolment::on::<wrtwist::backends::Dashu>())]
#[cfg_attr(feature = "gmp", case::gmp(crate::enrolment::on::<wrtwist::backends::Gmp>()))]
#[cfg_attr(feature = "malachite", case::malachite(crate::enrolment::on::<wrtwist::backends::Malachite>()))]
pub fn all_backends<T: Integer>(#[case] _backend: On<T>) {}

/// The other generic tests run on one narrow type and one with no bound.
#[rstest_reuse::template]
#[rstest::rstest]
#[case::narrow(crate::enrolment::on::<wrtwist::backends::I128>())]
#[case::unbounded(crate::enrolment::on::<wrtwist::backends::Unbounded>())]
pub fn backends<T: Integer>(#[case] _backend: On<T>) {}

pub type On<T> = PhantomData<T>;

pub fn on<T>() -> On<T> {
    PhantomData
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(201), failure_persistence: None, ..Config::default() }
}
