//! Which ring is meant, and its order and its generators.

use std::rc::Rc;

use wrtwist_core::Integer;

use super::state::{Evaluated, Interpreter};
use crate::arith::matrices::rationals::Rationals;
use crate::backends::width::require;
use crate::error::{Error, brief};
use crate::parse::numbers::number::Number;
use crate::parse::numbers::polynomial::{Polynomial, Variable};
use crate::parse::numbers::radical::Radical;
use crate::parse::syntax::tokens::{Name, System, ambiguous, invalid, located};
use crate::parse::syntax::tree::Expr;
use crate::parse::values::field::{Degree, Origin, Ring, Subring, is_square_apart};
use crate::parse::values::order::{AnyOrder, delta, generated_by, of_radicand};
use crate::parse::values::value::Value;

impl<T: Integer> Interpreter<'_, T> {
    pub fn has_ring(&self) -> bool {
        self.rings().next().is_some()
    }

    /// The ring in which a letter, or a list of generators, is read: that of the call that it is in, or else of
    /// the element beside it, or the one that this text has made, or the given one. An order that was given
    /// is kept where the text names only its field.
    pub fn context(&self, home: Option<&Ring<T>>) -> Result<Ring<T>, Error> {
        if let Some(scope) = &self.scope {
            return Ok(scope.clone());
        }
        let given = self.given.clone();
        let is_given = |ring: &Ring<T>| {
            given.as_ref().map_or(Ok(false), |given| given.field.is_same(&ring.field))
        };
        let candidates: Vec<_> = self
            .made
            .iter()
            .filter(|ring| home.is_none_or(|home| Rc::ptr_eq(&home.field, &ring.field)))
            .collect();
        let Some(ring) = candidates.last().copied().or(home).or(given.as_ref()).cloned() else {
            return invalid("the text does not name the ideal's order");
        };
        self.arithmetic.budget.spend(candidates.len() as u64, 0)?;
        for other in &candidates {
            let is_alike = Rc::ptr_eq(&other.field, &ring.field)
                || other.field.is_same(&ring.field)?
                    && other.field.polynomial == ring.field.polynomial;
            if !is_alike
                || !is_given(&ring)?
                    && self.order(other)?.require_same(&self.order(&ring)?).is_err()
            {
                return ambiguous(
                    "the text makes several rings: say which one is meant, as in K.ideal(…) or idealhnf(K, …)",
                );
            }
        }
        match &given {
            Some(given)
                if is_given(&ring)?
                    && (candidates.is_empty()
                        || !matches!(ring.subring, Subring::Stated(_) | Subring::Maximal)) =>
            {
                Ok(ring.with(given.subring.clone()))
            }
            _ => Ok(ring),
        }
    }

    /// The ring that an argument names. A name that has no value, such as `K` or `nf`, is the nearest ring.
    pub fn ring(&mut self, expr: &Expr) -> Result<Ring<T>, Error> {
        let ring = match expr.name() {
            Some(name) if !self.bindings.contains_key(name) && !self.is_applicable(name) => {
                self.context(None)
            }
            _ => self.polynomial_or_value(expr, false).and_then(|value| self.ring_of(&value)),
        };
        ring.map_err(|error| located(error, &self.text, expr.span.start))
    }

    pub fn order(&self, ring: &Ring<T>) -> Result<AnyOrder<T>, Error> {
        match (&ring.subring, &self.given, &ring.field.degree) {
            (Subring::Stated(stated), ..) => Ok(stated.0.clone()),
            (Subring::Ambient | Subring::Unstated, Some(given), _)
                if given.field.is_same(&ring.field)? =>
            {
                self.order(given)
            }
            (Subring::Unstated, ..) => invalid(
                "the text does not say which order this is: give its discriminant, or its generators",
            ),
            (.., Degree::Higher { field, .. }) => Ok(AnyOrder::Higher(field.clone())),
            (.., Degree::Two { radicand, maximal }) => {
                let order = match (maximal.get(), &self.known) {
                    (Some(order), _) => order.clone(),
                    (_, Some(AnyOrder::Quadratic(known)))
                        if is_square_apart(radicand, &known.radicand())? =>
                    {
                        known.clone()
                    }
                    _ => of_radicand(radicand, &self.setup.primes)?,
                };
                Ok(AnyOrder::Quadratic(maximal.get_or_init(|| order).clone()))
            }
        }
    }

    /// As far as square factors are found.
    pub fn is_maximal(&self, ring: &Ring<T>) -> Result<bool, Error> {
        Ok(self.order(ring)?.require_same(&self.order(&ring.with(Subring::Maximal))?).is_ok())
    }

    /// A number of a quadratic field, in terms of the given root.
    pub fn radical(&self, number: &Number<T>, radicand: &T) -> Result<Radical<T>, Error> {
        let radical = match number {
            Number::Radical(radical) => Some(radical.clone()),
            Number::Symbolic(row) => self
                .arithmetic
                .spend_on_elimination(number)
                .and_then(|()| self.arithmetic.symbols.to_radical(row))?,
            Number::Residue(..) => None,
        };
        let Some(radical) = radical else { return invalid(NOT_IN_FIELD) };
        let outside = || {
            invalid(format!(
                "sqrt({}) is not in this field, Q(sqrt({}))",
                brief(&radical.r),
                brief(radicand)
            ))
        };
        radical.over(radicand)?.map_or_else(outside, Ok)
    }

    /// The coordinates of a number on 1 and δ, or on the powers of the root.
    pub fn coordinates(
        &self,
        ring: &Ring<T>,
        order: &AnyOrder<T>,
        number: &Number<T>,
    ) -> Result<Rationals<T>, Error> {
        match (order, &ring.field.degree, number) {
            (AnyOrder::Quadratic(order), ..) => {
                let radical = self.radical(number, &order.radicand())?;
                require::<T>(radical.bits() + 1)?;
                let Radical { u, v, den, .. } = radical;
                // When Δ is odd, the root is 2δ − 1.
                Ok(Rationals {
                    den,
                    ..Rationals::row(if order.is_odd() {
                        vec![u.minus(&v), v.plus(&v)]
                    } else {
                        vec![u, v]
                    })
                })
            }
            (
                _,
                Degree::Higher { powers: Some(powers), .. },
                Number::Radical(_) | Number::Symbolic(_),
            ) if number.to_rational().is_none() => {
                self.arithmetic.spend_on_elimination(number)?;
                let coordinates = self
                    .arithmetic
                    .symbols
                    .coordinates(powers, &self.arithmetic.symbolic(number)?)?;
                coordinates.map_or_else(|| invalid(NOT_IN_FIELD), Ok)
            }
            (AnyOrder::Higher(field), ..) => number.residue_in(field),
        }
    }

    /// The least order of a field that holds some numbers.
    pub fn order_generated(
        &mut self,
        ring: &Ring<T>,
        numbers: Vec<Number<T>>,
    ) -> Result<Ring<T>, Error> {
        self.arithmetic.budget.spend_on_ring()?;
        let order = match &ring.field.degree {
            Degree::Two { radicand, .. } => {
                let radicals: Vec<_> = numbers
                    .iter()
                    .map(|number| self.radical(number, radicand))
                    .collect::<Result<_, _>>()?;
                AnyOrder::Quadratic(generated_by(&radicals)?)
            }
            Degree::Higher { field, .. } => {
                let maximal = AnyOrder::Higher(field.clone());
                let rows: Vec<_> = numbers
                    .iter()
                    .map(|number| self.coordinates(ring, &maximal, number))
                    .collect::<Result<_, _>>()?;
                AnyOrder::Higher(field.clone().with_order(&rows)?)
            }
        };
        Ok(self.subring(ring, Subring::Stated((order, numbers).into())))
    }

    /// An order of a field. It takes the place of a field that was made for it alone.
    pub fn subring(&mut self, ring: &Ring<T>, subring: Subring<T>) -> Ring<T> {
        let is_its_field = |other: &Ring<T>| {
            Rc::ptr_eq(&other.field, &ring.field) && matches!(other.subring, Subring::Field)
        };
        let is_named = self
            .bindings
            .values()
            .any(|value| matches!(value, Ok(Value::Ring(named)) if is_its_field(named)));
        self.made.retain(|other| is_named || !is_its_field(other));
        self.made.push(ring.with(subring.clone()));
        ring.with(subring)
    }

    /// What `K.<a> = …` names, and `K.gen()` gives.
    pub fn generators(&mut self, value: &Value<T>) -> Result<Vec<Value<T>>, Error> {
        if let Value::PolynomialRing(variable) = value {
            return Ok(vec![Polynomial::of(variable.clone()).into()]);
        }
        let ring = self.ring_of(value)?;
        let numbers = match (&ring.subring, ring.field.origin) {
            (_, Origin::ReplacedByPari) => vec![self.root(&ring)?],
            (Subring::Stated(stated), _)
                if !stated.1.is_empty() && self.system != System::Magma =>
            {
                stated.1.clone()
            }
            (Subring::Stated(stated), _) if stated.1.len() == 1 => stated.1.clone(),
            (Subring::Maximal, Origin::Radicand)
                if let AnyOrder::Quadratic(order) = self.order(&ring)? =>
            {
                vec![Number::Radical(delta(&order))]
            }
            (Subring::Maximal, _) => Vec::new(),
            _ => ring.field.generators.iter().map(|generator| generator.number.clone()).collect(),
        };
        if numbers.is_empty() {
            return invalid(
                "a name that is given to an order need not be the polynomial's root: give it to the field",
            );
        }
        Ok(numbers.into_iter().map(|number| Value::element(number, &ring)).collect())
    }

    /// A ring and its generator, as Oscar returns them.
    pub fn pair(&mut self, ring: &Value<T>) -> Result<Vec<Value<T>>, Error> {
        Ok([vec![ring.clone()], self.generators(ring)?].concat())
    }

    pub fn name_generators(&mut self, value: &Value<T>, names: &[Name]) -> Result<(), Error> {
        let generators = match value {
            Value::PolynomialRing(_) => vec![Polynomial::of(Variable::declared(&names[0])).into()],
            _ => self.generators(value)?,
        };
        if generators.len() != names.len() {
            return invalid(format!(
                "there are {} names for {} generators",
                names.len(),
                generators.len()
            ));
        }
        if let Value::Ring(Ring { field, subring: Subring::Field }) = value {
            field.names.replace(names.to_vec());
        }
        self.bindings.extend(names.iter().cloned().zip(generators.into_iter().map(Ok)));
        Ok(())
    }

    /// `K(3)` is an element, and `F(i)` a greater field. In the text of a field, a tower such as `Q(√2)(√8)` is
    /// never an element.
    pub fn coerced_or_extended(
        &mut self,
        ring: &Ring<T>,
        items: &[Value<T>],
        exprs: &[Expr],
        is_tower: bool,
    ) -> Evaluated<T> {
        let added = self.within(ring, |own| own.written(items, exprs))?;
        let field = ring.with(Subring::Maximal);
        if let [only] = &added[..]
            && (!is_tower || self.given.is_some())
        {
            match self.coordinates(&field, &self.order(&field)?, &only.number) {
                Ok(_) => return Ok(Value::element(only.number.clone(), ring)),
                Err(error) if self.is_code || !matches!(error, Error::Invalid(_)) => {
                    return Err(error);
                }
                Err(_) => {}
            }
        }
        let generators = [ring.field.generators.clone(), added].concat();
        let numbers = generators.iter().map(|generator| generator.number.clone()).collect();
        let greater = self.adjoined(generators)?;
        match ring.subring {
            Subring::Field if self.given.is_some() && greater.field.size() == ring.field.size() => {
                ambiguous(
                    "these numbers are in the field already: for their ideal, write them without the field",
                )
            }
            Subring::Field => Ok(Value::Ring(greater)),
            Subring::Stated(_) if is_tower => {
                self.order_generated(&greater, numbers).map(Value::Ring)
            }
            _ => invalid("only a field is extended in this way"),
        }
    }
}

const NOT_IN_FIELD: &str = "a generator is not in the field";
