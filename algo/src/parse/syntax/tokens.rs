//! Tokens, and errors that point at them.

use std::rc::Rc;

use crate::error::Error;

/// A name in its one normal spelling: `\alpha` and `alpha` are `α`, and `ζ₇` and `zeta7` are `ζ_7`.
pub(crate) type Name = Rc<str>;

/// A part of a text, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn of(self, text: &str) -> &str {
        &text[self.start..self.end]
    }
}

/// The computer algebra system that a text is written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum System {
    Sage,
    Pari,
    Magma,
    Oscar,
    /// Any of them, or no telling which.
    Any,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Plus,
    Minus,
    Times,
    Over,
    /// `//`, which is a fraction in Oscar and rounds down in Sage.
    DoubleOver,
    /// Two factors side by side.
    Implied,
    Power,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    /// Digits, in base 10 or 16. A point and zeros may follow.
    Integer,
    /// Any other run of digits and points: `0.5`, `1e15`, or the label `6241.1714.1`.
    Decimal,
    /// An exponent in superscript.
    Superscript,
    Name(Name),
    /// What stands between quotation marks, or after Julia's colon.
    Text(Name),
    /// PARI's `'x`.
    Variable(Name),
    /// Holds the bracket that closes it.
    Open(char),
    Close(char),
    Operator(Operator),
    /// `*=` and the like.
    Update(Operator),
    /// `√` or `\bar`, by the function that it applies to what follows.
    Prefix(&'static str),
    /// A raised plus or a bar over a letter, by the function that it applies to what precedes.
    Postfix(&'static str),
    Frac,
    /// One of `, ; | ~ ! . : = …`.
    Mark(char),
    /// Magma's `:=`.
    Define,
    Prompt(System),
    Space,
    LineBreak,
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub kind: TokenKind,
    pub span: Span,
    pub starts_line: bool,
}

/// An error at a byte offset, with the text around it.
pub(crate) fn fault(text: &str, offset: usize, reason: impl Into<String>) -> Error {
    const CONTEXT: usize = 32;
    let position = text[..offset].chars().count();
    let skipped = position.saturating_sub(CONTEXT);
    let shown =
        text.chars().skip(skipped).take(2 * CONTEXT).map(|c| if c.is_control() { ' ' } else { c });
    let mut excerpt: String = (skipped > 0).then_some('…').into_iter().chain(shown).collect();
    excerpt.extend(text.chars().nth(skipped + 2 * CONTEXT).map(|_| '…'));
    let caret = position - skipped + usize::from(skipped > 0);
    Error::Syntax { reason: reason.into(), position, excerpt, caret }
}

/// Gives a refusal the place of the token that caused it, unless it has a place already.
pub(crate) fn located(error: Error, text: &str, offset: usize) -> Error {
    match error {
        Error::Invalid(reason) => fault(text, offset, reason),
        Error::Ambiguous(reason) if !reason.ends_with(" ^") => {
            Error::Ambiguous(fault(text, offset, reason).to_string())
        }
        other => other,
    }
}

pub(crate) fn invalid<R>(reason: impl Into<String>) -> Result<R, Error> {
    Err(Error::Invalid(reason.into()))
}

pub(crate) fn ambiguous<R>(reason: impl Into<String>) -> Result<R, Error> {
    Err(Error::Ambiguous(reason.into()))
}
