//! What a walk adds up to.

use wrtwist_core::Integer;

use super::vertices::Describer;
use crate::arith::numbers::approx::rounded;
use crate::arith::numbers::checked::{Checked, mul};
use crate::arith::numbers::fraction::Fraction;
use crate::error::Error;
use crate::field::higher::lattice::Lattice;
use crate::report::higher::{LatticeSummary, Vertex, names, orthogonal_twist};
use crate::search::voronoi::results::NameCandidate;
use crate::search::voronoi::walk::Polyhedron;

/// `firsts` has the first twist of each twist's class. After a walk over orbits, it and `centres` have one for each orbit.
pub(super) fn summary<T: Integer>(
    lattice: &Lattice<T>,
    Polyhedron { results, least_norm, frontier }: &Polyhedron<T>,
    describer: &Describer<T>,
    firsts: &[usize],
    centres: &[Vertex<T>],
    continuum_count: usize,
) -> Result<LatticeSummary<T>, Error> {
    let origin = &describer.origin;
    let absent = || Fraction::coprime(T::zero(), T::one());
    let best = describer
        .densest(&results.densest_twist)?
        .map(|(_, best)| Vertex { class: Some(0), ..best });
    let (_, densest) = describer.densest(&results.densest)?.expect("there is a first vertex");
    let is_first = |candidate: &&NameCandidate| firsts[candidate.twist] == candidate.twist;
    let candidates = results.candidates.iter().filter(is_first);
    let named: Vec<_> =
        candidates.map(|candidate| describer.vertex(&candidate.visited)).collect::<Checked<_>>()?;
    let orthogonal_twist = orthogonal_twist(&named, centres);
    let mut summary = LatticeSummary {
        lattice: lattice.clone(),
        scaling: origin.algebra.scaling,
        norm: lattice.norm()?,
        perfect_count: results.vertex_count,
        twist_count: results.twist_count,
        class_count: firsts.iter().enumerate().filter(|(twist, first)| twist == *first).count(),
        continuum_count,
        best_det: best.as_ref().map_or_else(absent, |best| best.det.clone()),
        densest_det: densest.det,
        orthogonal: orthogonal_twist.is_some(),
        well_rounded: origin.well_rounded,
        names: Some(names(named.iter().chain(centres))),
        untwisted_name: origin.name.clone(),
        partial: !frontier.is_empty(),
        regulator: 0.0,
        min_norm: absent(),
        best,
        orthogonal_twist,
    };
    if summary.has_regulator() {
        summary.regulator =
            rounded(origin.algebra.regulator(|| Checked::Ok(results.periods.regulator()))?);
        // |det A| is |N(v)| over the norm, times the index of the multipliers in the integers.
        let index =
            origin.multipliers.times(&lattice.field().data.integers.inverse()?)?.volume()?;
        summary.min_norm =
            Fraction::reduced(mul(least_norm, index.denominator())?, index.numerator().clone());
    }
    Ok(summary)
}
