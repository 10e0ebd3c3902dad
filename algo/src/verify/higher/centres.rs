//! The centre of a continuum.

use wrtwist_core::Integer;

use super::cell::{Cell, Form};
use super::logs::Logs;
use super::pairing::{Continuum, Pairing};
use super::views::Views;
use crate::arith::matrices::rationals::Rationals;
use crate::field::higher::algebra::Algebra;
use crate::report::higher::{Face, Vertex};
use crate::verify::rejection::{Rejection, ensure};

/// What can be told of a centre without the corners.
pub(super) fn check_alone<T: Integer>(
    centre: &Vertex<T>,
    face: &Face,
    algebra: &Algebra<T>,
) -> Result<Cell<T>, Rejection> {
    let cell = Cell::check(centre, Form::check(centre, algebra)?, algebra)?;
    ensure!(cell.well_rounded, "it is not well-rounded");
    ensure!(centre.class.is_none(), "it is no vertex, so it has no class");
    ensure!(
        centre.is_cube() == face.orthogonal,
        "it is a rotated Zⁿ exactly if its continuum is orthogonal"
    );
    Ok(cell)
}

/// A centre has the shortest vectors of its continuum, which is then struck off. Returns a corner, and the
/// logarithms of the element by which that corner's lattice is a multiple of the centre's.
pub(super) fn check_inside<T: Integer>(
    cell: &Cell<T>,
    claimed: &Face,
    pairing: &mut Pairing<T>,
    algebra: &Algebra<T>,
) -> Result<(usize, Logs), Rejection> {
    let views = Views::of(cell, algebra)?;
    let (key, v) = views.key(&(0..cell.points.len()).collect());
    let found = pairing.continua.remove(&key).filter(|continuum| continuum.face == *claimed);
    let Some(Continuum { face, weights, logs }) = found else {
        return Err(Rejection::False("it is not inside that continuum".into()));
    };
    let view = &views.0[v];
    let count = T::from_limbs(&[weights.len() as u64]);
    let sum = Rationals::row(vec![T::one(); weights.len()])
        .times(&Rationals::stacked(algebra.degree(), &weights)?)?;
    ensure!(
        face.orthogonal || view.weight(&cell.weight, algebra)?.scaled(&count, &T::one())? == sum,
        "it is not the mean of the corners"
    );
    Ok((face.corners[0], logs.plus(-1.0, &Logs::of(algebra, &view.divisor)?)))
}
