//! Text to tokens, one at a time. Unicode and LaTeX spellings end here.

use crate::error::{Error, brief};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind<'a> {
    /// Digits, after any `.0` is dropped.
    Number(&'a str),
    /// The digits after `0x`.
    Hexadecimal(&'a str),
    /// An exponent in superscript.
    Raised(&'a str),
    /// Digits and points that are not an integer: `0.5`, or the label `6241.1714.1`.
    Decimal(&'a str),
    Name(&'a str),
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
    /// Magma's, in `ideal<R | …>`.
    Bar,
    /// PARI's mark of a column.
    Tilde,
    Equals,
    /// A quotation mark, or LaTeX's `$`.
    Quote,
    Space,
    LineBreak,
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
    Error::Syntax {
        reason: reason.into(),
        position,
        excerpt,
        caret: position - skipped + usize::from(skipped > 0),
    }
}

/// LaTeX that only makes space.
const SPACING: [&str; 9] = ["\\,", "\\;", "\\!", "\\:", "\\ ", "\\(", "\\)", "\\[", "\\]"];

/// Longer spellings come before their beginnings.
const SPELLINGS: [(&[&str], Kind<'_>); 12] = [
    (&["\\mathbb{Q}", "\\mathbb Q", "\\mathbf{Q}", "\\QQ", "\\Q", "ℚ"], Kind::Name("Q")),
    (&["\\mathbb{Z}", "\\mathbb Z", "\\mathbf{Z}", "\\ZZ", "\\Z", "ℤ"], Kind::Name("Z")),
    (&["\\mathcal{O}_K", "\\mathcal{O}_{K}", "\\mathcal O_K", "𝒪_K"], Kind::Name("O_K")),
    (&["\\mathcal{O}", "𝒪"], Kind::Name("O")),
    (&["\\zeta_3", "\\zeta_{3}", "ζ₃", "ζ_3"], Kind::Name("zeta3")),
    (&["\\zeta_4", "\\zeta_{4}", "ζ₄", "ζ_4"], Kind::Name("zeta4")),
    (&["\\zeta_6", "\\zeta_{6}", "ζ₆", "ζ_6"], Kind::Name("zeta6")),
    (&["**"], Kind::Power),
    (&["//"], Kind::Over),
    (&["sqrt", "Sqrt"], Kind::Root),
    (&["\\{"], Kind::Open('}')),
    (&["\\}"], Kind::Close('}')),
];

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The ASCII digits of a superscript.
pub(crate) fn lowered(raised: &str) -> String {
    let digit = |c| SUPERSCRIPTS.chars().zip('0'..='9').find(|(raised, _)| *raised == c);
    raised.chars().filter_map(digit).map(|(_, digit)| digit).collect()
}

fn run(text: &str, wanted: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !wanted(c)).unwrap_or(text.len())]
}

/// The length and the kind of the first token of a non-empty text, or why it has none.
pub(crate) fn scan(rest: &str) -> Result<(usize, Kind<'_>), String> {
    let first = rest.chars().next().unwrap_or(' ');
    if first.is_ascii_digit() {
        return number(rest);
    }
    if !matches!(first, '+' | '-' | ',' | ' ' | '(' | ')') {
        for (spellings, kind) in [(&SPACING[..], Kind::Space)].into_iter().chain(SPELLINGS) {
            // `\zeta_31` is not `\zeta_3` and 1.
            let is_whole = |spelling: &&&str| {
                rest.strip_prefix(**spelling).is_some_and(|after| {
                    !matches!(kind, Kind::Name(_)) || !after.starts_with(char::is_numeric)
                })
            };
            if let Some(spelling) = spellings.iter().find(is_whole) {
                return Ok((spelling.len(), kind));
            }
        }
    }
    let unsigned = rest.strip_prefix('⁻').unwrap_or(rest);
    let raised = run(unsigned, |c| SUPERSCRIPTS.contains(c));
    if !raised.is_empty() {
        let length = rest.len() - unsigned.len() + raised.len();
        return Ok((length, Kind::Raised(&rest[..length])));
    }
    if first == '\\' {
        let name = run(&rest[1..], |c| c.is_ascii_alphabetic());
        if name == "sqrt" && rest[5..].trim_start().starts_with('[') {
            return Err("only square roots are read, and `\\sqrt[` begins another".into());
        }
        return Ok((1 + name.len(), command(name)?));
    }
    if first.is_alphabetic() || first == '_' || rest.starts_with("$.") {
        // Points are inside names such as Sage's `K.ideal` and Magma's `$.1`.
        let tail = run(&rest[first.len_utf8()..], |c| {
            c.is_alphabetic() || c.is_ascii_digit() || "_.".contains(c)
        });
        let name = &rest[..first.len_utf8() + tail.len()];
        return Ok((name.len(), Kind::Name(name)));
    }
    Ok((first.len_utf8(), symbol(first)?))
}

fn number(rest: &str) -> Result<(usize, Kind<'_>), String> {
    if let Some(after) = rest.strip_prefix("0x").or_else(|| rest.strip_prefix("0X"))
        && let digits = run(after, |c| c.is_ascii_hexdigit())
        && !digits.is_empty()
    {
        return Ok((2 + digits.len(), Kind::Hexadecimal(digits)));
    }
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
    Ok((mantissa.len(), if integral { Kind::Number(whole) } else { Kind::Decimal(mantissa) }))
}

fn command(name: &str) -> Result<Kind<'_>, String> {
    Ok(match name {
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad"
        | "displaystyle" => Kind::Space,
        "sqrt" => Kind::Root,
        "frac" | "dfrac" | "tfrac" => Kind::Frac,
        "cdot" | "times" => Kind::Times,
        "langle" => Kind::Open('>'),
        "rangle" => Kind::Close('>'),
        "lbrace" => Kind::Open('}'),
        "rbrace" => Kind::Close('}'),
        "delta" => Kind::Name("δ"),
        "phi" | "varphi" => Kind::Name("φ"),
        "alpha" => Kind::Name("α"),
        "beta" => Kind::Name("β"),
        "omega" => Kind::Name("ω"),
        "theta" => Kind::Name("θ"),
        _ => return Err(format!("`\\{}` is not LaTeX that is read here", brief(&name))),
    })
}

fn symbol(c: char) -> Result<Kind<'static>, String> {
    Ok(match c {
        '+' | '＋' => Kind::Plus,
        '-' | '−' | '\u{2010}'..='\u{2014}' | '﹣' | '－' => Kind::Minus,
        '*' | '·' | '⋅' | '×' | '∗' => Kind::Times,
        '/' | '⁄' | '∕' | '÷' => Kind::Over,
        '^' => Kind::Power,
        '√' => Kind::Root,
        ',' | '，' => Kind::Comma,
        ';' => Kind::Semicolon,
        '|' => Kind::Bar,
        '~' => Kind::Tilde,
        '=' => Kind::Equals,
        '(' | '（' => Kind::Open(')'),
        '[' => Kind::Open(']'),
        '{' => Kind::Open('}'),
        '<' | '⟨' | '\u{2329}' | '\u{3008}' | '‹' => Kind::Open('>'),
        ')' | '）' => Kind::Close(')'),
        ']' | '}' => Kind::Close(c),
        '>' | '⟩' | '\u{232a}' | '\u{3009}' | '›' => Kind::Close('>'),
        '$' | '"' | '\'' | '“' | '”' | '‘' | '’' => Kind::Quote,
        '\n' | '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => Kind::LineBreak,
        '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{feff}' => Kind::Space,
        _ if c.is_whitespace() => Kind::Space,
        _ => return Err(format!("`{}` has no meaning here", c.escape_debug())),
    })
}
