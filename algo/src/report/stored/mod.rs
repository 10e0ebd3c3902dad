//! The stored form of a report.

pub(crate) mod claims;
#[cfg(feature = "serde")]
pub(crate) mod higher;
#[cfg(feature = "serde")]
pub(crate) mod restore;
#[cfg(feature = "serde")]
mod text;
