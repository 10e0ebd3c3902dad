//! The continua that have a corner at a vertex.

use std::collections::BTreeSet;

use wrtwist_core::Integer;

use super::cone::{Subset, members};
use super::frame::{Frame, quotient_lattice};
use crate::arith::checked::{Fit, make_upright};
use crate::arith::matrix::Matrix;
use crate::arith::packed::Packed;
use crate::arith::sort;

/// A corner of a maximal well-rounded face that is more than a point.
pub(crate) struct Corner {
    /// The same for all the corners of one face, up to units.
    pub face: Packed,
    pub dimension: usize,
    pub orthogonal: bool,
}

fn chosen<T: Integer>(vectors: &Matrix<T>, subset: Subset) -> Matrix<T> {
    Matrix::from_rows(vectors.width, members(subset).map(|i| &vectors[i]))
}

pub(super) fn spans<T: Integer>(vectors: &Matrix<T>, subset: Subset) -> Fit<bool> {
    Ok(subset.count_ones() as usize >= vectors.width
        && chosen(vectors, subset).rank()? == vectors.width)
}

/// The faces at a well-rounded vertex are the intersections of its edges' sets of shortest vectors,
/// and a face is wider the fewer it has. So this goes down while they span.
pub(super) fn corners<T: Integer>(
    frame: &Frame<T>,
    shortest: &Matrix<T>,
    edges: &[Subset],
) -> Fit<Vec<Corner>> {
    let (n, all) = (shortest.width, (1 << shortest.height()) - 1);
    let (mut pending, mut seen, mut corners) = (vec![all], BTreeSet::new(), Vec::new());
    while let Some(face) = pending.pop() {
        let mut is_maximal = face != all;
        let narrower: BTreeSet<Subset> = edges
            .iter()
            .map(|edge| face & edge)
            .filter(|fewer| *fewer != face && fewer.count_ones() as usize >= n)
            .collect();
        for fewer in narrower {
            if seen.contains(&fewer) || spans(shortest, fewer)? {
                is_maximal = false;
                pending.extend(seen.insert(fewer).then_some(fewer));
            }
        }
        if is_maximal {
            let vectors = chosen(shortest, face);
            let dimension = n - frame.squares(&vectors)?.rank()?;
            corners.push(Corner {
                face: face_key(frame, &vectors)?,
                dimension,
                orthogonal: is_orthogonal(frame, &vectors)?,
            });
        }
    }
    Ok(corners)
}

/// The least, over its vectors v, of the lattice and the vectors divided by v.
fn face_key<T: Integer>(frame: &Frame<T>, vectors: &Matrix<T>) -> Fit<Packed> {
    let over = |v: &[T]| {
        let multiples = frame.multiples(v)?;
        let mut quotients: Vec<Vec<T>> =
            vectors.times(&multiples.scaled_inverse()?.0)?.rows().map(<[T]>::to_vec).collect();
        quotients.iter_mut().for_each(|quotient| make_upright(quotient));
        let sorted = sort::increasing(&quotients).into_iter().flat_map(|i| &quotients[i]);
        Ok(Packed::of(quotient_lattice(&multiples)?.entries.iter().chain(sorted)))
    };
    Ok(vectors.rows().map(over).collect::<Fit<Vec<_>>>()?.into_iter().min().unwrap_or_default())
}

/// Whether some weight makes the vectors an orthonormal basis. The Gram matrices G of weights are
/// those for which every multiplication is self-adjoint, and here G⁻¹ is BᵀB.
fn is_orthogonal<T: Integer>(frame: &Frame<T>, vectors: &Matrix<T>) -> Fit<bool> {
    if vectors.height() != vectors.width || !vectors.clone().volume()?.is_one() {
        return Ok(false);
    }
    let inverse = vectors.transposed().times(vectors)?;
    for action in &frame.actions {
        let product = inverse.times(action)?;
        if product != product.transposed() {
            return Ok(false);
        }
    }
    Ok(true)
}
