//! Fields, ideals and numbers as people write them.
//!
//! [`Field`] reads fields and the ideals in them; the functions here read the rest. They take what
//! Sage, PARI/GP, LMFDB and LaTeX print, and refuse what has two readings. No text makes them panic,
//! and the [limits](crate::limits) on digits and nesting bound their work.

mod algebra;
pub(crate) mod any;
mod code;
mod description;
mod field;
mod grammar;
pub(crate) mod higher;
mod ideal;
mod ideals;
mod letters;
mod lexer;
pub(crate) mod numbers;
#[cfg(feature = "front")]
mod objects;
mod polynomial;
mod prose;
mod quadratic;
mod radical;
mod ring;
mod span;

pub use any::{AnyField, ParsedSubject, Subject};
pub use field::Field;
pub use ideal::{ParsedIdeal, standalone_ideal};
pub use numbers::{basis, form, integer};
