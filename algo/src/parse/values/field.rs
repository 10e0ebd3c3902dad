//! A field as a text made it, and the rings in it.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use wrtwist_core::Integer;

use super::order::AnyOrder;
use crate::arith::numbers::checked::mul;
use crate::arith::numbers::squarefree::exact_root;
use crate::error::Error;
use crate::field::higher::number_field::NumberField;
use crate::field::order::Order;
use crate::parse::numbers::number::Number;
use crate::parse::numbers::symbols::Symbolic;
use crate::parse::syntax::tokens::Name;

pub(crate) struct FieldValue<T> {
    pub degree: Degree<T>,
    pub origin: Origin,
    /// What `x` is. `Q(√5)` has no polynomial, and so no root.
    pub root: Option<Number<T>>,
    /// The root's polynomial, the constant first.
    pub polynomial: Vec<T>,
    pub variable: Option<Name>,
    /// The numbers that it was given by.
    pub generators: Vec<Generator<T>>,
    /// The names that were declared for those.
    pub names: RefCell<Vec<Name>>,
    /// The order of a `ζ` that has no index.
    pub unity: Option<usize>,
    pub note: Option<String>,
}

pub(crate) enum Degree<T> {
    Two {
        radicand: T,
        maximal: OnceCell<Order<T>>,
    },
    /// `powers` are those of the root, if that is a complex number in particular.
    Higher {
        field: NumberField<T>,
        powers: Option<Vec<Symbolic<T>>>,
    },
}

/// What a field was given by, where that bears on the names in it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Polynomial,
    /// `QuadraticField(m)`.
    Radicand,
    /// Numbers, for which a polynomial was chosen.
    Numbers,
    /// A bare list of coefficients, which has two orders.
    Coefficients,
    /// A polynomial that PARI's `nfinit` replaces.
    ReplacedByPari,
    /// One that it keeps, with a flag that changes its integral basis.
    RebasedByPari,
}

#[derive(Clone)]
pub(crate) struct Generator<T> {
    pub number: Number<T>,
    /// As it was written.
    pub text: String,
}

impl<T: Integer> FieldValue<T> {
    /// A field of which nothing else is known.
    pub fn new(degree: Degree<T>) -> Self {
        Self {
            degree,
            origin: Origin::Polynomial,
            root: None,
            polynomial: Vec::new(),
            variable: None,
            generators: Vec::new(),
            names: RefCell::default(),
            unity: None,
            note: None,
        }
    }

    pub fn quadratic(radicand: T) -> Self {
        Self::new(Degree::Two { radicand, maximal: OnceCell::new() })
    }

    pub fn of_maximal(order: Order<T>) -> Self {
        Self::new(Degree::Two { radicand: order.radicand(), maximal: order.into() })
    }

    pub fn with_root(self, root: Number<T>, polynomial: Vec<T>) -> Self {
        let generators = vec![Generator { number: root.clone(), text: "x".into() }];
        Self { root: Some(root), polynomial, generators, ..self }
    }

    pub fn size(&self) -> usize {
        if let Degree::Higher { field, .. } = &self.degree { field.degree() } else { 2 }
    }

    /// The generator that has a declared name.
    pub fn named(&self, name: &str) -> Option<&Number<T>> {
        let place = self.names.borrow().iter().position(|own| **own == *name)?;
        Some(&self.generators.get(place)?.number)
    }

    /// Whether an order of one is an order of the other.
    pub fn is_same(&self, other: &Self) -> Result<bool, Error> {
        Ok(match (&self.degree, &other.degree) {
            (Degree::Two { radicand, .. }, Degree::Two { radicand: other, .. }) => {
                is_square_apart(radicand, other)?
            }
            (Degree::Higher { field, .. }, Degree::Higher { field: other, .. }) => field == other,
            _ => false,
        })
    }
}

pub(crate) fn is_square_apart<T: Integer>(a: &T, b: &T) -> Result<bool, Error> {
    Ok(a == b || exact_root(&mul(a, b)?).is_some())
}

/// A field, or an order of it.
#[derive(Clone)]
pub(crate) struct Ring<T> {
    pub field: Rc<FieldValue<T>>,
    pub subring: Subring<T>,
}

#[derive(Clone)]
pub(crate) enum Subring<T> {
    /// The field itself. Its ideals are those of its maximal order.
    Field,
    Maximal,
    /// The order that is given elsewhere, or else the maximal one.
    Ambient,
    /// The order that is given elsewhere.
    Unstated,
    /// An order, with the numbers that generate it if a text gave them.
    Stated(Rc<(AnyOrder<T>, Vec<Number<T>>)>),
}

impl<T: Integer> Ring<T> {
    /// An order that has no text.
    pub fn of_order(order: AnyOrder<T>) -> Result<Self, Error> {
        let field = match &order {
            AnyOrder::Quadratic(order) => FieldValue::quadratic(order.radicand()),
            AnyOrder::Higher(field) => {
                let powers = &field.data.powers;
                let degree = Degree::Higher {
                    field: NumberField { order: None, ..field.clone() },
                    powers: None,
                };
                let root = Number::of_residue(field, powers.monomial(&T::one(), 1))?;
                FieldValue::new(degree).with_root(root, powers.polynomial.clone())
            }
        };
        Ok(Self { field: field.into(), subring: Subring::Stated((order, Vec::new()).into()) })
    }

    pub fn with(&self, subring: Subring<T>) -> Self {
        Self { field: self.field.clone(), subring }
    }
}
