//! What an expression may be worth. An element, a ring and an ideal each know their field.

pub(crate) mod field;
pub(crate) mod ideal;
pub(crate) mod order;
pub(crate) mod value;
