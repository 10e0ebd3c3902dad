//! From a subject and the question to the search that answers it.

use super::finding::Finding;
use super::sink::{Done, FrontEnd};
use super::worker::{Row, Worker};
use crate::backends::Unbounded as Big;
use crate::field::higher::census::Ideals;
use crate::front::subject::GivenSubject;
use crate::parse::any::{AnyField, Subject};
use crate::parse::written::FullLattice;
use crate::report::higher::LatticeSummary;

impl<F: FrontEnd> Worker<'_, F> {
    /// Whether a subject may take so long that it should not hold up other rows.
    pub fn is_slow_subject(&self, subject: &GivenSubject) -> bool {
        self.query.question.is_of_one_twist()
            || subject.ideal().is_none_or(|ideal| self.is_slow(ideal))
    }

    /// Answers the query's question about one subject.
    pub fn answer(&mut self, row: &Row<'_, F>, subject: &GivenSubject) -> Done<F, Finding> {
        let field = subject.field_kind();
        if self.query.question.is_of_one_twist() {
            self.begin(field, row.refusal)?;
            return self.one_twist(row, subject);
        }
        match subject.searched()? {
            Subject::Ideal(ideal) => {
                self.begin(field, row.refusal)?;
                self.ideal(row.tag, &ideal)?;
            }
            Subject::Lattice(lattice) => {
                // A row that fails must not decide the kind of a table, so the search comes first.
                let found = self.query.scaled(row.scaling).with_job(row.watch).search(&lattice)?;
                self.begin(field, row.refusal)?;
                self.offer_lattice(row.tag, found)?;
            }
        }
        Ok(Finding::Answered)
    }

    /// Answers it about one ideal of least norm from each class of the subject's order.
    pub fn answer_classes(&mut self, row: &Row<'_, F>, subject: &GivenSubject) -> Done<F, Finding> {
        let query = self.query.scaled(row.scaling);
        let mut finding = Finding::NONE;
        match subject.field() {
            AnyField::Quadratic(field) => {
                let ideals = query.job.class_representatives(field.order())?;
                self.begin(subject.field_kind(), row.refusal)?;
                for ideal in ideals {
                    finding = finding.or(if query.question.is_of_one_twist() {
                        self.one_twist_in(row, subject, ideal.into())?
                    } else {
                        self.ideal(row.tag, &ideal).map(|()| Finding::Answered)?
                    });
                }
            }
            AnyField::Higher(field) => {
                let ideals = Ideals::new(field)?;
                let classes = query.classes(&ideals, query.class_bound(&ideals)?)?;
                self.begin(subject.field_kind(), row.refusal)?;
                for summary in &classes {
                    finding = finding.or(self.answer_class(row, subject, summary)?);
                }
            }
        }
        Ok(finding)
    }

    /// Answers it about the ideal that a class was walked on, in the field of a subject.
    pub(super) fn answer_class(
        &mut self,
        row: &Row<'_, F>,
        subject: &GivenSubject,
        summary: &LatticeSummary<Big>,
    ) -> Done<F, Finding> {
        if self.query.question.is_of_one_twist() {
            return self.one_twist_in(row, subject, FullLattice::Higher(summary.lattice.clone()));
        }
        if self.query.selection.filter.accepts_lattice(summary)? {
            self.offer_lattice(
                row.tag,
                self.query.scaled(row.scaling).completed(summary.clone())?,
            )?;
        }
        Ok(Finding::Answered)
    }
}
