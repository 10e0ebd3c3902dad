//! A lattice as the walk holds it: small integer matrices on a basis that moves with the walk.
//!
//! No element of the field is written down. So nothing grows with the regulator, or with the norm.

use wrtwist_core::Integer;

use super::edge::Weight;
use crate::arith::checked::{Fit, dot, sub_multiple};
use crate::arith::hermite::hermite;
use crate::arith::lll::{Change, reduce};
use crate::arith::matrix::Matrix;
use crate::arith::packed::parcel;
use crate::arith::sort;

parcel! {
    pub(super) struct Frame<T> packed as PackedFrame {
        /// A basis of the integral Gram matrices Tr(w·bᵢ·bⱼ), over all w in the field.
        forms: Vec<Matrix<T>>,
        /// Multiplication by ω₁, …, ωₙ₋₁, which with ω₀ = 1 are a basis of the field that keeps the lattice.
        actions: Vec<Matrix<T>>,
    }
}

impl<T: Integer> Frame<T> {
    /// Moves to a basis that is reduced for a weight, which moves too.
    pub fn settle(&mut self, weight: &mut Weight<T>) -> Fit<()> {
        let Weight { gram, shortest, .. } = weight;
        reduce(gram, &mut |change| {
            self.forms.iter_mut().try_for_each(|form| change.on_form(form))?;
            for action in &mut self.actions {
                change.on_basis(action)?;
                change.on_coordinates(action)?;
            }
            change.on_coordinates(shortest)
        })?;
        self.shorten_forms()
    }

    pub fn shorten_forms(&mut self) -> Fit<()> {
        let forms = &mut self.forms;
        let n = self.actions.len() + 1;
        let mut gram = Matrix::diagonal(n, &T::zero());
        for (i, j) in (0..n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            gram[i][j] = dot(&forms[i].entries, &forms[j].entries)?;
            gram[j][i] = gram[i][j].clone();
        }
        reduce(&mut gram, &mut |change| match *change {
            Change::Swap(i, j) => {
                forms.swap(i, j);
                Ok(())
            }
            Change::Subtract { target, ref factor, source } => {
                let [target, source] =
                    forms.get_disjoint_mut([target, source]).expect("they differ");
                sub_multiple(&mut target.entries, factor, &source.entries)
            }
        })
    }

    /// The value of each form, in a row, on each vector, in a column.
    pub fn squares(&self, vectors: &Matrix<T>) -> Fit<Matrix<T>> {
        let mut squares = Matrix::empty(vectors.height());
        for form in &self.forms {
            for x in vectors.rows() {
                squares.entries.push(form.form(x)?);
            }
        }
        Ok(squares)
    }

    /// The Gram matrix with these coordinates on the forms.
    pub fn combination(&self, coordinates: &[T]) -> Fit<Matrix<T>> {
        let mut sum = Matrix::diagonal(coordinates.len(), &T::zero());
        for (factor, form) in coordinates.iter().zip(&self.forms) {
            sub_multiple(&mut sum.entries, &-factor.clone(), &form.entries)?;
        }
        Ok(sum)
    }

    /// The matrix A whose rows are ωₖ·v. So A⁻¹·ω is the basis over v, and |det A| is proportional
    /// to |N(v)|.
    pub fn multiples(&self, v: &[T]) -> Fit<Matrix<T>> {
        let mut multiples = Matrix::empty(v.len());
        multiples.push(v);
        self.actions
            .iter()
            .try_for_each(|action| action.extend_with_image(v, &mut multiples.entries))?;
        Ok(multiples)
    }

    /// Sorts the shortest vectors v by the element w·v², which no unit changes and no two share.
    pub fn sort(&self, weight: &mut Weight<T>) -> Fit<()> {
        let Weight { gram, shortest, .. } = &*weight;
        let first = self.actions[0].times(gram)?;
        let firsts: Vec<_> = shortest.rows().map(|v| first.form(v)).collect::<Fit<_>>()?;
        let mut order = sort::increasing(&firsts);
        if order.windows(2).any(|pair| firsts[pair[0]] == firsts[pair[1]]) {
            let all: Vec<_> =
                shortest.rows().map(|v| traces(&self.multiples(v)?, gram)).collect::<Fit<_>>()?;
            order =
                sort::order(all.len(), &|i, j| (&firsts[i], &all[i]).cmp(&(&firsts[j], &all[j])));
        }
        weight.shortest = Matrix::from_rows(gram.width, order.iter().map(|&i| &shortest[i]));
        Ok(())
    }
}

/// Tr(w·v²·ωₖ), times the Gram matrix's scale, from the multiples of v.
pub(super) fn traces<T: Integer>(multiples: &Matrix<T>, gram: &Matrix<T>) -> Fit<Vec<T>> {
    let image = gram.image(&multiples[0])?;
    multiples.rows().map(|row| dot(row, &image)).collect()
}

/// The same for two vectors exactly when L/v is. A change of basis acts on the columns of A.
pub(super) fn quotient_lattice<T: Integer>(multiples: &Matrix<T>) -> Fit<Matrix<T>> {
    hermite(&multiples.transposed(), &multiples.clone().volume()?)
}
