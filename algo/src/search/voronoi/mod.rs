//! Totally real and CM fields: Voronoi's walk on weights. `docs/higher-degree.md` proves it.
//!
//! A weight w gives a vector v a squared length such as Tr(w·v²), which is linear in w. So the weights
//! with minimum at least 1 are a polyhedron, whose well-rounded faces are the twists. The walk goes
//! along its edges, and meets each vertex once up to units, or each [orbit](orbits) once.
//!
//! A visit to one vertex is generic over the integer type. All that passes between visits is
//! [packed](vertex), so each can run on the narrowest type that holds it.

pub(crate) mod budget;
pub(crate) mod classes;
mod cone;
mod edge;
pub(crate) mod faces;
mod frame;
mod groups;
mod isometry;
pub(crate) mod key;
pub(crate) mod orbits;
mod pivots;
mod queue;
pub(crate) mod results;
pub(crate) mod start;
mod turns;
pub(crate) mod vertex;
pub(crate) mod visit;
pub(crate) mod walk;
