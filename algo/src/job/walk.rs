//! How a job walks: whether by the field's automorphisms, and on which integer type.

use std::sync::atomic::{AtomicU32, Ordering};

use wrtwist_core::Integer;

use super::forecast::vertices_by_index;
use super::long_walk::WalkWatch;
use super::options::Job;
use crate::arith::numbers::checked::Checked;
use crate::arith::numbers::ladder::{Computation, on_narrowest};
use crate::backends::word::Word;
use crate::error::Error;
use crate::field::higher::lattice::Lattice;
use crate::limits::VERTICES;
use crate::search::voronoi::orbits::continua::{Continuum, continua};
use crate::search::voronoi::orbits::position::PackedSubstitutions;
use crate::search::voronoi::orbits::symmetry::Symmetry;
use crate::search::voronoi::results::{Keep, WalkResults};
use crate::search::voronoi::start::Origin;
use crate::search::voronoi::vertex::{PendingVertex, Visit};
use crate::search::voronoi::visit::visit;
use crate::search::voronoi::walk::{Polyhedron, WalkLimit, walk};
use crate::work::control::{Arithmetic, Control};

/// A visit takes about n⁴ steps. A walk of fewer steps than this, or a few milliseconds, would not repay
/// the search for automorphisms.
const LEAST_STEPS: f64 = 30_000.0;

/// With fewer weights, most edges lead to new vertices. So a walk that visits every vertex would spare
/// too few edges to pay for finding their orbits. The same holds with fewer automorphisms.
const LEAST_WEIGHTS: usize = 5;
const LEAST_ORDER: usize = 4;

impl Job {
    /// A walk that exhausts its budget returns no continua.
    pub(super) fn walk<T: Integer>(
        &self,
        lattice: &Lattice<T>,
        origin: &Origin<T>,
        keep: Keep,
        limits: WalkLimit,
    ) -> Result<(Polyhedron<T>, Vec<Continuum<T>>), Error> {
        let symmetry = self.symmetry(origin, keep, limits)?;
        let substitutions = symmetry.as_ref().map(|symmetry| &symmetry.substitutions);
        let control = &self.control();
        let word_failures = AtomicU32::new(0);
        let visitor = |pending: &PendingVertex| {
            let narrow =
                NarrowVisit { pending, substitutions, control, word_failures: &word_failures };
            self.visit::<T>(&narrow)?.ok_or(Error::Stopped)
        };
        let observer = self.on_long_walk.as_ref().filter(|_| limits == WalkLimit::default());
        let mut watch =
            WalkWatch::new(lattice, &origin.algebra, self.max_steps.unwrap_or(VERTICES));
        let mut after_round = |progress| {
            if let Some(observer) = observer
                && let Some(warning) = watch.warning(progress)
            {
                observer(warning);
            }
        };
        let polyhedron =
            walk(origin, symmetry.as_ref(), &visitor, keep, limits, *control, &mut after_round)?;

        if limits.budget.is_some() && !polyhedron.frontier.is_empty() {
            return Ok((polyhedron, Vec::new()));
        }
        let over_orbits = substitutions.filter(|_| !keep.every_vertex);
        let continua = continua(&polyhedron.results, over_orbits, self.threads)?;
        if over_orbits.is_some() && self.depends_on_visit_order(&polyhedron.results, &continua) {
            drop(polyhedron);
            return self.walk(lattice, origin, Keep { every_vertex: true, ..keep }, limits);
        }
        Ok((polyhedron, continua))
    }

    /// Whether a summary could differ from that of the full report, after a walk over orbits. Which of
    /// several rotated Zⁿ it gives depends on where the walk meets each.
    fn depends_on_visit_order<T: Integer>(
        &self,
        results: &WalkResults,
        continua: &[Continuum<T>],
    ) -> bool {
        let is_moved_cube = |continuum: &Continuum<T>| {
            continuum.count > 1 && results.found_faces[continuum.face].interior.orthogonal
        };
        !self.takes_any_rotation && continua.iter().any(is_moved_cube)
    }

    /// The automorphisms, if the walk is likely to gain by them. A part of a walk keeps its order, and a
    /// picture has every edge.
    fn symmetry<T: Integer>(
        &self,
        origin: &Origin<T>,
        keep: Keep,
        limits: WalkLimit,
    ) -> Checked<Option<Symmetry>> {
        let algebra = &origin.algebra;
        let is_whole = !limits.is_counted() && !keep.edges;
        if self.plain || !is_whole || keep.every_vertex && algebra.weights() < LEAST_WEIGHTS {
            return Ok(None);
        }
        let integers = &algebra.field.data.integers;
        let index = origin.multipliers.volume()?.approx() / integers.volume()?.approx();
        let steps = vertices_by_index(algebra, index) * algebra.degree().pow(4) as f64;
        if steps < LEAST_STEPS {
            return Ok(None);
        }
        Ok(Symmetry::of(origin)?.filter(|own| !keep.every_vertex || own.order() >= LEAST_ORDER))
    }

    /// On the backend that was chosen, or else on the ladder of types. A report is the same on every
    /// backend, so after a long edge the ladder's choice of vectors is taken. And a backend is not
    /// refused for what only the automorphisms need.
    fn visit<T: Integer>(&self, narrow: &NarrowVisit<'_>) -> Checked<Option<Visit>> {
        let chosen =
            self.visitor.or((self.arithmetic == Arithmetic::Backend).then_some(visit::<T>));
        if let Some(chosen) = chosen {
            match chosen(narrow.pending, narrow.substitutions, narrow.control) {
                Ok(Some(visited)) if visited.has_long_edge => {}
                Ok(visited) => return Ok(visited),
                Err(_) => drop(chosen(narrow.pending, None, narrow.control)?),
            }
        }
        on_narrowest::<T, _>(narrow.least_bits(), narrow)
    }
}

/// A visit that keeps count of how a machine word fares in this walk.
struct NarrowVisit<'a> {
    pending: &'a PendingVertex,
    substitutions: Option<&'a PackedSubstitutions>,
    control: &'a Control<'a>,
    /// How many more visits have overflowed a word than have fitted one.
    word_failures: &'a AtomicU32,
}

impl NarrowVisit<'_> {
    /// A word is no longer tried once it has failed much more often than it has served.
    fn least_bits(&self) -> u64 {
        const MOST_FAILURES: u32 = 64;
        if self.word_failures.load(Ordering::Relaxed) < MOST_FAILURES {
            0
        } else {
            i64::BITS.into()
        }
    }
}

impl Computation for NarrowVisit<'_> {
    type Output = Option<Visit>;

    fn run_on<S: Integer>(&self) -> Checked<Option<Visit>> {
        let visited = visit::<S>(self.pending, self.substitutions, self.control);
        let failures = self.word_failures.load(Ordering::Relaxed);
        if S::MAX_BITS == Word::MAX_BITS && (visited.is_err() || failures > 0) {
            let failures = if visited.is_err() { failures + 1 } else { failures - 1 };
            self.word_failures.store(failures, Ordering::Relaxed);
        }
        visited
    }
}

// This test has the whole walk compiled again, so it needs a feature that only the heavy set of tests turns on.
#[cfg(all(test, feature = "num-bigint", feature = "malachite"))]
mod tests {
    use super::*;
    use crate::arith::samples::ints;
    use crate::field::higher::number_field::NumberField;
    use crate::field::higher::setup::Setup;

    /// The 128 Hermitian vertices of Z[ζ₁₃] are in 25 classes, and each class is one orbit.
    #[test]
    fn a_summary_visits_one_vertex_of_each_orbit() {
        let field = NumberField::of_integers(ints(&[1; 13]), &Setup::default()).unwrap();
        let lattice = Lattice::integers(&field);
        let visits = |job: Job| {
            let origin = job.origin(&lattice).unwrap();
            let (polyhedron, _) =
                job.walk(&lattice, &origin, Keep::default(), WalkLimit::default()).unwrap();
            (polyhedron.results.vertex_count, polyhedron.results.shapes.count())
        };
        let job = Job::new().hermitian(true);
        assert_eq!([job.clone(), job.plain(true)].map(visits), [(128, 25), (128, 128)]);
    }
}
