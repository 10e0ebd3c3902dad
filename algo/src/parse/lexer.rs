//! Text to tokens. Unicode and LaTeX spellings end here.

use crate::error::{Error, brief};
use crate::limits::{Limit, NESTING};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Digits, after any `.0` is dropped.
    Number(String),
    /// Digits and points that are not an integer: `0.5`, or the label `6241.1714.1`.
    Decimal(String),
    Name(String),
    /// Holds the bracket that closes it.
    Open(char),
    Close(char),
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Root,
    Frac,
    Comma,
    Semicolon,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    /// In bytes.
    pub offset: usize,
}

/// An error at a byte offset, with the text around it.
pub(super) fn fault(text: &str, offset: usize, reason: impl Into<String>) -> Error {
    const CONTEXT: usize = 32;
    let position = text[..offset].chars().count();
    let skipped = position.saturating_sub(CONTEXT);
    let shown =
        text.chars().skip(skipped).take(2 * CONTEXT).map(|c| if c.is_control() { ' ' } else { c });
    let mut excerpt: String = (skipped > 0).then_some('…').into_iter().chain(shown).collect();
    excerpt.extend(text.chars().nth(skipped + 2 * CONTEXT).map(|_| '…'));
    Error::Syntax {
        reason: reason.into(),
        position,
        excerpt,
        caret: position - skipped + usize::from(skipped > 0),
    }
}

/// Spellings of Q, and LaTeX that means nothing here. Longer spellings come first.
const RATIONALS: [&str; 6] = ["\\mathbb{Q}", "\\mathbb Q", "\\mathbf{Q}", "\\QQ", "\\Q", "ℚ"];
const SPACING: [&str; 9] = ["\\,", "\\;", "\\!", "\\:", "\\ ", "\\(", "\\)", "\\[", "\\]"];
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The tokens of a text. Its brackets are balanced, and nested within the limit.
pub(super) fn tokens(text: &str) -> Result<Vec<Token>, Error> {
    let (mut tokens, mut open, mut offset) = (Vec::new(), Vec::new(), 0);
    while offset < text.len() {
        let (length, kinds) =
            next(&text[offset..]).map_err(|reason| fault(text, offset, reason))?;
        for kind in kinds {
            match kind {
                Kind::Open(_) if open.len() == NESTING => return Err(Limit::Nesting.into()),
                Kind::Open(closer) => open.push((closer, offset)),
                Kind::Close(found) if open.pop().is_none_or(|(closer, _)| closer != found) => {
                    return Err(fault(text, offset, "this bracket closes nothing of its kind"));
                }
                _ => {}
            }
            tokens.push(Token { kind, offset });
        }
        offset += length;
    }
    open.pop()
        .map_or(Ok(tokens), |(_, offset)| Err(fault(text, offset, "this bracket is never closed")))
}

fn run(text: &str, wanted: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !wanted(c)).unwrap_or(text.len())]
}

/// The length of the next piece of a non-empty text, and its tokens.
fn next(rest: &str) -> Result<(usize, Vec<Kind>), String> {
    let starting =
        |spellings: &[&str]| spellings.iter().find(|s| rest.starts_with(**s)).map(|s| s.len());
    if let Some(length) = starting(&SPACING) {
        return Ok((length, vec![]));
    }
    if let Some(length) = starting(&RATIONALS) {
        return Ok((length, vec![Kind::Name("Q".into())]));
    }
    for (spelling, kind) in [
        ("**", Kind::Power),
        ("sqrt", Kind::Root),
        ("Sqrt", Kind::Root),
        ("\\{", Kind::Open('}')),
        ("\\}", Kind::Close('}')),
    ] {
        if rest.starts_with(spelling) {
            return Ok((spelling.len(), vec![kind]));
        }
    }
    let first = rest.chars().next().unwrap_or(' ');
    let raised = run(rest, |c| SUPERSCRIPTS.contains(c));
    if !raised.is_empty() {
        let digit = |c| {
            SUPERSCRIPTS
                .chars()
                .zip('0'..='9')
                .find(|(raised, _)| *raised == c)
                .map(|(_, digit)| digit)
        };
        return Ok((
            raised.len(),
            vec![Kind::Power, Kind::Number(raised.chars().filter_map(digit).collect())],
        ));
    }
    if first.is_ascii_digit() {
        return number(rest);
    }
    if first == '\\' {
        let name = run(&rest[1..], |c| c.is_ascii_alphabetic());
        return Ok((1 + name.len(), command(name)?.into_iter().collect()));
    }
    if first.is_alphabetic() {
        let name = run(rest, |c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
        return Ok((name.len(), vec![Kind::Name(name.into())]));
    }
    Ok((first.len_utf8(), symbol(first)?.into_iter().collect()))
}

fn number(rest: &str) -> Result<(usize, Vec<Kind>), String> {
    let mantissa = run(rest, |c| c.is_ascii_digit() || c == '.');
    if let Some(after) = rest[mantissa.len()..].strip_prefix(['e', 'E']) {
        let unsigned = after.strip_prefix(['+', '-']).unwrap_or(after);
        let exponent = run(unsigned, |c| c.is_ascii_digit());
        if !exponent.is_empty() {
            let whole = brief(&&rest[..rest.len() - unsigned.len() + exponent.len()]);
            return Err(format!(
                "`{whole}` looks like a number that a spreadsheet rounded: give all its digits"
            ));
        }
    }
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let integral = fraction.bytes().all(|digit| digit == b'0');
    Ok((
        mantissa.len(),
        vec![if integral { Kind::Number(whole.into()) } else { Kind::Decimal(mantissa.into()) }],
    ))
}

fn command(name: &str) -> Result<Option<Kind>, String> {
    Ok(Some(match name {
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad"
        | "displaystyle" => return Ok(None),
        "sqrt" => Kind::Root,
        "frac" | "dfrac" | "tfrac" => Kind::Frac,
        "cdot" | "times" => Kind::Times,
        "langle" => Kind::Open('>'),
        "rangle" => Kind::Close('>'),
        "lbrace" => Kind::Open('}'),
        "rbrace" => Kind::Close('}'),
        "delta" | "phi" | "alpha" | "omega" | "theta" => Kind::Name(name.into()),
        _ => return Err(format!("`\\{name}` is not LaTeX that is read here")),
    }))
}

fn symbol(c: char) -> Result<Option<Kind>, String> {
    Ok(Some(match c {
        '$'
        | '"'
        | '\''
        | '“'
        | '”'
        | '‘'
        | '’'
        | '\u{200b}'..='\u{200f}'
        | '\u{2060}'..='\u{2062}'
        | '\u{feff}' => return Ok(None),
        _ if c.is_whitespace() => return Ok(None),
        '+' | '＋' => Kind::Plus,
        '-' | '−' | '\u{2010}'..='\u{2014}' | '﹣' | '－' => Kind::Minus,
        '*' | '·' | '⋅' | '×' | '∗' => Kind::Times,
        '/' | '⁄' | '∕' | '÷' => Kind::Over,
        '^' => Kind::Power,
        '√' => Kind::Root,
        ',' | '，' => Kind::Comma,
        ';' => Kind::Semicolon,
        '(' | '（' => Kind::Open(')'),
        '[' => Kind::Open(']'),
        '{' => Kind::Open('}'),
        '<' | '⟨' | '\u{2329}' | '\u{3008}' | '‹' => Kind::Open('>'),
        ')' | '）' => Kind::Close(')'),
        ']' | '}' => Kind::Close(c),
        '>' | '⟩' | '\u{232a}' | '\u{3009}' | '›' => Kind::Close('>'),
        _ => return Err(format!("`{}` has no meaning here", c.escape_debug())),
    }))
}

/// A run of tokens with balanced brackets.
#[derive(Clone, Copy)]
pub(super) struct Span<'a> {
    pub source: &'a str,
    pub tokens: &'a [Token],
    /// The byte offset at which the run ends.
    pub end: usize,
}

impl<'a> Span<'a> {
    pub fn new(source: &'a str, tokens: &'a [Token]) -> Self {
        Self { source, tokens, end: source.len() }
    }

    pub fn text(&self) -> &'a str {
        self.source[self.tokens.first().map_or(self.end, |token| token.offset)..self.end].trim()
    }

    fn slice(self, from: usize, to: usize) -> Self {
        Self {
            tokens: &self.tokens[from..to],
            end: self.tokens.get(to).map_or(self.end, |token| token.offset),
            ..self
        }
    }

    /// The indices of the tokens that end outside all brackets.
    fn outermost(self) -> impl Iterator<Item = usize> {
        let mut depth = 0usize;
        (0..self.tokens.len()).filter(move |&i| {
            match self.tokens[i].kind {
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth -= 1,
                _ => {}
            }
            depth == 0
        })
    }

    /// Without the brackets that enclose it whole, and the outermost of those, by its closer.
    pub fn unbracketed(self) -> (Self, Option<char>) {
        match self.tokens {
            [Token { kind: Kind::Open(closer), .. }, ..]
                if self.outermost().next() == Some(self.tokens.len() - 1) =>
            {
                (self.slice(1, self.tokens.len() - 1).unbracketed().0, Some(*closer))
            }
            _ => (self, None),
        }
    }

    /// The parts between the separators that are outside all brackets.
    pub fn split(self, separates: impl Fn(&Kind) -> bool) -> Vec<Self> {
        let cuts = self
            .outermost()
            .filter(|&i| separates(&self.tokens[i].kind))
            .chain([self.tokens.len()]);
        let mut from = 0;
        cuts.map(|cut| self.slice(std::mem::replace(&mut from, cut + 1), cut)).collect()
    }

    /// What follows the first token, if that is one of these names in any letter case.
    pub fn after_name(self, names: &[&str]) -> Option<Self> {
        let Kind::Name(first) = &self.tokens.first()?.kind else { return None };
        names
            .iter()
            .any(|name| name.eq_ignore_ascii_case(first))
            .then(|| self.slice(1, self.tokens.len()))
    }

    /// What follows the first token, if that is a root sign.
    pub fn after_root(self) -> Option<Self> {
        (self.tokens.first()?.kind == Kind::Root).then(|| self.slice(1, self.tokens.len()))
    }
}
