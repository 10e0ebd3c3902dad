//! The climbs of a search, a round at a time, with the proof of each new best.
//!
//! The climbs of a round know only the best of the earlier rounds, and their endpoints are taken in order. So the
//! threads change nothing.

use std::collections::HashSet;
use std::sync::Arc;

use wrtwist_core::Integer;

use super::candidate::{Candidate, WeightedBasis};
use super::state::{SeekProblem, SeekState};
use crate::error::Error;
use crate::job::forecast::log_torus_volume;
use crate::job::options::Job;
use crate::search::seek::climb::{Climb, Endpoint, Goal, TIE};
use crate::search::seek::exact;
use crate::search::seek::site::Site;
use crate::search::seek::starts::{Start, Starts};
use crate::work::threads::map_on;

/// A round has at most this many climbs, and fewer if their [work](Climb::work) is expected to exceed `ROUND_WORK`.
const ROUND: u64 = 64;
const ROUND_WORK: u64 = 2_000_000_000;

/// By default the climbs end at either of these. Past degree 30, three times the work is allowed.
const DEFAULT_STARTS: u64 = 10_000;
const DEFAULT_WORK: u64 = 7_000_000_000;

/// When Zⁿ is not reached, the best of this many climbs to vertices is shown instead.
const FALLBACK_STARTS: u64 = 16;

/// A climb that ended at a twist.
struct FinishedClimb<T> {
    /// How many starts came before it.
    index: u64,
    symmetric_point: Option<usize>,
    site: Arc<Site<T>>,
    endpoint: Endpoint,
}

pub(super) struct Climbs<'a, T> {
    search: &'a SeekProblem<'a, T>,
    /// It is made for the first climb.
    starts: Option<Starts<'a, T>>,
    is_for_orthonormal: bool,
    /// The work of the climbs so far.
    work: u64,
    /// The logarithms of the densities at which a proof failed. They are not tried again.
    refuted: Vec<f64>,
    /// The symmetric points that have counted as a hit.
    counted_points: HashSet<usize>,
}

impl<'a, T: Integer> Climbs<'a, T> {
    pub fn new(search: &'a SeekProblem<'a, T>) -> Self {
        let is_for_orthonormal = search.is_for_orthonormal();
        Self {
            search,
            starts: None,
            is_for_orthonormal,
            work: 0,
            refuted: Vec::new(),
            counted_points: HashSet::new(),
        }
    }

    /// Makes the climbs of a search that does not say how many.
    pub fn climb_by_default(&mut self, state: &mut SeekState<T>) -> Result<(), Error> {
        let factor = if self.search.algebra.degree() > 30 { 3 } else { 1 };
        self.climb_until(DEFAULT_STARTS, factor * DEFAULT_WORK, state)
    }

    /// Climbs until there have been `total` starts, or they have taken `most_work`, or one has reached the name, or
    /// the job is stopped.
    pub fn climb_until(
        &mut self,
        total: u64,
        most_work: u64,
        state: &mut SeekState<T>,
    ) -> Result<(), Error> {
        let SeekProblem { job, seek, .. } = self.search;
        let has_reached_name = |state: &SeekState<T>| seek.name.is_some() && state.hits > 0;
        while state.starts < total && self.work < most_work && !has_reached_name(state) {
            // A search that has no twist yet finishes its first climb, even if it is stopped.
            let must_finish =
                state.starts == 0 && state.densest.is_none() && seek.takes_any_twist();
            let job = if must_finish { &job.unwatched() } else { *job };
            let mean_work = (self.work / state.starts.max(1)).max(1);
            let count = state.starts.min(ROUND_WORK / mean_work).clamp(1, ROUND);
            let count = count.min(total - state.starts);
            let expected = total.min(most_work / mean_work).max(state.starts + count);
            let round = job.control().report(state.starts, Some(expected));
            match round.and_then(|()| self.round(job, count, state)) {
                Err(Error::Stopped) => break,
                other => other?,
            }
        }
        Ok(())
    }

    /// The climbs to Zⁿ do not end at vertices. So if they fail, a few others find a twist to show.
    pub fn find_a_dense_twist(&self, state: &mut SeekState<T>) -> Result<(), Error> {
        let mut own = SeekState { densest: state.densest.take(), ..SeekState::default() };
        Self { is_for_orthonormal: false, ..Self::new(self.search) }.climb_until(
            FALLBACK_STARTS,
            ROUND_WORK,
            &mut own,
        )?;
        state.densest = own.densest;
        if own.named.is_some() {
            (state.named, state.hits) = (own.named, own.hits);
            state.starts += own.starts;
        }
        Ok(())
    }

    /// A round that is stopped counts for nothing.
    fn round(&mut self, job: &Job, count: u64, state: &mut SeekState<T>) -> Result<(), Error> {
        let finished = self.finished_climbs(job, count, state)?;
        if let Some(index) = self.first_named(job, &finished, state)? {
            (state.starts, state.hits) = (index + 1, 1);
            return Ok(());
        }
        if !self.is_for_orthonormal {
            self.prove_densest(job, &finished, state)?;
        }
        if self.search.seek.name.is_none() {
            self.count_hits(&finished, state);
        }
        state.starts += count;
        Ok(())
    }

    fn finished_climbs(
        &mut self,
        job: &Job,
        count: u64,
        state: &SeekState<T>,
    ) -> Result<Vec<FinishedClimb<T>>, Error> {
        let SeekProblem { seek, algebra, lattice, target, .. } = *self.search;
        let control = job.control();
        let starts = match &mut self.starts {
            Some(starts) => starts,
            none => {
                let log_volume = log_torus_volume(algebra, lattice)?;
                let watched = self.search.job.control();
                none.insert(Starts::new(algebra, &lattice.rows, seek.seed, log_volume, watched)?)
            }
        };
        let round: Vec<_> = (0..count).map(|_| starts.next(control)).collect::<Result<_, _>>()?;
        let known = best_log_density(state).min(target.unwrap_or(f64::INFINITY));
        let dense = Goal::Dense { known, well_rounded: seek.well_rounded };
        let goal = if self.is_for_orthonormal { Goal::Orthonormal } else { dense };
        let starts = &*starts;
        let ends = map_on(control.threads, 1, &round, &|start: &Start<T>| {
            starts.climb(start, goal, control)
        });
        let mut finished = Vec::new();
        for ((index, start), end) in (state.starts..).zip(&round).zip(ends) {
            let (site, Climb { endpoint, work }) = end?;
            self.work += work;
            let symmetric_point = start.symmetric_point;
            finished.extend(endpoint.map(|endpoint| FinishedClimb {
                index,
                symmetric_point,
                site,
                endpoint,
            }));
        }
        Ok(finished)
    }

    /// The index of the first start that is proved to have reached the name.
    fn first_named(
        &self,
        job: &Job,
        finished: &[FinishedClimb<T>],
        state: &mut SeekState<T>,
    ) -> Result<Option<u64>, Error> {
        let Some(target) = self.search.target else { return Ok(None) };
        for climb in finished.iter().filter(|climb| climb.has_density(target)) {
            if let Some(candidate) = self.proved(job, climb)?
                && self.search.wants(&candidate.description.name)
            {
                self.search.offer(candidate, state);
                return Ok(Some(climb.index));
            }
        }
        Ok(None)
    }

    fn prove_densest(
        &mut self,
        job: &Job,
        finished: &[FinishedClimb<T>],
        state: &mut SeekState<T>,
    ) -> Result<(), Error> {
        let mut by_density = Vec::from_iter(finished);
        by_density.sort_by(|a, b| b.endpoint.log_density.total_cmp(&a.endpoint.log_density));
        for climb in by_density {
            let log_density = climb.endpoint.log_density;
            if log_density <= best_log_density(state) + TIE {
                break;
            }
            if self.refuted.iter().any(|&refuted| climb.has_density(refuted)) {
                continue;
            }
            if let Some(candidate) = self.proved(job, climb)? {
                self.search.offer(candidate, state);
            }
            if log_density > best_log_density(state) + TIE {
                self.refuted.push(log_density);
            }
        }
        Ok(())
    }

    fn count_hits(&mut self, finished: &[FinishedClimb<T>], state: &mut SeekState<T>) {
        if state.hits == 0 {
            self.counted_points.clear();
        }
        let best = best_log_density(state);
        for climb in finished.iter().filter(|climb| climb.has_density(best)) {
            let is_independent =
                climb.symmetric_point.is_none_or(|point| self.counted_points.insert(point));
            state.hits += u64::from(is_independent);
        }
    }

    /// The exact twist at the end of a climb, unless the floats misled.
    fn proved(
        &self,
        job: &Job,
        FinishedClimb { site, endpoint, .. }: &FinishedClimb<T>,
    ) -> Result<Option<Candidate<T>>, Error> {
        let algebra = self.search.algebra;
        let [vectors, basis] =
            [&endpoint.vectors, &endpoint.basis].map(|rows| exact::elements(rows, &site.basis));
        let (vectors, basis) = (vectors?, basis?);
        // Coordinates that outgrew a float no longer give a basis of the lattice.
        if basis.volume()? != site.basis.volume()? {
            return Ok(None);
        }
        let weight = match self.is_for_orthonormal {
            true => Some(exact::orthonormal(algebra, &vectors)?),
            false => exact::tying(algebra, &vectors)?,
        };
        let Some(weight) = weight else { return Ok(None) };
        Candidate::proved(job, algebra, WeightedBasis { basis, weight }, site.divisor.clone())
    }
}

impl<T> FinishedClimb<T> {
    fn has_density(&self, log_density: f64) -> bool {
        (self.endpoint.log_density - log_density).abs() <= TIE
    }
}

fn best_log_density<T: Integer>(state: &SeekState<T>) -> f64 {
    state.densest.as_ref().map_or(f64::NEG_INFINITY, Candidate::log_density)
}
