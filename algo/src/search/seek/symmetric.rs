//! The symmetric points: the weights at which a twist of the ring of integers is fixed by the field's automorphisms.
//! Many of the best lattices lie at them.
//!
//! Let π generate the product of the prime ideals above a ramified prime. An automorphism multiplies π by a unit, so
//! the weights |σᵢ(π)|ʲ are such points, and so are their products. In Q(ζₘ), π is 1 − ζ for a root of unity ζ of
//! prime power order.

use wrtwist_core::Integer;

use super::generators::elements_of_least_norm;
use crate::arith::lattices::periods::centred;
use crate::arith::matrices::floats::{add_multiple, dot, width};
use crate::arith::numbers::primes::small_factors;
use crate::arith::numbers::squarefree::remove;
use crate::error::Error;
use crate::field::higher::algebra::{Algebra, Scaling};
use crate::field::higher::census::Ideals;
use crate::field::higher::number_field::NumberField;
use crate::work::control::Control;

/// Only this many points are kept, those nearest the weight 1.
const MOST_POINTS: usize = 256;

/// The logarithms of the weight of each point, by increasing distance from the weight 1, which is the first.
pub(super) fn points<T: Integer>(
    algebra: &Algebra<T>,
    control: Control<'_>,
) -> Result<Vec<Vec<f64>>, Error> {
    let mut points = vec![vec![0.0; algebra.weights()]];
    for Ramified { logs, index } in ramified(&algebra.field, control)? {
        // By axes, each complex place has two weights.
        let on_weights = |weight: usize| logs[weight * logs.len() / algebra.weights()];
        let logs = centred((0..algebra.weights()).map(on_weights));
        if width(&logs) < 1e-9 {
            continue;
        }
        // The power π^index is a rational number times a unit, and the square of a unit does not change a twist.
        let exponents = 1 - index..=index;
        let product = |(point, exponent): (&Vec<f64>, i32)| {
            let mut product = point.clone();
            add_multiple(&mut product, exponent.into(), &logs);
            product
        };
        let pairs = points.iter().flat_map(|point| exponents.clone().map(move |j| (point, j)));
        points = pairs.map(product).collect();
        points.sort_by_key(|point| (1e6 * dot(point, point)).round() as u64);
        points.truncate(MOST_POINTS);
    }
    Ok(points)
}

/// A generator π of the product of the prime ideals above a prime.
struct Ramified {
    /// ln |σᵢ(π)| at each place.
    logs: Vec<f64>,
    /// The ramification index, or its mean.
    index: i32,
}

/// The generators that reduced bases show. Only primes that divide the discriminant at least n/2 times are tried, as every
/// ramified prime of a normal field does.
fn ramified<T: Integer>(
    field: &NumberField<T>,
    control: Control<'_>,
) -> Result<Vec<Ramified>, Error> {
    let n = field.degree();
    let mut discriminant = field.discriminant().abs();
    let (mut primes, _) = small_factors(&discriminant);
    primes.retain(|p| 2 * remove(&mut discriminant, p) >= n as u64);
    if primes.is_empty() {
        return Ok(Vec::new());
    }
    let ideals = Ideals::new(&NumberField { order: None, ..field.clone() })?;
    let hermitian = Algebra::of_any_degree(field, Scaling::Hermitian);
    let mut found = Vec::new();
    for p in primes {
        control.check()?;
        let radical = ideals.radical(p.leading_bits())?;
        let least = elements_of_least_norm(&hermitian, &radical, control)?;
        if least.are_generators {
            let logs = hermitian.logs(&least.elements[0])?;
            let exponent = remove(&mut radical.norm()?.numerator().clone(), &p);
            found.push(Ramified { logs, index: (n as u64).div_ceil(exponent) as i32 });
        }
    }
    Ok(found)
}
