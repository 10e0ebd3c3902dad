//! Quadratic fields as people name them.

use std::str::FromStr;
use std::sync::Arc;

use wrtwist_core::Integer;

use super::description::{Definition, Description, Embedding, Root, Subring};
use super::prose::describe;
use crate::arith::numbers::approx::Approx;
use crate::arith::numbers::factoring::Primes;
use crate::arith::numbers::fraction::Fraction;
use crate::arith::numbers::squarefree::Split;
use crate::backends::width::{converted, require};
use crate::error::{Error, brief};
use crate::field::naming::{Naming, RootIs};
use crate::field::order::{Order, discriminant_of};
use crate::parse::numbers::integers::integer;
use crate::parse::numbers::radical::{Names, Radical, Radicals};
use crate::parse::text::algebra::{Algebra, invalid};
use crate::parse::text::grammar::evaluate;
use crate::parse::text::span::Span;

/// An order as someone named it, which fixes what the names in its ideals mean.
///
/// A name that the text declared is the root (−b + √disc)/2 of its polynomial. Otherwise `w`, `δ`
/// and `delta` are δ, and `i` or `I` is √−1. `a`, `x`, `α` and `θ` are that root, or δ with an LMFDB
/// label, and so with a note is any other letter that has no meaning of its own. With neither, those
/// four are δ when Δ is even, and are refused as ambiguous when it is odd.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field<T> {
    order: Order<T>,
    pub(crate) generator: Option<Generator<T>>,
    /// The root of unity that the field was named by, which a `ζ` with no index is.
    pub(crate) unity: Option<Arc<str>>,
}

/// The root of the polynomial that named a field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Generator<T> {
    pub naming: Arc<Naming<T>>,
    pub root: Radical<T>,
}

impl<T: Integer> Names<T> for Generator<T> {
    fn meaning(&self, name: &str) -> Result<Radical<T>, Error> {
        if self.naming.has(name) {
            return Ok(self.root.clone());
        }
        invalid(format!("`{}` is not the field's generator", brief(&name)))
    }
}

/// Any order, with no polynomial.
impl<T: Integer> From<Order<T>> for Field<T> {
    fn from(order: Order<T>) -> Self {
        Self { order, generator: None, unity: None }
    }
}

/// As [`Field::parse`].
impl<T: Integer> FromStr for Field<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

/// The order that [`Field::parse`] reads, such as `Z[√−201]`.
impl<T: Integer> FromStr for Order<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Field::parse(text).map(|field| field.order)
    }
}

impl<T: Integer> Field<T> {
    /// The maximal order of Q(√−D), for D or −D. D must be squarefree: that is decided exactly
    /// below 2⁶⁴ (in milliseconds at worst), and above it only small primes are tried.
    pub fn imaginary(d: T) -> Result<Self, Error> {
        Self::imaginary_with(d, &Primes::default())
    }

    /// The same, with help to factor D.
    pub fn imaginary_with(d: T, primes: &Primes<T>) -> Result<Self, Error> {
        require::<T>(d.bits())?;
        if d.is_zero() {
            return Err(Error::Invalid("D must not be zero".into()));
        }
        let negative = -d.abs();
        let split = primes.split(&negative)?;
        if split.root.is_one() {
            return Self::of_core(split);
        }
        let discriminant = if negative.shifted_right(1).is_odd() {
            quadruple(&negative)?
        } else {
            negative.clone()
        };
        let [d, root, core, discriminant] =
            [-negative, split.root, -split.core, discriminant].map(|n| brief(&n));
        Err(Error::NotSquarefree { d, root, core, discriminant })
    }

    /// The maximal order of a quadratic field: an LMFDB label (`2.0.23.1`), `Q(sqrt(-23))`, `Q(i)`, a
    /// polynomial (`x^2-x+6`), or the code or the words of Sage, PARI/GP, Magma or Oscar. `Z[√5]` and
    /// Sage's `Order of conductor…` give that order. Square factors are removed as
    /// [`imaginary`](Self::imaginary) finds them.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::parse_with(text, &Primes::default())
    }

    /// The same, with help to factor the discriminant.
    pub fn parse_with(text: &str, primes: &Primes<T>) -> Result<Self, Error> {
        Self::described(describe(text)?, primes)
    }

    /// The order.
    pub fn order(&self) -> &Order<T> {
        &self.order
    }

    /// The same order and names in another backend.
    pub fn convert<U: Integer>(&self) -> Result<Field<U>, Error> {
        let generator = |Generator { naming, root: Radical { u, v, r, den } }: &Generator<T>| {
            let root = Radical {
                u: converted(u)?,
                v: converted(v)?,
                r: converted(r)?,
                den: converted(den)?,
            };
            Ok::<_, Error>(Generator { naming: Arc::new(naming.convert()?), root })
        };
        let generator = self.generator.as_ref().map(generator).transpose()?;
        Ok(Field { order: self.order.convert()?, generator, unity: self.unity.clone() })
    }

    /// Whether a number above 2⁶⁴ was taken to be squarefree without proof. If it is not, the order
    /// is not the maximal one; the twists of its ideals are right either way.
    pub fn assumes_squarefree(&self) -> bool {
        !self.order.assumed_squarefree().is_empty()
    }

    fn of_core(Split { core: d, assumed, .. }: Split<T>) -> Result<Self, Error> {
        let discriminant =
            if d.is_odd() && !d.shifted_right(1).is_odd() { d } else { quadruple(&d)? };
        Ok(Order::new(discriminant)?.assuming(assumed).into())
    }

    fn of_radicand(radicand: &T, primes: &Primes<T>) -> Result<Self, Error> {
        match (!radicand.is_zero()).then(|| primes.split(radicand)).transpose()? {
            Some(split) if !split.core.is_one() => Self::of_core(split),
            _ => Err(Error::SquareDiscriminant(brief(radicand))),
        }
    }

    fn of_label(label: &str, primes: &Primes<T>) -> Result<Self, Error> {
        let ["2", signature @ ("0" | "2"), size, "1"] = label.split('.').collect::<Vec<_>>()[..]
        else {
            return Err(Error::Invalid(format!(
                "`{}` is not the LMFDB label of a quadratic field: those are 2.0.|Δ|.1 and 2.2.Δ.1. A label of higher degree does not give its polynomial, so give that",
                brief(&label)
            )));
        };
        let discriminant: T = if signature == "0" { -integer::<T>(size)? } else { integer(size)? };
        let mut field = Self::of_radicand(&discriminant, primes)?;
        if *field.order.discriminant() != discriminant {
            let (label, discriminant) = (brief(&label), brief(&discriminant));
            return Err(Error::Invalid(format!(
                "no field has the label {label}: {discriminant} is not a fundamental discriminant"
            )));
        }
        field.generator = Some(Generator { naming: Arc::default(), root: field.delta() });
        Ok(field)
    }

    #[inline(never)]
    pub(crate) fn described(
        Description { definition, subring }: Description<T>,
        primes: &Primes<T>,
    ) -> Result<Self, Error> {
        let unity = match &definition {
            Definition::Adjoined(_, unity) => unity.as_deref(),
            Definition::Root(root) => root
                .naming
                .variable
                .as_deref()
                .filter(|name| Radical::<T>::constant(name).is_some() && name.len() > 1),
            _ => None,
        };
        let unity = unity.map(Into::into);
        let (generator, number) = match definition {
            Definition::Label(label) => return Self::of_label(&label, primes),
            Definition::Adjoined(number, _) => (None, number),
            Definition::Numbers(_) => return invalid("give the field by its polynomial"),
            Definition::Root(root) => {
                Generator::of(root).map(|generator| (Some(generator.clone()), generator.root))?
            }
        };
        if number.is_rational() {
            return invalid(
                "the number under the root is a square, so there is no quadratic field",
            );
        }
        let field = match (subring, &generator) {
            (Subring::Maximal | Subring::Ambient, _) => Self::of_radicand(&number.r, primes)?,
            (Subring::Monogenic, _) => generated_by(&[number])?.into(),
            (Subring::Generated { generators, conductor }, Some(generator)) => {
                let numbers = Span::of(&generators)?
                    .unbracketed()
                    .items()
                    .take(16)
                    .map(|item| evaluate(item, &Radicals(generator)));
                let order = generated_by(&numbers.collect::<Result<Vec<_>, _>>()?)?;
                if let Some(conductor) = conductor {
                    check_conductor(
                        &order,
                        &integer(&conductor)?,
                        Self::of_radicand(&number.r, primes)?.order(),
                    )?;
                }
                order.into()
            }
            _ => {
                return invalid("the text does not say which order this is: give its discriminant");
            }
        };
        Self { unity, ..field }.with_generator(generator)
    }

    /// The same order, with the names of another text, which must be of the same field.
    pub(crate) fn with_generator(self, generator: Option<Generator<T>>) -> Result<Self, Error> {
        let Some(Generator { naming, root }) = generator else { return Ok(self) };
        match root.over(&self.order.radicand())? {
            Some(root) => Ok(Self { generator: Some(Generator { naming, root }), ..self }),
            None => invalid(format!(
                "the ideal's own polynomial has discriminant {} times a square, but the field has {}",
                brief(&root.r),
                brief(self.order.discriminant())
            )),
        }
    }

    /// Whether the order is the ring of integers, as far as square factors are found.
    pub(crate) fn is_maximal(&self) -> Result<bool, Error> {
        Ok(Self::of_radicand(self.order.discriminant(), &Primes::default())?.order == self.order)
    }

    pub(crate) fn delta(&self) -> Radical<T> {
        let sigma = self.order.sigma();
        Radical { v: T::one(), r: self.order.radicand(), den: T::one() + &sigma, u: sigma }
    }
}

impl<T: Integer> Generator<T> {
    pub(crate) fn of(Root { coefficients, naming, value }: Root<T>) -> Result<Self, Error> {
        let degree = coefficients.len() - 1;
        let flip = coefficients.last().is_some_and(T::is_negative);
        let Ok([c, b, a]) =
            <[T; 3]>::try_from(coefficients).map(|all| all.map(|c| if flip { -c } else { c }))
        else {
            return invalid(format!("the degree is {degree}, so the field is not quadratic"));
        };
        let disc = discriminant_of(&a, &b, &c)?;
        if Order::new(disc.clone()).is_err() {
            return invalid(format!(
                "the polynomial is not irreducible: its discriminant {} is a square",
                brief(&disc)
            ));
        }
        let root = Radical::new(-b, T::one(), disc, a.shifted_left(1))?;
        let root = match value {
            Some(Embedding::Lower) => root.conjugate(),
            Some(Embedding::Near(value)) if is_other_root(&root, &value)? => root.conjugate(),
            _ => root,
        };
        Ok(Self { naming: naming.into(), root })
    }

    /// The upper or the greater root of the reversed polynomial, if the text could have meant that.
    pub(crate) fn reversed(&self) -> Result<Option<Self>, Error> {
        if self.naming.root != RootIs::OfEitherOrder {
            return Ok(None);
        }
        let inverse = Radicals(self).invert(&self.root)?;
        let root = if inverse.v.is_negative() { inverse.conjugate() } else { inverse };
        Ok(Some(Self { root, ..self.clone() }))
    }
}

/// The least order that holds some numbers of one field.
fn generated_by<T: Integer>(numbers: &[Radical<T>]) -> Result<Order<T>, Error> {
    let mut discriminant = T::zero();
    for number @ Radical { u, v, r, den } in numbers {
        require::<T>(2 * number.bits() + r.bits() + 3)?;
        let square = v.squared() * r;
        let den_squared = den.squared();
        if !u.plus(u).remainder(den).is_zero()
            || !(u.squared() - &square).remainder(&den_squared).is_zero()
        {
            return invalid("an order is generated by algebraic integers, and this is not one");
        }
        // Each is f²·Δ for the field's Δ, so their gcd has the gcd of the conductors.
        let size = discriminant.gcd(&square.shifted_left(2).quotient(&den_squared));
        discriminant = if r.is_negative() || discriminant.is_negative() { -size } else { size };
    }
    Order::new(discriminant)
}

fn check_conductor<T: Integer>(
    order: &Order<T>,
    conductor: &T,
    maximal: &Order<T>,
) -> Result<(), Error> {
    require::<T>(2 * conductor.bits() + maximal.discriminant().bits())?;
    if conductor.squared() * maximal.discriminant() == *order.discriminant() {
        return Ok(());
    }
    invalid(format!("the generators do not give an order of conductor {}", brief(conductor)))
}

/// Whether Sage's decimal is the conjugate of `root`, which is the upper or the greater one. It must
/// be clearly nearer to one than to the other.
fn is_other_root<T: Integer>(root: &Radical<T>, decimal: &str) -> Result<bool, Error> {
    let text = decimal.replace(['?', ' '], "");
    let gap =
        Fraction::coprime(root.v.clone(), root.den.clone()).approx() * Approx::of(&root.r).sqrt();
    let offset = match text.strip_suffix(['I', 'j']).map(|text| text.trim_end_matches('*')) {
        // The imaginary part comes last, and a sign after `e` belongs to an exponent.
        Some(text) if root.r.is_negative() => {
            let mut signs =
                text.rmatch_indices(['+', '-']).filter(|(at, _)| !text[..*at].ends_with('e'));
            Some(if signs.next().is_some_and(|(_, sign)| sign == "-") { -1.0 } else { 1.0 })
        }
        None if !root.r.is_negative() => text.parse::<f64>().ok().map(|value| {
            (value - Fraction::coprime(root.u.clone(), root.den.clone()).to_f64()) / gap.to_f64()
        }),
        _ => None,
    };
    match offset {
        Some(offset) if (0.1..10.0).contains(&offset.abs()) => Ok(offset < 0.0),
        _ => invalid(format!(
            "`{}` does not say which root of the polynomial is meant",
            brief(&decimal)
        )),
    }
}

fn quadruple<T: Integer>(n: &T) -> Result<T, Error> {
    require::<T>(n.bits() + 2).map(|()| n.shifted_left(2))
}
