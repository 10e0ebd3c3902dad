//! Results as text.

mod chunks;
mod class_store;
mod csv;
mod description;
mod explanation;
mod formats;
mod grid;
mod keyed;
mod lattice_table;
mod mixed;
mod number;
mod prose;
mod rows;
pub mod statistics;
mod style;
mod summary_lines;
mod table;

pub use description::{description, ranking};
pub use formats::{names, records};
pub use grid::{Cell, Grid};
pub use mixed::MixedTable;
pub use number::shortened;
pub use prose::{count, field_name, wrapped};
pub use prose::{first, is_ideal};
pub use rows::Message;
pub use style::{Counted, Style, width};
