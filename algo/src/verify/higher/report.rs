//! The checks on a whole report, in order.

use wrtwist_core::Integer;

use super::cell::Cell;
use super::classes::check_classes;
use super::landmark::Landmark;
use super::logs::Logs;
use super::pairing::{Pairing, Star};
use super::placement::Placer;
use super::tree::Tree;
use crate::arith::checked::mul;
use crate::arith::fraction::Fraction;
use crate::error::{Error, brief};
use crate::field::higher::algebra::Algebra;
use crate::report::higher::{Face, LatticeReport, LatticeSummary, Vertex};
use crate::verify::rejection::{Rejection, ensure, is_close};
use crate::work::control::Control;
use crate::work::threads::map_on;

const MISPLACED: &str =
    "its basis is not that of the ideal over a shortest vector at its log_scales";

/// How much of a report was certified.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Certified {
    /// Every claim, and that no twist is missing.
    Complete,
    /// Each twist and the classes. The report lacks the other vertices, so twists may be missing, and
    /// the claims that depend on all of them were not checked.
    EachTwist,
}

/// Certifies a report in any degree from what it holds, with no search: completely, if it was made
/// with [`Job::perfect`](crate::Job::perfect). It takes some tens of times as long as the walk.
/// [`Job::certify_lattice_report`](crate::Job::certify_lattice_report) certifies any report completely.
pub fn verify_lattice<T: Integer>(report: &LatticeReport<T>) -> Result<Certified, Rejection> {
    let evidence = Evidence::of(report, report.perfect.as_deref().unwrap_or_default());
    if report.perfect.is_some() {
        return evidence.check(Control::default()).map(|()| Certified::Complete);
    }
    let algebra = evidence.algebra()?;
    evidence.check_twists(&algebra, Control::default())?;
    let placer = Placer::new(&report.summary.lattice, &algebra)?;
    for (index, twist) in report.twists.iter().enumerate() {
        ensure!(placer.holds_alone(twist)?, "{}: {MISPLACED}", evidence.name(index));
    }
    Ok(Certified::EachTwist)
}

/// Claims, and the vertices that are to prove them: a report's own, or witnesses. None is trusted.
pub(crate) struct Evidence<'a, T> {
    pub summary: &'a LatticeSummary<T>,
    pub continua: &'a [Face],
    pub twists: &'a [Vertex<T>],
    pub others: &'a [Vertex<T>],
}

impl<'a, T: Integer> Evidence<'a, T> {
    pub fn of(report: &'a LatticeReport<T>, others: &'a [Vertex<T>]) -> Self {
        Self {
            summary: &report.summary,
            continua: &report.continua,
            twists: &report.twists,
            others,
        }
    }

    fn vertices(&self) -> impl Iterator<Item = &'a Vertex<T>> + use<'a, T> {
        self.twists.iter().chain(self.others)
    }

    fn name(&self, index: usize) -> String {
        format!("{} {}", if index < self.twists.len() { "twist" } else { "vertex" }, index + 1)
    }

    fn algebra(&self) -> Result<Algebra<T>, Error> {
        Algebra::new(self.summary.lattice.field(), self.summary.is_hermitian())
    }

    /// Every claim.
    pub fn check(&self, control: Control<'_>) -> Result<(), Rejection> {
        let algebra = self.algebra()?;
        let (pairing, landmark) = self.check_twists(&algebra, control)?;
        if let Some(index) = pairing.first_unpaired() {
            let name = self.name(index);
            return Err(Rejection::False(format!(
                "a vertex is missing: a neighbour of {name} is not listed"
            )));
        }
        let regulator = self.check_places(&algebra, &pairing, &landmark, control)?;
        self.check_totals(&pairing, regulator)
    }

    /// Each vertex on its own lattice, and what follows from the twists alone.
    fn check_twists(
        &self,
        algebra: &Algebra<T>,
        control: Control<'_>,
    ) -> Result<(Pairing<T>, Landmark<T>), Rejection> {
        let Self { summary, continua, twists, .. } = *self;
        ensure!(summary.scaling == algebra.scaling, "`scaling` is not that of its field");
        let landmark = Landmark::of(&summary.lattice.rows, algebra)?;
        ensure!(
            summary.well_rounded == landmark.well_rounded,
            "well_rounded is {}",
            landmark.well_rounded
        );
        let pairing = self.check_each(algebra, &landmark, control)?;
        ensure!(
            summary.norm == summary.lattice.norm()?,
            "the norm is not {}",
            brief(&summary.norm)
        );
        ensure!(summary.twist_count == twists.len(), "twist_count is {}", twists.len());
        ensure!(summary.continuum_count == continua.len(), "continuum_count is {}", continua.len());
        let classes = check_classes(twists, control)?;
        ensure!(summary.class_count == classes, "class_count is {classes}");
        ensure!(
            twists.first().map_or(summary.best_det.numerator().is_zero(), |twist| twist.det
                == summary.best_det),
            "best_det is not the least det of a twist"
        );
        let cube = Some(format!("Z{}", summary.lattice.field().degree()));
        let orthogonal = twists.iter().any(|twist| twist.name == cube)
            || continua.iter().any(|face| face.orthogonal);
        ensure!(summary.orthogonal == orthogonal, "orthogonal is {orthogonal}");
        Ok((pairing, landmark))
    }

    fn check_each(
        &self,
        algebra: &Algebra<T>,
        landmark: &Landmark<T>,
        control: Control<'_>,
    ) -> Result<Pairing<T>, Rejection> {
        let star = |&(index, vertex): &(usize, &Vertex<T>)| {
            control.check()?;
            let cell = Cell::check(vertex, algebra)?;
            let is_twist = index < self.twists.len();
            ensure!(
                cell.well_rounded == is_twist,
                "it is {}well-rounded",
                if is_twist { "not " } else { "" }
            );
            Ok(Star::of(&cell, algebra, &landmark.lattice)?)
        };
        let vertices: Vec<_> = self.vertices().enumerate().collect();
        let grain = if algebra.scaling.is_some() { 1 } else { 8 };
        let mut pairing = Pairing::new();
        for round in vertices.chunks(256) {
            for ((index, _), star) in round.iter().zip(map_on(control.threads, grain, round, &star))
            {
                star.and_then(|star| pairing.add(star))
                    .map_err(|rejection| rejection.within(format_args!("{}", self.name(*index))))?;
            }
            control.report(round[0].0 as u64 + round.len() as u64, Some(vertices.len() as u64))?;
        }
        Ok(pairing)
    }

    /// Each vertex is a twist of the lattice itself, at its scales. Returns the regulator.
    fn check_places(
        &self,
        algebra: &Algebra<T>,
        pairing: &Pairing<T>,
        landmark: &Landmark<T>,
        control: Control<'_>,
    ) -> Result<f64, Rejection> {
        let Some((root, landing)) = &pairing.landing else {
            return Err(Rejection::False("the vertices are not twists of this ideal".into()));
        };
        let logs = Logs::of(algebra, &landmark.vector)?.plus(-1.0, landing);
        let tree = Tree::grow(self.vertices().count(), &pairing.links, *root, logs)?;
        let regulator = algebra.regulator(|| tree.units.regulator(algebra.weights(), 5e-10))?;
        let placer = Placer::new(&self.summary.lattice, algebra)?;
        for (index, (vertex, logs)) in self.vertices().zip(&tree.vectors).enumerate() {
            control.check()?;
            let holds = match (logs, &vertex.v) {
                (None, _) => false,
                (Some(_), Some(v)) => placer.holds_at(vertex, &v.0)?,
                (Some(logs), None) => placer.agrees(vertex, logs, &tree.units)?,
            };
            ensure!(holds, "{}: {MISPLACED}", self.name(index));
        }
        Ok(regulator)
    }

    /// What follows from all the vertices.
    fn check_totals(&self, pairing: &Pairing<T>, regulator: f64) -> Result<(), Rejection> {
        let summary = self.summary;
        let count = self.vertices().count();
        ensure!(summary.perfect_count == count, "perfect_count is {count}");
        ensure!(
            self.others.is_sorted_by_key(|vertex| &vertex.det),
            "`perfect` does not have the densest first"
        );
        ensure!(
            self.vertices().map(|vertex| &vertex.det).min() == Some(&summary.densest_det),
            "densest_det is not the least det of a vertex"
        );
        ensure!(
            summary.best.as_ref().is_none_or(|best| Some(best) == self.twists.first()),
            "`best` is not the first twist"
        );
        let mut claimed = self.continua.to_vec();
        claimed.iter_mut().for_each(|face| face.corners.sort_unstable());
        claimed.sort();
        let continua = pairing.continua();
        ensure!(
            claimed == continua,
            "the continua are not the {} maximal well-rounded faces",
            continua.len()
        );
        ensure!(is_close(summary.regulator, regulator), "the regulator is {regulator}");
        if !summary.has_regulator() {
            ensure!(summary.min_norm.numerator().is_zero(), "min_norm has no meaning by axes");
            return Ok(());
        }
        // |N(v)| over the norm of L is 1 over the norm of L/v.
        let integers = summary.lattice.field().data.integers.volume()?;
        let min_norm = Fraction::reduced(
            mul(integers.numerator(), pairing.widest.denominator())?,
            mul(integers.denominator(), pairing.widest.numerator())?,
        );
        ensure!(summary.min_norm == min_norm, "min_norm is {}", brief(&min_norm));
        Ok(())
    }
}

#[cfg(feature = "serde")]
impl<T: Integer> crate::report::stored::higher::StoredLatticeReport<T> {
    /// Certifies the report, as [`verify_lattice`] does.
    pub fn verify(&self) -> Result<Certified, Rejection> {
        self.discrepancy
            .clone()
            .map_or_else(|| verify_lattice(&self.report), |claim| Err(Rejection::False(claim)))
    }

    /// How many twists the report claims.
    pub fn twist_count(&self) -> usize {
        self.report.summary.twist_count
    }
}
