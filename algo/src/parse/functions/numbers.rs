//! The functions that give numbers and polynomials.

use std::collections::BTreeSet;

use wrtwist_core::Integer;

use crate::arith::matrices::rationals::Rationals;
use crate::error::Error;
use crate::parse::interpreter::arguments::Arguments;
use crate::parse::interpreter::state::{Evaluated, Interpreter};
use crate::parse::numbers::number::Number;
use crate::parse::numbers::polynomial::{Polynomial, Variable};
use crate::parse::numbers::symbols::order_of_unity;
use crate::parse::syntax::spellings::normal_name;
use crate::parse::syntax::tokens::{Name, invalid};
use crate::parse::syntax::tree::{Bracket, Expr, Node};
use crate::parse::values::field::{Ring, Subring};
use crate::parse::values::value::{ListValue, Value};

pub(super) fn sqrt<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    let value = reader.evaluate(&arguments["number"])?;
    let number = reader.number_of(&value, None)?;
    reader.arithmetic.sqrt(&number).map(Into::into)
}

pub(super) fn conjugate<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    let value = reader.evaluate(&arguments["number"])?;
    if value.is_number() {
        let number = reader.number_of(&value, None)?;
        return Ok(Value::Number(
            reader.arithmetic.conjugate(&number)?.into(),
            value.home().cloned(),
        ));
    }
    let ideal = reader.ideal_of(&value)?;
    ideal.module.spend(&reader.arithmetic.budget)?;
    Ok(ideal.with(ideal.module.conjugate()?).into())
}

pub(super) fn inverse<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    let value = reader.evaluate(&arguments["number"])?;
    reader.invert(&value, &value)
}

pub(super) fn root_of_unity<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    let order = reader.integer(&arguments["order"])?;
    reader.root_of_unity(&order)
}

/// The multiple of π that the argument is.
fn angle<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Result<Number<T>, Error> {
    match reader.evaluate(&arguments["angle"])? {
        Value::Angle(angle) => Ok((*angle).clone()),
        _ => invalid("an angle is a rational multiple of pi, as in cos(2*pi/7) or exp(2*pi*i/7)"),
    }
}

pub(super) fn exp<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    let angle = angle(reader, arguments)?;
    reader.arithmetic.exponential(&angle).map(Into::into)
}

pub(super) fn cos<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    let angle = angle(reader, arguments)?;
    reader.arithmetic.cosine(&angle).map(Into::into)
}

pub(super) fn sin<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    let angle = angle(reader, arguments)?;
    reader.arithmetic.sine(&angle).map(Into::into)
}

/// PARI's `Mod(x + 1, x^2 + 5)`, which says nothing of the order.
pub(super) fn residue<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    let Value::Polynomial(modulus) = reader.polynomial_or_value(&arguments["modulus"], false)?
    else {
        return invalid("Mod takes a number, and the polynomial of this field");
    };
    let field = reader.field_of_polynomial(&modulus)?;
    let is_made = |ring: &&Ring<T>| {
        ring.field.polynomial == field.polynomial && ring.field.variable == field.variable
    };
    let made = reader.rings().find(is_made).cloned();
    let ring = match made {
        Some(ring) => ring,
        None => reader.made_field(field).map(|ring| reader.subring(&ring, Subring::Ambient))?,
    };
    let number = reader.within(&ring, |reader| {
        reader.evaluate(&arguments["number"]).and_then(|value| reader.number_of(&value, None))
    })?;
    Ok(Value::element(number, &ring))
}

pub(super) fn rationals<T: Integer>(_: &mut Interpreter<'_, T>, _: &Arguments<'_>) -> Evaluated<T> {
    Ok(Value::Rationals)
}

/// The names in `'a'`, `'a,b'`, `('a', 'b')` or `a`.
pub(super) fn names(expr: &Expr) -> Result<Vec<Name>, Error> {
    match &expr.node {
        Node::Text(text) => {
            Ok(text.split([',', ' ']).filter(|name| !name.is_empty()).map(normal_name).collect())
        }
        Node::Name(name) | Node::Variable(name) => Ok(vec![name.clone()]),
        Node::List(list) => {
            Ok(list.items.iter().map(names).collect::<Result<Vec<_>, _>>()?.concat())
        }
        _ => invalid("this argument is not read here: a name is written as 'a'"),
    }
}

/// The variable that an argument names, or else x.
fn variable(expr: Option<&Expr>) -> Result<Variable, Error> {
    match &expr.map(names).transpose()?.unwrap_or_else(|| vec!["x".into()])[..] {
        [name] => Ok(Variable::declared(name)),
        _ => invalid("a polynomial has one variable here"),
    }
}

pub(super) fn polynomial_ring<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    match reader.evaluate(&arguments["base"])? {
        Value::Rationals | Value::Integers => {
            variable(arguments.get("name")).map(Value::PolynomialRing)
        }
        _ => {
            invalid("polynomials are read over QQ or ZZ: give the field by its absolute polynomial")
        }
    }
}

pub(super) fn polygen<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    let ring = polynomial_ring(reader, arguments)?;
    Ok(reader.generators(&ring)?.remove(0))
}

/// Sage's `var('x')`, which binds each name.
pub(super) fn declare<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    let mut variables = Vec::new();
    for name in names(&arguments["name"])? {
        let variable: Value<T> = Polynomial::of(Variable::declared(&name)).into();
        reader.bindings.insert(name, Ok(variable.clone()));
        variables.push(variable);
    }
    if variables.len() == 1 {
        Ok(variables.remove(0))
    } else {
        ListValue::new(Bracket::Round, variables).map(Into::into)
    }
}

fn listed<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
    is_constant_first: bool,
) -> Evaluated<T> {
    let list = reader.evaluate(&arguments["coefficients"])?;
    reader
        .in_variable(&list, variable(arguments.get("variable"))?, is_constant_first)
        .map(Into::into)
}

pub(super) fn constant_first<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    listed(reader, arguments, true)
}

pub(super) fn constant_last<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    listed(reader, arguments, false)
}

/// A polynomial in x at the argument `variable`, which may be any number or polynomial.
fn at_variable<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    polynomial: Polynomial<T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    match arguments.get("variable") {
        Some(expr)
            if !matches!(expr.node, Node::Text(_))
                && expr.name().is_none_or(|name| reader.bindings.contains_key(name)) =>
        {
            let argument = reader.evaluate(expr)?;
            reader.value_of(&polynomial, &argument)
        }
        expr => Ok(Polynomial { variable: variable(expr)?, ..polynomial }.into()),
    }
}

pub(super) fn cyclotomic_polynomial<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    let order = reader.integer(&arguments["order"])?;
    let polynomial = reader.cyclotomic_polynomial(&order)?;
    at_variable(reader, polynomial, arguments)
}

/// The polynomial of the Gaussian period, which generates the one subfield of that degree when the order is prime.
pub(super) fn period_polynomial<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    let order = order_of_unity(&reader.integer(&arguments["order"])?)?;
    let degree = reader
        .integer(&arguments["degree"])?
        .to_i64()
        .and_then(|degree| usize::try_from(degree).ok());
    let is_prime = order > 2 && (2..order).all(|factor| order % factor != 0);
    let Some(degree) = degree.filter(|&degree| is_prime && degree > 0 && (order - 1) % degree == 0)
    else {
        return invalid(
            "polsubcyclo(p, d) is read for a prime p, and a d that divides p - 1: for another, give its result",
        );
    };
    let powers: BTreeSet<_> =
        (1..order).map(|base| (0..degree).fold(1, |power, _| power * base % order)).collect();
    let add = |sum: Number<T>, power| {
        reader.arithmetic.add(&sum, &reader.arithmetic.root_of_unity(power, order)?)
    };
    let period = powers.into_iter().try_fold(Number::small(0), add)?;
    let polynomial = Polynomial::new(
        Variable::declared("x"),
        Rationals::row(reader.power_basis(&period)?.polynomial),
    )?;
    at_variable(reader, polynomial, arguments)
}

pub(super) fn substitute<T: Integer>(
    reader: &mut Interpreter<'_, T>,
    arguments: &Arguments<'_>,
) -> Evaluated<T> {
    let values =
        reader.evaluate_all(["polynomial", "variable", "value"].map(|key| &arguments[key]))?;
    match (&values[0], values[1].to_variable()) {
        (Value::Polynomial(polynomial), Some(variable))
            if variable.name == polynomial.variable.name =>
        {
            reader.value_of(polynomial, &values[2])
        }
        _ => invalid("subst takes a polynomial, its variable and a value"),
    }
}
