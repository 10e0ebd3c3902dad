//! Numbers and the algorithms on them. Nothing here knows of a field.

pub(crate) mod approx;
pub(crate) mod checked;
pub(crate) mod continuant;
pub(crate) mod display;
pub(crate) mod expansion;
pub(crate) mod fraction;
pub(crate) mod modular;
pub(crate) mod primes;
pub(crate) mod squarefree;
