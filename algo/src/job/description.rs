//! Describes one given twist.

use std::num::NonZeroUsize;

use wrtwist_core::Integer;

use super::options::Job;
use crate::arith::lattices::enumerate::minors;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::make_primitive;
use crate::arith::numbers::fraction::Fraction;
use crate::error::{Error, brief};
use crate::field::higher::element::Element;
use crate::field::higher::lattice::Lattice;
use crate::field::higher::number_field::NumberField;
use crate::limits::{DEGREE, Limit};
use crate::report::description::Description;
use crate::search::given::reduced::{Based, reduced};
use crate::search::given::shells::{Shells, is_even};
use crate::search::given::{least_norm, names};

/// A walk that settles the least norm may have this many vertices, over the fourth power of the degree.
const SHORT_WALK: usize = 40_000;

/// The basis that a description shows.
pub(super) enum ShownBasis<'a, T> {
    /// This basis is reduced, and the result is shown.
    Reduced(&'a Rationals<T>),
    /// This basis is shown as it is.
    Given(&'a Rationals<T>),
}

pub(super) struct Figures<T> {
    pub description: Description<T>,
    reduced_basis: Rationals<T>,
    /// The shells of the form on that basis.
    shells: Shells<T>,
}

impl Job {
    /// The figures of a lattice under the form Tr(w·u·v̄ + z·u·v), in a field of degree 2 to 32. The weight w and the
    /// skew z are real, and w ± z are totally positive. Only a CM field has a skew.
    ///
    /// The time is that of a search for the shortest vectors: milliseconds up to degree 20, and up to half a second in
    /// degree 32. Each further [shell](Self::shells) costs several times the last.
    ///
    /// ```
    /// # #[cfg(feature = "num-bigint")] {
    /// use wrtwist::higher::{Lattice, NumberField};
    /// use wrtwist::{Job, backends::Unbounded};
    ///
    /// let field = NumberField::<Unbounded>::parse("Q(zeta23)+")?;
    /// let weight = field.parse_element("(1 - ζ)(1 - 1/ζ)")?;
    /// let found = Job::new().describe(&Lattice::integers(&field), &weight, None)?;
    /// assert_eq!(found.name.as_deref(), Some("Z11"));
    /// # }
    /// # Ok::<(), wrtwist::Error>(())
    /// ```
    pub fn describe<T: Integer>(
        &self,
        lattice: &Lattice<T>,
        weight: &Element<T>,
        skew: Option<&Element<T>>,
    ) -> Result<Description<T>, Error> {
        self.describe_on(lattice, None, weight, skew)
    }

    /// The same, with the Gram matrix on a basis that is given.
    pub(crate) fn describe_on<T: Integer>(
        &self,
        lattice: &Lattice<T>,
        given_basis: Option<&Rationals<T>>,
        weight: &Element<T>,
        skew: Option<&Element<T>>,
    ) -> Result<Description<T>, Error> {
        let basis = given_basis.map_or(ShownBasis::Reduced(&lattice.rows), ShownBasis::Given);
        let Figures { description, reduced_basis, shells } =
            self.figures(lattice, basis, weight, skew)?;
        let is_real = !lattice.field().is_cm();
        let bounds = is_real.then(|| self.min_norm_bounds(lattice, &reduced_basis, &shells));
        Ok(Description { min_norm_bounds: bounds.transpose()?, ..description })
    }

    /// All of a description but its bounds on the least norm.
    #[inline(never)]
    pub(super) fn figures<T: Integer>(
        &self,
        lattice: &Lattice<T>,
        shown: ShownBasis<'_, T>,
        weight: &Element<T>,
        skew: Option<&Element<T>>,
    ) -> Result<Figures<T>, Error> {
        let field = lattice.field();
        let n = field.degree();
        let skew = skew.cloned().unwrap_or_else(|| field.integer(0));
        check_twist(field, weight, &skew)?;
        let (ShownBasis::Reduced(rows) | ShownBasis::Given(rows)) = shown;
        let mut form = field.inner(&field.data.powers.multiply(rows, &weight.0)?, rows)?;
        if !skew.is_zero() {
            form = form.plus(
                &field.data.powers.pairing(&field.data.powers.multiply(rows, &skew.0)?, rows)?,
            )?;
        }
        let Some(determinant) = minors(&form.num)? else {
            return Err(not_positive(field, weight, &skew)?);
        };
        let mut primitive = form.num.clone();
        make_primitive(&mut primitive.entries);
        let content = form.num[0][0].quotient(&primitive[0][0]);
        let determinant =
            (0..n).fold(determinant[n - 1][n - 1].clone(), |rest, _| rest.quotient(&content));
        let Based { gram, basis } = reduced(primitive.clone(), self.reducer)?;
        let basis = Rationals::from(basis).times(rows)?;
        let count = self.shells.map_or(1, NonZeroUsize::get);
        let found = Shells::of(&gram, count, !field.is_cm(), self.control())?;
        let shells: Vec<_> =
            found.counts.iter().map(|(length, pairs)| (length.clone(), 2 * pairs)).collect();
        let (minimum, kissing) = shells[0].clone();
        let well_rounded = found.are_well_rounded()?;
        let (shown_basis, shown_gram) = match shown {
            ShownBasis::Reduced(_) => (&basis, &gram),
            ShownBasis::Given(given) => (given, &primitive),
        };
        let description = Description {
            lattice: lattice.clone(),
            norm: lattice.norm()?,
            weight: weight.clone(),
            skew,
            basis: field.with_rows(shown_basis),
            gram: shown_gram.rows().map(<[T]>::to_vec).collect(),
            scale: Fraction::reduced(content, form.den),
            name: if well_rounded { names::name(&gram, &determinant, &minimum)? } else { None },
            determinant,
            minimum,
            kissing,
            well_rounded,
            even: is_even(&gram),
            shells,
            starts: None,
            hits: None,
            complete: false,
            scaling: None,
            only_well_rounded: false,
            min_norm_bounds: None,
        };
        Ok(Figures { description, reduced_basis: basis, shells: found })
    }

    fn min_norm_bounds<T: Integer>(
        &self,
        lattice: &Lattice<T>,
        basis: &Rationals<T>,
        shells: &Shells<T>,
    ) -> Result<[Fraction<T>; 2], Error> {
        let [lower, upper] = least_norm::bounds(lattice, basis, shells)?;
        let n = lattice.field().degree();
        if lower == upper || n > DEGREE {
            return Ok([lower, upper]);
        }
        let short_walk = self.with_default_options().max_steps((SHORT_WALK / n.pow(4)) as u64);
        match short_walk.lattice_summary(lattice) {
            Ok(summary) => Ok([summary.min_norm.clone(), summary.min_norm]),
            Err(Error::Limit(Limit::Vertices(_))) => Ok([lower, upper]),
            Err(other) => Err(other),
        }
    }
}

fn check_twist<T: Integer>(
    field: &NumberField<T>,
    weight: &Element<T>,
    skew: &Element<T>,
) -> Result<(), Error> {
    for (name, element) in [("the weight", weight), ("the skew", skew)] {
        field.require_element(element, name)?;
        if field.conjugate_of(element)? != *element {
            return Err(Error::Invalid(format!(
                "{name} is not real at {}, nor at any other place",
                place(field, 0)?
            )));
        }
    }
    if !field.is_cm() && !skew.is_zero() {
        return Err(Error::Invalid(
            "a totally real field has no skew: put it all in the weight".into(),
        ));
    }
    Ok(())
}

/// The place of an axis, by its root.
fn place<T: Integer>(field: &NumberField<T>, axis: usize) -> Result<String, Error> {
    let root = field.coordinates(&field.root().0)?;
    let part = |axis: usize| {
        format!("{}{:.6}", if root[axis].negative { "-" } else { "" }, root[axis].size)
    };
    Ok(if field.is_cm() {
        format!("x = {} + {}i", part(axis), part(axis + 1))
    } else {
        format!("x = {}", part(axis))
    })
}

/// Says where a form that is not definite fails.
fn not_positive<T: Integer>(
    field: &NumberField<T>,
    weight: &Element<T>,
    skew: &Element<T>,
) -> Result<Error, Error> {
    let sides = match skew.is_zero() {
        true => vec![("the weight", weight.0.clone())],
        false => vec![
            ("weight + skew", weight.0.plus(&skew.0)?),
            ("weight - skew", weight.0.minus(&skew.0)?),
        ],
    };
    for (name, side) in sides {
        let refusal = |value: String| {
            Error::Invalid(format!(
                "{name}, {}, is not totally positive: it is {value}",
                brief(&field.with_row(side.clone()))
            ))
        };
        if side.ends_before(0) {
            return Ok(refusal("0 at every place".into()));
        }
        let values = field.coordinates(&side)?;
        if let Some(axis) = values.iter().position(|value| value.negative) {
            return Ok(refusal(format!("-{:.6} at {}", values[axis].size, place(field, axis)?)));
        }
    }
    unreachable!("the form of a totally positive weight is definite")
}
