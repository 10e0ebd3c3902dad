//! From a lattice in a field to its frame and a first vertex, and back from a vertex to the field.

use std::sync::Arc;

use wrtwist_core::Integer;

use super::classes::name_of;
use super::edge::{PackedWeight, Weight};
use super::frame::{Frame, PackedFrame};
use super::key::VertexKey;
use super::orbits::position::{PackedSubstitutions, Position};
use super::vertex::PendingVertex;
use super::visit::identify;
use crate::arith::lattices::lll::reduce;
use crate::arith::matrices::echelon::{Echelon, Sweep};
use crate::arith::matrices::hermite::hermite;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::Checked;
use crate::error::Error;
use crate::field::higher::algebra::{Algebra, Places};
use crate::work::control::Control;

pub(crate) struct Origin<T> {
    pub algebra: Algebra<T>,
    /// ω: a basis of the algebra, beginning with 1, each of which keeps the lattice.
    pub multipliers: Rationals<T>,
    /// The dual of the weights among them, on which the traces of a weight are coordinates.
    pub dual: Rationals<T>,
    pub places: Places<T>,
    /// Whether the lattice is well-rounded untwisted.
    pub well_rounded: bool,
    /// Its name then.
    pub name: Option<String>,
    /// The first vertex's pivot, in the lattice itself.
    pub vector: Rationals<T>,
    /// ln σᵢ(w) there.
    pub(super) log_weight: Vec<f64>,
    pub key: VertexKey,
    frame: Arc<PackedFrame>,
    weight: PackedWeight,
}

impl<T: Integer> Origin<T> {
    /// For the lattice with this basis.
    pub fn of(
        algebra: Algebra<T>,
        mut basis: Rationals<T>,
        control: Control<'_>,
    ) -> Result<Self, Error> {
        let field = &algebra.field;
        let n = algebra.degree();
        let mut gram = field.inner(&basis, &basis)?.num;
        reduce(&mut gram, &mut |change| change.on_basis(&mut basis.num))?;

        let inverse = basis.inverse()?;
        let mut actions = Vec::new();
        let mut multipliers = Vec::new();
        for element in algebra.basis()?.rows() {
            let Rationals { num, den } = algebra.multiply(&basis, &element)?.times(&inverse)?;
            actions.push(num);
            multipliers.push(element.scaled(&den, &T::one())?);
        }
        let weights = Rationals::stacked(n, &multipliers[..algebra.weights()])?;
        let mut frame = Frame {
            forms: saturated(&actions[..algebra.weights()], &gram)?,
            actions: actions.split_off(1),
            roots_of_unity: algebra.root_of_unity(&basis)?.into_iter().collect(),
        };
        frame.shorten_forms()?;

        // Each move keeps the shortest vectors, and adds one whose square is independent of theirs.
        let mut weight = Weight::of_reduced(gram)?;
        let well_rounded = weight.shortest.clone().rank()? == n;
        let name = if well_rounded { name_of(&weight.gram, &weight.minimum)? } else { None };
        while let Some(free) =
            Echelon::of(frame.squares(&weight.shortest)?.transposed(), Sweep::All)?.kernel_vector()
        {
            control.check()?;
            let mut direction = frame.combination(&free)?;
            // It is 0 on the shortest vectors, so it is indefinite unless they are all divisors of zero.
            if algebra.split().is_some() && (0..n).all(|i| !direction[i][i].is_negative()) {
                direction.entries.iter_mut().for_each(|entry| *entry = -entry.clone());
            }
            weight = weight.advance(&direction)?;
        }
        weight.shortest = frame.representatives(&weight.shortest)?;
        let identity = Matrix::identity(n);
        let first = identify(&frame, &mut weight, &identity, &identity, None)?;

        let dual = field.inner(&weights, &weights)?.inverse()?.times(&weights)?;
        let places = algebra.places(dual.clone())?;
        let vector = Rationals::row(weight.pivot().to_vec()).times(&basis)?;
        let (modulus, power) = algebra.modulus(&vector)?;
        let own = field.inner(&modulus, &weights)?;
        let traces = frame.traces(&frame.multiples(weight.pivot())?, &weight.gram)?;
        let scaled = places.logs(&traces, &weight.minimum)?;
        let logs = scaled.iter().zip(places.logs(&own.num.entries, &own.den)?);
        Ok(Self {
            algebra,
            multipliers: Rationals::stacked(n, &multipliers)?,
            dual,
            places,
            well_rounded,
            name,
            vector,
            log_weight: logs.map(|(scaled, own)| scaled - 2.0 * power * own).collect(),
            key: first.key,
            frame: Arc::new(frame.packed()),
            weight: first.weight,
        })
    }

    /// The first vertex.
    pub(super) fn pending(&self) -> PendingVertex {
        PendingVertex {
            frame: Arc::clone(&self.frame),
            weight: self.weight.clone(),
            walked: Vec::new(),
            symmetric: None,
        }
    }

    /// The first vertex's place in its orbit.
    pub(super) fn position(&self, substitutions: &PackedSubstitutions) -> Checked<Position> {
        let frame = self.frame.unpacked::<T>()?;
        let mut weight = self.weight.unpacked()?;
        let groups = frame.sort(&mut weight)?;
        Position::of(&frame, &weight, &groups, &substitutions.unpacked()?)
    }

    /// A row for each ωₖ, with the entries of its matrix on a basis of the lattice.
    pub(super) fn flat_actions(&self) -> Checked<Rationals<T>> {
        let n = self.algebra.degree();
        let all = [Matrix::identity(n)].into_iter().chain(self.frame.unpacked()?.actions);
        Ok(Matrix::from_rows(n * n, all.map(|action| action.entries)).into())
    }

    /// The elements with these coordinates on the frame's basis, over the v with these multiples.
    pub fn over_vector(
        &self,
        coordinates: Matrix<T>,
        multiples: Matrix<T>,
    ) -> Checked<Rationals<T>> {
        Rationals::from(coordinates)
            .times(&Rationals::from(multiples).inverse()?)?
            .times(&self.multipliers)
    }
}

/// A basis of the integer matrices in the span of the Gram matrices of the weights ωₖ. A matrix has
/// no other integer vectors in its row space when its columns span Zⁿ.
fn saturated<T: Integer>(actions: &[Matrix<T>], gram: &Matrix<T>) -> Checked<Vec<Matrix<T>>> {
    let n = gram.width;
    let forms: Vec<_> =
        actions.iter().map(|action| Ok(action.times(gram)?.entries)).collect::<Checked<_>>()?;
    let columns = Matrix::from_rows(n * n, forms).transposed();
    let span = hermite(&columns, &columns.clone().volume()?)?;
    let rows = Rationals::from(columns).times(&Rationals::from(span).inverse()?)?.num.transposed();
    Ok(rows.rows().map(|row| Matrix { width: n, entries: row.to_vec() }).collect())
}
