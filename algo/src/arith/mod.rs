//! Numbers and the algorithms on them. Nothing here knows of a field.

pub(crate) mod approx;
pub(crate) mod checked;
pub(crate) mod complex_roots;
pub(crate) mod continuant;
pub(crate) mod cyclotomic;
pub(crate) mod display;
pub(crate) mod echelon;
pub(crate) mod enumerate;
pub(crate) mod expansion;
pub(crate) mod factoring;
pub(crate) mod fraction;
pub(crate) mod hermite;
pub(crate) mod lll;
pub(crate) mod matrix;
pub(crate) mod modular;
pub(crate) mod packed;
pub(crate) mod periods;
pub(crate) mod primes;
pub(crate) mod rationals;
pub(crate) mod real_roots;
pub(crate) mod root_lattices;
#[cfg(all(test, feature = "num-bigint"))]
pub(crate) mod samples;
pub(crate) mod sort;
pub(crate) mod squarefree;
pub(crate) mod subset;
pub(crate) mod tower;
