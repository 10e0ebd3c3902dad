//! What Sage, Oscar, Magma and PARI/GP print around an ideal's generators.

use wrtwist_core::Integer;

use crate::error::Error;
use crate::parse::fields::description::{Definition, Description, Root, Subring};
use crate::parse::fields::prose::describe;
use crate::parse::text::algebra::invalid;
use crate::parse::text::lexer::Kind;
use crate::parse::text::span::Span;
use crate::parse::text::words::{Words, one_line};

/// The text after a phrase that it begins with.
fn after<'a>(text: &'a str, phrases: &[&str]) -> Option<&'a str> {
    let mut words = Words(text);
    words.take(phrases).then_some(words.0)
}

/// An ideal's text, apart from what it says of its field.
pub(crate) struct Printed<'a, T> {
    pub generators: std::borrow::Cow<'a, str>,
    pub description: Option<Description<T>>,
}

impl<'a, T: Integer> Printed<'a, T> {
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        if let Some(generators) = magma_generators(text) {
            if generators.contains('[') {
                return invalid(
                    "Magma's coordinates depend on its basis of the order: print the generators as elements of the field",
                );
            }
            return Ok(Self { generators: generators.into(), description: None });
        }
        let is_word = |&at: &usize| {
            text[..at].ends_with(|c: char| c.is_whitespace() || c == ')')
                && text[at + 2..].starts_with(char::is_whitespace)
        };
        let Some(at) = text.match_indices("of").map(|(at, _)| at).find(is_word) else {
            let generators = pari_display(text).map_or(text.into(), Into::into);
            return Ok(Self { generators, description: modulus(text) });
        };
        let line = one_line(&text[at + 2..]);
        let words = line.trim_end_matches(['"', '\'']);
        // A name, or a description cut short, says nothing that could be checked.
        let is_cut =
            after(words, &["Number Field"]).is_some_and(|rest| matches!(rest, "" | "…" | "..."));
        let is_name = words.starts_with(char::is_alphabetic)
            && words.chars().all(|c| c.is_alphanumeric() || c == '_');
        let description = if is_cut || is_name { None } else { Some(describe(words)?) };
        Ok(Self { generators: text[..at].into(), description })
    }
}

/// The generators, without the lines that Oscar prints below them, and the norm if those give it.
/// The generators decide all that such lines say.
pub(crate) fn without_facts(text: &str) -> (&str, Option<&str>) {
    const FACTS: [&str; 5] =
        ["Norm: ", "Minimum: ", "principal generator ", "two normal wrt: ", "basis_matrix"];
    let Some((generators, below)) = text.trim().split_once('\n') else { return (text, None) };
    let lines = below.lines().map(str::trim);
    let is_known = |(above, line): (&str, &str)| {
        after(line, &FACTS).is_some() || above == "basis_matrix" && line.starts_with('[')
    };
    if !std::iter::once("").chain(lines.clone()).zip(lines.clone()).all(is_known) {
        return (text, None);
    }
    (generators, lines.clone().find_map(|line| after(line, &FACTS[..1])))
}

/// What follows "Prime Ideal of R", then "Two element generators:" or "Generator:".
fn magma_generators(text: &str) -> Option<&str> {
    let (head, generators) = text.split_once(':')?;
    let head = one_line(head);
    let kind = ["Fractional ", "Principal ", "Prime "]
        .iter()
        .fold(&*head, |rest, word| after(rest, &[word]).unwrap_or(rest));
    let (_ring, title) = after(kind, &["Ideal of "])?.split_once(' ')?;
    matches!(title, "Two element generators" | "Generator").then_some(generators)
}

/// A matrix as PARI displays it, a row to a line with spaces between entries, as one would type it.
fn pari_display(text: &str) -> Option<String> {
    let row = |line: &str| {
        let entries: Vec<_> =
            line.strip_prefix('[')?.strip_suffix(']')?.split_whitespace().take(9).collect();
        let is_number =
            |entry: &&str| entry.bytes().all(|byte| byte.is_ascii_digit() || byte == b'/');
        ((2..9).contains(&entries.len()) && entries.iter().all(is_number))
            .then(|| entries.join(", "))
    };
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let rows: Vec<_> = lines.take(9).map(row).collect::<Option<_>>()?;
    (2..9).contains(&rows.len()).then(|| format!("[{}]", rows.join("; ")))
}

/// The field of the first `Mod(…, polynomial)`. Any fault in it is left for the grammar to name.
fn modulus<T: Integer>(text: &str) -> Option<Description<T>> {
    let mut span = Span::of(text.contains("Mod").then_some(text)?).ok()?;
    span.find(|token| token.kind == Kind::Name("Mod"))?;
    let root = Root::parse(span.group()?.0.items().nth(1)?).ok()?;
    Some(Description { definition: Definition::Root(root), subring: Subring::Ambient })
}
