//! What follows from a complete list of twists.

use std::borrow::Borrow;

use wrtwist_core::Integer;

use super::rejection::{Rejection, ensure};
use super::twist::{CheckedTwist, lowest};
use crate::arith::numbers::fraction::Fraction;
use crate::error::brief;
use crate::report::stored::claims::{Quotient, StoredReport};
use crate::search::plane::geometry::packing_density;

fn is<T: Integer>(Quotient(num, den): &Quotient<T>, value: &Fraction<T>) -> bool {
    num == value.numerator() && den == value.denominator()
}

/// The counts, the classes and the best, from each twist's |cos θ| and its claimed class.
pub(super) fn check_classes<T: Integer>(
    report: &StoredReport<T>,
    twists: &[(impl Borrow<Fraction<T>>, usize)],
) -> Result<(), Rejection> {
    ensure!(
        report.twist_count == twists.len(),
        "twist_count is {}, not {}",
        twists.len(),
        report.twist_count
    );

    let mut values: Vec<&Fraction<T>> = twists.iter().map(|(cos, _)| cos.borrow()).collect();
    values.sort();
    values.dedup();
    let listed = report.classes.as_ref().is_none_or(|classes| {
        classes.len() == values.len()
            && classes.iter().zip(&values).all(|(class, value)| is(class, value))
    });
    ensure!(
        listed,
        "`classes` is not the twists' {} values of cos in increasing order",
        values.len()
    );
    ensure!(
        report.class_count == values.len(),
        "class_count is {}, not {}",
        values.len(),
        report.class_count
    );
    for (number, (cos, class)) in (1..).zip(twists) {
        ensure!(
            values.get(*class) == Some(&cos.borrow()),
            "twist {number}: its class is not {class}"
        );
    }
    let best = lowest(&report.best_cos, "best_cos")?;
    ensure!(values.last() == Some(&&best), "best_cos = {} is not the greatest class", brief(&best));
    let density = packing_density(best.to_f64());
    let close = |claimed: f64| (claimed - density).abs() <= 1e-9;
    ensure!(report.best_density.is_none_or(close), "best_density is {density}");
    Ok(())
}

pub(super) fn check<T: Integer>(
    report: &StoredReport<T>,
    twists: &[CheckedTwist<T>],
    continuum: Option<usize>,
) -> Result<(), Rejection> {
    check_classes(
        report,
        &twists.iter().map(|twist| (&twist.cos, twist.class)).collect::<Vec<_>>(),
    )?;

    let ends = continuum.map(|index| (&twists[index].alpha4, &twists[index + 1].alpha4));
    match (ends, &report.continuum) {
        (Some((low, high)), claimed) => ensure!(
            claimed.as_ref().is_some_and(
                |claimed| is(&claimed.alpha4_min, low) && is(&claimed.alpha4_max, high)
            ),
            "the continuum runs from alpha4 = {} to {}",
            brief(low),
            brief(high)
        ),
        (None, claimed) => ensure!(claimed.is_none(), "there is no continuum"),
    }
    let one = Fraction::coprime(T::one(), T::one());
    let well_rounded = twists.iter().any(|twist| twist.alpha4 == one)
        || ends.is_some_and(|(low, high)| *low < one && one < *high);
    ensure!(report.well_rounded == well_rounded, "well_rounded is {well_rounded}");
    Ok(())
}
