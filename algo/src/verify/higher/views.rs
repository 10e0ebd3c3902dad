//! A vertex divided by each of its shortest vectors in turn. No unit changes these quotients, so they
//! recognise a vertex or an edge that is met again after a unit has moved it.

use std::collections::BTreeSet;

use wrtwist_core::Integer;

use super::cell::Cell;
use super::facets::picked;
use crate::arith::indices::subset::Subset;
use crate::arith::matrices::packed::Packed;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::Checked;
use crate::arith::numbers::fraction::Fraction;
use crate::field::higher::algebra::Algebra;

/// A cell divided by an invertible shortest vector, or by the sum of a real and an imaginary one.
pub(super) struct View<T> {
    pub divisor: Rationals<T>,
    /// The one or two points that the divisor is from.
    points: Subset,
    /// Canonical.
    pub lattice: Rationals<T>,
    /// Of that lattice, on the powers of x.
    pub covolume: Fraction<T>,
    /// Each square over the divisor's.
    quotients: Rationals<T>,
    packed_lattice: Packed,
    packed_quotients: Vec<Packed>,
}

impl<T: Integer> View<T> {
    fn new(
        divisor: Rationals<T>,
        points: Subset,
        lattice: Rationals<T>,
        covolume: Fraction<T>,
        quotients: Rationals<T>,
    ) -> Self {
        let packed = |rows: &Rationals<T>| Packed::of(rows.num.entries.iter().chain([&rows.den]));
        let packed_lattice = packed(&lattice);
        let packed_quotients = quotients.rows().map(|row| packed(&row)).collect();
        Self { divisor, points, lattice, covolume, quotients, packed_lattice, packed_quotients }
    }

    /// The cell's weight, on this lattice.
    pub fn weight(&self, weight: &Rationals<T>, algebra: &Algebra<T>) -> Checked<Rationals<T>> {
        algebra.multiply(weight, &algebra.square(&self.divisor)?)
    }
}

/// The same for two sets of squares exactly when some element takes one to the other, and its lattice
/// to the other's.
pub(super) type CellKey = Vec<u8>;

pub(super) struct Views<T>(pub Vec<View<T>>);

impl<T: Integer> Views<T> {
    pub fn of(cell: &Cell<T>, algebra: &Algebra<T>) -> Checked<Self> {
        let squares =
            Rationals::stacked(algebra.degree(), cell.points.iter().map(|point| &point.square))?;
        let view = |divisor: Rationals<T>, points: Subset| {
            let over = algebra.action(&divisor)?.inverse()?;
            let lattice =
                cell.basis.times(&over)?.canonical()?.expect("the Gram matrix is definite");
            let quotients = algebra.adjoint(squares.times(&over)?)?.times(&over)?;
            let covolume = lattice.volume()?;
            Ok(View::new(divisor, points, lattice, covolume, quotients))
        };
        let mut views = Vec::new();
        let mut halves: Vec<(usize, &Rationals<T>)> = Vec::new();
        for (index, point) in cell.points.iter().enumerate() {
            for v in &point.elements {
                if algebra.is_invertible(v)? {
                    views.push(view(v.clone(), Subset::from_iter([index]))?);
                    continue;
                }
                for &(earlier, u) in &halves {
                    for sum in [u.plus(v)?, u.minus(v)?] {
                        if algebra.is_invertible(&sum)? {
                            views.push(view(sum, Subset::from_iter([earlier, index]))?);
                        }
                    }
                }
                halves.push((index, v));
            }
        }
        Ok(Self(views))
    }

    /// The views of the cell that a map of the algebra makes of one of these.
    pub fn image(&self, from: &View<T>, map: &Rationals<T>, algebra: &Algebra<T>) -> Checked<Self> {
        let on_divisors = algebra.action(&from.divisor)?.inverse()?.times(map)?;
        let mut images: Vec<View<T>> = Vec::new();
        for View { divisor, points, lattice, covolume, quotients, .. } in &self.0 {
            let earlier = self.0.iter().zip(&images).find(|(view, _)| view.lattice == *lattice);
            let lattice = match earlier {
                Some((_, image)) => image.lattice.clone(),
                None => lattice.times(map)?.canonical()?.expect("the map is invertible"),
            };
            let divisor = divisor.times(&on_divisors)?;
            images.push(View::new(
                divisor,
                points.clone(),
                lattice,
                covolume.clone(),
                quotients.times(map)?,
            ));
        }
        Ok(Self(images))
    }

    /// The key of some of the points, and the view that gives it.
    pub fn key(&self, set: &Subset) -> (CellKey, usize) {
        let within = || self.0.iter().enumerate().filter(|(_, view)| view.points.is_within(set));
        let least = within().map(|(_, view)| &view.packed_lattice).min();
        let key = |(index, view): (usize, &View<T>)| {
            let sorted: BTreeSet<_> = picked(&view.packed_quotients, set).collect();
            let parts = [&view.packed_lattice].into_iter().chain(sorted);
            (parts.flat_map(|part| &part.0).copied().collect(), index)
        };
        within()
            .filter(|(_, view)| Some(&view.packed_lattice) == least)
            .map(key)
            .min()
            .unwrap_or_default()
    }
}
