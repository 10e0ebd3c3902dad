//! The proof of a stored description: it is made again, on the basis that it has.

use std::num::NonZeroUsize;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::audit::{DIGITS, audit};
use super::reading::parsed;
use crate::arith::numbers::approx::Approx;
use crate::arith::numbers::factoring::Primes;
use crate::backends::Unbounded as Big;
use crate::error::Error;
use crate::field::higher::algebra::Scaling;
use crate::field::higher::lattice::Lattice;
use crate::front::answer::description_matrices;
use crate::front::members::Members;
use crate::job::options::Job;
use crate::parse::any::AnyField;
use crate::parse::elements::PowerBasis;
use crate::report::describe::description::DescriptionRecord;
use crate::report::describe::extras::Extras;
use crate::report::description::Description;
use crate::verify::rejection::Rejection;

/// What the other fields follow from.
#[derive(Deserialize)]
#[serde(expecting = "a description")]
struct Question {
    polynomial: String,
    weight: String,
    skew: String,
    basis: Vec<String>,
    shells: Vec<IgnoredAny>,
    matrix: Option<IgnoredAny>,
    product_distance_bounds: Option<[f64; 2]>,
    /// These two are taken on trust.
    starts: Option<u32>,
    hits: Option<u32>,
    #[serde(default)]
    complete: bool,
    scaling: Option<String>,
    only: Option<String>,
}

/// Returns the description, once all of it is proved but `starts` and `hits`.
pub(super) fn certify(
    json: &str,
    job: &Job,
    primes: &Primes<Big>,
) -> Result<Description<Big>, Rejection> {
    let Question {
        polynomial,
        weight,
        skew,
        basis,
        shells,
        matrix,
        product_distance_bounds,
        starts,
        hits,
        complete,
        scaling,
        only,
    } = parsed(json)?;
    let unreadable = |error: Error| Rejection::Incomplete(error.to_string());
    let field = AnyField::parse_with(&polynomial, primes)
        .and_then(|named| PowerBasis::of(&named, primes))
        .map_err(unreadable)?
        .field;
    let element = |text: &String| field.one_element(text).map_err(unreadable);
    let basis: Vec<_> = basis.iter().map(element).collect::<Result<_, _>>()?;
    let with_shells =
        job.clone().shells(NonZeroUsize::new(shells.len()).unwrap_or(NonZeroUsize::MIN));
    let (weight, skew) = (element(&weight)?, element(&skew)?);
    let described = Lattice::from_basis(&field, &basis).and_then(|lattice| {
        let rows = field.rows_of(&basis)?;
        with_shells.describe_on(&lattice, Some(&rows), &weight, Some(&skew))
    });
    let description = described.map_err(|error| match error {
        Error::Invalid(claim) => Rejection::False(claim),
        other => other.into(),
    })?;
    let has_scaling = scaling.is_some();
    // A value that is not known here differs from the one that the audit expects.
    let is_hermitian = scaling.is_some_and(|scaling| scaling == Scaling::Hermitian.name());
    let scaling = Scaling::hermitian_if(is_hermitian);
    let description = &Description {
        starts: starts.map(Into::into),
        hits: hits.map(Into::into),
        complete,
        scaling: (field.is_cm() && has_scaling).then_some(scaling),
        only_well_rounded: only.is_some(),
        ..description
    };
    let matrices = matrix.map(|_| description_matrices(description)).transpose()?;
    let extras = Extras { matrices: matrices.as_ref(), ..Extras::default() };
    let json = match product_distance_bounds.zip(description.product_distance_bounds()) {
        Some((stored, proved)) if are_weaker(stored, proved) => &without_bounds(json)?,
        _ => json,
    };
    audit(json, &DescriptionRecord { description, extras }, Some(&field), job.control())?;
    job.certify_search(description)?;
    Ok(description.clone())
}

/// Whether stored bounds on the product distance have the proved lower bound, and an upper bound above the proved one.
/// They are then true. The upper bound is that of the best vector tried, and a release may try more vectors.
fn are_weaker([lower, upper]: [f64; 2], proved: [Approx; 2]) -> bool {
    let [least, most] = proved.map(Approx::to_f64);
    (lower - least).abs() <= DIGITS * least && upper > most * (1.0 + DIGITS)
}

/// A record without its bounds on the product distance, and without the null that stands for the distance itself.
fn without_bounds(json: &str) -> Result<String, Rejection> {
    let Members(mut members) = parsed(json)?;
    members.retain(|(name, value)| match name.as_str() {
        "product_distance_bounds" => false,
        "relative_product_distance" => value.get() != "null",
        _ => true,
    });
    let written = |(name, value): (String, _)| format!("{}:{value}", serde_json::Value::from(name));
    Ok(format!("{{{}}}", Vec::from_iter(members.into_iter().map(written)).join(",")))
}
