//! The twists begin at α = 1, each hands a vector to the next, and they close after one period.

use std::collections::HashSet;

use wrtwist_core::Integer;

use super::elements::Elements;
use super::link::Link;
use crate::arith::approx::Approx;
use crate::error::brief;
use crate::report::stored::claims::{Number, Quotient, StoredReport, StoredTwist};
use crate::verify::rejection::{Rejection, ensure, is_close};
use crate::verify::totals::check_classes;

pub(in crate::verify) fn check<T: Integer>(
    report: &StoredReport<T>,
    twists: &[StoredTwist<T>],
    classes: &[Quotient<T>],
) -> Result<(), Rejection> {
    let discriminant = &report.discriminant.0;
    let elements = Elements::new(discriminant, &report.ideal);
    let anchor = elements.anchor()?;
    // Of the vector that the next twist must take over: its norm, the ideal over it, and |x̄|/x.
    let (mut norm, mut lattice, mut skew) =
        (anchor.norm.clone(), anchor.lattice.clone(), anchor.skew);
    let mut exact = twists
        .iter()
        .any(|twist| twist.bases.is_some() || twist.alpha4.is_some())
        .then_some(anchor.x);
    let (mut seen, mut unit, mut least, mut cosines) =
        (HashSet::new(), Approx::new(1.0), anchor.norm.abs(), Vec::new());
    for (number, twist) in (1..).zip(twists) {
        let within = |rejection: Rejection| rejection.within(format_args!("twist {number}"));
        let link = Link::check(twist, discriminant).map_err(within)?;
        let follows = *link.form[0] == norm && link.incoming() == lattice;
        ensure!(
            follows || number > 1,
            "a twist is missing at the start: the first does not have the ideal's shortest vector at α = 1"
        );
        ensure!(
            follows,
            "a twist is missing between twists {} and {number}: they share no shortest vector",
            number - 1
        );
        ensure!(
            seen.insert(std::mem::replace(&mut lattice, link.outgoing())),
            "twist {number} is past the end of the period"
        );
        let log_alpha = (skew * skew * link.balance).ln() / 4.0;
        ensure!(
            twist.log_alpha.is_none_or(|claimed| is_close(claimed, log_alpha)),
            "twist {number}: its log_alpha is {log_alpha}"
        );
        exact = exact.map(|x| elements.check(twist, &link, &x)).transpose().map_err(within)?;
        (norm, skew, unit) =
            (link.form[2].clone(), skew * link.ratios[0] * link.ratios[1], unit * link.ratios[0]);
        least = least.min(link.least_norm());
        cosines.push(link.cos);
    }
    check_classes(
        report,
        classes,
        &cosines.iter().zip(twists.iter().map(|twist| twist.class)).collect::<Vec<_>>(),
    )?;
    ensure!(report.well_rounded == anchor.well_rounded, "well_rounded is {}", anchor.well_rounded);
    ensure!(
        report.continuum.is_none() && report.tuples.is_none(),
        "a real field has no continuum and no tuples"
    );

    let closes = lattice == anchor.lattice;
    if report.partial {
        ensure!(!closes, "it is not partial: these twists are a whole period");
        let silent = report.regulator.is_none()
            && report.unit_norm.is_none()
            && report.min_norm.is_none()
            && report.min_product_distance.is_none();
        ensure!(silent, "a partial report cannot know its regulator or its least norm");
        return Ok(());
    }
    ensure!(closes, "a twist is missing at the end: the chain does not close");
    let unit_norm = if norm == anchor.norm { 1 } else { -1 };
    ensure!(
        report.unit_norm.is_none_or(|claimed| claimed == unit_norm),
        "unit_norm is {unit_norm}"
    );
    ensure!(
        report.regulator.is_none_or(|claimed| is_close(claimed, unit.ln())),
        "the regulator is {}",
        unit.ln()
    );
    ensure!(
        report.min_norm.as_ref().is_none_or(|Number(claimed)| *claimed == least),
        "min_norm is {}",
        brief(&least)
    );
    let distance = Approx::of(&least) / Approx::of(discriminant).sqrt();
    let is_right = |claimed: f64| {
        (claimed - distance.to_f64()).abs() <= 1e-9 * distance.to_f64() + f64::MIN_POSITIVE
    };
    ensure!(report.min_product_distance.is_none_or(is_right), "min_product_distance is {distance}");
    Ok(())
}
