//! The field that some numbers generate, as the field of one root.

use wrtwist_core::Integer;

use super::description::{Adjunction, Definition, Description, Embedding, Root, Subring};
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::{Checked, mul};
use crate::arith::numbers::factoring::Primes;
use crate::arith::polynomials::tower::Number;
use crate::error::{Error, brief};
use crate::field::higher::element::Element;
use crate::field::higher::number_field::NumberField;
use crate::field::naming::{Naming, Symbols};
use crate::parse::numbers::algebraic::{Algebraics, with_algebraics};
use crate::parse::text::algebra::{Algebra, invalid};
use crate::parse::text::grammar::evaluate;
use crate::parse::text::lexer::zeta;
use crate::parse::text::span::Span;

/// A monic polynomial whose coefficients have at most this many bits is small enough.
const SMALL_BITS: u64 = 10;

impl<T: Integer> Description<T> {
    /// The same field and order by a polynomial, if it was given by numbers.
    pub(crate) fn by_root(self) -> Result<Self, Error> {
        let Definition::Numbers(adjunction) = &self.definition else { return Ok(self) };
        with_algebraics(|numbers| {
            let generators = adjunction.texts()?;
            let (text, generator) = primitive(numbers, &generators)?;
            let in_generator = small_root(numbers, &generator, adjunction.declared.is_some())?;
            let (powers, coefficients) =
                numbers.powers(&numbers.value_at(&in_generator, &generator)?)?;
            let subring = match self.subring {
                Subring::Monogenic => {
                    let in_root = |text: &String| {
                        let coordinates = numbers.coordinates(&powers, &value(numbers, text)?)?;
                        Ok(Element(coordinates.expect("it is in the field")).to_string())
                    };
                    let texts: Vec<_> =
                        generators.iter().map(in_root).collect::<Result<_, Error>>()?;
                    Subring::Generated { generators: texts.join(", "), conductor: None }
                }
                _ => Subring::Maximal,
            };
            // The quadratic field's reader takes the greater or the upper root unless it is told.
            let is_lower = powers.len() == 2 && is_lower_root(numbers, &powers[1], &coefficients)?;
            let polynomial = Element(Rationals::row(coefficients.clone()));
            let meaning = match Element(in_generator.clone()).to_string().replace('x', "g") {
                plain if plain == "g" => brief(&text),
                other => format!("{other}, where g = {}", brief(&text)),
            };
            let bare_order = match numbers.orders.borrow()[..] {
                [order] => Some(order),
                _ => None,
            };
            let naming = Naming {
                declared: adjunction.declared.clone(),
                variable: Some("x".into()),
                note: Some(format!(
                    "the field is that of {polynomial}, and its root x is {meaning}"
                )),
                symbols: Some(Symbols { generator: text, root: in_generator, bare_order }),
                ..Naming::default()
            };
            Ok(Self {
                definition: Definition::Root(Root {
                    coefficients,
                    naming,
                    value: is_lower.then_some(Embedding::Lower),
                }),
                subring,
            })
        })
    }
}

impl Adjunction {
    /// The generators, or those of the real subfield.
    fn texts(&self) -> Result<Vec<String>, Error> {
        match &self.generators[..] {
            _ if !self.is_real_subfield => Ok(self.generators.clone()),
            [root] if zeta(root).is_some_and(|(spelling, _)| spelling == root) => {
                Ok(vec![format!("{root} + {root}^-1")])
            }
            _ => invalid(
                "a real subfield is read for Q(zeta7) and the like: for another, give its own generators",
            ),
        }
    }
}

/// Whether 2ax + b, for a root x of ax² + bx + c, is the negative of the square root of its square.
fn is_lower_root<T: Integer>(
    numbers: &Algebraics<T>,
    root: &Number<T>,
    polynomial: &[T],
) -> Result<bool, Error> {
    let derivative =
        Rationals::row(vec![polynomial[1].clone(), mul(&polynomial[2], &T::from_i64(2))?]);
    let offset = numbers.value_at(&derivative, root)?;
    Ok(numbers.add(numbers.sqrt(&numbers.multiply(&offset, &offset)?)?, offset)?.ends_before(0))
}

fn value<T: Integer>(numbers: &Algebraics<T>, text: &str) -> Result<Number<T>, Error> {
    evaluate(Span::of(text)?, numbers)
}

/// One number that generates the field of them all, with its text. Of the sums g + k·h, all but a few
/// generate the field of g and h.
fn primitive<T: Integer>(
    numbers: &Algebraics<T>,
    generators: &[String],
) -> Result<(String, Number<T>), Error> {
    let mut text = generators[0].clone();
    let generates = |text: &str, other: &str| {
        let (powers, _) = numbers.powers(&value(numbers, text)?)?;
        Ok::<_, Error>(numbers.coordinates(&powers, &value(numbers, other)?)?.is_some())
    };
    for other in &generators[1..] {
        let first = text.clone();
        let mut multiple = 0;
        while !generates(&text, other)? {
            multiple += 1;
            text = if multiple == 1 {
                format!("{first} + {other}")
            } else {
                format!("{first} + {multiple}*({other})")
            };
        }
    }
    let generator = value(numbers, &text)?;
    if generator.ends_before(1) {
        return invalid("these numbers are rational, so there is nothing to twist");
    }
    Ok((text, generator))
}

/// A generator with a small polynomial, as a polynomial in the given one: that itself if it has a name or
/// is small already, twice it as for a cosine, or else the best near the start of a reduced basis of
/// the integers.
fn small_root<T: Integer>(
    numbers: &Algebraics<T>,
    generator: &Number<T>,
    is_named: bool,
) -> Result<Rationals<T>, Error> {
    let multiple = |k: i64| Rationals::row(vec![T::zero(), T::from_i64(k)]);
    let polynomial_of = |root: &Rationals<T>| {
        Ok::<_, Error>(numbers.powers(&numbers.value_at(root, generator)?)?.1)
    };
    let is_small = |polynomial: &[T]| {
        polynomial.last().is_some_and(T::is_one)
            && polynomial.iter().all(|c| c.bits() <= SMALL_BITS)
    };
    let own = polynomial_of(&multiple(1))?;
    if is_named || is_small(&own) || own.len() == 3 {
        return Ok(multiple(1));
    }
    if is_small(&polynomial_of(&multiple(2))?) {
        return Ok(multiple(2));
    }
    let field = NumberField::of_integers(own.clone(), &Primes::default())?;
    let basis: Vec<_> = field.data.reduced.rows().skip(1).collect();
    let sums =
        basis.iter().enumerate().flat_map(|(i, a)| basis[..i].iter().take(4).map(|b| a.plus(b)));
    let size = |polynomial: &[T]| {
        polynomial.iter().try_fold(T::one(), |size, c| mul(&size, &(c.abs() + T::one())))
    };
    let mut best = (!own[own.len() - 1].is_one(), size(&own)?, multiple(1));
    for root in sums.collect::<Checked<Vec<_>>>()?.into_iter().chain(basis.clone()) {
        let polynomial = polynomial_of(&root)?;
        if polynomial.len() == own.len() {
            best = best.min((false, size(&polynomial)?, root));
        }
    }
    Ok(best.2)
}
