//! The climbs of a search, a round at a time, with the proof of each new best.
//!
//! The climbs of a round know only the best of the earlier rounds, and their endpoints are taken in order. So the
//! threads change nothing.

use std::collections::HashSet;
use std::sync::Arc;

use wrtwist_core::Integer;

use super::candidate::{Candidate, Twist};
use super::findings::{Findings, Search};
use crate::error::Error;
use crate::job::forecast::log_torus_volume;
use crate::job::options::Job;
use crate::search::seek::climb::{Climb, Endpoint, Goal, TIE};
use crate::search::seek::exact;
use crate::search::seek::site::Site;
use crate::search::seek::starts::{Start, Starts};
use crate::work::threads::map_on;

/// The most climbs in a round, and about the most [work](Climb::work).
const ROUND: u64 = 64;
const ROUND_WORK: u64 = 2_000_000_000;

/// By default the climbs end at either of these. Past degree 30, three times the work is allowed.
const DEFAULT_STARTS: u64 = 10_000;
const DEFAULT_WORK: u64 = 7_000_000_000;

/// A search that is stopped before it has any twist goes on for at most this many starts. As many starts find the
/// twist that is shown when Zⁿ is not reached.
const FIRST_STARTS: u64 = 16;

/// A climb that ended at a twist.
struct Arrival<T> {
    /// How many starts came before it.
    index: u64,
    symmetric_point: Option<usize>,
    site: Arc<Site<T>>,
    endpoint: Endpoint,
}

pub(super) struct Climbs<'a, T> {
    search: &'a Search<'a, T>,
    /// It is made for the first climb.
    starts: Option<Starts<'a, T>>,
    is_for_cube: bool,
    /// The work of the climbs so far.
    work: u64,
    /// The logarithms of the densities at which a proof failed. They are not tried again.
    refuted: Vec<f64>,
    /// The symmetric points that have counted as a hit.
    counted_points: HashSet<usize>,
}

impl<'a, T: Integer> Climbs<'a, T> {
    pub fn new(search: &'a Search<'a, T>) -> Self {
        let is_for_cube = search.is_for_cube();
        Self {
            search,
            starts: None,
            is_for_cube,
            work: 0,
            refuted: Vec::new(),
            counted_points: HashSet::new(),
        }
    }

    /// Makes the climbs of a search that does not say how many.
    pub fn make_the_default(&mut self, findings: &mut Findings<T>) -> Result<(), Error> {
        let factor = if self.search.algebra.degree() > 30 { 3 } else { 1 };
        self.go_on_to(DEFAULT_STARTS, factor * DEFAULT_WORK, findings)
    }

    /// Climbs until there have been `total` starts, or they have taken `most_work`, or one has reached the name, or
    /// the job is stopped.
    pub fn go_on_to(
        &mut self,
        total: u64,
        most_work: u64,
        findings: &mut Findings<T>,
    ) -> Result<(), Error> {
        let Search { job, seek, .. } = self.search;
        let has_reached_name = |findings: &Findings<T>| seek.name.is_some() && findings.hits > 0;
        while findings.starts < total && self.work < most_work && !has_reached_name(findings) {
            let must_answer = findings.densest.is_none() && !self.is_for_cube && !seek.well_rounded;
            let job = match must_answer && findings.starts < FIRST_STARTS {
                true => &job.unwatched(),
                false => *job,
            };
            let mean_work = (self.work / findings.starts.max(1)).max(1);
            let count = findings.starts.min(ROUND_WORK / mean_work).clamp(1, ROUND);
            let count = count.min(total - findings.starts);
            let expected = total.min(most_work / mean_work).max(findings.starts + count);
            let round = job.control().report(findings.starts, Some(expected));
            match round.and_then(|()| self.round(job, count, findings)) {
                Err(Error::Stopped) => break,
                other => other?,
            }
        }
        Ok(())
    }

    /// The climbs to Zⁿ do not end at vertices. So if they fail, a few others find a twist to show.
    pub fn find_a_dense_twist(&self, findings: &mut Findings<T>) -> Result<(), Error> {
        let mut own = Findings { densest: findings.densest.take(), ..Findings::default() };
        Self { is_for_cube: false, ..Self::new(self.search) }.go_on_to(
            FIRST_STARTS,
            ROUND_WORK,
            &mut own,
        )?;
        findings.densest = own.densest;
        findings.named = own.named;
        Ok(())
    }

    /// A round that is stopped counts for nothing.
    fn round(&mut self, job: &Job, count: u64, findings: &mut Findings<T>) -> Result<(), Error> {
        let arrivals = self.arrivals(job, count, findings)?;
        if let Some(index) = self.first_named(job, &arrivals, findings)? {
            (findings.starts, findings.hits) = (index + 1, 1);
            return Ok(());
        }
        if !self.is_for_cube {
            self.prove_densest(job, &arrivals, findings)?;
        }
        if self.search.seek.name.is_none() {
            self.count_hits(&arrivals, findings);
        }
        findings.starts += count;
        Ok(())
    }

    fn arrivals(
        &mut self,
        job: &Job,
        count: u64,
        findings: &Findings<T>,
    ) -> Result<Vec<Arrival<T>>, Error> {
        let Search { seek, algebra, lattice, target, .. } = *self.search;
        let control = job.control();
        let starts = match &mut self.starts {
            Some(starts) => starts,
            none => {
                let log_volume = log_torus_volume(algebra, lattice)?;
                none.insert(Starts::new(algebra, &lattice.rows, seek.seed, log_volume, control)?)
            }
        };
        let round: Vec<_> = (0..count).map(|_| starts.next(control)).collect::<Result<_, _>>()?;
        let known = best_log_density(findings).min(target.unwrap_or(f64::INFINITY));
        let dense = Goal::Dense { known, well_rounded: seek.well_rounded };
        let goal = if self.is_for_cube { Goal::Cubic } else { dense };
        let starts = &*starts;
        let ends = map_on(control.threads, 1, &round, &|start: &Start<T>| {
            starts.climb(start, goal, control)
        });
        let mut arrivals = Vec::new();
        for ((index, start), end) in (findings.starts..).zip(&round).zip(ends) {
            let (site, Climb { endpoint, work }) = end?;
            self.work += work;
            let symmetric_point = start.symmetric_point();
            arrivals.extend(endpoint.map(|endpoint| Arrival {
                index,
                symmetric_point,
                site,
                endpoint,
            }));
        }
        Ok(arrivals)
    }

    /// The index of the first start that is proved to have reached the name.
    fn first_named(
        &self,
        job: &Job,
        arrivals: &[Arrival<T>],
        findings: &mut Findings<T>,
    ) -> Result<Option<u64>, Error> {
        let Some(target) = self.search.target else { return Ok(None) };
        for arrival in arrivals.iter().filter(|arrival| arrival.has_density(target)) {
            if let Some(candidate) = self.proved(job, arrival)?
                && self.search.wants(&candidate.description.name)
            {
                self.search.offer(candidate, findings);
                return Ok(Some(arrival.index));
            }
        }
        Ok(None)
    }

    fn prove_densest(
        &mut self,
        job: &Job,
        arrivals: &[Arrival<T>],
        findings: &mut Findings<T>,
    ) -> Result<(), Error> {
        let mut by_density = Vec::from_iter(arrivals);
        by_density.sort_by(|a, b| b.endpoint.log_density.total_cmp(&a.endpoint.log_density));
        for arrival in by_density {
            let log_density = arrival.endpoint.log_density;
            if log_density <= best_log_density(findings) + TIE {
                break;
            }
            if self.refuted.iter().any(|&refuted| arrival.has_density(refuted)) {
                continue;
            }
            if let Some(candidate) = self.proved(job, arrival)? {
                self.search.offer(candidate, findings);
            }
            if log_density > best_log_density(findings) + TIE {
                self.refuted.push(log_density);
            }
        }
        Ok(())
    }

    fn count_hits(&mut self, arrivals: &[Arrival<T>], findings: &mut Findings<T>) {
        if findings.hits == 0 {
            self.counted_points.clear();
        }
        let best = best_log_density(findings);
        for arrival in arrivals.iter().filter(|arrival| arrival.has_density(best)) {
            let is_independent =
                arrival.symmetric_point.is_none_or(|point| self.counted_points.insert(point));
            findings.hits += u64::from(is_independent);
        }
    }

    /// The exact twist at the end of a climb, unless the floats misled.
    fn proved(
        &self,
        job: &Job,
        Arrival { site, endpoint, .. }: &Arrival<T>,
    ) -> Result<Option<Candidate<T>>, Error> {
        let algebra = self.search.algebra;
        let [vectors, basis] =
            [&endpoint.vectors, &endpoint.basis].map(|rows| exact::elements(rows, &site.basis));
        let (vectors, basis) = (vectors?, basis?);
        // Coordinates that outgrew a float no longer give a basis of the lattice.
        if basis.volume()? != site.basis.volume()? {
            return Ok(None);
        }
        let weight = match self.is_for_cube {
            true => Some(exact::orthonormal(algebra, &vectors)?),
            false => exact::tying(algebra, &vectors)?,
        };
        let Some(weight) = weight else { return Ok(None) };
        Candidate::proved(job, algebra, Twist { basis, weight }, site.divisor.clone())
    }
}

impl<T> Arrival<T> {
    fn has_density(&self, log_density: f64) -> bool {
        (self.endpoint.log_density - log_density).abs() <= TIE
    }
}

fn best_log_density<T: Integer>(findings: &Findings<T>) -> f64 {
    findings.densest.as_ref().map_or(f64::NEG_INFINITY, Candidate::log_density)
}
