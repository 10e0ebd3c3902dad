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
    /// Magma's, in `P![1, 0, 1]`.
    Bang,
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
const SPELLINGS: [(&[&str], Kind<'_>); 11] = [
    (&["\\mathbb{Q}", "\\mathbb Q", "\\mathbf{Q}", "\\QQ", "\\Q", "ℚ"], Kind::Name("Q")),
    (&["\\mathbb{Z}", "\\mathbb Z", "\\mathbf{Z}", "\\ZZ", "\\Z", "ℤ"], Kind::Name("Z")),
    (&["\\mathcal{O}_K", "\\mathcal{O}_{K}", "\\mathcal O_K", "𝒪_K"], Kind::Name("O_K")),
    (&["\\mathcal{O}", "𝒪"], Kind::Name("O")),
    (
        &["\\mathfrak{d}_K", "\\mathfrak{D}_K", "\\mathfrak{d}_{K}", "\\mathfrak{D}_{K}"],
        Kind::Name("𝔡"),
    ),
    (&["\\mathfrak{d}", "\\mathfrak{D}", "\\mathfrak d", "\\mathfrak D"], Kind::Name("𝔡")),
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
    if let Some((spelling, _)) = zeta(rest) {
        return Ok((spelling.len(), Kind::Name(spelling)));
    }
    // Julia's symbol, `:a`.
    if rest.strip_prefix(':').is_some_and(|after| after.starts_with(char::is_alphabetic)) {
        return Ok((1, Kind::Space));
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
        return Ok(first_factor(name));
    }
    Ok((first.len_utf8(), symbol(first)?))
}

/// A name, or of a product such as `xZ` or `Zθ`, its first letter.
fn first_factor(name: &str) -> (usize, Kind<'_>) {
    let is_small = |text: &str| text.chars().count() == 1 && text.starts_with(char::is_lowercase);
    match (name.strip_suffix(['Z', 'ℤ']), name.strip_prefix('Z')) {
        (Some(letter), _) if is_small(letter) => (letter.len(), Kind::Name(letter)),
        (_, Some(letter)) if is_small(letter) => (1, Kind::Name("Z")),
        _ => (name.len(), Kind::Name(name)),
    }
}

/// The root of unity that a text begins with, as in `zeta7`, `ζ₇` or `\zeta_{7}`: its spelling, and its
/// order if that is written. An order that is too long to count is given as 0.
pub(crate) fn zeta(text: &str) -> Option<(&str, Option<usize>)> {
    const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
    let after = ["\\zeta", "zeta", "ζ"].iter().find_map(|word| text.strip_prefix(word))?;
    let is_digit = |c: char| c.is_ascii_digit() || SUBSCRIPTS.contains(c);
    let index = [("_{", "}"), ("_", ""), ("", "")].iter().find_map(|(open, close)| {
        let digits = run(after.strip_prefix(open)?, is_digit);
        let rest = after[open.len() + digits.len()..].strip_prefix(close)?;
        (!digits.is_empty()).then_some((digits, rest))
    });
    let Some((digits, rest)) = index else {
        let goes_on = after.starts_with(|c: char| c.is_ascii_lowercase() || "_.".contains(c));
        return (!goes_on).then(|| (&text[..text.len() - after.len()], None));
    };
    let plain = digits.chars().map(|c| {
        SUBSCRIPTS.chars().zip('0'..='9').find(|(low, _)| *low == c).map_or(c, |(_, digit)| digit)
    });
    Some((&text[..text.len() - rest.len()], Some(plain.collect::<String>().parse().unwrap_or(0))))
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
        "oplus" => Kind::Plus,
        "cos" | "sin" | "exp" => Kind::Name(name),
        "pi" => Kind::Name("π"),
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
        '+' | '＋' | '⊕' => Kind::Plus,
        '-' | '−' | '\u{2010}'..='\u{2014}' | '﹣' | '－' => Kind::Minus,
        '*' | '·' | '⋅' | '×' | '∗' => Kind::Times,
        '/' | '⁄' | '∕' | '÷' => Kind::Over,
        '^' => Kind::Power,
        '√' => Kind::Root,
        ',' | '，' => Kind::Comma,
        ';' => Kind::Semicolon,
        '|' => Kind::Bar,
        '~' => Kind::Tilde,
        '!' => Kind::Bang,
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
