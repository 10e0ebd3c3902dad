//! What the tests of the library and of the command line share.

#![allow(missing_docs, missing_debug_implementations)]

pub mod brute_force;

use serde_json::Value;
use wrtwist::{Ideal, Integer, Job, Order};
pub use wrtwist_benches::Big;

pub fn ideal<T: Integer>(discriminant: i64, basis: [i64; 3]) -> Ideal<T> {
    let [t, y, g] = basis.map(T::from_i64);
    Ideal::new(Order::new(T::from_i64(discriminant)).unwrap(), t, y, g).unwrap()
}

/// The report in its stored form, which is the same type for every backend.
pub fn report<T: Integer>(job: &Job, ideal: &Ideal<T>) -> Value {
    serde_json::to_value(job.report(ideal).unwrap()).unwrap()
}

pub fn data(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../data/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

pub fn texts<T: ToString>(values: impl IntoIterator<Item = T>) -> Vec<String> {
    values.into_iter().map(|value| value.to_string()).collect()
}

pub fn power_of_two(bits: u64) -> Big {
    Big::one().shifted_left(bits)
}

/// The ideal whose walk has these quotients.
pub fn with_quotients(quotients: &[Big]) -> Ideal<Big> {
    let (p, q) =
        quotients.iter().rev().fold((Big::zero(), Big::one()), |(p, q), m| (q.clone(), q * m + p));
    wrtwist_benches::with_slope(&p, &q)
}

/// The examples of the README and of the page on the library are doctests. They are not the library's own, because
/// its package has no `docs/` folder.
#[cfg(doctest)]
#[doc = concat!(include_str!("../../../README.md"), include_str!("../../../docs/library.md"))]
struct Manual;
