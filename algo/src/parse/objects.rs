//! Fields and ideals from the coefficients of another system's objects. They get the meaning that
//! those objects' printed text would get.

use wrtwist_core::Integer;

use super::any::{AnyField, ParsedSubject};
use super::fields::description::{Definition, Description, Embedding, Root};
use super::fields::quadratic::{Field, Generator};
use super::ideals::quadratic::ParsedIdeal;
use super::text::algebra::invalid;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::factoring::Primes;
use crate::arith::numbers::fraction::Fraction;
use crate::error::Error;
use crate::field::fractional::FractionalIdeal;
use crate::field::higher::element::Element;
use crate::field::higher::lattice::Lattice;
use crate::field::higher::number_field::NumberField;
use crate::field::ideal::Ideal;
use crate::field::order::Order;
use crate::limits::{HERMITIAN_DEGREE, Limit};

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
        primes: &Primes<T>,
    ) -> Result<Self, Error> {
        if coefficients.len() < 3 {
            return invalid("the degree is less than 2, so there is nothing to twist");
        }
        if coefficients.len() > HERMITIAN_DEGREE + 1 {
            return Err(Limit::Degree.into());
        }
        let cleared = Rationals::of_fractions(coefficients.len(), coefficients)?;
        let value = is_lower.then_some(Embedding::Lower);
        let root = Root { value, ..Root::new(cleared.num.entries, name) };
        if coefficients.len() > 3 {
            return NumberField::described(Description::maximal(Definition::Root(root)), primes)
                .map(Self::Higher);
        }
        let generator = Generator::of(root.clone())?;
        let field = match discriminant {
            Some(discriminant) => Order::new(discriminant)?.into(),
            None => Field::described(Description::maximal(Definition::Root(root)), primes)?,
        };
        field.with_generator(Some(generator)).map(Self::Quadratic)
    }

    /// In degree 3 and more, the same field with the order that some elements generate.
    pub fn with_order(self, generators: &[Vec<Fraction<T>>]) -> Result<Self, Error> {
        let Self::Higher(field) = self else { return Ok(self) };
        let rows = rows(&field, generators)?;
        field.with_order(&rows).map(Self::Higher)
    }

    /// The ideal that some elements generate, each given on the powers of the root. In degree 3 and
    /// more, `is_basis` asks for the lattice that they span instead.
    pub fn spanned(
        &self,
        elements: &[Vec<Fraction<T>>],
        is_basis: bool,
    ) -> Result<ParsedSubject<T>, Error> {
        match self {
            Self::Quadratic(field) => field.generated(elements).map(Into::into),
            Self::Higher(field) => {
                let rows = rows(field, elements)?;
                if is_basis && !rows.is_empty() {
                    return Lattice::from_basis(
                        field,
                        &rows.into_iter().map(Element).collect::<Vec<_>>(),
                    )
                    .map(Into::into);
                }
                Lattice::order(field)
                    .times(&Rationals::stacked(field.degree(), &rows)?)
                    .map(Into::into)
            }
        }
    }
}

fn rows<T: Integer>(
    field: &NumberField<T>,
    elements: &[Vec<Fraction<T>>],
) -> Result<Vec<Rationals<T>>, Error> {
    elements.iter().map(|element| Ok(field.element(element)?.0)).collect()
}

impl<T: Integer> Field<T> {
    fn generated(&self, elements: &[Vec<Fraction<T>>]) -> Result<ParsedIdeal<T>, Error> {
        let order = self.order();
        let zero = Fraction::coprime(T::zero(), T::one());
        let root = self
            .generator
            .as_ref()
            .map_or_else(|| self.delta(), |generator| generator.root.clone());
        let flat = elements
            .iter()
            .flat_map(|element| [0, 1].map(|power| element.get(power).unwrap_or(&zero).clone()));
        let Rationals { num, den } = Rationals::of_fractions(2, &flat.collect::<Vec<_>>())?;
        // The root is (u + v√r)/den, and √r = (1 + σ)δ − σ.
        let u = root.u.minus(&root.v.times(&order.sigma()));
        let v = root.v.times(&(T::one() + order.sigma()));
        let generators: Vec<_> =
            num.rows().map(|x| (x[0].times(&root.den) + x[1].times(&u), x[1].times(&v))).collect();
        let ideal = FractionalIdeal::new(
            &Ideal::from_generators(order.clone(), &generators)?,
            &(den * &root.den),
        )?;
        Ok(ParsedIdeal { scale: ideal.denominator().clone(), ..ideal.numerator().clone().into() })
    }
}
