//! The route through a field of any degree, and its report.

use std::sync::atomic::{AtomicU32, Ordering};

use wrtwist_core::Integer;

use super::kinds::Algorithm;
use super::options::Job;
use super::totals::summary;
use super::vertex_list::VertexList;
use super::vertices::Describer;
use crate::arith::numbers::checked::Checked;
use crate::arith::numbers::ladder::{Computation, OWN_TYPE, on_narrowest};
use crate::backends::word::Word;
use crate::error::Error;
use crate::field::higher::algebra::Algebra;
use crate::field::higher::lattice::Lattice;
use crate::field::higher::number_field::NumberField;
use crate::limits::VERTICES;
use crate::report::higher::{LatticeReport, LatticeSummary, Torus, Vertex};
use crate::search::voronoi::classes::Shapes;
use crate::search::voronoi::results::Keep;
use crate::search::voronoi::start::Origin;
use crate::search::voronoi::vertex::{PendingVertex, Visit};
use crate::search::voronoi::visit::visit;
use crate::search::voronoi::walk::{Polyhedron, WalkLimit, walk};
use crate::work::control::Arithmetic;
use crate::work::threads::map_on;

/// A walk that is over, and what it adds up to.
pub(super) struct FinishedWalk<T> {
    pub summary: LatticeSummary<T>,
    pub polyhedron: Polyhedron<T>,
    describer: Describer<T>,
    /// The first twist of each twist's class.
    firsts: Vec<usize>,
    centres: Vec<Vertex<T>>,
}

impl<T: Integer> FinishedWalk<T> {
    fn listed(self, threads: usize) -> Checked<(LatticeSummary<T>, VertexList<T>)> {
        let Self { summary, polyhedron, describer, firsts, centres } = self;
        Ok((summary, VertexList::new(describer, polyhedron.results, &firsts, centres, threads)?))
    }
}

impl Job {
    /// The counts and the densest twist of a lattice in a totally real or CM field.
    ///
    /// The time is proportional to the vertices, of which there are about as many as the regulator in
    /// degree 3, and some hundred times that in degree 7. The memory is about 100 bytes a twist in
    /// degree 3.
    ///
    /// ```
    /// # #[cfg(feature = "num-bigint")] {
    /// use wrtwist::higher::{Lattice, NumberField};
    /// use wrtwist::{Job, backends::NumBigint};
    ///
    /// let field = NumberField::<NumBigint>::parse("x^3 - x^2 - 2*x + 1")?;
    /// let summary = Job::new().lattice_summary(&Lattice::integers(&field))?;
    /// assert_eq!((summary.twist_count, summary.orthogonal), (1, true));
    /// # }
    /// # Ok::<(), wrtwist::Error>(())
    /// ```
    pub fn lattice_summary<T: Integer>(
        &self,
        lattice: &Lattice<T>,
    ) -> Result<LatticeSummary<T>, Error> {
        Ok(self.finished_walk(lattice, self.origin(lattice)?, Keep::default(), None)?.summary)
    }

    /// Every twist and every continuum of a lattice in a totally real or CM field. It holds a few
    /// kilobytes for each twist.
    pub fn lattice_report<T: Integer>(
        &self,
        lattice: &Lattice<T>,
    ) -> Result<LatticeReport<T>, Error> {
        let (summary, vertex_list) = self.vertex_list(lattice)?;
        vertex_list.report(summary, self.control())
    }

    pub(crate) fn vertex_list<T: Integer>(
        &self,
        lattice: &Lattice<T>,
    ) -> Result<(LatticeSummary<T>, VertexList<T>), Error> {
        self.vertex_list_from(lattice, self.origin(lattice)?)
    }

    pub(super) fn vertex_list_from<T: Integer>(
        &self,
        lattice: &Lattice<T>,
        origin: Origin<T>,
    ) -> Result<(LatticeSummary<T>, VertexList<T>), Error> {
        let keep =
            Keep { twists: true, others: self.perfect, paths: self.bases, ..Keep::default() };
        Ok(self.finished_walk(lattice, origin, keep, None)?.listed(self.threads)?)
    }

    /// The report with every vertex, and with the edges between them.
    pub fn torus<T: Integer>(&self, lattice: &Lattice<T>) -> Result<Torus<T>, Error> {
        self.torus_within(lattice, None)
    }

    /// The same, or if there are more vertices than some number, the part with so many nearest α = 1.
    pub(crate) fn torus_within<T: Integer>(
        &self,
        lattice: &Lattice<T>,
        vertices: Option<usize>,
    ) -> Result<Torus<T>, Error> {
        let keep = Keep { twists: true, others: true, paths: self.bases, edges: true, keys: false };
        let mut finished_walk =
            self.finished_walk(lattice, self.origin(lattice)?, keep, vertices)?;
        let Polyhedron { results, frontier, .. } = &mut finished_walk.polyhedron;
        let periods = std::mem::take(&mut results.periods.basis);
        let edges = std::mem::take(&mut results.edges);
        let frontier = std::mem::take(frontier);
        let (summary, vertex_list) = finished_walk.listed(self.threads)?;
        Ok(Torus { report: vertex_list.report(summary, self.control())?, periods, edges, frontier })
    }

    /// It makes the checks that need only the field.
    #[inline(never)]
    pub(crate) fn algebra<T: Integer>(&self, field: &NumberField<T>) -> Result<Algebra<T>, Error> {
        if self.algorithm == Algorithm::Paper {
            return Err(Error::QuadraticOnly("the paper's algorithm"));
        }
        Algebra::new(field, self.hermitian)
    }

    #[inline(never)]
    pub(crate) fn origin<T: Integer>(&self, lattice: &Lattice<T>) -> Result<Origin<T>, Error> {
        Origin::of(self.algebra(lattice.field())?, lattice.rows.clone(), self.control())
    }

    #[inline(never)]
    pub(super) fn finished_walk<T: Integer>(
        &self,
        lattice: &Lattice<T>,
        origin: Origin<T>,
        keep: Keep,
        vertices: Option<usize>,
    ) -> Result<FinishedWalk<T>, Error> {
        let refuses_heavy = self.first.is_some()
            && !self.is_witness
            && self.max_steps.is_none_or(|steps| steps < VERTICES);
        let has_phases = self.matrices && origin.algebra.multiplicity() == 2;
        let keep =
            Keep { twists: keep.twists || has_phases, paths: keep.paths || has_phases, ..keep };
        let polyhedron =
            self.walk(&origin, keep, WalkLimit { twists: self.first, vertices, refuses_heavy })?;
        let results = &polyhedron.results;
        let mut describer = Describer::new(origin)?;
        if keep.paths {
            describer.follow(&results.paths, &results.vertices)?;
        }
        let field = lattice.field();
        // In a totally real field few twists need the test for an isometry.
        let is_narrow =
            self.visitor.is_none() && self.arithmetic == Arithmetic::Narrowest && field.is_cm();
        let classification = Classification {
            shapes: &results.shapes,
            degree: field.degree(),
            threads: self.threads,
        };
        let firsts = on_narrowest::<T, _>(if is_narrow { 0 } else { OWN_TYPE }, &classification)?;
        let centres = map_on(self.threads, 4, &results.found_faces, &|found_face| {
            describer.centre(found_face)
        });
        let centres: Vec<_> = centres.into_iter().collect::<Checked<_>>()?;
        let summary = summary(lattice, &polyhedron, &describer, &firsts, &centres)?;
        Ok(FinishedWalk { summary, polyhedron, describer, firsts, centres })
    }

    pub(crate) fn walk<T: Integer>(
        &self,
        origin: &Origin<T>,
        keep: Keep,
        limits: WalkLimit,
    ) -> Result<Polyhedron<T>, Error> {
        let word_failures = AtomicU32::new(0);
        let on_ladder = |pending: &PendingVertex| {
            let narrow = NarrowVisit { pending, word_failures: &word_failures };
            on_narrowest::<T, _>(narrow.least_bits(), &narrow)
        };
        let chosen =
            self.visitor.or((self.arithmetic == Arithmetic::Backend).then_some(visit::<T>));
        // A report is the same on every backend, so after a long edge the ladder's choice of vectors is taken.
        let visitor =
            |pending: &PendingVertex| match chosen.map(|chosen| chosen(pending)).transpose()? {
                Some(visited) if !visited.has_long_edge => Ok(visited),
                _ => on_ladder(pending),
            };
        walk(origin, &visitor, keep, limits, self.control())
    }
}

/// The first twist of each twist's class.
struct Classification<'a> {
    shapes: &'a Shapes,
    degree: usize,
    threads: usize,
}

impl Computation for Classification<'_> {
    type Output = Vec<usize>;

    fn run_on<S: Integer>(&self) -> Checked<Vec<usize>> {
        self.shapes.classify::<S>(self.degree, self.threads)
    }
}

/// A visit that keeps count of how a machine word fares in this walk.
struct NarrowVisit<'a> {
    pending: &'a PendingVertex,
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
    type Output = Visit;

    fn run_on<S: Integer>(&self) -> Checked<Visit> {
        let visited = visit::<S>(self.pending);
        let failures = self.word_failures.load(Ordering::Relaxed);
        if S::MAX_BITS == Word::MAX_BITS && (visited.is_err() || failures > 0) {
            let failures = if visited.is_err() { failures + 1 } else { failures - 1 };
            self.word_failures.store(failures, Ordering::Relaxed);
        }
        visited
    }
}
