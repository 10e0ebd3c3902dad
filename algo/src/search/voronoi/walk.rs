//! The walk itself: breadth first, a round of vertices at a time.
//!
//! The visits of a round are independent, and their results are taken in order, so threads change
//! nothing. An edge is marked at its far end when it is walked. So no later edge leads to a vertex
//! whose round is over, and only the frontier has to be remembered.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use wrtwist_core::Integer;

use super::results::{Edge, Keep, Path, VisitedVertex, WalkResults};
use super::start::Origin;
use super::vertex::{Neighbour, PendingVertex, PivotStep, Sizes, Step, VertexKey, Visit};
use super::visit::{is_heavy, is_well_rounded};
use crate::arith::lattices::periods::centred;
use crate::arith::numbers::approx::Approx;
use crate::arith::numbers::checked::Checked;
use crate::error::Error;
use crate::limits::BARREN_WORDS;
use crate::limits::{DEGREE, Limit, VERTICES};
use crate::work::control::Control;
use crate::work::memory::has_room;
use crate::work::threads::map_on;

/// The most vertices in a round.
const ROUND: usize = 2048;

/// In a CM field a visit is long and its results are large. A short round also walks fewer edges twice.
const CM_ROUND: usize = 32;

/// A vertex of the frontier.
struct QueuedVertex {
    pending: PendingVertex,
    key: VertexKey,
    log_weight: Vec<f64>,
}

/// A visit, with its logarithms.
struct Measured<T> {
    visit: Visit,
    log_det: f64,
    least_norm: T,
    /// The whole machine words in its minimum.
    words: u64,
    /// How ln σᵢ(w) changes along each edge.
    offsets: Vec<Vec<f64>>,
}

/// How far the walk goes: it ends before a vertex that would pass either count.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct WalkLimit {
    pub twists: Option<usize>,
    pub vertices: Option<usize>,
    /// See [`HEAVY_VECTORS`](crate::limits::HEAVY_VECTORS).
    pub refuses_heavy: bool,
}

impl WalkLimit {
    /// How many vertices of a round come before the end.
    fn admitted<T: Integer>(
        self,
        round: &[&PendingVertex],
        so_far: &WalkResults,
    ) -> Checked<usize> {
        let length =
            self.vertices.map_or(round.len(), |most| round.len().min(most - so_far.vertex_count));
        let Some(mut left) =
            self.twists.map(|most| most - so_far.shapes.count()).filter(|&left| left < length)
        else {
            return Ok(length);
        };
        for (place, pending) in round[..length].iter().enumerate() {
            match left.checked_sub(is_well_rounded::<T>(pending)?.into()) {
                Some(fewer) => left = fewer,
                None => return Ok(place),
            }
        }
        Ok(length)
    }
}

/// What the walk found.
pub(crate) struct Polyhedron<T> {
    pub results: WalkResults,
    /// The least |det A| of any vector.
    pub least_norm: T,
    /// ln σᵢ(w) at each neighbour that was out of reach. With none, the walk is complete.
    pub frontier: Vec<Vec<f64>>,
}

pub(crate) fn walk<T: Integer>(
    origin: &Origin<T>,
    visitor: &(dyn Fn(&PendingVertex) -> Checked<Visit> + Sync),
    keep: Keep,
    limits: WalkLimit,
    control: Control<'_>,
) -> Result<Polyhedron<T>, Error> {
    let limit = control.max_steps.unwrap_or(VERTICES);
    let first = QueuedVertex {
        pending: origin.pending(),
        key: origin.key.clone(),
        log_weight: origin.log_weight.clone(),
    };
    let mut walk = Walk {
        frontier: HashMap::from([(origin.key.clone(), 0)]),
        queue: VecDeque::from([first]),
        first: 0,
        results: WalkResults::new(keep),
    };
    // A visit takes about n⁴ steps, and a thread is worth starting for about 4,000.
    let grain = 4000usize.div_ceil(origin.algebra.degree().pow(4));
    let most = if origin.algebra.scaling.is_some() { CM_ROUND } else { ROUND };
    let mut least_norm = None;
    let mut is_cut = false;
    let mut barren_words = 0;
    let mut next_check = ROUND;
    while !walk.queue.is_empty() && !is_cut {
        let mut round: Vec<_> =
            walk.queue.iter().take(most).map(|waiting| &waiting.pending).collect();
        let count = limits.admitted::<T>(&round, &walk.results)?;
        is_cut = count < round.len();
        round.truncate(count);
        let due = if limits == WalkLimit::default() { walk.queue.len() } else { count };
        if (walk.first + due) as u64 > limit {
            return Err(Limit::Vertices(limit).into());
        }
        if limits.twists.is_some() && control.max_steps.is_none() && barren_words > BARREN_WORDS {
            return Err(Limit::NoTwist(walk.first as u64).into());
        }
        for pending in
            round.iter().filter(|_| limits.refuses_heavy && origin.algebra.scaling.is_some())
        {
            if is_heavy::<T>(pending, origin.algebra.weights())? {
                return Err(Limit::HeavyVertex.into());
            }
        }
        let seen = walk.first + walk.queue.len();
        if seen >= next_check {
            next_check = seen + most;
            if !has_room(headroom(origin.algebra.degree(), seen, keep)) {
                return Err(Limit::WalkMemory(walk.first as u64).into());
            }
        }
        let visit = |pending: &&PendingVertex| {
            control.check().and_then(|()| Ok(measured(origin, visitor(pending)?)?))
        };
        for (place, measured) in
            map_on(control.threads, grain, &round, &visit).into_iter().enumerate()
        {
            let measured = measured?;
            barren_words =
                if measured.visit.data.well_rounded { 0 } else { barren_words + measured.words };
            least_norm = least_norm.into_iter().chain([measured.least_norm.clone()]).min();
            walk.take(place, measured)?;
        }
        for done in walk.queue.drain(..count) {
            walk.frontier.remove(&done.key);
            walk.results.keys.extend(keep.keys.then_some(done.key));
        }
        walk.first += count;
        control.report(walk.first as u64, None)?;
    }
    // A continuum is known whole once the neighbours of its corners are.
    walk.results.found_faces.retain(|found_face| found_face.farthest < walk.first);
    Ok(Polyhedron {
        results: walk.results,
        least_norm: least_norm.expect("there is a first vertex"),
        frontier: walk.queue.into_iter().map(|waiting| waiting.log_weight).collect(),
    })
}

/// The bytes that must be free for a walk to go on: for a round, for a table that doubles, and for sorting
/// what is kept.
fn headroom(degree: usize, vertices: usize, keep: Keep) -> u64 {
    let each = 64 + degree.pow(2) + if keep.twists || keep.keys { 192 } else { 0 };
    (ROUND * 1024 * degree.min(DEGREE).pow(2) / 4 + (16 << 20)) as u64
        + vertices as u64 * each as u64
}

fn measured<T: Integer>(origin: &Origin<T>, visit: Visit) -> Checked<Measured<T>> {
    let Sizes { traces, minimum, norm, least_norm } = visit.sizes.unpacked::<T>()?;
    let here = origin.places.logs(&traces, &minimum)?;
    let offset = |neighbour: &Neighbour| {
        let Step { traces, minimum, .. } = neighbour.step.unpacked()?;
        let there = origin.places.logs(&traces, &minimum)?;
        Ok(there.iter().zip(&here).map(|(there, here)| there - here).collect())
    };
    Ok(Measured {
        log_det: origin.algebra.multiplicity() as f64 * here.iter().sum::<f64>()
            - 2.0 * Approx::of(&norm).ln(),
        least_norm,
        words: minimum.bits() / 64,
        offsets: visit.neighbours.iter().map(offset).collect::<Checked<_>>()?,
        visit,
    })
}

struct Walk {
    /// The index of each vertex in the queue, by its key.
    frontier: HashMap<VertexKey, usize>,
    queue: VecDeque<QueuedVertex>,
    /// The index of the first in the queue.
    first: usize,
    results: WalkResults,
}

impl Walk {
    /// Takes the visit to the vertex at this place in the queue.
    fn take<T: Integer>(
        &mut self,
        place: usize,
        Measured { visit, log_det, offsets, .. }: Measured<T>,
    ) -> Checked<()> {
        let index = self.first + place;
        let here = self.queue[place].log_weight.clone();
        let mut farthest = index;
        for (neighbour, mut there) in visit.neighbours.into_iter().zip(offsets) {
            there.iter_mut().zip(&here).for_each(|(offset, here)| *offset += here);
            if self.results.keep.edges {
                let log_weights = [here.clone(), there.clone()];
                self.results.edges.push(Edge { log_weights, well_rounded: neighbour.well_rounded });
            }
            if let Some(&known) = self.frontier.get(&neighbour.key) {
                farthest = farthest.max(known);
                // The two weights differ by the square of a unit.
                let known = &mut self.queue[known - self.first];
                known.pending.walked.push(neighbour.edge);
                self.results
                    .periods
                    .add(centred(there.iter().zip(&known.log_weight).map(|(a, b)| (a - b) / 2.0)));
                continue;
            }
            if self.results.keep.paths {
                let multiples = visit.data.numbers.unpacked::<T>()?.multiples;
                let vector = neighbour.step.unpacked()?.vector;
                self.results
                    .paths
                    .push(Path { from: index, step: PivotStep { vector, multiples }.packed() });
            }
            farthest = self.first + self.queue.len();
            self.frontier.insert(neighbour.key.clone(), farthest);
            let pending = PendingVertex {
                frame: Arc::clone(&visit.frame),
                weight: neighbour.weight,
                walked: vec![neighbour.edge],
            };
            self.queue.push_back(QueuedVertex { pending, key: neighbour.key, log_weight: there });
        }
        let visited = VisitedVertex { index, data: visit.data, log_weight: here };
        for corner in visit.corners {
            self.results.add_corner(corner, &visited, farthest);
        }
        self.results.add(visited, log_det, &visit.shape);
        Ok(())
    }
}
