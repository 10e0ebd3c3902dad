//! The formats for programs, each a writer of [descriptions](crate::report::describe).

mod cells;
pub(super) mod csv;
pub(super) mod keyed;
pub(super) mod text;
