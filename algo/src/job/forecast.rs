//! About how many vertices a walk will have. No answer depends on it.

use std::f64::consts::TAU;

use wrtwist_core::Integer;

use crate::arith::numbers::approx::Approx;
use crate::error::Error;
use crate::field::higher::algebra::Algebra;
use crate::field::higher::lattice::Lattice;
use crate::limits::HERMITIAN_DEGREE;

/// The vertices over the regulator in totally real fields, by the number of weights. The last two, which
/// only Hermitian twists need, go on at the same rate.
const DENSITIES: [f64; HERMITIAN_DEGREE / 2 + 1] =
    [0.0, 0.0, 1.0, 1.0, 2.5, 6.0, 16.0, 60.0, 250.0, 1000.0, 5000.0];

/// For all the classes of an order together, if the residue of its zeta function is 1. The class number
/// formula gives h·R.
pub(super) fn vertices_of_all_classes<T: Integer>(
    algebra: &Algebra<T>,
    order: &Lattice<T>,
) -> Result<f64, Error> {
    Ok(vertices_by_index(algebra, order.norm()?.approx()))
}

/// The same for an order of this index in the ring of integers.
pub(super) fn vertices_by_index<T: Integer>(algebra: &Algebra<T>, index: Approx) -> f64 {
    let weights = algebra.weights();
    let root = covolume(algebra, index).to_f64();
    let periods = if algebra.multiplicity() == 2 { TAU.powi(weights as i32) / 2.0 } else { 1.0 };
    DENSITIES[weights] * root / periods / 2f64.powi(weights as i32 - 1)
}

/// √|Δ| for the order of this index in the ring of integers.
fn covolume<T: Integer>(algebra: &Algebra<T>, index: Approx) -> Approx {
    Approx::of(&algebra.field.discriminant().abs()).sqrt() * index
}

/// The logarithm of the volume of a lattice's torus of weights, if its class number is 1. It is `None` past five
/// dimensions: the neighbourhood of one weight then has more vertices than a search has starts, so it need not move on.
pub(super) fn log_torus_volume<T: Integer>(
    algebra: &Algebra<T>,
    lattice: &Lattice<T>,
) -> Result<Option<f64>, Error> {
    const MOST_DIMENSIONS: usize = 5;
    if algebra.unit_rank() > MOST_DIMENSIONS {
        return Ok(None);
    }
    let index = lattice.quotient(lattice)?.norm()?.approx();
    // Hermitian weights have the regulator of the real subfield.
    Ok(Some(covolume(algebra, index).ln() / algebra.multiplicity() as f64))
}
