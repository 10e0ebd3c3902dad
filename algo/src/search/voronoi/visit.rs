//! All the work at one vertex, on one integer type.

use std::sync::Arc;

use wrtwist_core::Integer;

use super::cone::{Subset, rays};
use super::edge::Weight;
use super::faces::{Corner, corners, spans};
use super::frame::{Frame, quotient_lattice, traces};
use crate::arith::checked::Fit;
use crate::arith::matrix::Matrix;
use crate::arith::packed::Packed;

/// A vertex that has been reached but not visited.
pub(crate) struct Arrival {
    pub degree: usize,
    /// Of the vertex that it was reached from.
    pub(super) frame: Arc<Packed>,
    /// In that frame: its Gram matrix, then its shortest vectors in their canonical order.
    pub(super) weight: Packed,
    /// Its edges that have been walked from their other ends.
    pub(super) walked: Vec<Subset>,
}

/// The far end of an edge. With v and v′ the first shortest vectors here and there:
pub(crate) struct Neighbour {
    /// The traces of w′·v′², then L/v′. It is the same for two vertices exactly when a unit takes one
    /// to the other.
    pub(super) key: Packed,
    /// The traces of w′·v², then v′.
    pub(super) step: Packed,
    pub(super) weight: Packed,
    /// The edge, as the far end numbers its vectors.
    pub(super) edge: Subset,
    pub(super) well_rounded: bool,
}

/// What a report needs of a vertex.
#[derive(Clone)]
pub(crate) struct Facts {
    /// The reduced, primitive Gram matrix; the multiples of v; and the traces of w·v², of which the
    /// first is the minimum.
    pub numbers: Packed,
    /// The shortest vectors up to sign.
    pub pairs: usize,
    pub well_rounded: bool,
}

/// [`Facts::numbers`], unpacked.
pub(crate) struct Numbers<T> {
    pub gram: Matrix<T>,
    pub multiples: Matrix<T>,
    pub traces: Vec<T>,
}

impl Facts {
    pub fn unpacked<T: Integer>(&self, n: usize) -> Fit<Numbers<T>> {
        let mut numbers = self.numbers.unpacked();
        Ok(Numbers {
            gram: numbers.matrix(n, n)?,
            multiples: numbers.matrix(n, n)?,
            traces: numbers.matrix(1, n)?.entries,
        })
    }
}

pub(crate) struct Visit {
    pub(super) facts: Facts,
    /// The minimum, and the upper triangle of the Gram matrix: all that its class depends on.
    pub(super) shape: Packed,
    /// The traces of w·v², then |det A| for v, then its least value for any shortest vector.
    pub(super) sizes: Packed,
    pub(super) corners: Vec<Corner>,
    pub(super) frame: Arc<Packed>,
    pub(super) neighbours: Vec<Neighbour>,
}

/// [`visit`] on some integer type.
pub(crate) type Visitor = fn(&Arrival) -> Fit<Visit>;

pub(crate) fn visit<T: Integer>(arrival: &Arrival) -> Fit<Visit> {
    let (n, mut numbers) = (arrival.degree, arrival.weight.unpacked());
    let (gram, shortest) = (numbers.matrix::<T>(n, n)?, numbers.rest(n)?);
    let mut weight = Weight { minimum: gram.form(&shortest[0])?, gram, shortest };
    let mut frame = Frame::unpacked(&arrival.frame, n)?;
    frame.settle(&mut weight)?;
    let Weight { gram, minimum, shortest } = &weight;

    let multiples = frame.multiples(&shortest[0])?;
    let rays = rays(&frame.squares(shortest)?)?;
    let well_rounded = spans(shortest, (1 << shortest.height()) - 1)?;
    let mut neighbours = Vec::with_capacity(rays.len());
    for ray in rays.iter().filter(|ray| !arrival.walked.contains(&ray.tight)) {
        let direction = frame.combination(ray.coordinates(n))?;
        let mut far = weight.advance(&direction)?;
        let mut neighbour = identify(&frame, &mut far, &multiples)?;
        for (index, x) in far.shortest.rows().enumerate() {
            neighbour.edge |= Subset::from(direction.form(x)?.is_zero()) << index;
        }
        neighbour.well_rounded = well_rounded && spans(shortest, ray.tight)?;
        neighbours.push(neighbour);
    }
    let corners = if well_rounded && shortest.height() > n {
        corners(&frame, shortest, &rays.iter().map(|ray| ray.tight).collect::<Vec<_>>())?
    } else {
        Vec::new()
    };

    let norms: Vec<T> =
        shortest.rows().map(|v| frame.multiples(v)?.volume()).collect::<Fit<_>>()?;
    let traces = traces(&multiples, gram)?;
    let numbers = Packed::of(gram.entries.iter().chain(&multiples.entries).chain(&traces));
    Ok(Visit {
        facts: Facts { numbers, pairs: shortest.height(), well_rounded },
        shape: Packed::of([minimum].into_iter().chain((0..n).flat_map(|i| &gram[i][i..]))),
        sizes: Packed::of(traces.iter().chain(&norms[..1]).chain(norms.iter().min())),
        corners,
        frame: Arc::new(frame.packed()),
        neighbours,
    })
}

/// A vertex, as it is seen from the vector with these multiples.
pub(super) fn identify<T: Integer>(
    frame: &Frame<T>,
    weight: &mut Weight<T>,
    from: &Matrix<T>,
) -> Fit<Neighbour> {
    frame.sort(weight)?;
    let Weight { gram, shortest, .. } = &*weight;
    let multiples = frame.multiples(&shortest[0])?;
    let lattice = quotient_lattice(&multiples)?;
    let triangle = (0..gram.width).flat_map(|i| &lattice[i][..=i]);
    Ok(Neighbour {
        key: Packed::of(traces(&multiples, gram)?.iter().chain(triangle)),
        step: Packed::of(traces(from, gram)?.iter().chain(&shortest[0])),
        weight: Packed::of(gram.entries.iter().chain(&shortest.entries)),
        edge: 0,
        well_rounded: false,
    })
}
