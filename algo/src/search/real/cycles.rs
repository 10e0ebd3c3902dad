//! Ideal classes. Two ideals of a real order are multiples of one another exactly when their walks
//! go round the same cycle of forms, and then they have the same twists.

use std::collections::HashSet;

use wrtwist_core::Integer;

use super::period::step;
use super::start::Start;
use crate::arith::numbers::modular;
use crate::backends::word::Word;
use crate::error::Error;
use crate::field::census::ideals::Census;
use crate::field::ideal::Ideal;
use crate::field::order::Order;
use crate::limits::{Limit, PERIOD_STEPS};
use crate::search::plane::form::Form;
use crate::work::control::Control;

/// About one form in this many is distinguished.
const SPARSITY: u64 = 64;

fn cycle<T: Integer>(first: Form<T>, root: T) -> impl Iterator<Item = Form<T>> {
    std::iter::successors(Some(first.clone()), move |form| {
        Some(step(form, &root).next).filter(|next| *next != first)
    })
}

/// A few forms by which a cycle can be known from any start, in the order in which they come. A
/// short cycle may have none.
pub(crate) fn distinguished_forms<T: Integer>(
    start: &Start<T>,
    most_steps: usize,
) -> impl Iterator<Item = Form<T>> {
    let is_landmark = |form: &Form<T>| {
        form.b.leading_bits().wrapping_mul(0x9e37_79b9_7f4a_7c15) < u64::MAX / SPARSITY
    };
    cycle(start.form.clone(), start.root.clone()).take(most_steps).filter(is_landmark)
}

/// About the steps in all the cycles: Lévy's constant times h·R, which is √Δ·L(1, χ)/2. Euler's product
/// over the small primes gives L(1, χ) to within a few percent.
fn expected_steps(discriminant: i64) -> f64 {
    const LEVY: f64 = 0.8427;
    let is_prime = |p: &i64| (2..=p.isqrt()).all(|d| p % d != 0);
    let character = |p: i64| match (p, discriminant % p) {
        (_, 0) => 0.0,
        (2, _) if discriminant % 8 == 1 => 1.0,
        (3.., residue) if modular::sqrt(residue.unsigned_abs(), p.unsigned_abs()).is_some() => 1.0,
        _ => -1.0,
    };
    let inverse: f64 = (2..5000).filter(is_prime).map(|p| 1.0 - character(p) / p as f64).product();
    LEVY * (discriminant as f64).sqrt() / 2.0 / inverse
}

/// The first ideal, in the order of a census, of each class of invertible ideals.
///
/// By Markov's bound each class has one of norm at most √(Δ/5). Such an ideal's own form is on its
/// cycle, so going round once strikes off all the others of its class.
pub(crate) fn representatives<T: Integer>(
    order: &Order<T>,
    control: Control<'_>,
) -> Result<Vec<Ideal<T>>, Error> {
    let limit = control.max_steps.unwrap_or(PERIOD_STEPS);
    // All the cycles together have about √Δ forms.
    let discriminant =
        order.discriminant().to_i64().ok_or(Limit::ClassSteps(limit.min(1 << 32)))?;
    if discriminant.isqrt().unsigned_abs() > limit / 4
        && expected_steps(discriminant) > 1.25 * limit as f64 + 1e5
    {
        return Err(Limit::ClassSteps(limit).into());
    }
    let root = discriminant.isqrt();
    let bound = (discriminant / 5).isqrt();
    let census = Census::new(order.clone(), bound.unsigned_abs())?;
    let mut struck = HashSet::new();
    let mut found = Vec::new();
    let mut steps = 0;
    let key = |a: i64, b: i64| a << 32 | b;
    for ideal in census.ideals(1..=u64::MAX).filter(|ideal| ideal.g().is_one()) {
        let [a, y] = [ideal.t(), ideal.y()].map(|entry| entry.leading_bits().cast_signed());
        let b = root - (root + 2 * y + discriminant % 2).rem_euclid(2 * a);
        if struck.remove(&key(a, b)) {
            continue;
        }
        let [a, b, c] = [a, b, (discriminant - b * b) / (4 * a)].map(Word::from_i64);
        if !a.gcd(&b).gcd(&c).is_one() {
            continue;
        }
        for Form { a, b, .. } in cycle(Form { a, b, c }, Word::from_i64(root)) {
            steps += 1;
            control.tick(steps, None)?;
            if steps > limit {
                return Err(Limit::ClassSteps(limit).into());
            }
            let [a, b] = [a, b].map(|entry| entry.leading_bits().cast_signed());
            struck.extend((a <= bound).then(|| key(a, b)));
        }
        found.push(ideal);
    }
    Ok(found)
}
