//! The route through a field of any degree, and its report.

use std::collections::HashMap;
use std::sync::atomic::{AtomicU32, Ordering};

use wrtwist_core::Integer;

use super::kinds::Algorithm;
use super::options::{FIRST, Job};
use super::vertices::Describer;
use crate::arith::approx::rounded;
use crate::arith::checked::{Fit, mul};
use crate::arith::fraction::Fraction;
use crate::backends::registry::Narrow;
use crate::backends::word::Word;
use crate::error::Error;
use crate::field::higher::algebra::Algebra;
use crate::field::higher::lattice::Lattice;
use crate::report::higher::{Face, LatticeReport, LatticeSummary, Torus, Vertex};
use crate::search::voronoi::gathering::{Family, Gathering, Keep};
use crate::search::voronoi::parcels::{Arrival, Visit};
use crate::search::voronoi::start::Origin;
use crate::search::voronoi::visit::visit;
use crate::search::voronoi::walk::{Polyhedron, walk};
use crate::work::control::Arithmetic;
use crate::work::threads::map_on;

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
        Ok(self.survey(lattice, Keep::default())?.report.summary)
    }

    /// Every twist and every continuum of a lattice in a totally real or CM field. It holds a few
    /// kilobytes for each twist.
    pub fn lattice_report<T: Integer>(
        &self,
        lattice: &Lattice<T>,
    ) -> Result<LatticeReport<T>, Error> {
        Ok(self
            .survey(
                lattice,
                Keep { twists: true, others: self.perfect, paths: self.bases, edges: false },
            )?
            .report)
    }

    /// The report with every vertex, and with the edges between them.
    pub fn torus<T: Integer>(&self, lattice: &Lattice<T>) -> Result<Torus<T>, Error> {
        self.survey(lattice, Keep { twists: true, others: true, paths: self.bases, edges: true })
    }

    fn survey<T: Integer>(&self, lattice: &Lattice<T>, keep: Keep) -> Result<Torus<T>, Error> {
        if self.algorithm == Algorithm::Paper {
            return Err(Error::QuadraticOnly("the paper's algorithm"));
        }
        if self.first.is_some() {
            return Err(Error::RealQuadraticOnly(FIRST));
        }
        let origin =
            Origin::of(Algebra::new(lattice.field(), self.hermitian)?, lattice.rows.clone())?;
        let word_failures = AtomicU32::new(0);
        let visitor = |arrival: &Arrival| match (self.visitor, self.arithmetic) {
            (Some(chosen), _) => chosen(arrival),
            (None, Arithmetic::Backend) => visit::<T>(arrival),
            (None, Arithmetic::Narrowest) => {
                visit_narrowly(arrival, &word_failures).or_else(|_| visit::<T>(arrival))
            }
        };
        let Polyhedron { gathering, least_norm } = walk(&origin, &visitor, keep, self.control())?;

        let field = lattice.field();
        let mut describer = Describer::new(&origin)?;
        if keep.paths {
            describer.follow(&gathering.paths, &gathering.sightings)?;
        }
        let shapes = &gathering.shapes;
        let on_words =
            (self.visitor.is_none() && self.arithmetic == Arithmetic::Narrowest && field.is_cm())
                .then(|| shapes.classify::<Word>(field.degree(), self.threads).ok());
        let firsts = on_words
            .flatten()
            .map_or_else(|| shapes.classify::<T>(field.degree(), self.threads), Ok)?;
        let absent = || Fraction::coprime(T::zero(), T::one());
        let best = describer
            .densest(&gathering.densest_twist)?
            .map(|best| Vertex { class: Some(0), ..best });
        // |det A| is |N(v)| over the norm, times the index of the multipliers in the integers.
        let index = origin.multipliers.times(&field.data.integers.inverse()?)?.volume()?;
        let summary = LatticeSummary {
            lattice: lattice.clone(),
            scaling: origin.algebra.scaling,
            norm: lattice.norm()?,
            perfect_count: gathering.vertex_count,
            twist_count: firsts.len(),
            class_count: firsts.iter().enumerate().filter(|(twist, first)| twist == *first).count(),
            continuum_count: gathering.families.len(),
            best_det: best.as_ref().map_or_else(absent, |best| best.det.clone()),
            densest_det: describer
                .densest(&gathering.densest)?
                .expect("there is a first vertex")
                .det,
            orthogonal: gathering.shapes.has_cube()
                || gathering.families.iter().any(|family| family.orthogonal),
            well_rounded: origin.well_rounded,
            regulator: rounded(
                origin.algebra.regulator(|| Fit::Ok(gathering.periods.regulator()))?,
            ),
            min_norm: match origin.algebra.split() {
                Some(_) => absent(),
                None => Fraction::reduced(
                    mul(&least_norm, index.denominator())?,
                    index.numerator().clone(),
                ),
            },
            best,
        };
        let vertices =
            map_on(self.threads, 128, &gathering.sightings, &|sighting| describer.vertex(sighting));
        let report =
            listed(summary, vertices.into_iter().collect::<Fit<_>>()?, &firsts, &gathering);
        Ok(Torus { report, periods: gathering.periods.basis, edges: gathering.edges })
    }
}

/// Visits on a machine word or else on `i128`, which give the same. Once a word has failed more often
/// than it has served, it is no longer tried.
fn visit_narrowly(arrival: &Arrival, word_failures: &AtomicU32) -> Fit<Visit> {
    const PATIENCE: u32 = 64;
    let failures = word_failures.load(Ordering::Relaxed);
    if failures < PATIENCE {
        let visited = visit::<Word>(arrival);
        if visited.is_err() || failures > 0 {
            word_failures.store(
                if visited.is_err() { failures + 1 } else { failures - 1 },
                Ordering::Relaxed,
            );
        }
        if visited.is_ok() {
            return visited;
        }
    }
    visit::<Narrow>(arrival)
}

/// Sorts the vertices that were kept, and numbers the classes. `firsts` has the first twist of each
/// twist's class.
fn listed<T: Integer>(
    summary: LatticeSummary<T>,
    vertices: Vec<Vertex<T>>,
    firsts: &[usize],
    gathering: &Gathering,
) -> LatticeReport<T> {
    struct Found<T> {
        vertex: Vertex<T>,
        /// The first twist of its class.
        first: usize,
        /// Its place in the order of the visits.
        index: usize,
    }

    let mut twists = Vec::new();
    let mut others = Vec::new();
    for (vertex, sighting) in vertices.into_iter().zip(&gathering.sightings) {
        if sighting.facts.well_rounded {
            twists.push(Found { vertex, first: firsts[twists.len()], index: sighting.index });
        } else {
            others.push(vertex);
        }
    }
    twists.sort_by(|a, b| a.vertex.det.cmp(&b.vertex.det).then(a.first.cmp(&b.first)));
    others.sort_by(|a, b| a.det.cmp(&b.det));
    for (class, alike) in twists.chunk_by_mut(|a, b| a.first == b.first).enumerate() {
        alike.iter_mut().for_each(|twist| twist.vertex.class = Some(class));
    }
    let places: HashMap<usize, usize> =
        twists.iter().enumerate().map(|(place, twist)| (twist.index, place)).collect();
    let face = |&Family { dimension, orthogonal, ref corners }| {
        let mut corners: Vec<_> =
            corners.iter().filter_map(|index| places.get(index).copied()).collect();
        corners.sort_unstable();
        Face { dimension, corners, orthogonal }
    };
    let mut continua: Vec<_> = gathering.families.iter().map(face).collect();
    continua.sort();
    let twists = twists.into_iter().map(|twist| twist.vertex).collect();
    LatticeReport { summary, twists, continua, perfect: gathering.keep.others.then_some(others) }
}
