//! The vertices that the walk saw, and the centres of its continua, as a report gives them.

use std::f64::consts::LN_10;
use std::iter::repeat_n;

use wrtwist_core::Integer;

use crate::arith::lattices::lll::reduce;
use crate::arith::lattices::periods::centred;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::approx::rounded;
use crate::arith::numbers::checked::Checked;
use crate::arith::numbers::fraction::Fraction;
use crate::error::Error;
use crate::limits::{Limit, REPORT_DIGITS};
use crate::report::higher::Vertex;
use crate::search::voronoi::classes::name_of;
use crate::search::voronoi::results::{DensestCandidates, FoundFace, Path, VisitedVertex};
use crate::search::voronoi::start::Origin;
use crate::search::voronoi::vertex::{Numbers, PivotStep};

pub(super) struct Describer<T> {
    pub origin: Origin<T>,
    /// The vector v of each vertex, if they are wanted.
    vectors: Vec<Rationals<T>>,
}

/// A weight on the lattice L/v.
struct Point<T> {
    traces: Rationals<T>,
    basis: Rationals<T>,
    gram: Rationals<T>,
    pairs: usize,
    well_rounded: bool,
    v: Option<Rationals<T>>,
}

impl<T: Integer> Describer<T> {
    pub fn new(origin: Origin<T>) -> Self {
        Self { origin, vectors: Vec::new() }
    }

    /// Finds the v of each vertex that is kept, as the product of the steps that led to it. The longest has about as many digits
    /// as the greatest αᵢ has.
    pub fn follow(&mut self, paths: &[Path], vertices: &[VisitedVertex]) -> Result<(), Error> {
        let farthest = vertices
            .iter()
            .flat_map(|visited| &visited.log_weight)
            .fold(0.0, |most, log| f64::max(most, -log));
        let digits = (farthest / 2.0 / LN_10) as u64;
        if digits > REPORT_DIGITS {
            return Err(Limit::BasisDigits(digits).into());
        }
        self.vectors = vec![self.origin.vector.clone()];
        let last = vertices.iter().map(|visited| visited.index).max().unwrap_or(0);
        for Path { from, step } in paths.iter().take(last) {
            self.vectors.push(self.after(&self.vectors[*from], step.unpacked()?)?);
        }
        Ok(())
    }

    /// The element v for which the vertex with this index is a twist of L/v. If `face` is a face that is anchored at that
    /// vertex, it returns the v of the face's centre instead.
    pub fn vector(
        &self,
        paths: &[Path],
        mut index: usize,
        face: Option<&FoundFace>,
    ) -> Checked<Rationals<T>> {
        let mut factors =
            Vec::from_iter(face.map(|face| self.factor(step_into(face)?)).transpose()?);
        while index > 0 {
            let Path { from, step } = &paths[index - 1];
            factors.push(self.factor(step.unpacked()?)?);
            index = *from;
        }
        factors.push(self.origin.vector.clone());
        self.product(&factors)
    }

    /// Halving the list keeps the two operands of each multiplication of about one size.
    fn product(&self, factors: &[Rationals<T>]) -> Checked<Rationals<T>> {
        match factors.split_at(factors.len() / 2) {
            ([], only) => Ok(only[0].clone()),
            (first, second) => {
                self.origin.algebra.multiply(&self.product(first)?, &self.product(second)?)
            }
        }
    }

    /// The far pivot of a step, divided by the near one.
    fn factor(&self, PivotStep { vector, multiples }: PivotStep<T>) -> Checked<Rationals<T>> {
        self.origin.over_vector(Rationals::row(vector).num, multiples)
    }

    fn after(&self, v: &Rationals<T>, step: PivotStep<T>) -> Checked<Rationals<T>> {
        self.origin.algebra.multiply(v, &self.factor(step)?)
    }

    fn basis(&self, multiples: Matrix<T>) -> Checked<Rationals<T>> {
        self.origin.over_vector(Matrix::identity(multiples.width), multiples)
    }

    /// All but its class.
    pub fn vertex(
        &self,
        VisitedVertex { index, data, log_weight }: &VisitedVertex,
    ) -> Checked<Vertex<T>> {
        let Numbers { gram, minimum, multiples, traces } = data.numbers.unpacked::<T>()?;
        let point = Point {
            traces: Rationals::row(traces).scaled(&T::one(), &minimum)?,
            basis: self.basis(multiples)?,
            gram: Rationals { num: gram, den: minimum },
            pairs: data.pairs,
            well_rounded: data.well_rounded,
            v: self.vectors.get(*index).cloned(),
        };
        self.described(point, log_weight)
    }

    /// The point of a continuum that has these traces with its pivot.
    pub fn centre(&self, face: &FoundFace, traces: Rationals<T>) -> Checked<Vertex<T>> {
        let FoundFace { interior, anchor, corners, .. } = face;
        let Origin { algebra, places, dual, .. } = &self.origin;
        let multiples = interior.pivot.unpacked::<T>()?.multiples;
        let first = corners[0].weight.unpacked()?;
        let first = Rationals::row(first.traces).scaled(&T::one(), &first.minimum)?;
        let here = places.logs(&traces.num.entries, &traces.den)?;
        let there = places.logs(&first.num.entries, &first.den)?;
        let log_weight: Vec<_> =
            (0..here.len()).map(|i| anchor.log_weight[i] + here[i] - there[i]).collect();

        let v =
            self.vectors.get(anchor.index).map(|v| self.after(v, step_into(face)?)).transpose()?;
        let mut basis = self.basis(multiples)?;
        let mut gram =
            algebra.field.inner(&algebra.multiply(&basis, &traces.times(dual)?)?, &basis)?;
        reduce(&mut gram.num, &mut |change| change.on_basis(&mut basis.num))?;
        self.described(
            Point { traces, basis, gram, pairs: interior.pairs, well_rounded: true, v },
            &log_weight,
        )
    }

    fn described(&self, point: Point<T>, log_weight: &[f64]) -> Checked<Vertex<T>> {
        let Point { traces, basis, gram, pairs, well_rounded, v } = point;
        let algebra = &self.origin.algebra;
        let (weight, skew) = algebra.weight_and_skew(traces.times(&self.origin.dual)?)?;
        let element = |row| algebra.field.with_row(row);
        let scale = |log: &f64| repeat_n(log / 2.0, algebra.multiplicity());
        let log_scales: Vec<_> = log_weight.iter().flat_map(scale).collect();
        Ok(Vertex {
            det: gram.volume()?,
            kissing: 2 * pairs,
            class: None,
            name: if well_rounded { name_of(&gram.num, &gram.den)? } else { None },
            log_scales: centred(log_scales.into_iter()).into_iter().map(rounded).collect(),
            weight: element(weight),
            skew: skew.map(element),
            basis: algebra.field.with_rows(&basis),
            gram: gram.fractions(),
            v: v.map(element),
        })
    }

    /// The first of some vertices to have the least determinant, with its index.
    pub fn densest(&self, candidates: &DensestCandidates) -> Checked<Option<(usize, Vertex<T>)>> {
        let with_index = |visited: &VisitedVertex| Ok((visited.index, self.vertex(visited)?));
        let vertices: Vec<_> = candidates.vertices().map(with_index).collect::<Checked<_>>()?;
        Ok(vertices.into_iter().min_by(|(_, a), (_, b)| Fraction::cmp(&a.det, &b.det)))
    }
}

/// The step from the anchor of a face to the face's own pivot.
fn step_into<T: Integer>(face: &FoundFace) -> Checked<PivotStep<T>> {
    Ok(PivotStep {
        vector: face.interior.pivot.unpacked::<T>()?.multiples[0].to_vec(),
        multiples: face.anchor.data.numbers.unpacked()?.multiples,
    })
}
