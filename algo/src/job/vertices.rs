//! The vertices that the walk saw, as a report gives them.

use std::f64::consts::LN_10;
use std::iter::repeat_n;

use wrtwist_core::Integer;

use crate::arith::approx::rounded;
use crate::arith::checked::Fit;
use crate::arith::fraction::Fraction;
use crate::arith::matrix::Matrix;
use crate::arith::periods::centred;
use crate::arith::rationals::Rationals;
use crate::error::Error;
use crate::field::higher::element::Element;
use crate::limits::{Limit, REPORT_DIGITS};
use crate::report::higher::Vertex;
use crate::search::voronoi::classes::Catalogue;
use crate::search::voronoi::gathering::{Contenders, Path, Sighting};
use crate::search::voronoi::parcels::{Hop, Numbers};
use crate::search::voronoi::start::Origin;

pub(super) struct Describer<'a, T> {
    origin: &'a Origin<T>,
    catalogue: Catalogue<T>,
    /// The vector v of each vertex, if they are wanted.
    vectors: Vec<Rationals<T>>,
}

impl<'a, T: Integer> Describer<'a, T> {
    pub fn new(origin: &'a Origin<T>) -> Fit<Self> {
        Ok(Self {
            origin,
            catalogue: Catalogue::new(origin.algebra.degree())?,
            vectors: Vec::new(),
        })
    }

    /// Finds each v, as the product of the steps that led to it. The longest has about as many digits
    /// as the greatest αᵢ has.
    pub fn follow(&mut self, paths: &[Path], sightings: &[Sighting]) -> Result<(), Error> {
        let farthest = sightings
            .iter()
            .flat_map(|sighting| &sighting.log_weight)
            .fold(0.0, |most, log| f64::max(most, -log));
        let digits = (farthest / 2.0 / LN_10) as u64;
        if digits > REPORT_DIGITS {
            return Err(Limit::BasisDigits(digits).into());
        }
        let n = self.origin.algebra.degree();
        self.vectors = vec![self.origin.vector.clone()];
        for Path { from, hop } in paths {
            let Hop { vector, multiples } = hop.unpacked()?;
            let step = self.origin.over_vector(Matrix { width: n, entries: vector }, multiples)?;
            self.vectors.push(self.origin.algebra.multiply(&self.vectors[*from], &step)?);
        }
        Ok(())
    }

    /// All but its class.
    pub fn vertex(&self, Sighting { index, facts, log_weight }: &Sighting) -> Fit<Vertex<T>> {
        let n = self.origin.algebra.degree();
        let Numbers { gram, minimum, multiples, traces } = facts.numbers.unpacked::<T>()?;
        let name = if facts.well_rounded { self.catalogue.name(&gram, &minimum)? } else { None };
        let gram = Rationals { num: gram, den: minimum.clone() };
        let weight =
            Rationals::row(traces).scaled(&T::one(), &minimum)?.times(&self.origin.dual)?;
        let (weight, skew) = self.origin.algebra.weight_and_skew(weight)?;
        let scale = |log: &f64| repeat_n(log / 2.0, self.origin.algebra.multiplicity());
        let log_scales: Vec<_> = log_weight.iter().flat_map(scale).collect();
        Ok(Vertex {
            det: gram.volume()?,
            kissing: 2 * facts.pairs,
            class: None,
            name,
            log_scales: centred(log_scales.into_iter()).into_iter().map(rounded).collect(),
            weight: Element(weight),
            skew: skew.map(Element),
            basis: self
                .origin
                .over_vector(Matrix::identity(n), multiples)?
                .rows()
                .map(Element)
                .collect(),
            gram: gram.fractions(),
            v: self.vectors.get(*index).cloned().map(Element),
        })
    }

    /// The first of some vertices to have the least determinant.
    pub fn densest(&self, contenders: &Contenders) -> Fit<Option<Vertex<T>>> {
        let vertices: Vec<_> =
            contenders.sightings().map(|sighting| self.vertex(sighting)).collect::<Fit<_>>()?;
        Ok(vertices.into_iter().min_by(|a, b| Fraction::cmp(&a.det, &b.det)))
    }
}
