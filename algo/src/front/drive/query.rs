//! What is asked of every ideal or lattice of a run.

use std::num::NonZeroUsize;

use crate::arith::numbers::approx::Approx;
use crate::backends::Unbounded as Big;
use crate::backends::registry::Backend;
use crate::error::Error;
use crate::field::higher::algebra::Scaling;
use crate::field::higher::lattice::Lattice;
use crate::field::ideal::Ideal;
use crate::front::answer::SearchedLattice;
use crate::front::choice::{Choice, searches};
use crate::job::filter::Filter;
use crate::job::kinds::{Algorithm, Detail};
use crate::job::options::Job;
use crate::report::explanation::steps::Explanation;
use crate::report::higher::LatticeSummary;
use crate::report::stored::claims::StoredReport;
use crate::report::stream::Stream;
use crate::verify::explanation::verify_explanation;
use crate::verify::rejection::Rejection;

pub struct Query {
    /// Its threads are those that the whole run may use.
    pub job: Job,
    pub choice: Choice,
    pub detail: Detail,
    pub filter: Filter<Big>,
    /// Keeps only so many answers, the densest first.
    pub top: Option<NonZeroUsize>,
    /// Ranks those by the best relative product distance among the twists that the filter keeps.
    pub by_product_distance: bool,
    /// Whether each answer is certified before it is shown.
    pub verify: bool,
    /// Whether each answer comes with the steps of the paper's algorithm.
    pub explain: bool,
}

impl Query {
    pub fn new(job: Job, choice: Choice, detail: Detail) -> Self {
        let mut job = choice.applied(job);
        job.takes_any_rotation = !job.matrices;
        Self {
            job,
            choice,
            detail,
            filter: Filter::default(),
            top: None,
            by_product_distance: false,
            verify: false,
            explain: false,
        }
    }

    /// The same query, answered by the paper's algorithm with its steps.
    pub fn explaining(self) -> Self {
        Self { job: self.job.algorithm(Algorithm::Paper), explain: true, ..self }
    }

    /// The same, with this kind of twist if one is given.
    pub(super) fn scaled(&self, scaling: Option<Scaling>) -> Self {
        let is_hermitian =
            scaling.map_or(self.job.hermitian, |scaling| scaling == Scaling::Hermitian);
        Self { job: self.job.clone().hermitian(is_hermitian), filter: self.filter.clone(), ..*self }
    }

    /// The certified twists of a quadratic ideal. The checks need more bits than the search does, so
    /// they run in the type that input is read in.
    pub(super) fn verified_stream(
        &self,
        ideal: &Ideal<Big>,
        backend: Backend,
    ) -> Result<Stream<Big>, Rejection> {
        let stream = (searches(backend).stream)(&self.job, ideal)?;
        let report = stream.collected(self.job.control())?;
        StoredReport::from(&report).verify_under(self.job.control())?;
        Ok(report.into())
    }

    /// The steps of a run on this backend. Their values are worked out in the type that input is read in.
    #[inline(never)]
    pub(super) fn explanation(
        &self,
        ideal: &Ideal<Big>,
        backend: Backend,
    ) -> Result<Explanation<Big>, Rejection> {
        let explanation = self.job.explain_by(ideal, searches(backend).observed)?;
        if self.verify {
            verify_explanation(&explanation, self.job.control())?;
        }
        Ok(explanation)
    }

    pub(super) fn search(&self, lattice: &Lattice<Big>) -> Result<SearchedLattice, Rejection> {
        let Self { job, detail, verify, .. } = self;
        if *detail == Detail::Summary && !verify {
            return Ok(job.lattice_summary(lattice)?.into());
        }
        let (summary, mut vertex_list) =
            job.clone().perfect(job.perfect || *verify).vertex_list(lattice)?;
        if *verify {
            job.certify_lattice_report(&vertex_list.report(summary.clone(), job.control())?)?;
            vertex_list.has_others = job.perfect;
        }
        Ok(SearchedLattice { summary, vertex_list: Some(vertex_list), product_distance: None })
    }

    /// The best relative product distance among the twists and centres that the filter keeps, or that of the untwisted
    /// lattice if the filter asks for that. It walks again.
    pub(super) fn product_distance(&self, summary: &LatticeSummary<Big>) -> Result<f64, Error> {
        let report = self.job.clone().bases(false).lattice_report(&summary.lattice)?;
        let kept =
            report.twists.iter().chain(&report.centres).filter(|vertex| self.filter.keeps(vertex));
        let greatest = match kept.map(|vertex| vertex.det.clone()).max() {
            Some(det) if self.filter.accepts_untwisted(false) => det,
            _ => summary.untwisted_det()?,
        };
        let distance = summary.relative_product_distance(&greatest);
        distance.map(Approx::to_f64).ok_or_else(|| {
            Error::Invalid(
                "only the whole walk of a totally real field has a product distance".into(),
            )
        })
    }

    /// The answer for a lattice whose whole walk has this summary. The lattice is searched again only if
    /// more is asked.
    pub(super) fn completed(
        &self,
        summary: LatticeSummary<Big>,
    ) -> Result<SearchedLattice, Rejection> {
        let is_enough = self.detail == Detail::Summary && self.job.first.is_none();
        if is_enough { Ok(summary.into()) } else { self.search(&summary.lattice) }
    }
}
