//! From a lattice in a field to its frame and a first vertex, and back from a vertex to the field.

use std::sync::Arc;

use wrtwist_core::Integer;

use super::edge::{PackedWeight, Weight};
use super::faces::spans;
use super::frame::{Frame, PackedFrame, traces};
use super::parcels::{Arrival, Key};
use super::visit::identify;
use crate::arith::checked::Fit;
use crate::arith::echelon::{Echelon, Sweep};
use crate::arith::hermite::hermite;
use crate::arith::lll::reduce;
use crate::arith::matrix::Matrix;
use crate::arith::rationals::Rationals;
use crate::field::higher::embeddings::Embeddings;
use crate::field::higher::lattice::Lattice;

pub(crate) struct Origin<T> {
    /// ω: a basis of the field, beginning with 1, each of which keeps the lattice.
    pub multipliers: Rationals<T>,
    /// Its dual, on which the traces of a weight are coordinates.
    pub dual: Rationals<T>,
    pub embeddings: Embeddings<T>,
    /// Whether the lattice is well-rounded untwisted.
    pub well_rounded: bool,
    /// The first vertex's first shortest vector, in the lattice itself.
    pub vector: Rationals<T>,
    /// ln σᵢ(w) there.
    pub(super) log_weight: Vec<f64>,
    pub(super) key: Key,
    frame: Arc<PackedFrame>,
    weight: PackedWeight,
}

impl<T: Integer> Origin<T> {
    pub fn of(lattice: &Lattice<T>) -> Fit<Self> {
        let field = lattice.field();
        let mut basis = lattice.rows.clone();
        let powers = &field.data.powers;
        let n = field.degree();
        let mut gram = powers.pairing(&basis, &basis)?.num;
        reduce(&mut gram, &mut |change| change.on_basis(&mut basis.num))?;

        let actions = powers.actions(&field.data.reduced, &basis)?;
        let scales =
            Matrix::from_fn(n, n, |i, j| if i == j { actions[i].den.clone() } else { T::zero() });
        let multipliers = Rationals::from(scales).times(&field.data.reduced)?;
        let mut actions: Vec<_> = actions.into_iter().map(|action| action.num).collect();
        let mut frame = Frame { forms: saturated(&actions, &gram)?, actions: actions.split_off(1) };
        frame.shorten_forms()?;

        // Each move keeps the shortest vectors, and adds one whose square is independent of theirs.
        let mut weight = Weight::of_reduced(gram)?;
        let well_rounded = spans(&weight.shortest, (1 << weight.shortest.height()) - 1)?;
        while let Some(free) =
            Echelon::of(frame.squares(&weight.shortest)?.transposed(), Sweep::All)?.kernel_vector()
        {
            weight = weight.advance(&frame.combination(&free)?)?;
        }
        let first = identify(&frame, &mut weight, &Matrix::identity(n))?;

        let dual = powers.dual(&multipliers)?;
        let vector = Rationals::from(Matrix::from_rows(n, [&weight.shortest[0]])).times(&basis)?;
        let embeddings = Embeddings::new(&field.data.roots, dual.clone())?;
        let own = powers.pairing(&vector, &multipliers)?;
        let scaled = embeddings.logs(
            &traces(&frame.multiples(&weight.shortest[0])?, &weight.gram)?,
            &weight.minimum,
        )?;
        let logs = scaled.iter().zip(embeddings.logs(&own.num.entries, &own.den)?);
        let log_weight = logs.map(|(scaled, own)| scaled - 2.0 * own).collect();
        let frame = Arc::new(frame.packed());
        Ok(Self {
            multipliers,
            dual,
            embeddings,
            well_rounded,
            vector,
            log_weight,
            key: first.key,
            frame,
            weight: first.weight,
        })
    }

    pub fn degree(&self) -> usize {
        self.dual.num.width
    }

    /// The first vertex.
    pub(super) fn arrival(&self) -> Arrival {
        Arrival { frame: Arc::clone(&self.frame), weight: self.weight.clone(), walked: Vec::new() }
    }

    /// The elements with these coordinates on the frame's basis, over the v with these multiples.
    pub fn over_vector(&self, coordinates: Matrix<T>, multiples: Matrix<T>) -> Fit<Rationals<T>> {
        Rationals::from(coordinates)
            .times(&Rationals::from(multiples).inverse()?)?
            .times(&self.multipliers)
    }
}

/// A basis of the integer matrices in the span of the Gram matrices of the weights ωₖ. A matrix has
/// no other integer vectors in its row space when its columns span Zⁿ.
fn saturated<T: Integer>(actions: &[Matrix<T>], gram: &Matrix<T>) -> Fit<Vec<Matrix<T>>> {
    let n = gram.width;
    let forms: Vec<_> =
        actions.iter().map(|action| Ok(action.times(gram)?.entries)).collect::<Fit<_>>()?;
    let columns = Matrix::from_rows(n * n, forms).transposed();
    let span = hermite(&columns, &columns.clone().volume()?)?;
    let rows = Rationals::from(columns).times(&Rationals::from(span).inverse()?)?.num.transposed();
    Ok(rows.rows().map(|row| Matrix { width: n, entries: row.to_vec() }).collect())
}
