//! A run of tokens with balanced brackets. It is scanned as it is read, so it takes no memory.

use super::lexer::{Kind, fault, scan};
use crate::error::Error;
use crate::limits::{Limit, NESTING};

#[derive(Clone, Copy)]
pub(crate) struct Token<'a> {
    pub kind: Kind<'a>,
    /// In bytes.
    pub offset: usize,
    pub starts_line: bool,
}

/// As an iterator, it gives the tokens that are not space or quotation marks.
#[derive(Clone)]
pub(crate) struct Span<'a> {
    pub source: &'a str,
    /// In bytes.
    pub start: usize,
    pub end: usize,
}

impl<'a> Iterator for Span<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let mut starts_line = false;
        while self.start < self.end {
            let offset = self.start;
            let (length, kind) = scan(&self.source[self.start..]).ok()?;
            self.start += length;
            match kind {
                Kind::Space | Kind::Quote => {}
                Kind::LineBreak => starts_line = true,
                _ => return Some(Token { kind, offset, starts_line }),
            }
        }
        None
    }
}

impl<'a> Span<'a> {
    /// A whole text, if every token is known, the brackets balance within the limit, and quotation
    /// marks stand only round whole items. Elsewhere one could be a prime, as in w′.
    pub fn of(source: &'a str) -> Result<Self, Error> {
        let mut open = Vec::new();
        let mut offset = 0;
        let (mut item_starts, mut quoted, mut unquoted_at) = (true, false, None);
        while offset < source.len() {
            let (length, kind) =
                scan(&source[offset..]).map_err(|reason| fault(source, offset, reason))?;
            let stray = |offset| {
                Err(fault(source, offset, "this quotation mark is not round a whole item"))
            };
            match kind {
                Kind::Open(_) if open.len() == NESTING => return Err(Limit::Nesting.into()),
                Kind::Open(closer) => open.push((closer, offset)),
                Kind::Close(found) if open.pop().is_none_or(|(closer, _)| closer != found) => {
                    return Err(fault(source, offset, "this bracket closes nothing of its kind"));
                }
                Kind::Quote if item_starts => (quoted, unquoted_at) = (true, None),
                Kind::Quote if quoted || unquoted_at.is_some() => {
                    (quoted, unquoted_at) = (false, Some(offset))
                }
                Kind::Quote => return stray(offset),
                _ => {}
            }
            if !matches!(kind, Kind::Quote | Kind::Space) {
                let separates = matches!(kind, Kind::Comma | Kind::Semicolon | Kind::LineBreak);
                if let Some(at) =
                    unquoted_at.take().filter(|_| !separates && !matches!(kind, Kind::Close(_)))
                {
                    return stray(at);
                }
                item_starts = separates || matches!(kind, Kind::Open(_) | Kind::Equals);
            }
            offset += length;
        }
        match open.pop() {
            Some((_, offset)) => Err(fault(source, offset, "this bracket is never closed")),
            None => Ok(Self { source, start: 0, end: source.len() }),
        }
    }

    pub fn text(&self) -> &'a str {
        self.source[self.start..self.end].trim()
    }

    pub fn first(&self) -> Option<Kind<'a>> {
        self.clone().next().map(|token| token.kind)
    }

    /// The token, if there is just one.
    pub fn only(&self) -> Option<Kind<'a>> {
        self.first().filter(|_| self.clone().nth(1).is_none())
    }

    /// Takes tokens up to the first wanted one that is outside all brackets, or closes the last.
    fn find_outside(&mut self, wanted: impl Fn(Kind<'a>) -> bool) -> Option<Token<'a>> {
        let mut depth = 0usize;
        self.find(|token| {
            match token.kind {
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth -= 1,
                _ => {}
            }
            depth == 0 && wanted(token.kind)
        })
    }

    /// What is in the brackets that it begins with, and what follows them.
    pub fn group(&self) -> Option<(Self, Self)> {
        let (mut inside, mut rest) = (self.clone(), self.clone());
        inside.next().filter(|token| matches!(token.kind, Kind::Open(_)))?;
        inside.end = rest.find_outside(|_| true)?.offset;
        Some((inside, rest))
    }

    /// What is in the brackets that enclose it whole.
    pub fn enclosed(&self) -> Option<Self> {
        self.group().filter(|(_, rest)| rest.first().is_none()).map(|(inside, _)| inside)
    }

    /// Without any brackets that enclose it whole.
    pub fn unbracketed(&self) -> Self {
        self.enclosed().map_or_else(|| self.clone(), |inside| inside.unbracketed())
    }

    /// The parts between commas or semicolons outside all brackets. One may trail.
    pub fn items(&self) -> impl Iterator<Item = Self> + use<'a> {
        let mut rest = self.clone();
        std::iter::from_fn(move || {
            let mut item = rest.first().map(|_| rest.clone())?;
            let separator = rest.find_outside(|kind| matches!(kind, Kind::Comma | Kind::Semicolon));
            item.end = separator.map_or(item.end, |token| token.offset);
            Some(item)
        })
    }

    /// The two sides, if it is an equation.
    pub fn sides(&self) -> Option<(Self, Self)> {
        let mut right = self.clone();
        let end = right.find_outside(|kind| kind == Kind::Equals)?.offset;
        Some((Self { end, ..self.clone() }, right))
    }

    /// What follows the first token, if that is one of these names in any letter case.
    pub fn after_name(&self, names: &[&str]) -> Option<Self> {
        let mut rest = self.clone();
        let Kind::Name(first) = rest.next()?.kind else { return None };
        names.iter().any(|name| name.eq_ignore_ascii_case(first)).then_some(rest)
    }

    /// The names in it, with repeats.
    pub fn names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.clone()
            .filter_map(|token| if let Kind::Name(name) = token.kind { Some(name) } else { None })
    }
}
