//! Makes the field that some numbers generate, and chooses its polynomial.

use wrtwist_core::Integer;

use super::state::Interpreter;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::{Checked, mul};
use crate::error::{Error, brief};
use crate::field::higher::element::Element;
use crate::field::higher::number_field::NumberField;
use crate::field::higher::setup::Setup;
use crate::parse::numbers::number::Number;
use crate::parse::numbers::symbols::PowerBasis;
use crate::parse::syntax::tokens::invalid;
use crate::parse::values::field::{Degree, FieldValue, Generator, Origin, Ring};

/// A monic polynomial whose coefficients have at most this many bits is small enough.
const SMALL_BITS: u64 = 10;
/// In a higher degree, the search for a small polynomial takes seconds.
const SEARCHED_DEGREE: usize = 16;

impl<T: Integer> Interpreter<'_, T> {
    pub fn adjoined(&mut self, generators: Vec<Generator<T>>) -> Result<Ring<T>, Error> {
        let unity = match self.arithmetic.orders.borrow()[..] {
            [order] => Some(order),
            _ => None,
        };
        let field = match &generators[..] {
            [Generator { number: Number::Radical(radical), .. }] if !radical.is_rational() => {
                FieldValue {
                    generators: generators.clone(),
                    ..FieldValue::quadratic(radical.r.clone())
                }
            }
            _ => self.field_of_numbers(generators, self.is_naming)?,
        };
        self.made_field(FieldValue { unity, ..field })
    }

    /// `keeps_generator` asks that one generator be the root, however long its polynomial is.
    pub fn field_of_numbers(
        &self,
        generators: Vec<Generator<T>>,
        keeps_generator: bool,
    ) -> Result<FieldValue<T>, Error> {
        let (primitive, own) = self.primitive(&generators)?;
        let in_primitive = self.small_root(
            &primitive.number,
            &own.polynomial,
            keeps_generator && generators.len() == 1,
        )?;
        let mut root = self.arithmetic.value_at(&in_primitive, &primitive.number)?;
        let (meaning, PowerBasis { powers, polynomial }) =
            match Element::polynomial(in_primitive).to_string().replace('x', "g") {
                plain if plain == "g" => (brief(&primitive.text), own),
                other => (
                    format!("{other}, where g = {}", brief(&primitive.text)),
                    self.power_basis(&root)?,
                ),
            };
        let field = match self.arithmetic.symbols.to_radical(&powers[1])? {
            Some(radical) => {
                let field = FieldValue::quadratic(radical.r.clone());
                root = Number::Radical(radical);
                field
            }
            None => FieldValue::new(Degree::Higher {
                field: self.number_field(&polynomial)?,
                powers: Some(powers),
            }),
        };
        let note = format!(
            "the field is that of {}, and its root x is {meaning}",
            Element::polynomial(Rationals::row(polynomial.clone()))
        );
        Ok(FieldValue {
            origin: Origin::Numbers,
            variable: Some("x".into()),
            note: Some(note),
            generators,
            ..field.with_root(root, polynomial)
        })
    }

    pub fn power_basis(&self, number: &Number<T>) -> Result<PowerBasis<T>, Error> {
        self.arithmetic.spend_on_elimination(number)?;
        self.arithmetic.symbols.power_basis(&self.arithmetic.symbolic(number)?)
    }

    /// One number that generates the field of them all. Of the sums g + k·h, all but a few generate the field
    /// of g and h.
    fn primitive(
        &self,
        generators: &[Generator<T>],
    ) -> Result<(Generator<T>, PowerBasis<T>), Error> {
        let Some((first, others)) = generators.split_first() else {
            return invalid("no number is adjoined");
        };
        let (mut primitive, mut basis) = (first.clone(), self.power_basis(&first.number)?);
        for other in others {
            let (earlier, wanted) =
                (primitive.text.clone(), self.arithmetic.symbolic(&other.number)?);
            let mut multiple = 0;
            while self.arithmetic.symbols.coordinates(&basis.powers, &wanted)?.is_none() {
                multiple += 1;
                primitive.number = self.arithmetic.add(&primitive.number, &other.number)?;
                primitive.text = match multiple {
                    1 => format!("{earlier} + {}", other.text),
                    _ => format!("{earlier} + {multiple}*({})", other.text),
                };
                basis = self.power_basis(&primitive.number)?;
            }
        }
        if basis.powers.len() < 2 {
            return invalid(
                "these numbers are rational, as the root of a square is, so there is nothing to twist",
            );
        }
        Ok((primitive, basis))
    }

    /// A generator with a small polynomial, as a polynomial in the given one: that itself if it is kept or is
    /// small already, twice it as for a cosine, or else the best near the start of a reduced basis of the integers.
    fn small_root(
        &self,
        generator: &Number<T>,
        own: &[T],
        is_kept: bool,
    ) -> Result<Rationals<T>, Error> {
        let multiple = |k: i64| Rationals::row(vec![T::zero(), T::from_i64(k)]);
        let polynomial_of = |root: &Rationals<T>| {
            Ok::<_, Error>(
                self.power_basis(&self.arithmetic.value_at(root, generator)?)?.polynomial,
            )
        };
        let is_small = |polynomial: &[T]| {
            polynomial.last().is_some_and(T::is_one)
                && polynomial.iter().all(|c| c.bits() <= SMALL_BITS)
        };
        if is_kept || is_small(own) || own.len() == 3 {
            return Ok(multiple(1));
        }
        if is_small(&polynomial_of(&multiple(2))?) {
            return Ok(multiple(2));
        }
        if own.len() > SEARCHED_DEGREE + 1 {
            return Ok(multiple(1));
        }
        // The choice of a polynomial must not depend on the primes that were given.
        let setup = Setup { primes: Default::default(), ..self.field_setup() };
        let field = NumberField::of_integers(own.to_vec(), &setup)?;
        let basis: Vec<_> = field.data.reduced()?.rows().skip(1).collect();
        let sums = basis
            .iter()
            .enumerate()
            .flat_map(|(i, a)| basis[..i].iter().take(4).map(|b| a.plus(b)));
        let size = |polynomial: &[T]| {
            polynomial.iter().try_fold(T::one(), |size, c| mul(&size, &(c.abs() + T::one())))
        };
        let mut best = (!own[own.len() - 1].is_one(), size(own)?, multiple(1));
        for root in sums.collect::<Checked<Vec<_>>>()?.into_iter().chain(basis.clone()) {
            let polynomial = polynomial_of(&root)?;
            if polynomial.len() == own.len() {
                best = best.min((false, size(&polynomial)?, root));
            }
        }
        Ok(best.2)
    }
}
