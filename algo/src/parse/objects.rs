//! Fields and ideals from the coefficients of another system's objects. They get the meaning that
//! those objects' printed text would get.

use wrtwist_core::Integer;

use super::any::AnyField;
use super::numbers::number::Number;
use super::quadratic::Field;
use super::reading::Given;
use super::runs::interpreted;
use super::syntax::tokens::invalid;
use super::syntax::tree::Bracket;
use super::values::field::is_square_apart;
use super::values::ideal::Module;
use super::values::order::{AnyOrder, delta};
use super::values::value::{ListValue, Value};
use super::written::FullLattice;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::fraction::Fraction;
use crate::error::Error;
use crate::field::higher::number_field::NumberField;
use crate::field::higher::setup::Setup;
use crate::field::naming::Naming;
use crate::field::order::Order;

/// For the front ends alone, and for a backend without a bound.
#[doc(hidden)]
impl<T: Integer> AnyField<T> {
    /// The field of a root of a polynomial, the constant first. In degree 2, `discriminant` picks the
    /// order, and `is_lower` says that the root is the lesser one, or the one below the real axis.
    pub fn of_polynomial(
        coefficients: &[Fraction<T>],
        name: &str,
        discriminant: Option<T>,
        is_lower: bool,
        setup: &Setup<T>,
    ) -> Result<Self, Error> {
        if coefficients.len() < 3 {
            return invalid("the degree is less than 2, so there is nothing to twist");
        }
        let list: Vec<_> = coefficients.iter().map(Fraction::to_string).collect();
        let embedding = if is_lower { "'lower'" } else { "None" };
        let source =
            format!("NumberField(Polrev([{}]), '{name}', embedding={embedding})", list.join(", "));
        match (Self::set_up(&source, setup)?, discriminant) {
            (Self::Quadratic(field), Some(discriminant))
                if *field.order.discriminant() != discriminant =>
            {
                let naming = Naming { source: Some(source), ..Naming::default() }.into();
                Ok(Self::Quadratic(Field { order: Order::new(discriminant)?, naming, ..field }))
            }
            (field, _) => Ok(field),
        }
    }

    /// In degree 3 and more, the same field with the order that some elements generate.
    pub fn with_order(self, generators: &[Vec<Fraction<T>>]) -> Result<Self, Error> {
        let Self::Higher(field) = self else { return Ok(self) };
        let rows: Vec<_> = generators
            .iter()
            .map(|element| Ok(field.element(element)?.0))
            .collect::<Result<_, Error>>()?;
        field.with_order(&rows).map(Self::Higher)
    }

    /// The same field with the order of another, if that is this field under other names.
    pub fn with_order_of(self, other: &Self) -> Result<Self, Error> {
        Ok(match (self, other) {
            (Self::Quadratic(own), Self::Quadratic(other))
                if is_square_apart(own.order.discriminant(), other.order.discriminant())? =>
            {
                let naming = Naming { is_maximal: false, ..(*own.naming).clone() }.into();
                Self::Quadratic(Field { order: other.order.clone(), naming, ..own })
            }
            (Self::Higher(own), Self::Higher(other)) if own == *other => {
                Self::Higher(NumberField { order: other.order.clone(), ..own })
            }
            (own, _) => own,
        })
    }

    /// The ideal that some elements generate, each given on the powers of the root. In degree 3 and
    /// more, `is_basis` asks for the lattice that they span instead.
    pub(crate) fn spanned(
        &self,
        elements: &[Vec<Fraction<T>>],
        is_basis: bool,
    ) -> Result<FullLattice<T>, Error> {
        let order = self.order();
        let module = interpreted(&Setup::default(), &|reader| {
            let ring = Given { order: &order, naming: self.naming() }.enter(reader, &[])?;
            let root = match &order {
                AnyOrder::Quadratic(order) if ring.field.root.is_none() => {
                    Number::Radical(delta(order))
                }
                _ => reader.root(&ring)?,
            };
            let value = |element: &Vec<Fraction<T>>| {
                let polynomial = Rationals::of_fractions(element.len(), element)?;
                reader.arithmetic.value_at(&polynomial, &root).map(Value::from)
            };
            let values: Vec<_> = elements.iter().map(value).collect::<Result<_, _>>()?;
            let ideal = match order {
                AnyOrder::Higher(_) if is_basis && !values.is_empty() => {
                    reader.lattice_of(&ListValue::new(Bracket::None, values)?.into())
                }
                _ => reader.generated(&ring, &values),
            };
            Ok(ideal?.module)
        })?;
        if module == Module::Zero {
            Err(Error::ZeroIdeal)
        } else {
            Ok(FullLattice::of(module, &order))
        }
    }
}
