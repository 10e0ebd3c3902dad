//! The answers in degree 3 and more, in each format.

mod csv;
mod formats;
mod table;

pub use formats::{lattice_header, write_lattice};
