//! The environment in which a field's text and then an ideal's are run.

use std::collections::BTreeMap;
use std::rc::Rc;

use wrtwist_core::Integer;

use super::arguments::Arguments;
use crate::error::Error;
use crate::field::higher::setup::Setup;
use crate::parse::numbers::budget::Budget;
use crate::parse::numbers::number::Arithmetic;
use crate::parse::numbers::symbols::Symbols;
use crate::parse::syntax::tokens::{Name, System};
use crate::parse::syntax::tree::Expr;
use crate::parse::values::field::Ring;
use crate::parse::values::order::AnyOrder;
use crate::parse::values::value::Value;

/// Further notes on one text would not be read.
const MOST_NOTES: usize = 20;

pub(crate) type Evaluated<T> = Result<Value<T>, Error>;

/// A row of the table of functions.
pub(crate) struct Function<T: Integer> {
    /// With commas between them. That of a method begins with its dot.
    pub names: &'static str,
    /// The system that a text is written for, if it has one of these names.
    pub system: System,
    /// As [`Arguments::bind`] takes them. A method's first is its receiver.
    pub parameters: &'static str,
    /// Whether an ideal's text that calls it needs no field besides.
    pub makes_ring: bool,
    /// Whether its result has the type of its first argument.
    pub keeps_type: bool,
    /// Whether it stands for a sentence that a system prints.
    pub is_sentence: bool,
    pub run: fn(&mut Interpreter<'_, T>, &Arguments<'_>) -> Evaluated<T>,
}

/// What was met, in the texts of one request, that another system may read in another way.
#[derive(Clone, Copy, Default)]
pub(crate) struct Disputes {
    /// How the first such construct was read, when no text showed its system.
    pub reading: Option<&'static str>,
    /// How many square roots of elements were taken. Each system chooses their signs in its own way.
    pub element_roots: u32,
}

/// Another way to settle the disputes than the documented one.
#[derive(Clone, Copy, Default)]
pub(crate) struct Variant {
    /// The system to follow, where no text shows one.
    pub system: Option<System>,
    /// A bit for each square root of an element that is to have the other sign.
    pub negated_roots: u32,
}

pub(crate) struct Interpreter<'a, T: Integer> {
    pub table: &'static [Function<T>],
    pub arithmetic: Arithmetic<'a, T>,
    pub setup: &'a Setup<T>,
    /// The value of each name, or why it has none.
    pub bindings: BTreeMap<Name, Evaluated<T>>,
    pub text: Rc<str>,
    /// The system of this text, or else of the request's other texts. It is never `System::Several`.
    pub system: System,
    /// Whether this text itself shows that it is written for some system.
    pub is_code: bool,
    pub disputes: Disputes,
    pub variant: Variant,
    /// Whether x is δ in a quadratic field that has no polynomial, as it is in the record of one twist.
    pub is_x_delta: bool,
    /// The ring of the field's text, once that has run.
    pub given: Option<Ring<T>>,
    /// A maximal order that need not be found again.
    pub known: Option<AnyOrder<T>>,
    /// The rings that this text has made.
    pub made: Vec<Ring<T>>,
    /// The ring of the call that is being evaluated, as in `K.ideal(…)`.
    pub scope: Option<Ring<T>>,
    /// Whether a system printed what is being evaluated, so that no assignment hides a generator's name.
    pub is_printed: bool,
    /// Whether the statement names the generator of its field.
    pub is_naming: bool,
    /// Whether a bare list of coefficients is taken in its other order.
    pub is_reversed: bool,
    /// The letter that has been taken for the root, so that two are never taken for one number.
    pub root_letter: Option<Name>,
    pub notes: Vec<String>,
    /// The first note which says that the text could have meant something else.
    pub doubt: Option<String>,
    /// Whether this text has assigned to a name.
    pub has_assigned: bool,
    /// Whether the text has set out to make a ring, though it may have failed.
    pub has_tried_ring: bool,
    /// The offset of the last statement's value.
    pub last_statement: usize,
    /// Whether no statement of the text is left to run after this one.
    pub is_in_last_statement: bool,
    /// How many statements have been run.
    pub statements: usize,
}

impl<'a, T: Integer> Interpreter<'a, T> {
    pub fn new(
        table: &'static [Function<T>],
        symbols: &'a Symbols<T>,
        budget: &'a Budget,
        setup: &'a Setup<T>,
    ) -> Self {
        Self {
            table,
            arithmetic: Arithmetic { symbols, budget, orders: Default::default() },
            setup,
            bindings: BTreeMap::new(),
            text: "".into(),
            system: System::Any,
            is_code: false,
            disputes: Disputes::default(),
            variant: Variant::default(),
            is_x_delta: false,
            given: None,
            known: None,
            made: Vec::new(),
            scope: None,
            is_printed: false,
            is_naming: false,
            is_reversed: false,
            root_letter: None,
            notes: Vec::new(),
            doubt: None,
            has_assigned: false,
            has_tried_ring: false,
            last_statement: 0,
            is_in_last_statement: false,
            statements: 0,
        }
    }

    pub fn function(&self, name: &str) -> Option<&'static Function<T>> {
        self.table.iter().find(|row| row.names.split(", ").any(|own| own == name))
    }

    pub fn source(&self, expr: &Expr) -> &str {
        expr.span.of(&self.text)
    }

    /// Says how a text was read that could have meant something else.
    pub fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        self.doubt.get_or_insert_with(|| note.clone());
        self.remark(note);
    }

    /// Says how a text was read that has no other meaning.
    pub fn remark(&mut self, note: String) {
        if self.notes.len() < MOST_NOTES && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Does some work with a ring in scope.
    pub fn within<R>(&mut self, ring: &Ring<T>, work: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.scope.replace(ring.clone());
        let result = work(self);
        self.scope = outer;
        result
    }

    /// Does some work whose rings and notes are not to be kept.
    pub fn aside<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let kept = (
            self.made.clone(),
            self.notes.clone(),
            self.doubt.clone(),
            self.root_letter.clone(),
            self.disputes,
        );
        let result = work(self);
        (self.made, self.notes, self.doubt, self.root_letter, self.disputes) = kept;
        result
    }

    /// Evaluates an expression while some names have other values.
    pub fn substituted(&mut self, values: Vec<(Name, Value<T>)>, expr: &Expr) -> Evaluated<T> {
        let bind =
            |(name, value): (Name, Value<T>)| (name.clone(), self.bindings.insert(name, Ok(value)));
        let hidden: Vec<_> = values.into_iter().map(bind).collect();
        let value = self.evaluate(expr);
        for (name, old) in hidden {
            self.bindings.remove(&name);
            self.bindings.extend(old.map(|old| (name, old)));
        }
        value
    }
}
