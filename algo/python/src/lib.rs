//! The native half of the Python package. It converts values, and leaves the rest to
//! `wrtwist::front`.
#![allow(missing_debug_implementations)]

mod answer;
mod failure;
mod many;
mod numbers;
mod options;
mod records;
mod source;
mod subject;
mod verification;
mod waiting;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use super::answer::answer;
    #[pymodule_export]
    use super::many::Answers;
    #[pymodule_export]
    use super::subject::{Field, Setup, Subject};
    #[pymodule_export]
    use super::verification::verify;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
