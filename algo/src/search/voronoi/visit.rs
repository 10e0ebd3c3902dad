//! All the work at one vertex, on one integer type.

use std::sync::Arc;

use wrtwist_core::Integer;

use super::classes::Shape;
use super::cone::{Subset, rays};
use super::edge::Weight;
use super::faces::{corners, spans};
use super::frame::{Frame, quotient_lattice, traces};
use super::parcels::{Arrival, Facts, Key, Neighbour, Numbers, Sizes, Step, Visit};
use crate::arith::checked::Fit;
use crate::arith::matrix::Matrix;

/// [`visit`] on some integer type.
pub(crate) type Visitor = fn(&Arrival) -> Fit<Visit>;

pub(crate) fn visit<T: Integer>(arrival: &Arrival) -> Fit<Visit> {
    let mut weight = arrival.weight.unpacked::<T>()?;
    let mut frame = arrival.frame.unpacked()?;
    frame.settle(&mut weight)?;
    let Weight { gram, minimum, shortest } = &weight;
    let n = gram.width;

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
    let least_norm = norms.iter().fold(&norms[0], Ord::min).clone();
    let sizes = Sizes { traces, norm: norms[0].clone(), least_norm };
    Ok(Visit {
        shape: Shape::new(gram, minimum, shortest.height()),
        sizes: sizes.packed(),
        facts: Facts {
            pairs: shortest.height(),
            numbers: Numbers { gram: weight.gram, multiples, traces: sizes.traces }.packed(),
            well_rounded,
        },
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
    let Weight { gram, minimum, shortest } = &*weight;
    let multiples = frame.multiples(&shortest[0])?;
    let step = Step {
        traces: traces(from, gram)?,
        minimum: minimum.clone(),
        vector: shortest[0].to_vec(),
    };
    Ok(Neighbour {
        key: Key::new(&traces(&multiples, gram)?, &quotient_lattice(&multiples)?),
        step: step.packed(),
        weight: weight.packed(),
        edge: 0,
        well_rounded: false,
    })
}
