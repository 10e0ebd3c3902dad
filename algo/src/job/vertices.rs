//! The vertices that the walk saw, as a report gives them.

use std::f64::consts::LN_10;

use wrtwist_core::Integer;

use crate::arith::approx::rounded;
use crate::arith::checked::Fit;
use crate::arith::fraction::Fraction;
use crate::arith::matrix::Matrix;
use crate::arith::periods::centred;
use crate::arith::rationals::Rationals;
use crate::error::Error;
use crate::field::higher::element::Element;
use crate::field::higher::powers::Powers;
use crate::limits::{Limit, REPORT_DIGITS};
use crate::report::higher::Vertex;
use crate::search::plane::classes::SOME_TWIST;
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
        Ok(Self { origin, catalogue: Catalogue::new(origin.degree())?, vectors: Vec::new() })
    }

    /// Finds each v, as the product of the steps that led to it. The longest has about as many digits
    /// as the greatest αᵢ has.
    pub fn follow(
        &mut self,
        powers: &Powers<T>,
        paths: &[Path],
        sightings: &[Sighting],
    ) -> Result<(), Error> {
        let farthest = sightings
            .iter()
            .flat_map(|sighting| &sighting.log_weight)
            .fold(0.0, |most, log| f64::max(most, -log));
        let digits = (farthest / 2.0 / LN_10) as u64;
        if digits > REPORT_DIGITS {
            return Err(Limit::BasisDigits(digits).into());
        }
        let n = self.origin.degree();
        self.vectors = vec![self.origin.vector.clone()];
        for Path { from, hop } in paths {
            let Hop { vector, multiples } = hop.unpacked()?;
            let step = self.origin.over_vector(Matrix { width: n, entries: vector }, multiples)?;
            self.vectors.push(powers.multiply(&self.vectors[*from], &step)?);
        }
        Ok(())
    }

    /// All but its class.
    pub fn vertex(&self, Sighting { index, facts, log_weight }: &Sighting) -> Fit<Vertex<T>> {
        let n = self.origin.degree();
        let Numbers { gram, multiples, traces } = facts.numbers.unpacked::<T>()?;
        let minimum = traces[0].clone();
        let name = if facts.well_rounded { self.catalogue.name(&gram, &minimum)? } else { None };
        let gram = Rationals { num: gram, den: minimum.clone() };
        Ok(Vertex {
            det: gram.volume()?,
            kissing: 2 * facts.pairs,
            class: None,
            name,
            log_scales: centred(log_weight.iter().map(|log| log / 2.0))
                .into_iter()
                .map(rounded)
                .collect(),
            weight: Element(
                Rationals { num: Matrix { width: n, entries: traces }, den: minimum }
                    .times(&self.origin.dual)?,
            ),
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
    pub fn densest(&self, contenders: &Contenders) -> Fit<Vertex<T>> {
        let vertices: Vec<_> =
            contenders.sightings().map(|sighting| self.vertex(sighting)).collect::<Fit<_>>()?;
        Ok(vertices.into_iter().min_by(|a, b| Fraction::cmp(&a.det, &b.det)).expect(SOME_TWIST))
    }
}
