//! The frontier of a walk: the vertices that have been reached and not yet visited, and how the results
//! of a visit extend it.
//!
//! An edge is marked at its far end when it is walked. So no later edge leads to a vertex whose round is
//! over, and only the frontier has to be remembered. In a walk over orbits the same holds of orbits.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use wrtwist_core::Integer;

use super::key::VertexKey;
use super::orbits::edge_cache::{EdgeCache, End};
use super::orbits::motions::Motions;
use super::orbits::position::Position;
use super::orbits::symmetry::Symmetry;
use super::results::{Edge, Keep, Path, VisitedVertex, WalkResults};
use super::start::Origin;
use super::vertex::{Neighbour, PendingVertex, PivotStep, Visit};
use crate::arith::indices::subset::Subset;
use crate::arith::lattices::periods::centred;
use crate::arith::numbers::checked::Checked;

struct QueuedVertex {
    pending: PendingVertex,
    /// In a walk over orbits, that of the orbit.
    key: VertexKey,
    log_weight: Vec<f64>,
    position: Option<Arc<Position>>,
}

/// What a walk makes of the automorphisms.
enum Saving<'a> {
    None,
    /// It visits only the first vertex of each orbit.
    Orbits(Motions<'a>),
    /// It visits every vertex, but spares most edges.
    Edges(EdgeCache<'a>),
}

pub(super) struct Queue<'a> {
    /// The index of each vertex in the queue, by its key.
    indices: HashMap<VertexKey, usize>,
    vertices: VecDeque<QueuedVertex>,
    /// The index of the first in the queue.
    first: usize,
    saving: Saving<'a>,
    /// The shares of an orbit that no automorphism keeps, and those of all that have been reached.
    full_share: usize,
    reached_shares: usize,
    distance: f64,
    pub results: WalkResults,
}

impl<'a> Queue<'a> {
    pub fn new<T: Integer>(
        origin: &Origin<T>,
        symmetry: Option<&'a Symmetry>,
        keep: Keep,
    ) -> Checked<Self> {
        let (saving, full_share) = match symmetry {
            None => (Saving::None, 1),
            Some(Symmetry { group, .. }) if keep.every_vertex => {
                (Saving::Edges(EdgeCache::new(group)), 1)
            }
            Some(Symmetry { group, .. }) => {
                (Saving::Orbits(Motions::new(group, origin.algebra.weights())), group.order())
            }
        };
        let mut queue = Self {
            indices: HashMap::new(),
            vertices: VecDeque::new(),
            first: 0,
            saving,
            full_share,
            reached_shares: 0,
            distance: 0.0,
            results: WalkResults::new(keep),
        };
        let position =
            symmetry.map(|symmetry| origin.position(&symmetry.substitutions)).transpose()?;
        let position = position.map(Arc::new);
        let key = queue.key(origin.key.clone(), position.as_deref());
        queue.push(QueuedVertex {
            pending: origin.pending(),
            key,
            log_weight: origin.log_weight.clone(),
            position,
        });
        Ok(queue)
    }

    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    /// How many visits there have been.
    pub fn visits(&self) -> usize {
        self.first
    }

    /// The vertices that have been reached. A walk over orbits counts their images under the
    /// automorphisms that are known so far.
    pub fn reached(&self) -> usize {
        self.counted(self.reached_shares)
    }

    /// Those that have been visited, likewise.
    pub fn visited(&self) -> usize {
        self.counted(self.results.vertex_count)
    }

    /// The greatest |ln σᵢ(w)| of a vertex that has been reached.
    pub fn distance(&self) -> f64 {
        self.distance
    }

    fn motion_count(&self) -> usize {
        if let Saving::Orbits(motions) = &self.saving { motions.order() } else { 1 }
    }

    fn counted(&self, shares: usize) -> usize {
        shares * self.motion_count() / self.full_share
    }

    /// An orbit counts the less, the more automorphisms keep each of its vertices.
    fn share(&self, vertex: &QueuedVertex) -> usize {
        match (&self.saving, &vertex.position) {
            (Saving::Orbits(_), Some(position)) => self.full_share / position.maps.len(),
            _ => 1,
        }
    }

    fn key(&self, own: VertexKey, position: Option<&Position>) -> VertexKey {
        match (&self.saving, position) {
            (Saving::Orbits(_), Some(position)) => position.key.clone(),
            _ => own,
        }
    }

    fn push(&mut self, mut vertex: QueuedVertex) {
        if let (Saving::Orbits(motions), Some(position)) = (&mut self.saving, &vertex.position)
            && position.maps.len() > 1
        {
            let here = (&**position, &vertex.log_weight[..]);
            motions.join(here, here, &mut self.results.periods);
            vertex.pending.symmetric = Some(Arc::clone(position));
        }
        self.reached_shares += self.share(&vertex);
        self.distance =
            vertex.log_weight.iter().fold(self.distance, |most, log| most.max(log.abs()));
        self.indices.insert(vertex.key.clone(), self.first + self.vertices.len());
        self.vertices.push_back(vertex);
    }

    /// The first few vertices, which are now to be visited.
    pub fn round(&mut self, most: usize) -> Vec<&PendingVertex> {
        if let Saving::Edges(cache) = &mut self.saving {
            for QueuedVertex { pending, log_weight, position, .. } in
                self.vertices.iter_mut().take(most)
            {
                let position = position.as_ref().expect("a walk with automorphisms finds it");
                pending.walked.extend(cache.needless_edges(
                    position,
                    log_weight,
                    &self.results.periods,
                ));
            }
        }
        self.vertices.iter().take(most).map(|queued| &queued.pending).collect()
    }

    /// Takes the visit to the vertex at this place in the queue. `offsets` say how ln σᵢ(w) changes along
    /// each edge.
    pub fn take<T: Integer>(
        &mut self,
        place: usize,
        visit: Visit,
        log_det: f64,
        offsets: Vec<Vec<f64>>,
    ) -> Checked<()> {
        let index = self.first + place;
        let here = self.vertices[place].log_weight.clone();
        let mut farthest = index;
        for (neighbour, mut there) in visit.neighbours.into_iter().zip(offsets) {
            there.iter_mut().zip(&here).for_each(|(offset, here)| *offset += here);
            self.note_edge(place, &neighbour, &there);
            let key = self.key(neighbour.key, neighbour.position.as_deref());
            if let Some(&known) = self.indices.get(&key) {
                farthest = farthest.max(known);
                self.meet(
                    known - self.first,
                    neighbour.edge,
                    neighbour.position.as_deref(),
                    &there,
                );
                continue;
            }
            if self.results.keep.paths {
                let multiples = visit.data.numbers.unpacked::<T>()?.multiples;
                let vector = neighbour.step.unpacked()?.vector;
                self.results
                    .paths
                    .push(Path { from: index, step: PivotStep { vector, multiples }.packed() });
            }
            farthest = self.first + self.vertices.len();
            let pending = PendingVertex {
                frame: Arc::clone(&visit.frame),
                weight: neighbour.weight,
                walked: vec![neighbour.edge],
                symmetric: None,
            };
            self.push(QueuedVertex {
                pending,
                key,
                log_weight: there,
                position: neighbour.position,
            });
        }

        let queued = &self.vertices[place];
        let share = self.share(queued);
        let visited = VisitedVertex { index, data: visit.data, log_weight: here };
        let frame = matches!(self.saving, Saving::Orbits(_)).then_some(&visit.frame);
        for corner in visit.corners {
            self.results.add_corner(corner, &visited, share, frame, farthest);
        }
        let twist = self.results.shapes.count();
        let first_of_orbit = match (&mut self.saving, &queued.position) {
            (Saving::Edges(cache), Some(position)) => cache.first_twist(position, twist),
            _ => twist,
        };
        self.results.add(visited, share, log_det, &visit.shape, first_of_orbit);
        Ok(())
    }

    /// Records an edge from the vertex at this place, for a picture or for the edge's images.
    fn note_edge(&mut self, place: usize, neighbour: &Neighbour, there: &[f64]) {
        let QueuedVertex { log_weight: here, position, .. } = &self.vertices[place];
        if self.results.keep.edges {
            let log_weights = [here.clone(), there.to_vec()];
            self.results.edges.push(Edge { log_weights, well_rounded: neighbour.well_rounded });
        }
        if let (Saving::Edges(cache), Some(near), Some(far)) =
            (&mut self.saving, position, &neighbour.position)
        {
            cache.add([
                End { position: near, edge: &neighbour.near_edge, logs: here },
                End { position: far, edge: &neighbour.edge, logs: there },
            ]);
        }
    }

    /// An edge has led to the vertex at this place, times a unit or under a motion.
    fn meet(&mut self, place: usize, edge: Subset, position: Option<&Position>, there: &[f64]) {
        let known = &mut self.vertices[place];
        let periods = &mut self.results.periods;
        if let (Saving::Orbits(motions), Some(own), Some(image)) =
            (&mut self.saving, &known.position, position)
        {
            let standard = image.standard_edges(&edge).next().expect("it has a map");
            known.pending.walked.push(own.own_edge(&standard));
            motions.join((own, &known.log_weight), (image, there), periods);
        } else {
            known.pending.walked.push(edge);
            // The two weights differ by the square of a unit.
            periods.add(centred(there.iter().zip(&known.log_weight).map(|(a, b)| (a - b) / 2.0)));
        }
    }

    /// Forgets the first few vertices, whose visits have all been taken.
    pub fn end_round(&mut self, count: usize) {
        for done in self.vertices.drain(..count) {
            self.indices.remove(&done.key);
            self.results.keys.extend(self.results.keep.keys.then_some(done.key));
        }
        self.first += count;
    }

    /// The results, and ln σᵢ(w) at each vertex that is left.
    pub fn finish(mut self) -> (WalkResults, Vec<Vec<f64>>) {
        if let Saving::Orbits(motions) = &self.saving {
            motions.close(&mut self.results.periods);
        }
        self.results.motion_count = self.motion_count();
        self.results.vertex_count = self.visited();
        self.results.twist_count = self.counted(self.results.twist_count);
        // A continuum is known whole once the neighbours of its corners are.
        self.results.found_faces.retain(|found_face| found_face.farthest < self.first);
        (self.results, self.vertices.into_iter().map(|queued| queued.log_weight).collect())
    }
}
