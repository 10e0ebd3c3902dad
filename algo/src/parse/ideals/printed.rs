//! What Sage, Oscar, Magma and PARI/GP print around an ideal's generators.

use wrtwist_core::Integer;

use super::ring::Ring;
use crate::error::{Error, brief};
use crate::parse::fields::code::makes_field;
use crate::parse::fields::description::{Definition, Description, Root, Subring};
use crate::parse::fields::prose::{describe, describe_statement};
use crate::parse::text::algebra::invalid;
use crate::parse::text::lexer::Kind;
use crate::parse::text::span::Span;
use crate::parse::text::statements::statements;
use crate::parse::text::words::{Words, one_line};

/// The text after a phrase that it begins with.
fn after<'a>(text: &'a str, phrases: &[&str]) -> Option<&'a str> {
    let mut words = Words(text);
    words.take(phrases).then_some(words.0)
}

/// An ideal's text, apart from what it says of its field.
pub(crate) struct Printed<T> {
    pub generators: String,
    pub description: Option<Description<T>>,
    pub facts: Facts,
}

/// What a text says of an ideal besides its generators, which is checked.
#[derive(Default)]
pub(crate) struct Facts {
    norm: Option<String>,
    degree: Option<String>,
    is_of_maximal_order: bool,
}

impl Facts {
    pub fn check<R: Ring>(&self, ring: &R, ideal: &R::Ideal) -> Result<(), Error> {
        if let Some(stated) =
            self.degree.as_ref().filter(|stated| **stated != ring.degree().to_string())
        {
            return invalid(format!(
                "the text gives the degree {}, but the field has {}",
                brief(stated),
                ring.degree()
            ));
        }
        if self.is_of_maximal_order && !ring.is_maximal()? {
            return invalid(
                "the ideal is of the maximal order, and the order that is given is another",
            );
        }
        if let Some(stated) = &self.norm
            && let norm = ring.norm(ideal)?
            && norm.to_string() != stated.replace("//", "/")
        {
            return invalid(format!(
                "the text gives the norm {}, but the ideal has norm {}",
                brief(stated),
                brief(&norm)
            ));
        }
        Ok(())
    }
}

impl<T: Integer> Printed<T> {
    /// The last statement is the ideal, and the last before it that makes a field is its field.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let mut all = statements(text, makes_field)?;
        let last = all.pop().unwrap_or_default();
        let mut printed = oscar(&last.value)
            .or_else(|| magma(&last.value))
            .unwrap_or_else(|| sage_or_pari(&last.value))?;
        if printed.description.is_none() {
            printed.description = all
                .iter()
                .rfind(|earlier| makes_field(&earlier.value))
                .map(describe_statement)
                .transpose()?;
        }
        Ok(printed)
    }

    fn of(text: &str, description: Option<Description<T>>) -> Self {
        let (generators, norm) = without_facts(text);
        let facts = Facts { norm: norm.map(Into::into), ..Facts::default() };
        Self { generators: generators.into(), description, facts }
    }
}

/// Generators, and perhaps "of" and their field.
fn sage_or_pari<T: Integer>(text: &str) -> Result<Printed<T>, Error> {
    let is_word = |&at: &usize| {
        text[..at].ends_with(|c: char| c.is_whitespace() || c == ')')
            && text[at + 2..].starts_with(char::is_whitespace)
    };
    let Some(at) = text.match_indices("of").map(|(at, _)| at).find(is_word) else {
        return Ok(Printed::of(pari_display(text).as_deref().unwrap_or(text), modulus(text)));
    };
    let line = one_line(&text[at + 2..]);
    let words = line.trim_end_matches(['"', '\'']);
    // A name, or a description cut short, says nothing that could be checked.
    let is_cut =
        after(words, &["Number Field"]).is_some_and(|rest| matches!(rest, "" | "…" | "..."));
    let is_name = words.starts_with(char::is_alphabetic)
        && words.chars().all(|c| c.is_alphanumeric() || c == '_');
    let description = if is_cut || is_name { None } else { Some(describe(words)?) };
    Ok(Printed::of(&text[..at], description))
}

/// "Ideal of maximal order of" a field, "of norm" N, "of minimum" N, and "with" its generators.
fn oscar<T: Integer>(text: &str) -> Option<Result<Printed<T>, Error>> {
    const KINDS: [&str; 5] =
        ["2-normal generators ", "generators ", "principal generator ", "generator ", "Z-basis "];
    let line = one_line(after(text.trim_start(), &["Ideal of maximal order of "])?);
    let (head, rest) = line.rsplit_once(" with ")?;
    let generators = after(rest, &KINDS)?;
    let head = head.rsplit_once(" of minimum ").map_or(head, |(head, _)| head);
    let (field, norm) = head
        .rsplit_once(" of norm ")
        .map_or((head, None), |(field, norm)| (field, Some(norm.into())));
    if generators.contains(';') {
        return Some(invalid(
            "Oscar's matrix depends on its basis of the order: give the elements that basis(I) prints",
        ));
    }
    let degree =
        after(field, &["number field of degree "]).and_then(|rest| rest.strip_suffix(" over QQ"));
    let facts = Facts { norm, degree: degree.map(Into::into), is_of_maximal_order: true };
    let description = degree.is_none().then(|| describe(field)).transpose();
    // In round brackets, three generators are not LMFDB's [N,a,alpha].
    let list =
        generators.strip_prefix('[').and_then(|list| list.strip_suffix(']')).unwrap_or(generators);
    Some(description.map(|description| Printed { generators: list.into(), description, facts }))
}

/// The generators, without the lines that an older Oscar prints below them, and the norm if those
/// give it. The generators decide all that such lines say.
fn without_facts(text: &str) -> (&str, Option<&str>) {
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

/// "Prime Ideal of R", then "Two element generators:" or "Generator:", and those.
fn magma<T: Integer>(text: &str) -> Option<Result<Printed<T>, Error>> {
    let (head, generators) = text.split_once(':')?;
    let head = one_line(head);
    let mut words = Words(&head);
    while words.take(&["Fractional ", "Principal ", "Prime "]) {}
    words.take(&["Ideal "]).then_some(())?;
    words.between("of ", " ");
    matches!(words.0, "Two element generators" | "Generator").then(|| {
        if generators.contains(['[', '$']) {
            return invalid(
                "Magma's coordinates, and its $.1 and $.2, depend on its basis of the order: print the generators as elements of the field, with a name for its root",
            );
        }
        Ok(Printed::of(generators, None))
    })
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
