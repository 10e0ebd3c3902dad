//! All the work at one vertex, on one integer type.

use std::sync::Arc;

use wrtwist_core::Integer;

use super::classes::Shape;
use super::cone::rays;
use super::edge::Weight;
use super::faces::corners;
use super::frame::Frame;
use super::groups::Groups;
use super::pivots::Pivot;
use super::vertex::{Neighbour, Numbers, PendingVertex, Sizes, Step, VertexData, VertexKey, Visit};
use crate::arith::indices::subset::Subset;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::numbers::checked::Checked;
use crate::limits::{HEAVY_BITS, HEAVY_VECTORS};

/// [`visit`] on some integer type.
pub(crate) type Visitor = fn(&PendingVertex) -> Checked<Visit>;

#[inline(never)]
pub(crate) fn visit<T: Integer>(pending: &PendingVertex) -> Checked<Visit> {
    let mut weight = pending.weight.unpacked::<T>()?;
    let mut frame = pending.frame.unpacked()?;
    frame.reduce_for(&mut weight)?;
    let Weight { gram, minimum, shortest, other_pivot } = &weight;

    let multiples = frame.multiples(weight.pivot())?;
    let groups = Groups::new(&frame, shortest)?;
    let pairs = groups.vectors.height();
    let rays = rays(&groups.squares)?;
    let well_rounded = groups.spans(&groups.all())?;
    let mut has_long_edge = false;
    let mut neighbours = Vec::with_capacity(rays.len());
    for ray in rays.iter().filter(|ray| !pending.walked.contains(&ray.tight)) {
        let direction = frame.combination(&ray.coordinates)?;
        let mut neighbour = identify(
            &frame,
            &mut weight.advance_noting(&direction, &mut has_long_edge)?,
            &multiples,
            &direction,
        )?;
        neighbour.well_rounded = well_rounded && groups.spans(&ray.tight)?;
        neighbours.push(neighbour);
    }
    let corners = if well_rounded && pairs > gram.width {
        corners(&frame, &weight, &groups, &rays.iter().map(|ray| &ray.tight).collect::<Vec<_>>())?
    } else {
        Vec::new()
    };

    let norms: Vec<T> =
        shortest.rows().map(|v| frame.multiples(v)?.volume()).collect::<Checked<_>>()?;
    let sizes = Sizes {
        traces: frame.traces(&multiples, gram)?,
        minimum: minimum.clone(),
        norm: if other_pivot.entries.is_empty() {
            norms[0].clone()
        } else {
            multiples.clone().volume()?
        },
        least_norm: norms.iter().fold(&norms[0], Ord::min).clone(),
    };
    let shape = Shape::new(gram, minimum, pairs);
    let packed_sizes = sizes.packed();
    let numbers =
        Numbers { gram: weight.gram, minimum: sizes.minimum, multiples, traces: sizes.traces };
    Ok(Visit {
        shape,
        sizes: packed_sizes,
        data: VertexData { pairs, numbers: numbers.packed(), well_rounded },
        corners,
        frame: Arc::new(frame.packed()),
        neighbours,
        has_long_edge,
    })
}

/// Whether a vertex is well-rounded, which costs far less than a visit.
pub(super) fn is_well_rounded<T: Integer>(pending: &PendingVertex) -> Checked<bool> {
    let groups =
        Groups::new(&pending.frame.unpacked::<T>()?, &pending.weight.unpacked()?.shortest)?;
    groups.spans(&groups.all())
}

/// Whether a vertex has both a great cone and long numbers, so that a visit would take a minute or more.
pub(super) fn is_heavy<T: Integer>(pending: &PendingVertex, weights: usize) -> Checked<bool> {
    if pending.weight.unpacked::<T>()?.shortest.height() <= HEAVY_VECTORS * weights || weights < 6 {
        return Ok(false);
    }
    Ok(pending
        .frame
        .unpacked::<T>()?
        .forms
        .iter()
        .flat_map(|form| &form.entries)
        .any(|entry| entry.bits() > HEAVY_BITS))
}

/// A vertex, as it is seen in a direction from the vector with these multiples.
pub(super) fn identify<T: Integer>(
    frame: &Frame<T>,
    weight: &mut Weight<T>,
    from: &Matrix<T>,
    direction: &Matrix<T>,
) -> Checked<Neighbour> {
    let groups = frame.sort(weight)?;
    let Pivot { multiples, lattice } = Pivot::of_vertex(frame, &weight.shortest, &groups)?;
    if multiples[0] != weight.shortest[0] {
        weight.other_pivot.push(&multiples[0]);
    }
    let Weight { gram, minimum, shortest, .. } = &*weight;
    let mut edge = Subset::default();
    for (x, group) in shortest.rows().zip(groups) {
        if direction.form(x)?.is_zero() {
            edge.insert(group);
        }
    }
    let step = Step {
        traces: frame.traces(from, gram)?,
        minimum: minimum.clone(),
        vector: multiples[0].to_vec(),
    };
    Ok(Neighbour {
        key: VertexKey::new(&frame.traces(&multiples, gram)?, &lattice),
        step: step.packed(),
        weight: weight.packed(),
        edge,
        well_rounded: false,
    })
}
