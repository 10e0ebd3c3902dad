//! The backends that are compiled in. No other module names one.
//!
//! Use a backend's type directly, or choose among them at run time with [`Backend`].

pub(crate) mod meter;
pub(crate) mod registry;
pub(crate) mod width;
pub(crate) mod word;

pub use registry::*;
