//! The walk itself: breadth first, a round of vertices at a time.
//!
//! The visits of a round are independent, and their results are taken in order, so threads change
//! nothing.

use wrtwist_core::Integer;

use super::budget::{Budget, Spent};
use super::orbits::symmetry::Symmetry;
use super::queue::Queue;
use super::results::{Keep, WalkResults};
use super::start::Origin;
use super::vertex::{Neighbour, PendingVertex, Sizes, Step, Visit};
use super::visit::{is_heavy, is_well_rounded};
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

/// A visit, with its logarithms.
struct Measured<T> {
    visit: Visit,
    log_det: f64,
    least_norm: T,
    /// The bits of its minimum.
    bits: u64,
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
    pub budget: Option<Budget>,
}

impl WalkLimit {
    /// Whether the walk is cut after a number of twists or vertices, so that their order matters.
    pub fn is_counted(self) -> bool {
        self.twists.is_some() || self.vertices.is_some()
    }

    /// How many vertices of a round come before the end.
    fn admitted<T: Integer>(
        self,
        round: &[&PendingVertex],
        [vertex_count, twist_count]: [usize; 2],
    ) -> Checked<usize> {
        let length = self.vertices.map_or(round.len(), |most| round.len().min(most - vertex_count));
        let Some(mut left) =
            self.twists.map(|most| most - twist_count).filter(|&left| left < length)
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

/// The vertices so far.
#[derive(Clone, Copy)]
pub(crate) struct WalkProgress {
    pub visited: usize,
    pub reached: usize,
}

/// What the walk found.
pub(crate) struct Polyhedron<T> {
    pub results: WalkResults,
    /// The least |det A| of any vector.
    pub least_norm: T,
    /// ln σᵢ(w) at each neighbour that was out of reach. With none, the walk is complete.
    pub frontier: Vec<Vec<f64>>,
}

/// `visitor` has the substitutions of the `symmetry`, if there is one. A [counted](WalkLimit::is_counted) walk has none.
pub(crate) fn walk<T: Integer>(
    origin: &Origin<T>,
    symmetry: Option<&Symmetry>,
    visitor: &(dyn Fn(&PendingVertex) -> Result<Visit, Error> + Sync),
    keep: Keep,
    limits: WalkLimit,
    control: Control<'_>,
    after_round: &mut dyn FnMut(WalkProgress),
) -> Result<Polyhedron<T>, Error> {
    let limit = control.max_steps.unwrap_or(VERTICES);
    let mut queue = Queue::new(origin, symmetry, keep)?;
    // A visit takes about n⁴ steps, and a thread is worth starting for about 4,000.
    let grain = 4000usize.div_ceil(origin.algebra.degree().pow(4));
    let most = if origin.algebra.scaling.is_some() { CM_ROUND } else { ROUND };
    let mut least_norm = None;
    let mut is_cut = false;
    let mut barren_words = 0;
    let mut next_check = ROUND;
    let mut spent = Spent::default();
    'rounds: loop {
        let (visits, reached, waiting) = (queue.visits(), queue.reached(), queue.len());
        let visited = queue.visited() as u64;
        let so_far = [queue.results.vertex_count, queue.results.twist_count];
        let affordable =
            limits.budget.map_or(most, |budget| budget.visits_left(spent, waiting, reached));
        let mut round = queue.round(if is_cut { 0 } else { most.min(affordable) });
        let count = limits.admitted::<T>(&round, so_far)?;
        let due = if limits == WalkLimit::default() { reached } else { visits + count };
        if due as u64 > limit {
            return Err(Limit::Vertices(limit).into());
        }
        if round.is_empty() {
            break;
        }
        is_cut = count < round.len();
        round.truncate(count);
        if limits.twists.is_some() && control.max_steps.is_none() && barren_words > BARREN_WORDS {
            return Err(Limit::NoTwist(visited).into());
        }
        for pending in
            round.iter().filter(|_| limits.refuses_heavy && origin.algebra.scaling.is_some())
        {
            if is_heavy::<T>(pending, origin.algebra.weights())? {
                if limits.budget.is_some() && visits > 0 {
                    break 'rounds;
                }
                return Err(Limit::HeavyVertex.into());
            }
        }
        let seen = visits + waiting;
        if seen >= next_check {
            next_check = seen + most;
            if !has_room(headroom(origin.algebra.degree(), seen, keep)) {
                return Err(Limit::WalkMemory(visited).into());
            }
        }
        let visit = |pending: &&PendingVertex| {
            control.check()?;
            Ok(measured(origin, visitor(pending)?)?)
        };
        let visited = map_on(control.threads, grain, &round, &visit);
        let is_stopped = |visit: &Result<_, _>| matches!(visit, Err(Error::Stopped));
        if limits.budget.is_some() && visits > 0 && visited.iter().any(is_stopped) {
            break;
        }
        for (place, measured) in visited.into_iter().enumerate() {
            let Measured { visit, log_det, least_norm: norm, bits, offsets } = measured?;
            spent.add_visit(origin.algebra.degree(), offsets.len(), bits);
            barren_words = if visit.data.well_rounded { 0 } else { barren_words + bits / 64 };
            least_norm = least_norm.into_iter().chain([norm]).min();
            queue.take::<T>(place, visit, log_det, offsets)?;
        }
        queue.end_round(count);
        if limits.budget.is_some() {
            spent.distance = queue.distance();
            continue;
        }
        control.report(queue.visited() as u64, None)?;
        after_round(WalkProgress { visited: queue.visited(), reached: queue.reached() });
    }
    let (results, frontier) = queue.finish();
    Ok(Polyhedron { results, least_norm: least_norm.expect("there is a first vertex"), frontier })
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
        bits: minimum.bits(),
        offsets: visit.neighbours.iter().map(offset).collect::<Checked<_>>()?,
        visit,
    })
}
