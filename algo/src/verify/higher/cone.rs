//! The cone over the squares of a vertex's shortest vectors, by the sets of the squares in its faces.

use wrtwist_core::Integer;

use super::cell::Cell;
use super::faces::{has_cube, widest_faces};
use super::facets::{facets, picked};
use crate::arith::indices::subset::Subset;
use crate::arith::numbers::checked::Checked;
use crate::field::higher::algebra::Algebra;
use crate::report::higher::Face;
use crate::verify::rejection::{Rejection, ensure};

pub(super) struct Cone {
    pub all: Subset,
    /// They are the edges at the vertex.
    pub facets: Vec<Subset>,
    /// The continua that have a corner at the vertex, with no corners yet.
    pub continua: Vec<(Subset, Face)>,
}

impl Cone {
    pub fn of<T: Integer>(cell: &Cell<T>, algebra: &Algebra<T>) -> Result<Self, Rejection> {
        let n = algebra.degree();
        let squares = Cell::squares(cell.points.iter(), n)?;
        ensure!(
            squares.width == algebra.weights(),
            "its shortest vectors do not determine its weight, so it is not a vertex"
        );
        let facets = facets(&squares)?;
        let continuum = |set: Subset| {
            let dimension = algebra.weights() - Cell::squares(picked(&cell.points, &set), n)?.width;
            let orthogonal = has_cube(cell, &set, algebra)?;
            Ok((set, Face { dimension, corners: Vec::new(), orthogonal }))
        };
        let continua =
            widest_faces(cell, &facets)?.into_iter().map(continuum).collect::<Checked<_>>()?;
        Ok(Self { all: (0..cell.points.len()).collect(), facets, continua })
    }
}
