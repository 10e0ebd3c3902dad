//! A field as a formula, or as the code that makes it in Sage, PARI/GP, Magma or Oscar.

use wrtwist_core::Integer;

use super::description::{
    Adjunction, Definition, Description, Embedding, Root, Subring, not_a_field,
};
use crate::arith::numbers::squarefree;
use crate::arith::polynomials::cyclotomic;
use crate::error::{Error, brief};
use crate::field::higher::number_field::normalised;
use crate::field::naming::RootIs;
use crate::limits::{HERMITIAN_DEGREE, Limit};
use crate::parse::numbers::integers::integer_in;
use crate::parse::numbers::radical::{Names, Radical, Radicals};
use crate::parse::text::algebra::invalid;
use crate::parse::text::grammar::evaluate;
use crate::parse::text::lexer::{Kind, zeta};
use crate::parse::text::span::Span;
use crate::parse::text::statements::Statement;

const MAXIMAL_ORDER: [&str; 5] =
    ["MaximalOrder", "maximal_order", "RingOfIntegers", "ring_of_integers", "Integers"];

const EQUATION_ORDER: [&str; 2] = ["EquationOrder", "equation_order"];
const NUMBER_FIELD: [&str; 4] = ["NumberField", "number_field", "nfinit", "bnfinit"];
const CYCLOTOMIC: [&str; 2] = ["CyclotomicField", "cyclotomic_field"];
const REAL_CYCLOTOMIC: &str = "cyclotomic_real_subfield";
const REAL_SUBFIELD: [&str; 6] = [".maximal_totally_real_subfield()", "^{+}", "^+", "⁺", "_+", "+"];

const MOST_GENERATORS: usize = 8;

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
            || invalid(format!("`{}` is not a quadratic root of unity", brief(&name))),
            Ok,
        )
    }
}

/// Whether a text has a call that makes a field or its integers.
pub(crate) fn makes_field(text: &str) -> bool {
    let others = [
        &NUMBER_FIELD[..],
        &CYCLOTOMIC,
        &EQUATION_ORDER,
        &["QuadraticField", "quadratic_field", REAL_CYCLOTOMIC],
    ];
    others.concat().iter().chain(&MAXIMAL_ORDER).any(|name| text.contains(&format!("{name}(")))
}

fn without_suffix<'a>(text: &'a str, suffixes: &[&str]) -> Option<&'a str> {
    suffixes.iter().find_map(|suffix| text.trim_end().strip_suffix(suffix))
}

pub(crate) fn of_code<T: Integer>(statement: &Statement) -> Result<Description<T>, Error> {
    // Of a pair that a function returns, the field is the first.
    let code = statement.value.trim().replace(")[0]", ")").replace(")[1]", ")");
    let of_order = without_suffix(&code, &[".ring_of_integers()", ".maximal_order()"]);
    let code = of_order.unwrap_or(&code).trim_matches(['$', '"']);
    let of_real = without_suffix(code, &REAL_SUBFIELD);
    let code = nickname(of_real.unwrap_or(code));
    let span = Span::of(&code)?.unbracketed();
    let convention = match &statement.generator {
        Some(_) if of_order.is_some() || span.after_name(&MAXIMAL_ORDER).is_some() => {
            Convention::NamedOrder
        }
        _ if statement.is_magma => Convention::Magma,
        _ => Convention::Sage,
    };
    let mut description = of_formula(span, convention)?;
    let mut name = statement.generator.as_ref().or(statement.inherited.as_ref());
    if of_real.is_some() {
        let Definition::Numbers(adjunction) = &mut description.definition else {
            return not_a_field(&statement.value);
        };
        adjunction.is_real_subfield = true;
        // A name from within is that of the root of unity.
        adjunction.declared = None;
        name = statement.generator.as_ref();
    }
    if name.is_some_and(|name| !description.definition.declare(name)) {
        return not_a_field(&statement.value);
    }
    Ok(description)
}

/// LMFDB's nickname as a formula.
fn nickname(code: &str) -> String {
    match code.strip_prefix('Q') {
        Some("i") => "Q(i)".into(),
        Some(root) if root.starts_with("sqrt") => format!("Q sqrt {}", &root[4..]),
        Some(root) if root.starts_with("zeta") => format!("Q({root})"),
        _ => code.into(),
    }
}

fn of_formula<T: Integer>(span: Span<'_>, convention: Convention) -> Result<Description<T>, Error> {
    let span = span.unbracketed();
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
    if let Some(arguments) = call(&EQUATION_ORDER) {
        let definition =
            with_options(called(first_of(&arguments), convention.within_order())?, &arguments)?;
        return Ok(Description { definition, subring: Subring::Monogenic });
    }
    called(span, convention).map(Description::maximal)
}

/// What follows Q or Z: numbers that are adjoined, or `[x]/(polynomial)`.
fn extension<T: Integer>(rest: Span<'_>) -> Result<Definition<T>, Error> {
    if let Some((variable, mut after)) = rest.group()
        && let Some(Kind::Name(variable)) = variable.only()
        && after.next().is_some_and(|token| token.kind == Kind::Over)
        && let Some(polynomial) = after.enclosed()
        && polynomial.names().all(|name| name == variable)
    {
        return Root::parse(polynomial).map(Definition::Root);
    }
    let mut numbers = Vec::new();
    let mut after = rest.clone();
    while let Some((inside, later)) = after.group().filter(|_| numbers.len() < MOST_GENERATORS) {
        numbers.extend(inside.items().take(MOST_GENERATORS + 1));
        after = later;
    }
    if rest.first() == Some(Kind::Root) {
        numbers.push(rest.clone());
    } else if !(1..=MOST_GENERATORS).contains(&numbers.len()) || after.first().is_some() {
        return not_a_field(rest.source);
    }
    if let [number] = &numbers[..] {
        match evaluate(number.clone(), &Radicals(&RootsOfUnity)) {
            Err(Error::Syntax { .. }) => {}
            radical => {
                let unity = number.names().find(|name| zeta(name).is_some());
                return Ok(Definition::Adjoined(radical?, unity.map(Into::into)));
            }
        }
    }
    let generators = numbers.iter().map(|number| number.text().into()).collect();
    Ok(Definition::Numbers(Adjunction { generators, is_real_subfield: false, declared: None }))
}

/// A polynomial, alone or in the call that makes its field, or a field that a call names.
fn called<T: Integer>(span: Span<'_>, convention: Convention) -> Result<Definition<T>, Error> {
    let span = span.unbracketed();
    let call = |names: &[&str]| span.after_name(names).and_then(|rest| rest.enclosed());
    let quadratic = |arguments: &Span<'_>, convention: Convention| {
        let root = Root::new(convention.polynomial(integer_in(first_of(arguments))?), "a");
        with_options(Definition::Root(root), arguments)
    };
    let cyclotomic = |arguments: &Span<'_>, is_real| {
        with_options(
            Definition::cyclotomic(&integer_in::<T>(first_of(arguments))?, is_real)?,
            arguments,
        )
    };
    if let Some(arguments) = call(&["QuadraticField"]) {
        quadratic(&arguments, convention)
    } else if convention == Convention::NamedOrder {
        invalid(
            "a name that is given to an order need not be the polynomial's root: give it to the field",
        )
    } else if let Some(arguments) = call(&["quadratic_field"]) {
        quadratic(&arguments, Convention::Sage)
    } else if let Some(arguments) = call(&CYCLOTOMIC) {
        cyclotomic(&arguments, false)
    } else if let Some(arguments) = call(&[REAL_CYCLOTOMIC]) {
        cyclotomic(&arguments, true)
    } else if let Some(arguments) = call(&NUMBER_FIELD) {
        let mut root = polynomial::<T>(first_of(&arguments))?;
        if changes_variable(&span, &root) {
            root.naming.root = RootIs::ChangedByPari;
        }
        with_options(Definition::Root(root), &arguments)
    } else {
        polynomial(span).map(Definition::Root)
    }
}

/// Whether a call is PARI's, and replaces the polynomial: one that is not monic, or by `nfinit`'s flag.
fn changes_variable<T: Integer>(call: &Span<'_>, root: &Root<T>) -> bool {
    let Some(arguments) = call.after_name(&["nfinit", "bnfinit"]) else { return false };
    let flag = arguments.unbracketed().items().nth(1).and_then(|flag| integer_in::<T>(flag).ok());
    let asks_reduction = call.after_name(&["nfinit"]).is_some()
        && flag.is_some_and(|flag| flag.shifted_right(1).is_odd());
    asks_reduction || !normalised(root.coefficients.clone()).last().is_some_and(T::is_one)
}

/// A polynomial, an equation, a list of coefficients, or a call that gives a polynomial.
fn polynomial<T: Integer>(span: Span<'_>) -> Result<Root<T>, Error> {
    let span = span.unbracketed();
    let call = |names: &[&str]| span.after_name(names).and_then(|rest| rest.enclosed());
    let mut after_ring = span.clone();
    if after_ring.nth(1).is_some_and(|token| token.kind == Kind::Bang) {
        Root::listed(&after_ring, Some(true))
    } else if let Some(list) =
        call(&["Polrev", "Polynomial", "R"]).filter(|list| list.names().next().is_none())
    {
        Root::listed(&list, Some(true))
    } else if let Some(list) = call(&["Pol"]) {
        Root::listed(&list, Some(false))
    } else if let Some(order) = call(&["polcyclo", "cyclotomic_polynomial", "CyclotomicPolynomial"])
    {
        let order = integer_in::<T>(order)?.to_i64().and_then(|order| usize::try_from(order).ok());
        let order = order
            .filter(|&order| (3..=8 * HERMITIAN_DEGREE).contains(&order))
            .ok_or(Limit::Degree)?;
        Ok(Root::new(cyclotomic::polynomial(order)?, "x"))
    } else if span.names().next().is_none() && span.items().nth(2).is_some() {
        Root::listed(&span, None)
    } else if matches!(span.first(), Some(Kind::Name(word)) if word.chars().count() > 2 && call(&[word]).is_some())
    {
        not_a_field(span.source)
    } else {
        Root::parse(span)
    }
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

/// Applies a call's arguments after the first: a name, an embedding, or a flag that changes neither.
fn with_options<T: Integer>(
    mut definition: Definition<T>,
    arguments: &Span<'_>,
) -> Result<Definition<T>, Error> {
    for argument in arguments.items().skip(1) {
        let (key, value) = argument.text().split_once('=').unwrap_or(("name", argument.text()));
        let word = Span::of(value)?.unbracketed().items().next().and_then(|item| item.only());
        match (key.trim(), word) {
            ("name" | "names", Some(Kind::Name(name))) => _ = definition.declare(name),
            ("embedding", Some(Kind::Name("True" | "False" | "None")))
            | ("check" | "latex_name" | "cached", _) => {}
            ("embedding", _) if let Definition::Root(root) = &mut definition => {
                root.value = Some(Embedding::Near(value.into()))
            }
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
    Ok(definition)
}
