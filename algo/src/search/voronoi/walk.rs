//! The walk itself: breadth first, a round of vertices at a time.
//!
//! The visits of a round are independent, and their results are taken in order, so threads change
//! nothing. An edge is marked at its far end when it is walked. So no later edge leads to a vertex
//! whose round is over, and only the frontier has to be remembered.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use wrtwist_core::Integer;

use super::gathering::{Edge, Gathering, Keep, Path, Sighting};
use super::parcels::{Arrival, Hop, Key, Neighbour, Sizes, Step, Visit};
use super::start::Origin;
use crate::arith::lattices::periods::centred;
use crate::arith::numbers::approx::Approx;
use crate::arith::numbers::checked::Fit;
use crate::error::Error;
use crate::limits::{DEGREE, Limit, VERTICES};
use crate::work::control::Control;
use crate::work::memory::has_room;
use crate::work::threads::map_on;

/// The most vertices in a round.
const ROUND: usize = 2048;

/// In a CM field a visit is long and its results are large. A short round also walks fewer edges twice.
const CM_ROUND: usize = 32;

/// A vertex of the frontier.
struct Waiting {
    arrival: Arrival,
    key: Key,
    log_weight: Vec<f64>,
}

/// A visit, with its logarithms.
struct Measured<T> {
    visit: Visit,
    log_det: f64,
    least_norm: T,
    /// How ln σᵢ(w) changes along each edge.
    offsets: Vec<Vec<f64>>,
}

/// How far the walk goes: it ends before a vertex that would pass either count.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Reach {
    pub twists: Option<usize>,
    pub vertices: Option<usize>,
}

impl Reach {
    fn ends_before(self, visit: &Visit, so_far: &Gathering) -> bool {
        self.vertices == Some(so_far.vertex_count)
            || visit.facts.well_rounded && self.twists == Some(so_far.shapes.count())
    }
}

/// What the walk found.
pub(crate) struct Polyhedron<T> {
    pub gathering: Gathering,
    /// The least |det A| of any vector.
    pub least_norm: T,
    /// ln σᵢ(w) at each neighbour that was out of reach. With none, the walk is complete.
    pub frontier: Vec<Vec<f64>>,
}

pub(crate) fn walk<T: Integer>(
    origin: &Origin<T>,
    visitor: &(dyn Fn(&Arrival) -> Fit<Visit> + Sync),
    keep: Keep,
    reach: Reach,
    control: Control<'_>,
) -> Result<Polyhedron<T>, Error> {
    let limit = control.max_steps.unwrap_or(VERTICES);
    let first = Waiting {
        arrival: origin.arrival(),
        key: origin.key.clone(),
        log_weight: origin.log_weight.clone(),
    };
    let mut walk = Walk {
        frontier: HashMap::from([(origin.key.clone(), 0)]),
        queue: VecDeque::from([first]),
        first: 0,
        gathering: Gathering::new(keep),
    };
    // A visit takes about n⁴ steps, and a thread is worth starting for about 4,000.
    let grain = 4000usize.div_ceil(origin.algebra.degree().pow(4));
    let most = if origin.algebra.scaling.is_some() { CM_ROUND } else { ROUND };
    let mut least_norm = None;
    let mut is_cut = false;
    let mut next_check = ROUND;
    while !walk.queue.is_empty() && !is_cut {
        let due = if reach == Reach::default() { walk.queue.len() } else { 0 };
        if (walk.first + due) as u64 > limit {
            return Err(Limit::Vertices(limit).into());
        }
        let seen = walk.first + walk.queue.len();
        if seen >= next_check {
            next_check = seen + most;
            if !has_room(headroom(origin.algebra.degree(), seen, keep)) {
                return Err(Limit::WalkMemory(walk.first as u64).into());
            }
        }
        let round: Vec<_> = walk.queue.iter().take(most).map(|waiting| &waiting.arrival).collect();
        let visits =
            map_on(control.threads, grain, &round, &|arrival| measured(origin, visitor(arrival)?));
        let mut count = 0;
        for measured in visits {
            let measured = measured?;
            is_cut = reach.ends_before(&measured.visit, &walk.gathering);
            if is_cut {
                break;
            }
            least_norm = least_norm.into_iter().chain([measured.least_norm.clone()]).min();
            walk.take(count, measured)?;
            count += 1;
        }
        for done in walk.queue.drain(..count) {
            walk.frontier.remove(&done.key);
            walk.gathering.keys.extend(keep.keys.then_some(done.key));
        }
        walk.first += count;
        control.report(walk.first as u64, None)?;
    }
    // A continuum is known whole once the neighbours of its corners are.
    walk.gathering.families.retain(|family| family.farthest < walk.first);
    Ok(Polyhedron {
        gathering: walk.gathering,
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

fn measured<T: Integer>(origin: &Origin<T>, visit: Visit) -> Fit<Measured<T>> {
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
        offsets: visit.neighbours.iter().map(offset).collect::<Fit<_>>()?,
        visit,
    })
}

struct Walk {
    /// The index of each vertex in the queue, by its key.
    frontier: HashMap<Key, usize>,
    queue: VecDeque<Waiting>,
    /// The index of the first in the queue.
    first: usize,
    gathering: Gathering,
}

impl Walk {
    /// Takes the visit to the vertex at this place in the queue.
    fn take<T: Integer>(
        &mut self,
        place: usize,
        Measured { visit, log_det, offsets, .. }: Measured<T>,
    ) -> Fit<()> {
        let index = self.first + place;
        let here = self.queue[place].log_weight.clone();
        let mut farthest = index;
        for (neighbour, mut there) in visit.neighbours.into_iter().zip(offsets) {
            there.iter_mut().zip(&here).for_each(|(offset, here)| *offset += here);
            if self.gathering.keep.edges {
                let log_weights = [here.clone(), there.clone()];
                self.gathering
                    .edges
                    .push(Edge { log_weights, well_rounded: neighbour.well_rounded });
            }
            if let Some(&known) = self.frontier.get(&neighbour.key) {
                farthest = farthest.max(known);
                // The two weights differ by the square of a unit.
                let known = &mut self.queue[known - self.first];
                known.arrival.walked.push(neighbour.edge);
                self.gathering
                    .periods
                    .add(centred(there.iter().zip(&known.log_weight).map(|(a, b)| (a - b) / 2.0)));
                continue;
            }
            if self.gathering.keep.paths {
                let multiples = visit.facts.numbers.unpacked::<T>()?.multiples;
                let vector = neighbour.step.unpacked()?.vector;
                self.gathering
                    .paths
                    .push(Path { from: index, hop: Hop { vector, multiples }.packed() });
            }
            farthest = self.first + self.queue.len();
            self.frontier.insert(neighbour.key.clone(), farthest);
            let arrival = Arrival {
                frame: Arc::clone(&visit.frame),
                weight: neighbour.weight,
                walked: vec![neighbour.edge],
            };
            self.queue.push_back(Waiting { arrival, key: neighbour.key, log_weight: there });
        }
        let sighting = Sighting { index, facts: visit.facts, log_weight: here };
        for corner in visit.corners {
            self.gathering.add_corner(corner, &sighting, farthest);
        }
        self.gathering.add(sighting, log_det, &visit.shape);
        Ok(())
    }
}
