//! A field as a formula, or as the code that makes it in Sage, PARI/GP, Magma or Oscar.

use wrtwist_core::Integer;

use super::description::{Definition, Description, Root, Subring, not_a_field};
use crate::arith::squarefree;
use crate::error::{Error, brief};
use crate::parse::numbers::integers::integer_in;
use crate::parse::numbers::radical::{Names, Radical, Radicals};
use crate::parse::text::algebra::invalid;
use crate::parse::text::grammar::evaluate;
use crate::parse::text::lexer::Kind;
use crate::parse::text::span::Span;

const MAXIMAL_ORDER: [&str; 5] =
    ["MaximalOrder", "maximal_order", "RingOfIntegers", "ring_of_integers", "Integers"];

/// What the generator of `QuadraticField(m)` is, with d the squarefree part of m.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Convention {
    /// √m.
    Sage,
    /// √d.
    Magma,
    /// δ, when the name is given to the maximal order, as in Magma's `O<w> := MaximalOrder(…)`.
    NamedOrder,
}

impl Convention {
    /// Inside a function that makes an order, `QuadraticField` is Magma's.
    fn within_order(self) -> Self {
        if self == Self::Sage { Self::Magma } else { self }
    }

    fn polynomial<T: Integer>(self, m: T) -> Vec<T> {
        let d = if self == Self::Sage || m.is_zero() { m } else { squarefree::split(&m).core };
        if self == Self::NamedOrder && d.is_odd() && !d.shifted_right(1).is_odd() {
            return vec![-d.shifted_right(2), -T::one(), T::one()];
        }
        vec![-d, T::zero(), T::one()]
    }
}

struct RootsOfUnity;

impl<T: Integer> Names<T> for RootsOfUnity {
    fn meaning(&self, name: &str) -> Result<Radical<T>, Error> {
        Radical::constant(name).map_or_else(
            || invalid(format!("`{}` is not a known number: write a sqrt", brief(&name))),
            Ok,
        )
    }
}

pub(crate) fn of_code<T: Integer>(text: &str) -> Result<Description<T>, Error> {
    let statement = text.trim().trim_end_matches(';');
    let call = [".ring_of_integers()", ".maximal_order()"]
        .iter()
        .fold(statement, |code, method| code.strip_suffix(method).unwrap_or(code));
    let (name, code) = assignment(call).unwrap_or((None, call));
    // LMFDB's nicknames.
    let code = code
        .strip_prefix("Qsqrt")
        .map_or_else(|| code.replace("Qi", "Q(i)"), |square| format!("Q sqrt {square}"));
    let span = Span::of(&code)?.unbracketed();
    let convention = match name {
        Some(_) if call != statement || span.after_name(&MAXIMAL_ORDER).is_some() => {
            Convention::NamedOrder
        }
        _ if statement.contains(":=") => Convention::Magma,
        _ => Convention::Sage,
    };
    let mut description = of_formula(span, convention)?;
    match (name, &mut description.definition) {
        (Some(name), Definition::Root(root)) => root.name = Some(name.into()),
        (Some(_), _) => return not_a_field(text),
        (None, _) => {}
    }
    Ok(description)
}

fn of_formula<T: Integer>(span: Span<'_>, convention: Convention) -> Result<Description<T>, Error> {
    let call = |names: &[&str]| span.after_name(names).and_then(|rest| rest.enclosed());
    if let Some(Kind::Decimal(label)) = span.only() {
        return Ok(Description::maximal(Definition::Label(label.into())));
    }
    for (ring, subring) in [(["Q", "QQ"], Subring::Maximal), (["Z", "ZZ"], Subring::Monogenic)] {
        if let Some(rest) = span.after_name(&ring).filter(|rest| !is_variable(rest)) {
            return Ok(Description { definition: extension(rest)?, subring });
        }
    }
    if span.first() == Some(Kind::Root)
        && span.names().all(|name| Radical::<T>::constant(name).is_some())
    {
        return extension(span).map(Description::maximal);
    }
    if let Some(field) = call(&MAXIMAL_ORDER) {
        return Ok(Description::maximal(of_formula(field, convention.within_order())?.definition));
    }
    if let Some(arguments) = call(&["EquationOrder", "equation_order"]) {
        let root = root_of(first_of(&arguments), convention.within_order())?;
        let definition = Definition::Root(with_options(root, &arguments)?);
        return Ok(Description { definition, subring: Subring::Monogenic });
    }
    Ok(Description::maximal(Definition::Root(root_of(span, convention)?)))
}

/// What follows Q or Z: a number that is adjoined, or `[x]/(polynomial)`.
fn extension<T: Integer>(rest: Span<'_>) -> Result<Definition<T>, Error> {
    if let Some((variable, mut after)) = rest.group()
        && let Some(Kind::Name(variable)) = variable.only()
        && after.next().is_some_and(|token| token.kind == Kind::Over)
        && let Some(polynomial) = after.enclosed()
        && polynomial.names().all(|name| name == variable)
    {
        return Root::parse(polynomial).map(Definition::Root);
    }
    match rest.enclosed().or_else(|| (rest.first() == Some(Kind::Root)).then(|| rest.clone())) {
        Some(number) => evaluate(number, &Radicals(&RootsOfUnity)).map(Definition::Adjoined),
        None => not_a_field(rest.source),
    }
}

/// The root of a polynomial, alone or in the call that makes its field.
fn root_of<T: Integer>(span: Span<'_>, convention: Convention) -> Result<Root<T>, Error> {
    let call = |names: &[&str]| span.after_name(names).and_then(|rest| rest.enclosed());
    let (root, arguments) = if let Some(arguments) = call(&["QuadraticField"]) {
        (Root::new(convention.polynomial(integer_in(first_of(&arguments))?), "a"), arguments)
    } else if convention == Convention::NamedOrder {
        return invalid(
            "a name that is given to an order need not be the polynomial's root: give it to the field",
        );
    } else if let Some(arguments) = call(&["quadratic_field"]) {
        (Root::new(Convention::Sage.polynomial(integer_in(first_of(&arguments))?), "a"), arguments)
    } else if let Some(arguments) = call(&["CyclotomicField", "cyclotomic_field"]) {
        (Root::of_unity(integer_in::<T>(first_of(&arguments))?.to_i64())?, arguments)
    } else if let Some(arguments) = call(&["NumberField", "number_field", "nfinit", "bnfinit"]) {
        (Root::parse(first_of(&arguments))?, arguments)
    } else if let Some(Kind::Name(word)) = span.first()
        && word.chars().count() > 2
        && call(&[word]).is_some()
    {
        return not_a_field(span.source);
    } else {
        return Root::parse(span);
    };
    with_options(root, &arguments)
}

fn first_of<'a>(arguments: &Span<'a>) -> Span<'a> {
    arguments.items().next().unwrap_or_else(|| arguments.clone())
}

/// Whether what follows a letter shows it to be a polynomial's variable.
fn is_variable(rest: &Span<'_>) -> bool {
    matches!(
        rest.first(),
        Some(Kind::Power | Kind::Raised(_) | Kind::Times | Kind::Plus | Kind::Minus)
    )
}

/// The generator's name, if it has one, and the code in `K.<w> = …`, `K<w> := …` or `K, w = …`.
fn assignment(code: &str) -> Option<(Option<&str>, &str)> {
    let (target, code) = code.split_once('=')?;
    let target = target.trim_end_matches(':').trim();
    let (field, name) = match target.split_once(['<', ',']) {
        Some((field, name)) => {
            (field.trim_end_matches('.'), Some(name.trim_end_matches('>').trim()))
        }
        None => (target, None),
    };
    let is_name = |word: &str| {
        word.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && word.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    (is_name(field) && name.is_none_or(is_name)).then_some((name, code.trim()))
}

/// Applies a call's arguments after the first: a name, an embedding, or a flag that changes neither.
fn with_options<T>(mut root: Root<T>, arguments: &Span<'_>) -> Result<Root<T>, Error> {
    for argument in arguments.items().skip(1) {
        let (key, value) = argument.text().split_once('=').unwrap_or(("name", argument.text()));
        let word = Span::of(value)?.unbracketed().items().next().and_then(|item| item.only());
        match (key.trim(), word) {
            ("name" | "names", Some(Kind::Name(name))) => root.name = Some(name.into()),
            ("embedding", Some(Kind::Name("True" | "False" | "None")))
            | ("check" | "latex_name" | "cached", _) => {}
            ("embedding", _) => root.value = Some(value.into()),
            // The flag of bnfinit.
            ("name", Some(Kind::Number(_))) => {}
            // Sage's usual name for a root is already the root.
            ("name" | "names", _) if value.contains("sqrt") => {}
            _ => {
                return invalid(format!(
                    "the argument `{}` is not read here",
                    brief(&argument.text())
                ));
            }
        }
    }
    Ok(root)
}
