//! No vertex is missing, and what then follows.
//!
//! The edges at a vertex are the facets of the cone over its squares, and an edge has two ends. So if
//! every facet, up to units, occurs twice among distinct vertices, the list is closed under
//! neighbours; and the polyhedron's edges connect all its vertices.

use std::collections::{HashMap, HashSet};

use wrtwist_core::Integer;

use super::cone::Cone;
use super::logs::Logs;
use super::views::{CellKey, Views};
use crate::arith::indices::subset::Subset;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::Checked;
use crate::arith::numbers::fraction::Fraction;
use crate::field::higher::algebra::Algebra;
use crate::report::higher::Face;
use crate::verify::rejection::{Rejection, ensure};

/// A continuum, as far as its corners have come.
pub(super) struct Continuum<T> {
    pub face: Face,
    /// Of each corner, over the vector that gives the face its key.
    pub weights: Vec<Rationals<T>>,
    /// Of that vector, in the first corner's lattice.
    pub logs: Logs,
}

/// What one vertex brings to the pairing.
pub(super) struct VertexEdges<T> {
    key: CellKey,
    /// Each with the logarithms of the vector that gives it its key.
    facets: Vec<(CellKey, Logs)>,
    faces: Vec<(CellKey, Continuum<T>)>,
    /// The greatest covolume of its lattice over a shortest vector, on the powers of x.
    widest: Fraction<T>,
    /// The logarithms of each shortest vector v for which L/v is the reference lattice.
    landings: Vec<Logs>,
}

impl<T: Integer> VertexEdges<T> {
    /// For a vertex with this weight. `reference` is a canonical basis.
    pub fn new(
        cone: &Cone,
        views: &Views<T>,
        weight: &Rationals<T>,
        algebra: &Algebra<T>,
        reference: &Rationals<T>,
    ) -> Checked<Self> {
        let logs: Vec<_> =
            views.0.iter().map(|view| Logs::of(algebra, &view.divisor)).collect::<Checked<_>>()?;
        let corner = |(set, face): &(Subset, Face)| {
            let (key, v) = views.key(set);
            let weights = vec![views.0[v].weight(weight, algebra)?];
            Ok((key, Continuum { face: face.clone(), weights, logs: logs[v].clone() }))
        };
        let widest = views.0.iter().map(|view| &view.covolume).max();
        Ok(Self {
            key: views.key(&cone.all).0,
            faces: cone.continua.iter().map(corner).collect::<Checked<_>>()?,
            facets: cone
                .facets
                .iter()
                .map(|facet| views.key(facet))
                .map(|(key, v)| (key, logs[v].clone()))
                .collect(),
            widest: widest.expect("there is a shortest vector").clone(),
            landings: (0..logs.len())
                .filter(|&v| views.0[v].lattice == *reference)
                .map(|v| logs[v].clone())
                .collect(),
        })
    }
}

/// Two vertices that share an edge, or that both have the reference lattice as some L/v. The lattice of
/// vertex `from` is exactly the lattice of vertex `to` times an element.
pub(super) struct Link {
    pub from: usize,
    pub to: usize,
    /// Of that element.
    pub logs: Logs,
}

/// The vertices so far.
pub(super) struct Pairing<T> {
    vertices: HashSet<CellKey>,
    unpaired: HashMap<CellKey, (usize, Logs)>,
    pub continua: HashMap<CellKey, Continuum<T>>,
    pub links: Vec<Link>,
    pub widest: Fraction<T>,
    /// A vertex whose lattice is the reference lattice times an element, and the logarithms of that element.
    pub landing: Option<(usize, Logs)>,
}

impl<T: Integer> Pairing<T> {
    pub fn new() -> Self {
        Self {
            vertices: HashSet::new(),
            unpaired: HashMap::new(),
            continua: HashMap::new(),
            links: Vec::new(),
            widest: Fraction::coprime(T::zero(), T::one()),
            landing: None,
        }
    }

    pub fn add(&mut self, star: VertexEdges<T>) -> Result<(), Rejection> {
        let index = self.vertices.len();
        ensure!(self.vertices.insert(star.key), "it is an earlier one times a unit");
        for (key, logs) in star.facets {
            match self.unpaired.remove(&key) {
                Some((to, there)) => {
                    self.links.push(Link { from: index, to, logs: logs.plus(-1.0, &there) })
                }
                None => _ = self.unpaired.insert(key, (index, logs)),
            }
        }
        for (key, mut corner) in star.faces {
            let weights = std::mem::take(&mut corner.weights);
            let continuum = self.continua.entry(key).or_insert(corner);
            continuum.face.corners.push(index);
            continuum.weights.extend(weights);
        }
        if star.widest > self.widest {
            self.widest = star.widest;
        }
        for logs in star.landings {
            match &self.landing {
                Some((to, there)) => {
                    self.links.push(Link { from: index, to: *to, logs: logs.plus(-1.0, there) })
                }
                None => self.landing = Some((index, logs)),
            }
        }
        Ok(())
    }

    /// The first vertex that has a neighbour which is not there.
    pub fn first_unpaired(&self) -> Option<usize> {
        self.unpaired.values().map(|(index, _)| *index).min()
    }

    /// Forgets each continuum that has a corner with such a neighbour, and so may have other corners.
    pub fn drop_open_continua(&mut self) {
        let open: HashSet<_> = self.unpaired.values().map(|(index, _)| index).collect();
        self.continua.retain(|_, continuum| {
            !continuum.face.corners.iter().any(|corner| open.contains(corner))
        });
    }
}
