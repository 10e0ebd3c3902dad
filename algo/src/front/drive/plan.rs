//! Which ideals a census takes, as a run of places that can be cut into shards and tasks.

use std::ops::RangeInclusive;

use wrtwist_core::Integer;

use super::sink::FieldKind;
use super::worker::Query;
use crate::backends::Unbounded as Big;
use crate::backends::registry::Backend;
use crate::error::Error;
use crate::field::census::ideals::Census;
use crate::field::higher::census::Ideals;
use crate::field::higher::number_field::NumberField;
use crate::field::ideal::Ideal;
use crate::field::order::Order;
use crate::front::choice::fastest;
use crate::job::options::Job;
use crate::job::widths::Sizes;
use crate::limits::{CENSUS_NORM, Limit};
use crate::parse::any::AnyField;
use crate::parse::numbers::integers::integer;
use crate::report::describe::extras::Tag;

#[derive(Clone)]
pub enum CensusFields {
    One(Order<Big>),
    /// Every fundamental discriminant, by increasing absolute value, the negative one first.
    Range(RangeInclusive<i64>),
    Higher(NumberField<Big>),
}

impl From<&AnyField<Big>> for CensusFields {
    fn from(field: &AnyField<Big>) -> Self {
        match field {
            AnyField::Quadratic(field) => Self::One(field.order().clone()),
            AnyField::Higher(field) => Self::Higher(field.clone()),
        }
    }
}

impl CensusFields {
    /// `A..B`, with both ends included. `None` if the text is no range.
    #[inline]
    pub fn range(text: &str) -> Option<Result<Self, Error>> {
        let (low, high) = text.split_once("..")?;
        Some(
            integer(low)
                .and_then(|low| Self::between(&low, &integer(high.trim_start_matches('='))?)),
        )
    }

    /// From one end to the other, in either order.
    pub fn between(one: &Big, other: &Big) -> Result<Self, Error> {
        match [one.min(other), one.max(other)]
            .map(|end| end.to_i64().filter(|end| end.unsigned_abs() <= 1 << 62))
        {
            [Some(low), Some(high)] => Ok(Self::Range(low..=high)),
            _ => Err(Error::Invalid(
                "the ends of a range of discriminants are past the limit of 2^62".into(),
            )),
        }
    }
}

#[derive(Clone)]
pub struct Plan {
    pub fields: CensusFields,
    /// `None` for one ideal of each class.
    pub max_norm: Option<u64>,
    /// The I-th of N equal parts, counting from 1.
    pub shard: (u64, u64),
}

/// A plan of quadratic fields, on one backend.
pub(super) struct Prepared<T> {
    /// Norms, indices of classes, or absolute values of discriminants.
    pub places: RangeInclusive<u64>,
    source: Source<T>,
}

enum Source<T> {
    Norms(Census<T>),
    Classes(Vec<Ideal<T>>),
    CensusFields(RangeInclusive<i64>, Option<u64>),
}

impl Plan {
    /// What stands beside its ideal of this norm.
    #[inline]
    pub fn tag(&self, norm: u64) -> Tag<'static> {
        if matches!(self.fields, CensusFields::Range(_)) {
            Tag::Field(norm)
        } else {
            Tag::Norm(norm)
        }
    }

    pub fn kind(&self) -> FieldKind {
        if let CensusFields::Higher(field) = &self.fields {
            FieldKind::of(field)
        } else {
            FieldKind::Quadratic
        }
    }

    /// Its shard of some places.
    pub(super) fn part(&self, first: u64, length: u64) -> RangeInclusive<u64> {
        let (index, count) = self.shard;
        let end = |index: u64| {
            first + (u128::from(length) * u128::from(index) / u128::from(count)) as u64
        };
        end(index - 1)..=end(index) - 1
    }

    /// Sizes that cover its imaginary fields, and its real ones.
    pub(super) fn sizes(&self) -> Vec<Sizes> {
        let ends = match &self.fields {
            CensusFields::One(order) => vec![order.discriminant().clone()],
            CensusFields::Higher(_) => Vec::new(),
            CensusFields::Range(range) => {
                vec![Big::from_i64(*range.start()), Big::from_i64(*range.end())]
            }
        };
        let sizes = |end: &Big| {
            let bits = end.bits().try_into().unwrap_or(u32::MAX).max(2);
            let t_bits = self.max_norm.map_or(bits / 2 + 1, |norm| norm.max(1).ilog2() + 1);
            if end.is_negative() {
                Sizes::imaginary(bits, t_bits)
            } else {
                Sizes::real(bits, t_bits)
            }
        };
        ends.iter().map(sizes).collect()
    }

    /// The backend for all its ideals, after the checks that can be made at once.
    #[inline]
    pub fn backend(&self, query: &Query) -> Result<Backend, Error> {
        let &Query { ref job, choice, detail, .. } = query;
        if self.max_norm.is_some_and(|norm| norm > CENSUS_NORM) {
            return Err(Limit::CensusNorm.into());
        }
        if let CensusFields::Higher(field) = &self.fields {
            query.filter.require_no_angle()?;
            job.algebra(field)?;
            if self.max_norm.is_none() {
                job.class_bound(&Ideals::new(field)?)?;
            }
            return Ok(fastest(u64::MAX));
        }
        let mut widest = None::<Backend>;
        for sizes in self.sizes() {
            let typical = Order::new(Big::from_i64(if sizes.is_real() { 5 } else { -4 }))?;
            job.check(&Ideal::unit(typical.clone()), detail)?;
            if self.max_norm.is_none() {
                job.class_representatives(&typical)?;
            }
            let backend = choice.backend(job, &sizes, detail)?;
            widest = widest
                .into_iter()
                .chain([backend])
                .max_by_key(|backend| backend.max_bits().unwrap_or(u64::MAX));
        }
        Ok(widest.expect("a plan has a field"))
    }

    pub(super) fn prepare<T: Integer>(&self, job: &Job) -> Result<Prepared<T>, Error> {
        let part = |first, length| self.part(first, length);
        Ok(match (&self.fields, self.max_norm) {
            (CensusFields::One(order), Some(norm)) => {
                let places = part(1, norm);
                Prepared {
                    source: Source::Norms(Census::new(order.convert()?, *places.end())?),
                    places,
                }
            }
            (CensusFields::One(order), None) => {
                let ideals = job.class_representatives(&order.convert()?)?;
                Prepared { places: part(1, ideals.len() as u64), source: Source::Classes(ideals) }
            }
            (CensusFields::Higher(_), _) => {
                return Err(Error::QuadraticOnly("a census on a backend of its own"));
            }
            (CensusFields::Range(range), norm) => {
                let [low, high] = [range.start(), range.end()].map(|end| end.unsigned_abs().max(1));
                let first = if range.contains(&0) { 1 } else { low.min(high) };
                Prepared {
                    places: part(first, low.max(high) + 1 - first),
                    source: Source::CensusFields(range.clone(), norm),
                }
            }
        })
    }
}

impl<T: Integer> Prepared<T> {
    /// Whether a place can have ideals of one order that are worth remembering for another place.
    pub fn is_one_field(&self) -> bool {
        !matches!(self.source, Source::CensusFields(..))
    }

    /// Gives `visit` the ideals at some places, in order.
    pub fn each<E: From<Error>>(
        &self,
        places: RangeInclusive<u64>,
        job: &Job,
        visit: &mut dyn FnMut(&Ideal<T>) -> Result<(), E>,
    ) -> Result<(), E> {
        match &self.source {
            Source::Norms(census) => census.ideals(places).try_for_each(|ideal| visit(&ideal)),
            Source::Classes(ideals) => {
                places.into_iter().try_for_each(|place| visit(&ideals[place as usize - 1]))
            }
            Source::CensusFields(range, norm) => {
                let discriminants = places
                    .flat_map(|size| [-size.cast_signed(), size.cast_signed()])
                    .filter(|d| range.contains(d));
                discriminants.filter_map(Order::fundamental).try_for_each(|order| match norm {
                    Some(norm) => Census::new(order, *norm)?
                        .ideals(1..=*norm)
                        .try_for_each(|ideal| visit(&ideal)),
                    None => job.class_representatives(&order)?.iter().try_for_each(&mut *visit),
                })
            }
        }
    }
}
