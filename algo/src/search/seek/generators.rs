//! Looks for the elements of least norm in a lattice. In a principal ideal, those are its generators.
//!
//! An element of small norm is a short vector under a suitable weight, so it tends to turn up in a reduced basis.

use wrtwist_core::Integer;

use super::exact::elements;
use super::random::Random;
use super::site::Site;
use crate::arith::matrices::floats::least;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::Checked;
use crate::error::Error;
use crate::field::higher::algebra::{Algebra, Scaling};
use crate::field::higher::lattice::Lattice;
use crate::search::given::reduced::reduced;
use crate::work::control::Control;

/// How many weights are tried.
const WEIGHTS: u64 = 32;

/// Two logarithms of norms that are this close are taken to be equal.
const TOLERANCE: f64 = 1e-9;

/// The elements of least norm that were met.
pub(crate) struct LeastNorm<T> {
    pub elements: Vec<Rationals<T>>,
    /// Whether they have the norm of the lattice, so that each generates it if it is an ideal.
    pub are_generators: bool,
}

/// Searches the reduced bases under some fixed weights, and ends at a generator. The least rational number of the
/// lattice is tried first. By axes, only real elements count.
pub(crate) fn elements_of_least_norm<T: Integer>(
    algebra: &Algebra<T>,
    lattice: &Lattice<T>,
    control: Control<'_>,
) -> Result<LeastNorm<T>, Error> {
    let hermitian = Algebra::of_any_degree(lattice.field(), Scaling::Hermitian);
    let log_norm = |element: &Rationals<T>| {
        Checked::Ok(hermitian.multiplicity() as f64 * hermitian.logs(element)?.iter().sum::<f64>())
    };
    let of_generator = lattice.norm()?.approx().ln();
    let rational = lattice.rows.rows().next().expect("the degree is positive");
    let mut least = log_norm(&rational)?;
    let mut found = vec![rational];
    let site = Site::untwisted(&hermitian, &lattice.rows)?;
    let floats = site.floats();
    for index in 0..WEIGHTS {
        if (least - of_generator).abs() < TOLERANCE {
            break;
        }
        // The reduction of the lattice, which is the long part, is already paid for at the first weight.
        if index > 0 {
            control.check()?;
        }
        let spread = if index == 0 { 0.0 } else { 1.0 };
        let offset = Random::new(0, index).normals(hermitian.weights(), spread);
        let Some((basis, _)) = floats.reduced_at(&offset) else { continue };
        for element in elements(&basis.by_norm(), &site.basis)?.rows() {
            if algebra.split().is_some() && hermitian.adjoint(element.clone())? != element {
                continue;
            }
            let own = log_norm(&element)?;
            if own < least - TOLERANCE {
                least = own;
                found.clear();
            }
            if own < least + TOLERANCE && !found.contains(&element) {
                found.push(element);
            }
            break;
        }
    }
    Ok(LeastNorm { elements: found, are_generators: (least - of_generator).abs() < TOLERANCE })
}

/// In a totally real field, ln σᵢ(π) for a totally positive generator π of an ideal, if one turns up. It is sought among
/// the elements that generate the field, so for the ring of integers it is a unit other than 1.
///
/// Such an element lies near the rational axis. So the basis is reduced under a form that makes that axis short, and each
/// vector is then moved along the axis until it is positive.
pub(super) fn totally_positive_generator<T: Integer>(
    ideal: &Lattice<T>,
) -> Result<Option<Vec<f64>>, Error> {
    let (field, rows) = (ideal.field(), &ideal.rows);
    let times =
        |factor: usize, matrix: Rationals<T>| matrix.scaled(&T::from_i64(factor as i64), &T::one());
    let traces = field.inner(rows, &field.integer(1).0)?;
    let along_axis = times(7, traces.times(&traces.transposed())?)?;
    let form = times(8 * field.degree(), field.inner(rows, rows)?)?.minus(&along_axis)?;
    let basis = Rationals::from(reduced(form.num, None)?.basis).times(rows)?;
    let rational = rows.rows().next().expect("the degree is positive");
    let period = field.coordinates(&rational)?[0].to_f64();
    let of_generator = ideal.norm()?.approx().ln();
    for row in field.coordinates_of_each(&basis)? {
        for sign in [1.0, -1.0] {
            let values: Vec<_> = row.iter().map(|value| sign * value.to_f64()).collect();
            let shift = period * ((-least(&values) / period).floor() + 1.0);
            let logs: Vec<_> = values.iter().map(|value| (value + shift).ln()).collect();
            let generates_field = logs[1..].iter().all(|log| (log - logs[0]).abs() > TOLERANCE);
            if generates_field && (logs.iter().sum::<f64>() - of_generator).abs() < TOLERANCE {
                return Ok(Some(logs));
            }
        }
    }
    Ok(None)
}
