//! Where the edges of each orbit lead, for a walk that lists every vertex.
//!
//! A report gives each vertex on the basis that the walk brought to it, so every vertex must be reached
//! by its own edge. But an edge that leads to a known vertex adds nothing, unless it closes a cycle that
//! gives a new unit. Once any image of an edge has been walked, both of those can be told beforehand.

use std::collections::{BTreeMap, HashMap};

use super::group::Group;
use super::position::Position;
use crate::arith::indices::subset::Subset;
use crate::arith::lattices::periods::{Periods, centred};
use crate::search::voronoi::key::VertexKey;

/// One end of an edge.
pub(in crate::search::voronoi) struct End<'a> {
    pub position: &'a Position,
    /// The groups of vectors that are shortest all along the edge, by this end's numbering.
    pub edge: &'a Subset,
    /// ln σᵢ(w) there.
    pub logs: &'a [f64],
}

/// The far end of an edge of a standard image.
struct FarEnd {
    orbit: usize,
    maps: Subset,
    /// How the logarithms change along the edge.
    offset: Vec<f64>,
}

#[derive(Default)]
struct Orbit {
    edges: BTreeMap<Subset, FarEnd>,
    /// The logarithms of each vertex that has been reached, or is about to be, by the first of its maps.
    reached: BTreeMap<usize, Vec<f64>>,
    /// The number among the twists of the first that was visited.
    first_twist: Option<usize>,
}

pub(in crate::search::voronoi) struct EdgeCache<'a> {
    group: &'a Group,
    indices: HashMap<VertexKey, usize>,
    orbits: Vec<Orbit>,
}

impl<'a> EdgeCache<'a> {
    pub fn new(group: &'a Group) -> Self {
        Self { group, indices: HashMap::new(), orbits: Vec::new() }
    }

    fn orbit(&mut self, position: &Position) -> usize {
        if let Some(&known) = self.indices.get(&position.key) {
            return known;
        }
        self.indices.insert(position.key.clone(), self.orbits.len());
        self.orbits.push(Orbit::default());
        self.orbits.len() - 1
    }

    /// Records an edge that was walked, in both directions.
    pub fn add(&mut self, ends: [End<'_>; 2]) {
        let orbits = ends.each_ref().map(|end| self.orbit(end.position));
        for (near, far) in [(0, 1), (1, 0)] {
            let End { position, edge, logs } = ends[near];
            let offset: Vec<_> =
                ends[far].logs.iter().zip(logs).map(|(far, near)| far - near).collect();
            let orbit = &mut self.orbits[orbits[near]];
            orbit.reached.entry(position.map()).or_insert_with(|| logs.to_vec());
            for (map, standard) in position.maps.members().zip(position.standard_edges(edge)) {
                orbit.edges.entry(standard).or_insert_with(|| FarEnd {
                    orbit: orbits[far],
                    maps: self.group.translated(&ends[far].position.maps, self.group.inverse(map)),
                    offset: self.group.moved(map, &offset),
                });
            }
        }
    }

    /// The edges that a vertex need not walk. It is to be asked in the order of the visits, since the far
    /// ends of the vertex's other edges count as reached from now on.
    pub fn needless_edges(
        &mut self,
        position: &Position,
        logs: &[f64],
        periods: &Periods,
    ) -> Vec<Subset> {
        let own = self.orbit(position);
        let map = position.map();
        let mut needless = Vec::new();
        let mut unreached = Vec::new();
        for (standard, FarEnd { orbit, maps, offset }) in &self.orbits[own].edges {
            let far_map = self.group.translated(maps, map).members().next().expect("it is a coset");
            let offset = self.group.moved(self.group.inverse(map), offset);
            let there = offset.iter().zip(logs).map(|(offset, here)| here + offset);
            match self.orbits[*orbit].reached.get(&far_map) {
                Some(known) => {
                    let unit = centred(there.zip(known).map(|(own, known)| (own - known) / 2.0));
                    needless.extend(periods.contains(unit).then(|| position.own_edge(standard)));
                }
                None => unreached.push((*orbit, far_map, there.collect())),
            }
        }
        for (orbit, far_map, there) in unreached {
            self.orbits[orbit].reached.insert(far_map, there);
        }
        needless
    }

    /// The first twist of a twist's orbit, by their numbers among the twists.
    pub fn first_twist(&mut self, position: &Position, twist: usize) -> usize {
        let orbit = self.orbit(position);
        *self.orbits[orbit].first_twist.get_or_insert(twist)
    }
}
