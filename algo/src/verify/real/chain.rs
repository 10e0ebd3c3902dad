//! The twists begin at α = 1, each hands a vector to the next, and they close after one period.

use wrtwist_core::Integer;

use super::elements::Elements;
use super::link::Link;
use crate::arith::numbers::approx::Approx;
use crate::error::brief;
use crate::report::stored::claims::{Number, StoredReport, Twists};
use crate::verify::rejection::{Rejection, ensure, is_close};
use crate::verify::totals::check_classes;
use crate::work::control::Control;

pub(in crate::verify) fn check<T: Integer>(
    report: &StoredReport<T>,
    twists: Twists<'_, '_, T>,
    control: Control<'_>,
) -> Result<(), Rejection> {
    let discriminant = &report.discriminant.0;
    let elements = Elements::new(discriminant, &report.ideal);
    let anchor = elements.anchor()?;
    // Of the vector x that the next twist must take over: its norm, the ideal over it, and |x̄|/x.
    let mut norm = anchor.norm.clone();
    let mut lattice = anchor.lattice.clone();
    let mut skew = anchor.skew;
    // x itself, which grows, and so is followed only in a report that has it.
    let mut listed = report.twists.iter().flatten();
    let mut exact =
        listed.any(|twist| twist.bases.is_some() || twist.alpha4.is_some()).then_some(anchor.x);
    let mut unit = Approx::new(1.0);
    let mut least = anchor.norm.abs();
    let mut cosines = Vec::new();
    for (number, twist) in (1..).zip(twists) {
        control.pace(number, report.twist_count)?;
        let within = |rejection: Rejection| rejection.within(format_args!("twist {number}"));
        let link = Link::check(&twist, discriminant).map_err(within)?;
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
            number == 1 || lattice != anchor.lattice,
            "twist {number} is past the end of the period"
        );
        lattice = link.outgoing();
        let log_alpha = (skew * skew * link.balance).ln() / 4.0;
        ensure!(
            twist.log_alpha.is_none_or(|claimed| is_close(claimed, log_alpha)),
            "twist {number}: its log_alpha is {log_alpha}"
        );
        exact = exact.map(|x| elements.check(&twist, &link, &x)).transpose().map_err(within)?;
        norm = link.form[2].clone();
        skew = skew * link.ratios[0] * link.ratios[1];
        unit = unit * link.ratios[0];
        least = least.min(link.least_norm());
        cosines.push((link.cos, twist.class));
    }
    check_classes(report, &cosines)?;
    ensure!(report.well_rounded == anchor.well_rounded, "well_rounded is {}", anchor.well_rounded);
    ensure!(
        report.continuum.is_none() && report.tuples.is_none(),
        "a real field has no continuum and no tuples"
    );

    let closes = lattice == anchor.lattice;
    if report.partial {
        ensure!(!closes, "it is not partial: these twists are a whole period");
        ensure!(
            !report.has_period(),
            "a partial report cannot know its regulator or its least norm"
        );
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
