//! Fields, ideals and numbers as people write them.
//!
//! [`Field`] reads fields and the ideals in them; the functions here read the rest. They take what
//! Sage, PARI/GP, LMFDB and LaTeX print, and refuse what has two readings. No text makes them panic,
//! and the [limits](crate::limits) on digits and nesting bound their work.

// The stages are `text`, `numbers`, `fields`, `ideals` and `any`. Each uses only those before it.
pub(crate) mod any;
pub(crate) mod fields;
pub(crate) mod ideals;
pub(crate) mod numbers;
#[cfg(feature = "front")]
mod objects;
mod text;

pub use any::{AnyField, ParsedSubject, Subject};
pub use fields::quadratic::Field;
pub use ideals::quadratic::{ParsedIdeal, standalone_ideal, standalone_with};
pub use ideals::triples::{basis, form};
pub use numbers::integers::integer;
