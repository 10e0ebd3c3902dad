//! Runs one statement, or passes over it.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use wrtwist_core::Integer;

use super::goals::Goal;
use super::state::{Evaluated, Interpreter};
use crate::error::Error;
use crate::parse::numbers::polynomial::{Polynomial, Variable};
use crate::parse::syntax::changes::{changed_in_place, changed_names, referenced};
use crate::parse::syntax::grammar::Parser;
use crate::parse::syntax::tokens::{
    Name, Operator, System, Token, TokenKind, fault, invalid, located,
};
use crate::parse::syntax::tree::{Effect, Statement, Target};
use crate::parse::values::value::Value;

/// The statements that remain in some tokens. Each is parsed when its turn comes, since the names that have values by
/// then decide between a call and a product.
pub(super) struct Statements<'t> {
    tokens: &'t [Token],
    position: usize,
    bare_letters: OnceCell<BTreeSet<Name>>,
}

impl<'t> Statements<'t> {
    pub fn new(tokens: &'t [Token]) -> Self {
        let mut statements = Self { tokens, position: 0, bare_letters: OnceCell::new() };
        statements.advance_to(0);
        statements
    }

    pub fn is_empty(&self) -> bool {
        self.position == self.tokens.len()
    }

    /// Takes all that remains, with the tokens of the step before it.
    pub fn take_rest<T: Integer>(&mut self, step: &mut Step<'t, T>) {
        step.tokens = &self.tokens[self.position - step.tokens.len()..];
        self.position = self.tokens.len();
    }

    fn advance_to(&mut self, position: usize) {
        let semicolons =
            self.tokens[position..].iter().take_while(|token| token.kind == TokenKind::Mark(';'));
        self.position = position + semicolons.count();
    }
}

/// A statement that has been run.
pub(super) struct Step<'t, T: Integer> {
    pub tokens: &'t [Token],
    /// It is `None` if the syntax is not known.
    pub statement: Option<Statement>,
    pub is_assignment: bool,
    pub value: Evaluated<T>,
}

impl<T: Integer> Interpreter<'_, T> {
    /// The statement that comes next, without running it.
    pub(super) fn parse_next(&self, statements: &mut Statements<'_>) -> Result<Statement, Error> {
        let Statements { tokens, position, bare_letters: letters } = &*statements;
        let is_bare = |name: &Name| letters.get_or_init(|| bare_letters(tokens)).contains(name);
        let is_number = |name: &Name| self.is_number(name, || is_bare(name));
        let mut parser = Parser::new(&self.text, tokens, *position, &is_number);
        let statement = parser.statement()?;
        let end = parser.position;
        statements.advance_to(end);
        Ok(statement)
    }

    /// Runs the next statement, if there is one. The last has the goal.
    pub(super) fn step<'t>(
        &mut self,
        statements: &mut Statements<'t>,
        goal: Option<Goal>,
    ) -> Option<Step<'t, T>> {
        let (tokens, start) = (statements.tokens, statements.position);
        tokens.get(start)?;
        self.statements += 1;
        let (statement, is_assignment, value) = match self.parse_next(statements) {
            Ok(statement) => {
                self.last_statement = statement.value.span.start;
                let goal = goal.filter(|_| statements.is_empty());
                self.is_in_last_statement = goal.is_some();
                let value = self.execute(&statement, goal);
                let is_assignment = !statement.is_bare();
                (Some(statement), is_assignment, value)
            }
            Err(error) => {
                let mut parser = Parser::new(&self.text, tokens, start, &|_| false);
                let is_assignment = parser.skip_statement();
                statements.advance_to(parser.position);
                self.has_tried_ring |= self.describes_ring(&tokens[start..statements.position]);
                (None, is_assignment, Err(error))
            }
        };
        self.has_assigned |= is_assignment;
        Some(Step { tokens: &tokens[start..statements.position], statement, is_assignment, value })
    }

    /// Whether some tokens that could not be parsed seem to have a ring among them.
    pub(super) fn describes_ring(&self, tokens: &[Token]) -> bool {
        tokens.windows(2).any(|pair| {
            pair[0].kind.name().is_some_and(|name| {
                name.eq_ignore_ascii_case("field")
                    || self.is_applicable(name) && matches!(pair[1].kind, TokenKind::Open(_))
            })
        })
    }

    fn execute(
        &mut self,
        Statement { effect, value: expr, .. }: &Statement,
        goal: Option<Goal>,
    ) -> Evaluated<T> {
        self.is_naming = matches!(effect, Effect::Assign(targets) if targets.len() > 1 || !targets[0].generators.is_empty());
        let value = match (effect, goal) {
            (Effect::Define { function, parameter }, _) => {
                let variable = Polynomial::of(Variable::declared(parameter));
                let body = self.substituted(vec![(parameter.clone(), variable.into())], expr)?;
                if !matches!(body, Value::Polynomial(_)) {
                    return Err(fault(
                        &self.text,
                        expr.span.start,
                        "only a polynomial with rational coefficients can be defined as a function",
                    ));
                }
                self.bindings.insert(function.clone(), Ok(body.clone()));
                return Ok(body);
            }
            (_, Some(Goal::Field)) => self.polynomial_or_value(expr, false)?,
            (_, Some(Goal::Form)) => self.form(expr)?,
            (_, Some(Goal::Ideal | Goal::Basis)) if let Some(ideal) = self.labelled(expr)? => ideal,
            _ => self.evaluate(expr)?,
        };
        match (effect, &value) {
            // `x = x^3 - 3x + 2` is an equation.
            (Effect::Assign(targets), Value::Polynomial(right))
                if goal == Some(Goal::Field)
                    && targets[0].name == right.variable.name
                    && !self.bindings.contains_key(&targets[0].name) =>
            {
                let left = Polynomial::of(right.variable.clone()).into();
                self.operate(Operator::Minus, &value, &left)
            }
            (Effect::Assign(targets), _) => self
                .assign(targets, value)
                .map_err(|error| located(error, &self.text, expr.span.start)),
            _ => Ok(value),
        }
    }

    /// Binds the targets, and returns the value of the first.
    fn assign(&mut self, targets: &[Target], value: Value<T>) -> Evaluated<T> {
        let values = match (targets.len(), &value) {
            (1, Value::Polynomial(_)) if self.is_naming => vec![Value::Ring(self.ring_of(&value)?)],
            (1, _) => vec![value],
            // Magma's further results are maps.
            (count, Value::Ring(_)) if self.system == System::Magma => {
                [vec![value], vec![Value::Opaque; count - 1]].concat()
            }
            (_, Value::Primes(primes)) => primes.ordered()?.to_vec(),
            (_, Value::Ring(_) | Value::PolynomialRing(_)) => self.pair(&value)?,
            _ => value.items().to_vec(),
        };
        if values.len() != targets.len() {
            return invalid(format!(
                "there are {} names for {} values",
                targets.len(),
                values.len()
            ));
        }
        for (Target { name, generators }, value) in targets.iter().zip(&values) {
            if !generators.is_empty() {
                self.name_generators(value, generators)?;
            }
            self.bindings.insert(name.clone(), Ok(value.clone()));
        }
        Ok(values[0].clone())
    }

    /// Passes over a statement that failed, and returns the names that it may have changed. Each is left with the error,
    /// which any later use of the name gives. The error is final if any name may have changed.
    pub(super) fn pass_over(
        &mut self,
        tokens: &[Token],
        error: &Error,
    ) -> Result<Vec<Name>, Error> {
        let is_fatal = matches!(error, Error::Limit(_) | Error::TooNarrow { .. } | Error::Stopped);
        let mut changed =
            changed_names(tokens).filter(|_| !is_fatal).ok_or_else(|| error.clone())?;
        if self.system == System::Magma {
            changed.extend(referenced(tokens).cloned());
        }
        let is_list = |value: &Evaluated<T>| matches!(value, Ok(Value::List(_)));
        if changed
            .iter()
            .chain(changed_in_place(tokens))
            .any(|name| self.bindings.get(name).is_some_and(is_list))
        {
            // Another name may stand for the same list.
            let lists = self.bindings.iter().filter(|(_, value)| is_list(value));
            changed.extend(lists.map(|(name, _)| name.clone()));
            self.arithmetic.budget.spend(self.bindings.len() as u64, 0)?;
        }
        self.arithmetic.budget.spend(64 * changed.len() as u64, 0)?;
        self.arithmetic.budget.spend_on_error(&self.text)?;
        self.bindings.extend(changed.iter().map(|name| (name.clone(), Err(error.clone()))));
        Ok(changed)
    }
}

/// The names that stand somewhere with no bracket or dot after them, and so are no functions.
fn bare_letters(tokens: &[Token]) -> BTreeSet<Name> {
    let is_bare = |place: usize| {
        !matches!(
            tokens.get(place + 1).map(|next| &next.kind),
            Some(TokenKind::Open(_) | TokenKind::Mark('.'))
        )
    };
    let names = tokens.iter().enumerate().filter_map(|(place, token)| match &token.kind {
        TokenKind::Name(name) if is_bare(place) => Some(name.clone()),
        _ => None,
    });
    names.collect()
}
