//! A full report, one twist at a time.

use std::fmt;

use wrtwist_core::Integer;

use super::answer::{Alpha4, Entry, Report, Summary};
use crate::arith::approx::rounded;
use crate::search::imaginary::twist::Twist;
use crate::search::plane::geometry::Geometry;
use crate::search::real::walk::RealTwist;

/// A twist of either kind of field, before its lowest terms.
#[derive(Clone, Debug)]
pub(crate) enum Unreduced<T> {
    Imaginary(Twist<T>),
    Real(RealTwist<T>),
}

/// The twists of an ideal by increasing α, after its summary. It holds a word for each twist and
/// the numbers of only one, so a report need never be in memory whole.
pub struct Stream<T> {
    summary: Summary<T>,
    ranks: std::vec::IntoIter<usize>,
    twists: Box<dyn Iterator<Item = Unreduced<T>> + Send>,
}

impl<T: Integer> Stream<T> {
    pub(crate) fn new(
        summary: Summary<T>,
        ranks: Vec<usize>,
        twists: impl Iterator<Item = Unreduced<T>> + Send + 'static,
    ) -> Self {
        Self { summary, ranks: ranks.into_iter(), twists: Box::new(twists) }
    }

    /// The summary, which is known before the first twist.
    pub fn summary(&self) -> &Summary<T> {
        &self.summary
    }

    pub(crate) fn into_report(mut self) -> Report<T> {
        let twists: Vec<_> = self.by_ref().map(Pending::evaluate).collect();
        let mut classes = vec![None; self.summary.class_count];
        for twist in &twists {
            classes[twist.class].get_or_insert_with(|| twist.cos.clone());
        }
        Report { summary: self.summary, twists, classes: classes.into_iter().flatten().collect() }
    }
}

impl<T: Integer> Iterator for Stream<T> {
    type Item = Pending<T>;

    fn next(&mut self) -> Option<Pending<T>> {
        Some(Pending { class: self.ranks.next()?, twist: self.twists.next()? })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.ranks.size_hint()
    }
}

impl<T: Integer> ExactSizeIterator for Stream<T> {}

impl<T: Integer> fmt::Debug for Stream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("summary", &self.summary).finish_non_exhaustive()
    }
}

/// A twist whose lowest terms are still to be computed. That is most of the cost of a report, and
/// can be done on any thread.
#[derive(Clone, Debug)]
pub struct Pending<T> {
    class: usize,
    twist: Unreduced<T>,
}

impl<T: Integer> Pending<T> {
    /// The index of the twist's class, counted from the least |cos θ|.
    pub fn class(&self) -> usize {
        self.class
    }

    /// The twist in floats. It takes no gcd.
    pub fn geometry(&self) -> Geometry {
        match &self.twist {
            Unreduced::Imaginary(twist) => twist.geometry(),
            Unreduced::Real(twist) => Geometry::of_form(&twist.form, twist.log_alpha),
        }
    }

    /// The exact values in lowest terms. O(n²).
    pub fn evaluate(self) -> Entry<T> {
        let class = self.class;
        match self.twist {
            Unreduced::Imaginary(twist) => {
                let (alpha4, cos) = twist.alpha4_and_cos();
                let log_alpha = rounded(alpha4.approx().ln() / 4.0);
                let alpha4 = Some(Alpha4::Rational(alpha4));
                Entry { alpha4, log_alpha, cos, class, bases: twist.into_bases(), form: None }
            }
            Unreduced::Real(twist) => Entry {
                alpha4: twist.alpha4().map(Alpha4::Quadratic),
                log_alpha: rounded(twist.log_alpha),
                cos: twist.cos.lowest_terms(),
                class,
                bases: twist.bases,
                form: Some(twist.form),
            },
        }
    }
}
