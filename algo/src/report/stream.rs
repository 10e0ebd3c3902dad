//! A full report, one twist at a time.

use std::fmt;
use std::panic::{AssertUnwindSafe, RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use wrtwist_core::Integer;

use super::answer::{Alpha4, Entry, Report, Summary};
use crate::arith::numbers::approx::rounded;
use crate::arith::numbers::checked::room;
use crate::error::Error;
use crate::field::ideal::Ideal;
use crate::search::imaginary::twist::Twist;
use crate::search::plane::geometry::Geometry;
use crate::search::plane::slope::Slope;
use crate::search::real::walk::RealTwist;
use crate::work::control::Control;
use crate::work::threads::map_on;

/// A twist of either kind of field, before its lowest terms.
#[derive(Clone, Debug)]
pub(crate) enum Unreduced<T> {
    Imaginary(Twist<T>),
    Real(RealTwist<T>),
    /// From a report, with nothing left to do.
    Done(Entry<T>, Arc<Slope<T>>),
    /// Found on another backend, which is to compute its lowest terms too.
    Foreign(Box<dyn ForeignTwist<T>>),
}

/// A pending twist of some backend, whose entry is wanted in `T`.
pub(crate) trait ForeignTwist<T>:
    fmt::Debug + Send + Sync + UnwindSafe + RefUnwindSafe
{
    fn geometry(&self) -> Geometry;
    fn evaluate(self: Box<Self>) -> Entry<T>;
    fn boxed_clone(&self) -> Box<dyn ForeignTwist<T>>;
}

impl<S: Integer, T: Integer> ForeignTwist<T> for AssertUnwindSafe<Pending<S>> {
    fn geometry(&self) -> Geometry {
        self.0.geometry()
    }

    fn evaluate(self: Box<Self>) -> Entry<T> {
        self.0.evaluate().convert().expect("the wider backend has no bound")
    }

    fn boxed_clone(&self) -> Box<dyn ForeignTwist<T>> {
        Box::new(Self(self.0.clone()))
    }
}

impl<T> Clone for Box<dyn ForeignTwist<T>> {
    fn clone(&self) -> Self {
        self.boxed_clone()
    }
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

    /// The whole report, from a stream of which no twist has been taken. Of any other, it has only
    /// the twists that are left, and their classes.
    #[inline(never)]
    pub fn into_report(mut self) -> Report<T> {
        let twists = self.by_ref().map(Pending::evaluate).collect();
        with_classes(self.summary, twists)
    }

    /// The summary, which is known before the first twist.
    pub fn summary(&self) -> &Summary<T> {
        &self.summary
    }

    /// The same stream of this ideal in a backend with no bound. The work on each twist stays on `T`.
    pub(crate) fn widened<U: Integer>(self, ideal: Ideal<U>) -> Result<Stream<U>, Error> {
        let summary = self.summary.convert_for(ideal)?;
        let ranks = self.ranks.as_slice().to_vec();
        let twists = self.map(|twist| Unreduced::Foreign(Box::new(AssertUnwindSafe(twist))));
        Ok(Stream::new(summary, ranks, twists))
    }

    #[inline(never)]
    pub(crate) fn collected(mut self, control: Control<'_>) -> Result<Report<T>, Error> {
        // A twist of n bits takes about n² bit operations.
        let grain =
            (1 << 28) / (self.summary.ideal.t().bits().saturating_add(256).saturating_pow(2));
        let grain = grain.max(4) as usize;
        let mut twists = Vec::with_capacity(self.len());
        while self.len() > 0 {
            control.check()?;
            let pending = self.by_ref().take(4 * grain * control.threads.max(1));
            if control.threads <= 1 {
                twists.extend(pending.map(Pending::evaluate));
            } else {
                twists.extend(map_on(
                    control.threads,
                    grain,
                    &pending.collect::<Vec<_>>(),
                    &|twist| twist.clone().evaluate(),
                ));
            }
        }
        Ok(with_classes(self.summary, twists))
    }
}

fn with_classes<T: Integer>(summary: Summary<T>, twists: Vec<Entry<T>>) -> Report<T> {
    let mut classes = vec![None; summary.class_count];
    for twist in &twists {
        if let Some(class @ None) = classes.get_mut(twist.class) {
            *class = Some(twist.cos.clone());
        }
    }
    Report { summary, twists, classes: classes.into_iter().flatten().collect() }
}

/// The twists of a report that is already computed, for code that takes a stream.
impl<T: Integer> From<Report<T>> for Stream<T> {
    fn from(Report { summary, twists, .. }: Report<T>) -> Self {
        let ranks = twists.iter().map(|twist| twist.class).collect();
        let slope = Arc::new(Slope::of(&summary.ideal));
        Self::new(
            summary,
            ranks,
            twists.into_iter().map(move |twist| Unreduced::Done(twist, Arc::clone(&slope))),
        )
    }
}

/// From a real twist's form, or an imaginary one's first basis. A report that was altered may have
/// neither, and then the vectors are NaN.
fn geometry_of<T: Integer>(entry: &Entry<T>, slope: &Slope<T>) -> Geometry {
    let of_basis = || {
        let [x, y] = slope
            .checked_vectors(entry.bases.first()?)
            .ok()?
            .map(|v| if v.x.is_negative() { v.negated() } else { v });
        let [x, y] = if x.x < y.x { [y, x] } else { [x, y] };
        room::<T>(|| x.x.bits() + x.c.bits().max(y.c.bits()) + 1).ok()?;
        Some([x.x.times(&x.c), x.polar(&y), y.x.times(&y.c)])
    };
    match entry
        .form
        .clone()
        .or_else(of_basis)
        .filter(|form| form.iter().all(|part| T::holds(part.bits() + 1)))
    {
        Some(form) => Geometry::of_form(&form, entry.log_alpha),
        None => Geometry {
            log_alpha: entry.log_alpha,
            cos: entry.cos.to_f64(),
            incoming: [f64::NAN; 2],
            outgoing: [f64::NAN; 2],
        },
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
    #[inline(never)]
    pub fn geometry(&self) -> Geometry {
        match &self.twist {
            Unreduced::Imaginary(twist) => twist.geometry(),
            Unreduced::Real(twist) => twist.geometry(),
            Unreduced::Done(entry, slope) => geometry_of(entry, slope),
            Unreduced::Foreign(twist) => twist.geometry(),
        }
    }

    /// The exact values in lowest terms. O(n²).
    #[inline(never)]
    pub fn evaluate(self) -> Entry<T> {
        let class = self.class;
        match self.twist {
            Unreduced::Imaginary(twist) => {
                let (alpha4, cos) = twist.alpha4_and_cos();
                let log_alpha = rounded(alpha4.approx().ln() / 4.0);
                let alpha4 = Some(Alpha4::Rational(alpha4));
                Entry { alpha4, log_alpha, cos, class, bases: twist.into_bases(), form: None }
            }
            Unreduced::Done(entry, _) => entry,
            Unreduced::Foreign(twist) => twist.evaluate(),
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
