//! The route through a field of any degree, and its report.

use wrtwist_core::Integer;

use super::kinds::Algorithm;
use super::options::Job;
use super::totals::summary;
use super::vertex_list::VertexList;
use super::vertices::Describer;
use crate::arith::numbers::checked::Checked;
use crate::arith::numbers::ladder::{Computation, OWN_TYPE, on_narrowest};
use crate::error::Error;
use crate::field::higher::algebra::Algebra;
use crate::field::higher::lattice::Lattice;
use crate::field::higher::number_field::NumberField;
use crate::limits::VERTICES;
use crate::report::higher::{LatticeReport, LatticeSummary, Torus, Vertex};
use crate::search::voronoi::classes::Shapes;
use crate::search::voronoi::results::Keep;
use crate::search::voronoi::start::Origin;
use crate::search::voronoi::walk::{Polyhedron, WalkLimit};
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
    /// degree 3. Both are divided by the number of automorphisms that keep the class of the lattice.
    ///
    /// ```
    /// # #[cfg(feature = "num-bigint")] {
    /// use wrtwist::higher::{Lattice, NumberField};
    /// use wrtwist::{Job, backends::Unbounded};
    ///
    /// let field = NumberField::<Unbounded>::parse("x^3 - x^2 - 2*x + 1")?;
    /// let summary = Job::new().lattice_summary(&Lattice::integers(&field))?;
    /// assert_eq!((summary.twist_count, summary.orthogonal), (1, true));
    /// # }
    /// # Ok::<(), wrtwist::Error>(())
    /// ```
    #[inline(never)]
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

    #[inline(never)]
    pub(super) fn vertex_list_from<T: Integer>(
        &self,
        lattice: &Lattice<T>,
        origin: Origin<T>,
    ) -> Result<(LatticeSummary<T>, VertexList<T>), Error> {
        let keep = Keep {
            every_vertex: true,
            twists: true,
            others: self.perfect,
            paths: self.bases,
            ..Keep::default()
        };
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
        let keep = Keep {
            every_vertex: true,
            twists: true,
            others: true,
            paths: self.bases,
            edges: true,
            keys: false,
        };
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
        let limits = WalkLimit { twists: self.first, vertices, refuses_heavy, budget: None };
        let (polyhedron, continua) = self.walk(lattice, &origin, keep, limits)?;
        let results = &polyhedron.results;
        let mut describer = Describer::new(origin);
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
        let centres = map_on(self.threads, 4, &continua, &|own| {
            describer.centre(&results.found_faces[own.face], own.centre.clone())
        });
        let centres: Vec<_> = centres.into_iter().collect::<Checked<_>>()?;
        let continuum_count = continua.iter().map(|own| own.count).sum();
        let summary =
            summary(lattice, &polyhedron, &describer, &firsts, &centres, continuum_count)?;
        Ok(FinishedWalk { summary, polyhedron, describer, firsts, centres })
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
