//! Makes the field of a polynomial, or of a list of coefficients.

use wrtwist_core::Integer;

use super::names::index;
use super::state::{Evaluated, Interpreter};
use crate::arith::matrices::rationals::Rationals;
use crate::error::{Error, brief};
use crate::field::higher::element::Element;
use crate::field::higher::number_field::{NumberField, normalised};
use crate::field::higher::setup::Setup;
use crate::field::order::discriminant_of;
use crate::limits::{FIELD_DEGREE, Limit};
use crate::parse::numbers::number::Number;
use crate::parse::numbers::polynomial::{Polynomial, Variable};
use crate::parse::numbers::radical::Radical;
use crate::parse::syntax::tokens::{Operator, System, Token, TokenKind, invalid, located};
use crate::parse::syntax::tree::{Bracket, Expr, Link, List, Node};
use crate::parse::values::field::{Degree, FieldValue, Generator, Origin, Ring, Subring};
use crate::parse::values::order::AnyOrder;
use crate::parse::values::value::{Value, rationals};

pub(crate) const NOT_A_FIELD: &str = "this does not name a field: write a label (2.0.23.1), Q(sqrt(-23)), Q(zeta7)+, or a polynomial (x^2+23)";

impl<T: Integer> Interpreter<'_, T> {
    pub fn ring_of(&mut self, value: &Value<T>) -> Result<Ring<T>, Error> {
        match (value, value.items()) {
            (Value::Ring(ring), _) => Ok(ring.clone()),
            // A field with its generator, as Oscar prints it, or with some maps.
            (_, [Value::Ring(ring), others @ ..])
                if others.iter().all(|other| {
                    other.to_variable().is_some() || matches!(other, Value::Opaque)
                }) =>
            {
                Ok(ring.clone())
            }
            (Value::List(_), [only]) if !matches!(only, Value::List(_)) => self.ring_of(only),
            (Value::Text(text), _) => self.unquoted(text).and_then(|value| self.ring_of(&value)),
            // `Z[i]`, where it was taken for a lattice.
            (Value::Multiples(_), _) => {
                let ideal = self.ideal_of(value)?;
                let unit = self.generated(&ideal.ring, &[Number::small(1).into()])?;
                if ideal.module == unit.module {
                    Ok(ideal.ring)
                } else {
                    invalid("the ideal's own order is not the one that is given")
                }
            }
            _ => self.field_of(value).and_then(|field| self.made_field(field)),
        }
    }

    /// Replaces a number by the field that it generates, if its statement begins with a square root, as `√2 + √3` does,
    /// and the text makes no other field.
    pub(super) fn with_root_adjoined(&mut self, value: Value<T>, tokens: &[Token]) -> Evaluated<T> {
        let start = self.last_statement;
        let rest = &tokens[tokens.partition_point(|token| token.span.start < start)..];
        let (Value::Number(number, None), [first, others @ ..]) = (&value, rest) else {
            return Ok(value);
        };
        let is_root = first.kind == TokenKind::Prefix("sqrt")
            || first.kind.name().and_then(|name| index(name, "sqrt")).is_some();
        // For compatibility, so does any text that begins with the letter s, such as `sin(pi/5)` or `sage: zeta5`.
        let is_released = match &tokens[0].kind {
            TokenKind::Name(name) => name.starts_with('s'),
            kind => matches!(kind, TokenKind::Prefix("sqrt") | TokenKind::Prompt(System::Sage)),
        };
        if !(is_root && self.made.is_empty() || is_released) {
            return Ok(value);
        }
        let is_part = |token: &&Token| {
            !matches!(token.kind, TokenKind::Mark(';') | TokenKind::Output | TokenKind::Prompt(_))
        };
        let last = others.iter().take_while(is_part).last().unwrap_or(first);
        let text = self.text[start..last.span.end].into();
        self.adjoined(vec![Generator { number: (**number).clone(), text }])
            .map(Value::Ring)
            .map_err(|error| located(error, &self.text, start))
    }

    pub fn made_field(&mut self, field: FieldValue<T>) -> Result<Ring<T>, Error> {
        self.arithmetic.budget.spend_on_ring()?;
        self.has_tried_ring = true;
        let ring = Ring { field: field.into(), subring: Subring::Field };
        self.made.push(ring.clone());
        Ok(ring)
    }

    /// The field of a polynomial, or of a bare list. That is read so as to be monic, and if this does not
    /// decide, with the constant first.
    pub fn field_of(&mut self, value: &Value<T>) -> Result<FieldValue<T>, Error> {
        let items = match value {
            Value::Polynomial(polynomial) => return self.field_of_polynomial(polynomial),
            _ if value.items().len() >= 3 => value.items(),
            _ => return invalid(NOT_A_FIELD),
        };
        let is_unit = |end: &Value<T>| end.to_integer().is_some_and(|end| end.abs().is_one());
        let is_constant_first = !is_unit(&items[0]) || is_unit(&items[items.len() - 1]);
        let polynomial = self.in_variable(value, Variable::declared("x"), is_constant_first)?;
        let coefficients = &polynomial.coefficients.num.entries;
        if coefficients.len() < items.len() || coefficients[0].is_zero() {
            return invalid("a field's polynomial has no 0 at either end of its coefficients");
        }
        let mut field = self.field_of_polynomial(&polynomial)?;
        let is_palindrome = coefficients.iter().eq(coefficients.iter().rev());
        let printed = brief(&Element::polynomial(polynomial.coefficients.clone()));
        if let [_, a, b] = items
            && let Some([a, b]) = a.to_integer().zip(b.to_integer()).map(<[T; 2]>::from)
            && items.iter().all(|item| item.to_integer().is_some_and(|entry| entry > T::zero()))
            && !is_unit(&items[0])
        {
            let [a, b] = [a, b].map(|entry| brief(&entry));
            field.note = Some(format!(
                "the list was read as {printed}; the other order gives the same field. For a table of quartic CM fields, write x^4 + {a}*x^2 + {b}"
            ));
        } else if !is_palindrome {
            field.note = Some(format!(
                "the list was read as {printed}; the other order gives the same field"
            ));
        }
        if !is_palindrome {
            field.origin = Origin::Coefficients;
        }
        if !is_palindrome && self.is_reversed {
            field.generators[0].number = match self
                .arithmetic
                .invert(&field.generators[0].number)?
            {
                Number::Radical(root) if root.v.is_negative() => Number::Radical(root.conjugate()),
                root => root,
            };
        }
        Ok(field)
    }

    /// A polynomial in another variable, or that of a list of coefficients.
    pub fn in_variable(
        &self,
        value: &Value<T>,
        variable: Variable,
        is_constant_first: bool,
    ) -> Result<Polynomial<T>, Error> {
        if let Value::Polynomial(polynomial) = value {
            return Polynomial::new(variable, polynomial.coefficients.clone());
        }
        let Some(mut row) = rationals(value.items())? else {
            return invalid("a list of coefficients holds rational numbers");
        };
        if !is_constant_first {
            row.num.entries.reverse();
        }
        Polynomial::new(variable, row)
    }

    /// In degree 2, its root is the upper or the greater one.
    pub fn field_of_polynomial(
        &self,
        Polynomial { variable, coefficients }: &Polynomial<T>,
    ) -> Result<FieldValue<T>, Error> {
        let polynomial = normalised(coefficients.num.entries.clone());
        let field = match &polynomial[..] {
            [] | [_] | [_, _] => return invalid(NOT_A_FIELD),
            [c, b, a] => {
                let Some(root) = Radical::root_of([c, b, a].map(T::clone))? else {
                    let discriminant = brief(&discriminant_of(a, b, c)?);
                    return invalid(format!(
                        "the polynomial is not irreducible: its discriminant {discriminant} is a square"
                    ));
                };
                let mut field = FieldValue::quadratic(root.r.clone())
                    .with_root(Number::Radical(root), polynomial.clone());
                field.generators[0].text =
                    format!("a root of {}", Element::polynomial(Rationals::row(polynomial)));
                field
            }
            _ => {
                let field = self.number_field(&polynomial)?;
                let root = Number::of_residue(&field, field.data.powers.monomial(&T::one(), 1))?;
                FieldValue::new(Degree::Higher { field, powers: None }).with_root(root, polynomial)
            }
        };
        Ok(FieldValue { variable: Some(variable.name.clone()), ..field })
    }

    pub fn number_field(&self, polynomial: &[T]) -> Result<NumberField<T>, Error> {
        let made = self.rings().filter_map(|ring| {
            if let Degree::Higher { field, .. } = &ring.field.degree { Some(field) } else { None }
        });
        let known = self.known.iter().filter_map(|known| {
            if let AnyOrder::Higher(field) = known { Some(field) } else { None }
        });
        match known.chain(made).find(|field| field.data.powers.polynomial == polynomial) {
            Some(field) => Ok(NumberField { order: None, ..field.clone() }),
            None if polynomial.len() > FIELD_DEGREE + 1 => Err(Limit::FieldDegree.into()),
            None => {
                self.arithmetic.budget.spend_on_ring()?;
                NumberField::of_integers(polynomial.to_vec(), &self.field_setup())
            }
        }
    }

    /// The setup of a field that this statement makes. That of an earlier statement need not be the one that is walked.
    pub(super) fn field_setup(&self) -> Setup<T> {
        Setup {
            walk_limit: self.setup.walk_limit.clone().filter(|_| self.is_in_last_statement),
            ..self.setup.clone()
        }
    }

    /// `Q[x]/(f)` or `Z[x]/(f)`, if a product begins with that.
    pub fn quotient_ring(&mut self, first: &Expr, link: &Link) -> Result<Option<Ring<T>>, Error> {
        let (Node::Apply(base, List { bracket: Bracket::Square, items, .. }), Operator::Over) =
            (&first.node, link.operator)
        else {
            return Ok(None);
        };
        let (Some(base), [Expr { node: Node::Name(name), .. }]) = (base.name(), &items[..]) else {
            return Ok(None);
        };
        if !self.is_applicable(base)
            || self.bindings.contains_key(base)
            || !matches!(link.operand.node, Node::List(_) | Node::Apply(..) | Node::Name(_))
        {
            return Ok(None);
        }
        let variable = Polynomial::of(Variable::declared(name));
        let modulus = self.substituted(vec![(name.clone(), variable.into())], &link.operand)?;
        let ring = match modulus.items() {
            [Value::Polynomial(polynomial)] if polynomial.variable.name == *name => {
                self.field_of_polynomial(polynomial)?
            }
            _ => return invalid(NOT_A_FIELD),
        };
        let ring = self.made_field(ring)?;
        if base.starts_with('Z') {
            self.order_generated(&ring, vec![self.root(&ring)?]).map(Some)
        } else {
            Ok(Some(ring))
        }
    }
}
