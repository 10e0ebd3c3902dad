//! Looks for the elements of least norm in a lattice. In a principal ideal, those are its generators.
//!
//! An element of small norm is a short vector under a suitable weight, so it tends to turn up in a reduced basis.

use wrtwist_core::Integer;

use super::exact::elements;
use super::random::Random;
use super::site::Site;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::Checked;
use crate::error::Error;
use crate::field::higher::algebra::{Algebra, Scaling};
use crate::field::higher::lattice::Lattice;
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
