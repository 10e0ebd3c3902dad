//! Files as people save them: bytes to lines, lines to records, records to cells, cells to an ideal.

mod cells;
mod delimited;
mod header;
mod integer;
mod json;
mod lines;
mod records;
mod row;

pub use cells::Cells;
pub use json::Objects;
pub use lines::{Line, Lines};
pub use records::{Layout, Records};
pub use row::RowReader;
