//! Which ideals a census takes, as a run of places that can be cut into shards and tasks.

use std::ops::RangeInclusive;
use std::sync::Arc;

use wrtwist_core::Integer;

use super::query::Query;
use super::sink::FieldKind;
use crate::backends::Unbounded as Big;
use crate::backends::registry::Backend;
use crate::error::Error;
use crate::field::higher::census::Ideals;
use crate::field::higher::number_field::NumberField;
use crate::field::ideal::Ideal;
use crate::field::order::Order;
use crate::job::widths::Sizes;
use crate::limits::{CENSUS_NORM, Limit};
use crate::parse::any::AnyField;
use crate::parse::plain::integer;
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
    pub fn kind(&self) -> FieldKind {
        if let Self::Higher(field) = self { FieldKind::of(field) } else { FieldKind::Quadratic }
    }

    /// Sizes that cover the ideals of its imaginary quadratic fields, and those of its real ones.
    pub(super) fn sizes(&self, max_norm: Option<u64>) -> Vec<Sizes> {
        let ends = match self {
            Self::One(order) => vec![order.discriminant().clone()],
            Self::Higher(_) => Vec::new(),
            Self::Range(range) => vec![Big::from_i64(*range.start()), Big::from_i64(*range.end())],
        };
        let sizes = |end: &Big| {
            let bits = end.bits().try_into().unwrap_or(u32::MAX).max(2);
            let t_bits = max_norm.map_or(bits / 2 + 1, |norm| norm.max(1).ilog2() + 1);
            if end.is_negative() {
                Sizes::imaginary(bits, t_bits)
            } else {
                Sizes::real(bits, t_bits)
            }
        };
        ends.iter().map(sizes).collect()
    }

    /// `A..B`, with both ends included. `None` if the text is no range.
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

/// A census that has passed the checks that can be made at once.
#[derive(Clone)]
pub struct Plan {
    pub fields: CensusFields,
    /// `None` for one ideal of each class.
    pub max_norm: Option<u64>,
    /// The I-th of N equal parts, counting from 1.
    pub shard: (u64, u64),
    pub(super) route: Route,
}

/// Where the ideals of a plan come from.
#[derive(Clone)]
pub(super) enum Route {
    /// One quadratic order, with the backend that holds all its jobs.
    Order(Order<Big>, Backend),
    /// A range of discriminants, likewise.
    Range(RangeInclusive<i64>, Backend),
    /// The ideals of an order of higher degree, up to a norm.
    Norms(Arc<Ideals<Big>>, u64),
    /// One ideal of each class of such an order, within Minkowski's bound.
    Classes(Arc<Ideals<Big>>, u64),
}

impl Plan {
    pub fn new(
        fields: CensusFields,
        max_norm: Option<u64>,
        shard: (u64, u64),
        query: &Query,
    ) -> Result<Self, Error> {
        if max_norm.is_some_and(|norm| norm > CENSUS_NORM) {
            return Err(Limit::CensusNorm.into());
        }
        if query.by_product_distance && fields.kind() != FieldKind::TotallyReal {
            return Err(Error::Invalid(
                "ideals are ranked by product distance in a totally real field of degree 3 or more"
                    .into(),
            ));
        }
        let backend = || widest_backend(&fields.sizes(max_norm), max_norm.is_none(), query);
        let route = match &fields {
            CensusFields::One(order) => Route::Order(order.clone(), backend()?),
            CensusFields::Range(range) => Route::Range(range.clone(), backend()?),
            CensusFields::Higher(field) => {
                query.filter.require_no_angle()?;
                query.job.algebra(field)?;
                let ideals = Arc::new(Ideals::new(field)?);
                match max_norm {
                    Some(norm) => Route::Norms(ideals, norm),
                    None => Route::Classes(Arc::clone(&ideals), query.job.class_bound(&ideals)?),
                }
            }
        };
        Ok(Self { fields, max_norm, shard, route })
    }

    /// What stands beside its ideal of this norm.
    #[inline]
    pub fn tag(&self, norm: u64) -> Tag<'static> {
        if matches!(self.fields, CensusFields::Range(_)) {
            Tag::Field(norm)
        } else {
            Tag::Norm(norm)
        }
    }

    /// Its shard of `length` places that begin at `first`.
    pub(super) fn part(&self, first: u64, length: u64) -> RangeInclusive<u64> {
        let (index, count) = self.shard;
        let end = |index: u64| {
            first + (u128::from(length) * u128::from(index) / u128::from(count)) as u64
        };
        end(index - 1)..=end(index) - 1
    }
}

/// The backend for quadratic ideals of all these sizes, unless the job cannot be done on them.
fn widest_backend(sizes: &[Sizes], is_by_class: bool, query: &Query) -> Result<Backend, Error> {
    let &Query { ref job, choice, detail, .. } = query;
    let mut backends = Vec::new();
    for sizes in sizes {
        let typical = Order::new(Big::from_i64(if sizes.is_real() { 5 } else { -4 }))?;
        job.check(&Ideal::unit(typical.clone()), detail)?;
        if is_by_class {
            job.class_representatives(&typical)?;
        }
        backends.push(choice.backend(job, sizes, detail)?);
    }
    let widest = backends.into_iter().max_by_key(|backend| backend.max_bits().unwrap_or(u64::MAX));
    Ok(widest.expect("a plan has a field"))
}
