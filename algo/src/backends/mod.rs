//! The backends that are compiled in. No other module names one.
//!
//! Use a backend's type directly, or choose among them at run time with [`Backend`].

pub(crate) mod meter;
mod native;
pub(crate) mod registry;
pub(crate) mod width;
pub(crate) mod word;

pub use native::Native;
pub use registry::*;
