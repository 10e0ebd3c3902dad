//! The quadratic ideals of a census, place by place.

use std::ops::RangeInclusive;

use wrtwist_core::Integer;

use super::plan::Plan;
use crate::backends::Unbounded as Big;
use crate::error::Error;
use crate::field::census::ideals::Census;
use crate::field::ideal::Ideal;
use crate::field::order::Order;
use crate::job::options::Job;

pub(super) struct Source<T> {
    /// The plan's shard of the norms, the indices of classes, or the absolute values of discriminants.
    pub places: RangeInclusive<u64>,
    ideals: IdealsAt<T>,
}

enum IdealsAt<T> {
    Norms(Census<T>),
    Classes(Vec<Ideal<T>>),
    /// With the greatest norm, unless one ideal of each class is wanted.
    Discriminants(RangeInclusive<i64>, Option<u64>),
}

impl<T: Integer> Source<T> {
    pub fn of_order(order: &Order<Big>, plan: &Plan, job: &Job) -> Result<Self, Error> {
        let order = order.convert()?;
        let Some(norm) = plan.max_norm else {
            let ideals = job.class_representatives(&order)?;
            let places = plan.part(1, ideals.len() as u64);
            return Ok(Self { places, ideals: IdealsAt::Classes(ideals) });
        };
        let places = plan.part(1, norm);
        Ok(Self { ideals: IdealsAt::Norms(Census::new(order, *places.end())?), places })
    }

    pub fn of_range(range: &RangeInclusive<i64>, plan: &Plan) -> Self {
        let [low, high] = [range.start(), range.end()].map(|end| end.unsigned_abs().max(1));
        let first = if range.contains(&0) { 1 } else { low.min(high) };
        let places = plan.part(first, low.max(high) + 1 - first);
        Self { places, ideals: IdealsAt::Discriminants(range.clone(), plan.max_norm) }
    }

    /// Whether all its ideals are of one order.
    pub fn is_one_field(&self) -> bool {
        !matches!(self.ideals, IdealsAt::Discriminants(..))
    }

    /// Gives `visit` the ideals at some places, in order.
    pub fn each<E: From<Error>>(
        &self,
        places: RangeInclusive<u64>,
        job: &Job,
        visit: &mut dyn FnMut(&Ideal<T>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut by_norm =
            |census: &Census<T>, norms| census.ideals(norms).try_for_each(|ideal| visit(&ideal));
        let orders = |range: &RangeInclusive<i64>| {
            let range = range.clone();
            let discriminants =
                places.clone().flat_map(|size| [-size.cast_signed(), size.cast_signed()]);
            discriminants.filter(move |d| range.contains(d)).filter_map(Order::fundamental)
        };
        match &self.ideals {
            IdealsAt::Norms(census) => by_norm(census, places),
            IdealsAt::Classes(ideals) => {
                places.into_iter().try_for_each(|place| visit(&ideals[place as usize - 1]))
            }
            IdealsAt::Discriminants(range, Some(norm)) => {
                orders(range).try_for_each(|order| by_norm(&Census::new(order, *norm)?, 1..=*norm))
            }
            IdealsAt::Discriminants(range, None) => orders(range).try_for_each(|order| {
                job.class_representatives(&order)?.iter().try_for_each(&mut *visit)
            }),
        }
    }
}
