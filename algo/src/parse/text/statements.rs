//! Text that was pasted from a program or a session: prompts, assignments, and earlier statements.
//!
//! The last statement is the one that counts. An earlier one must be an assignment, an import or what
//! was typed at a prompt, and its value stands for its name from then on.

use crate::error::Error;
use crate::limits::{INPUT_DIGITS, Limit};

const PROMPTS: [&str; 9] = ["sage:", "....:", ">>>", "julia>", "gp >", "gp>", "magma>", "? ", "> "];

/// A value that has one of these makes a variable, which stands for itself.
const DECLARATIONS: [&str; 9] =
    ["polygen(", "PolynomialRing(", "polynomial_ring(", "var(", "[]", "['", "[\"", "[:", ".gen("];

/// The most bytes that earlier values may make of a statement.
const LONGEST: usize = 10 * INPUT_DIGITS as usize;

#[derive(Clone, Default)]
pub(crate) struct Statement {
    /// What it assigns to.
    pub name: Option<String>,
    /// The `a` of `K.<a> = …`, `K<a> := …` or `K, a = …`.
    pub generator: Option<String>,
    /// That of an earlier statement whose value is now part of this one.
    pub inherited: Option<String>,
    /// Whether it, or such a statement, assigns with Magma's `:=`.
    pub is_magma: bool,
    pub value: String,
}

/// The statements of a text, each with the values of earlier ones in place of their names. A value
/// that `is_kept` is put only into others that then are. There is at least one.
pub(crate) fn statements(
    text: &str,
    is_kept: impl Fn(&str) -> bool,
) -> Result<Vec<Statement>, Error> {
    let mut all: Vec<Statement> = Vec::new();
    for piece in pieces(text) {
        let mut statement = Statement::of(piece);
        let has_own_kept = is_kept(&statement.value);
        for earlier in all.iter().rev().filter(|earlier| has_own_kept || !is_kept(&earlier.value)) {
            statement.substitute(earlier)?;
        }
        all.push(statement);
    }
    Ok(all)
}

fn without_prompt(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let numbered = |start: &str, end: &str| {
        line.strip_prefix(start)?.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(end)
    };
    let plain = PROMPTS.iter().find_map(|prompt| line.strip_prefix(prompt));
    plain.or_else(|| numbered("In [", "]:")).or_else(|| numbered("Out[", "]:"))
}

/// Cuts at each `;` or line end outside brackets, for as long as what is cut off is a statement.
fn pieces(text: &str) -> Vec<&str> {
    const MOST: usize = 100;
    const OPERATORS: [char; 7] = ['+', '-', '*', '/', '^', '=', ','];
    let text = text.trim_end().trim_end_matches(';');
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut depth = 0i64;
    for (at, c) in text.char_indices() {
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        if depth != 0 || !";\n".contains(c) {
            continue;
        }
        let piece = text[start..at].trim();
        if c == '\n'
            && (piece.ends_with(OPERATORS) || text[at..].trim_start().starts_with(OPERATORS))
        {
            continue;
        }
        let is_import = ["import ", "from ", "using "].iter().any(|word| piece.starts_with(word));
        if without_prompt(piece).is_some() || assignment(piece).is_some() {
            pieces.push(piece);
        } else if !piece.is_empty() && !is_import {
            break;
        }
        start = at + 1;
        if pieces.len() == MOST {
            break;
        }
    }
    pieces.push(if pieces.is_empty() && text[..start].trim().is_empty() {
        text
    } else {
        &text[start..]
    });
    pieces
}

/// Where a name stands in a text as a whole word, and not as a method or a command of LaTeX.
fn places<'a>(text: &'a str, name: &'a str) -> impl Iterator<Item = usize> + 'a {
    let is_letter = |c: char| c.is_alphabetic() || "_.\\".contains(c);
    text.match_indices(name).map(|(at, _)| at).filter(move |&at| {
        !text[..at].trim_end_matches(|c: char| c.is_ascii_digit()).ends_with(is_letter)
            && !text[at + name.len()..]
                .starts_with(|c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_')
    })
}

/// `None` for an equation, whose left side is no name or comes again on the right.
fn assignment(text: &str) -> Option<Statement> {
    let (target, value) = text.split_once('=')?;
    let is_magma = target.ends_with(':');
    let target = target.trim_end_matches(':').trim().trim_start_matches(['(', '$']);
    let (name, generator) = match target.split_once(['<', ',', '(']) {
        Some((name, inside)) => {
            (name.trim_end_matches('.'), Some(inside.trim_end_matches(['>', ')']).trim()))
        }
        None => (target, None),
    };
    let is_name = |word: &str| {
        word.starts_with(|c: char| c.is_alphabetic() || "_%\\".contains(c))
            && word
                .chars()
                .skip(1)
                .all(|c| c.is_alphabetic() || c.is_ascii_digit() || "_{}₀₁₂₃₄₅₆₇₈₉".contains(c))
    };
    let is_equation =
        generator.is_none() && !value.contains(['(', '\'']) && places(value, name).next().is_some();
    let is_function = target.contains('(');
    (is_name(name) && generator.is_none_or(is_name) && !is_equation).then(|| Statement {
        name: Some(name.into()),
        generator: generator.filter(|_| !is_function).map(Into::into),
        inherited: None,
        is_magma,
        value: if text.starts_with('$') {
            value.trim().trim_end_matches('$')
        } else {
            value.trim()
        }
        .into(),
    })
}

impl Statement {
    fn of(piece: &str) -> Self {
        let typed = without_prompt(piece).unwrap_or(piece);
        assignment(typed.trim()).unwrap_or_else(|| Self { value: typed.into(), ..Self::default() })
    }

    fn substitute(&mut self, earlier: &Self) -> Result<(), Error> {
        let is_variable = DECLARATIONS.iter().any(|word| earlier.value.contains(word))
            || earlier.name.as_deref() == Some(earlier.value.trim_matches('\''));
        let Some(name) = earlier.name.as_deref().filter(|_| !is_variable) else { return Ok(()) };
        let places: Vec<_> = places(&self.value, name).collect();
        if places.is_empty() {
            return Ok(());
        }
        if self.value.len() + places.len() * earlier.value.len() > LONGEST {
            return Err(Limit::InputDigits.into());
        }
        let bracketed = format!("({})", earlier.value);
        places
            .into_iter()
            .rev()
            .for_each(|at| self.value.replace_range(at..at + name.len(), &bracketed));
        self.inherited =
            self.inherited.take().or(earlier.generator.clone()).or(earlier.inherited.clone());
        self.is_magma |= earlier.is_magma;
        Ok(())
    }
}
