//! All the work at one vertex, on one integer type.

use std::collections::BTreeSet;
use std::sync::Arc;

use wrtwist_core::Integer;

use super::classes::Shape;
use super::cone::{Ray, rays};
use super::edge::Weight;
use super::faces::corners;
use super::frame::Frame;
use super::groups::Groups;
use super::key::VertexKey;
use super::orbits::position::{PackedSubstitutions, Position, Substitutions};
use super::pivots::Pivot;
use super::turns::Turns;
use super::vertex::{Neighbour, Numbers, PendingVertex, Sizes, Step, VertexData, Visit};
use crate::arith::indices::subset::Subset;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::numbers::checked::Checked;
use crate::limits::{HEAVY_BITS, HEAVY_VECTORS};
use crate::work::control::Control;

/// [`visit`] on some integer type.
pub(crate) type Visitor =
    fn(&PendingVertex, Option<&PackedSubstitutions>, &Control<'_>) -> Checked<Option<Visit>>;

/// With `substitutions`, it also finds the orbit of each neighbour. A vertex with thousands of edges takes
/// seconds, so it returns `None` as soon as the search is stopped.
#[inline(never)]
pub(crate) fn visit<T: Integer>(
    pending: &PendingVertex,
    substitutions: Option<&PackedSubstitutions>,
    control: &Control<'_>,
) -> Checked<Option<Visit>> {
    let substitutions = substitutions.map(PackedSubstitutions::unpacked).transpose()?;
    let mut weight = pending.weight.unpacked::<T>()?;
    let mut frame = pending.frame.unpacked()?;
    frame.reduce_for(&mut weight)?;
    let Weight { gram, minimum, shortest, other_pivot } = &weight;

    let multiples = frame.multiples(weight.pivot())?;
    let groups = Groups::new(&frame, shortest)?;
    let pairs = groups.vectors.height();
    let Some(rays) = rays(&groups.squares, control)? else { return Ok(None) };
    let well_rounded = groups.spans(&groups.all())?;
    let turns = Turns::new(&frame, pairs / shortest.height());
    let mut has_long_edge = false;
    let mut neighbours = Vec::with_capacity(rays.len());
    for ray in unwalked(&rays, pending) {
        if control.is_stopped() {
            return Ok(None);
        }
        let direction = frame.combination(&ray.coordinates)?;
        let mut far = weight.advance_among(
            &direction,
            &|trial, found| turns.firsts(trial, found),
            &mut has_long_edge,
        )?;
        neighbours.push(Neighbour {
            near_edge: ray.tight.clone(),
            well_rounded: well_rounded && groups.spans(&ray.tight)?,
            ..identify(&frame, &mut far, &multiples, &direction, substitutions.as_ref())?
        });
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
    Ok(Some(Visit {
        shape,
        sizes: packed_sizes,
        data: VertexData { pairs, numbers: numbers.packed(), well_rounded },
        corners,
        frame: Arc::new(frame.packed()),
        neighbours,
        has_long_edge,
    }))
}

/// The rays whose edges are still to be walked. Of equivalent ones, that is the first.
fn unwalked<'a, T>(rays: &'a [Ray<T>], pending: &PendingVertex) -> Vec<&'a Ray<T>> {
    let Some(position) = &pending.symmetric else {
        return rays.iter().filter(|ray| !pending.walked.contains(&ray.tight)).collect();
    };
    let mut done: BTreeSet<_> =
        pending.walked.iter().flat_map(|edge| position.equivalent_edges(edge)).collect();
    let is_first = |ray: &&Ray<T>| {
        let is_first = !done.contains(&ray.tight);
        done.extend(position.equivalent_edges(&ray.tight).filter(|_| is_first));
        is_first
    };
    rays.iter().filter(is_first).collect()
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

/// A vertex, as it is seen in a direction from the vector with these multiples. Its weight has one
/// shortest vector of each orbit.
pub(super) fn identify<T: Integer>(
    frame: &Frame<T>,
    weight: &mut Weight<T>,
    from: &Matrix<T>,
    direction: &Matrix<T>,
    substitutions: Option<&Substitutions<T>>,
) -> Checked<Neighbour> {
    let groups = frame.sort(weight)?;
    let Pivot { multiples, lattice } =
        Pivot::of_vertex(&|v| frame.multiples(v), &weight.shortest, &groups)?;
    let position =
        substitutions.map(|maps| Position::of(frame, weight, &groups, maps)).transpose()?;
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
        near_edge: Subset::default(),
        position: position.map(Arc::new),
        well_rounded: false,
    })
}
