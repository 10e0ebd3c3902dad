//! The exact walk of a search, within a budget.

use wrtwist_core::Integer;

use super::candidate::{Candidate, Twist};
use super::findings::{Findings, Search};
use crate::arith::matrices::rationals::Rationals;
use crate::error::Error;
use crate::job::options::Job;
use crate::job::vertices::Describer;
use crate::limits::{INPUT_DIGITS, LATTICE_DIGITS, Limit, SEEK_VERTICES};
use crate::report::higher::Vertex;
use crate::search::voronoi::budget::Budget;
use crate::search::voronoi::results::Keep;
use crate::search::voronoi::walk::WalkLimit;

/// The [work](Budget::work) of the whole walk, and of the one that is tried before any climb.
pub(super) const FULL_WALK: u64 = 4_500_000_000;
pub(super) const SHORT_WALK: u64 = FULL_WALK / 32;

impl<T: Integer> Search<'_, T> {
    /// Offers the best vertices of a walk, if the degree allows one. A search that is stopped keeps what it has met.
    pub fn walk(&self, work: u64, findings: &mut Findings<T>) -> Result<(), Error> {
        let walked = match self.algebra.degree() {
            _ if self.seek.skips_walk => return Ok(()),
            2 if self.algebra.field.is_cm() => self.walk_imaginary(findings),
            _ => self.walk_within(work, findings),
        };
        match walked {
            Err(
                Error::Stopped | Error::Limit(Limit::Degree | Limit::Axes | Limit::HeavyVertex),
            ) => Ok(()),
            other => other,
        }
    }

    fn walk_within(&self, work: u64, findings: &mut Findings<T>) -> Result<(), Error> {
        self.job.control().check()?;
        let mut job = self.job.clone();
        (job.max_steps, job.takes_any_rotation) = (None, true);
        let origin = job.origin(self.lattice)?;
        // A weight must stay short enough to be read again, with room for its denominators.
        let digits =
            if self.algebra.degree() == 2 { INPUT_DIGITS } else { LATTICE_DIGITS } * 9 / 10;
        let budget = Budget { work, vertices: SEEK_VERTICES, digits };
        let limits =
            WalkLimit { budget: Some(budget), refuses_heavy: true, ..WalkLimit::default() };
        let keep = Keep { paths: true, ..Keep::default() };
        let (polyhedron, continua) = job.walk(self.lattice, &origin, keep, limits)?;
        let (results, describer) = (&polyhedron.results, Describer::new(origin));
        let job = self.job.unwatched();
        let offer = |vertex: Vertex<T>, index: usize, face, findings: &mut Findings<T>| {
            let divisor = describer.vector(&results.paths, index, face)?;
            self.offer(self.proved_vertex(&job, vertex, divisor)?, findings);
            Ok::<_, Error>(())
        };

        let densest =
            if self.seek.well_rounded { &results.densest_twist } else { &results.densest };
        if let Some((index, vertex)) = describer.densest(densest)? {
            offer(vertex, index, None, findings)?;
        }
        let lacks_name =
            |findings: &Findings<T>| self.seek.name.is_some() && findings.named.is_none();
        for visited in results.candidates.iter().map(|candidate| &candidate.visited) {
            if lacks_name(findings)
                && let vertex = describer.vertex(visited)?
                && self.wants(&vertex.name)
            {
                offer(vertex, visited.index, None, findings)?;
            }
        }
        for continuum in continua {
            let face = &results.found_faces[continuum.face];
            if lacks_name(findings)
                && let centre = describer.centre(face, continuum.centre)?
                && self.wants(&centre.name)
            {
                offer(centre, face.anchor.index, Some(face), findings)?;
            }
        }
        if lacks_name(findings) && self.wants(&describer.origin.name) {
            self.offer_untwisted(findings)?;
        }
        findings.complete = polyhedron.frontier.is_empty();
        Ok(())
    }

    fn proved_vertex(
        &self,
        job: &Job,
        vertex: Vertex<T>,
        divisor: Rationals<T>,
    ) -> Result<Candidate<T>, Error> {
        let basis = Rationals::stacked(
            self.algebra.degree(),
            vertex.basis.iter().map(|element| &element.0),
        )?;
        let weight =
            self.algebra.weight(&vertex.weight.0, vertex.skew.as_ref().map(|skew| &skew.0))?;
        let twist = Twist { basis, weight: weight.expect("the walk made it from a weight") };
        Ok(Candidate::proved(job, self.algebra, twist, Some(divisor))?
            .expect("a vertex has the minimum 1"))
    }
}
