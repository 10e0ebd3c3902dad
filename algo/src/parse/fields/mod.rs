//! From a text to a description of a field, and from that to the field. A new way to name a field
//! goes in `code.rs`, or if it is in words, in `prose.rs`.

mod adjoined;
pub(crate) mod code;
pub(crate) mod description;
pub(crate) mod higher;
pub(crate) mod prose;
pub(crate) mod quadratic;
