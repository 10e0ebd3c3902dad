//! From characters to tokens, and from tokens to the value of an expression. A new symbol goes in
//! `lexer.rs`, and a new operator in `grammar.rs`.

pub(crate) mod algebra;
pub(crate) mod grammar;
pub(crate) mod lexer;
pub(crate) mod span;
pub(crate) mod statements;
pub(crate) mod words;
