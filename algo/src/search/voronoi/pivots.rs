//! The vector v by which a vertex or a face is divided, so that no unit changes it.
//!
//! It is a shortest vector if one is invertible. By axes they may all be real or imaginary, and then it
//! is the sum or the difference of one of each.

use wrtwist_core::Integer;

use crate::arith::matrices::hermite::hermite;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::numbers::checked::{Checked, mul, sub_multiple};

/// Gives the multiples of a vector, or those of its image under an automorphism.
pub(super) type Multiples<'a, T> = &'a dyn Fn(&[T]) -> Checked<Matrix<T>>;

pub(super) struct Pivot<T> {
    /// The first is v itself.
    pub multiples: Matrix<T>,
    /// The same for two vectors exactly when L/v is. A change of basis acts on the columns of `multiples`.
    pub lattice: Matrix<T>,
}

impl<T: Integer> Pivot<T> {
    /// `None` unless v is invertible.
    pub fn of(multiples_of: Multiples<'_, T>, v: &[T]) -> Checked<Option<Self>> {
        let multiples = multiples_of(v)?;
        let norm = multiples.clone().volume()?;
        (!norm.is_zero()).then(|| Self::with_norm(multiples, &norm)).transpose()
    }

    /// `norm` is |det| of the multiples.
    fn with_norm(multiples: Matrix<T>, norm: &T) -> Checked<Self> {
        Ok(Self { lattice: hermite(&multiples.transposed(), norm)?, multiples })
    }

    /// u ± v, if they are invertible.
    pub fn of_pair(multiples_of: Multiples<'_, T>, u: &[T], v: &[T]) -> Checked<Vec<Self>> {
        let with_sign = |sign: i64| {
            let mut sum = u.to_vec();
            sub_multiple(&mut sum, &T::from_i64(sign), v)?;
            Self::of(multiples_of, &sum)
        };
        let Some(sum) = with_sign(-1)? else { return Ok(Vec::new()) };
        Ok([sum].into_iter().chain(with_sign(1)?).collect())
    }

    /// Of a vertex, from its sorted shortest vectors and the group of each. It is in the first group
    /// that is invertible, or else from the first real and the first imaginary one.
    pub fn of_vertex(
        multiples_of: Multiples<'_, T>,
        shortest: &Matrix<T>,
        groups: &[usize],
    ) -> Checked<Self> {
        let least = |a: Self, b: Self| if b.lattice < a.lattice { b } else { a };
        for (first, v) in shortest.rows().enumerate() {
            let Some(mut best) = Self::of(multiples_of, v)? else { continue };
            for other in (first + 1..groups.len()).take_while(|&i| groups[i] == groups[first]) {
                // Vectors with one square have one norm, which is the index of the Hermite form.
                let lattice = &best.lattice;
                let norm = (0..v.len()).try_fold(T::one(), |norm, i| mul(&norm, &lattice[i][i]))?;
                best = least(best, Self::with_norm(multiples_of(&shortest[other])?, &norm)?);
            }
            return Ok(best);
        }
        let pairs = shortest.rows().skip(1).map(|v| Self::of_pair(multiples_of, &shortest[0], v));
        let mut found =
            pairs.filter_map(|pair| pair.map(|pair| pair.into_iter().reduce(least)).transpose());
        found.next().expect("the squares span, so some vector has each part")
    }
}
