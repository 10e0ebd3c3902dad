//! The answers in degree 3 and more, in each format.

mod answer;
mod csv;
mod table;

pub use answer::LatticeAnswer;
