//! Ties the vertices of a report to the report's own lattice L.
//!
//! Each vertex is stored on a multiple L/v of the lattice, so a closed set of true vertices could still
//! belong to some other lattice. To rule that out, take a vector u that is shortest at some weight. It stays
//! shortest all the way to some vertex, so L/u must be among the quotients of the report's vertices by
//! their own shortest vectors.

use wrtwist_core::Integer;

use super::similar::name_of;
use crate::arith::lattices::enumerate::Space;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::make_primitive;
use crate::arith::numbers::checked::{Checked, add, cross};
use crate::field::higher::algebra::Algebra;

/// The quotient L/u that some vertex must have.
pub(super) struct ReferenceView<T> {
    /// u: a shortest vector at some weight, or the sum of a real and an imaginary shortest vector.
    pub vector: Rationals<T>,
    /// The canonical basis of L/u.
    pub lattice: Rationals<T>,
    /// Whether the lattice is well-rounded untwisted.
    pub well_rounded: bool,
}

fn shortest<T: Integer>(gram: &Matrix<T>) -> Checked<(T, Vec<Vec<T>>)> {
    Space::new(gram)?.expect("a positive weight's form is definite").shortest(u64::MAX)
}

/// The name of the untwisted lattice.
pub(super) fn untwisted_name<T: Integer>(
    rows: &Rationals<T>,
    algebra: &Algebra<T>,
) -> Checked<Option<String>> {
    let mut gram = algebra.field.inner(rows, rows)?.num;
    make_primitive(&mut gram.entries);
    let space = Space::new(&gram)?.expect("an inner product is definite");
    name_of(&space.gram, &space.shortest(u64::MAX)?.0)
}

impl<T: Integer> ReferenceView<T> {
    /// u is a shortest vector of the untwisted lattice, unless `own` gives another. A partial report needs
    /// that, since its few vertices need not include one at which the usual u is shortest.
    pub fn of(
        rows: &Rationals<T>,
        algebra: &Algebra<T>,
        own: Option<&Rationals<T>>,
    ) -> Checked<Self> {
        let untwisted = shortest(&algebra.field.inner(rows, rows)?.num)?.1;
        let element = |x: &[T]| Rationals::row(x.to_vec()).times(rows);
        let mut vector = own.cloned().map_or_else(|| element(&untwisted[0]), Ok)?;
        if let Some(split) = algebra.split()
            && !algebra.is_invertible(&vector)?
        {
            let [mut own, mut other] = split.projections.each_ref();
            if vector.times(own)?.ends_before(0) {
                std::mem::swap(&mut own, &mut other);
            }
            let halves = [rows.times(own)?, rows.times(other)?];
            let partner = element(&partner(&untwisted[0], &halves, rows, algebra)?)?;
            vector =
                if algebra.is_invertible(&partner)? { partner } else { vector.plus(&partner)? };
        }
        let over = algebra.action(&vector)?.inverse()?;
        let lattice = rows.times(&over)?.canonical()?.expect("it has full rank");
        let n = algebra.degree();
        Ok(Self { vector, lattice, well_rounded: Matrix::from_rows(n, untwisted).rank()? == n })
    }
}

/// Scaling by axes, a shortest vector v may be real or imaginary, and then nothing can be divided by it.
/// This shrinks the axes on which v is 0 until a second vector is as short as v, and returns that vector.
///
/// Each round shrinks until a trial vector x ties with v. If nothing is then shorter, x is the answer.
/// Otherwise the shorter vector ties sooner, and is the next trial.
fn partner<T: Integer>(
    v: &[T],
    halves: &[Rationals<T>; 2],
    rows: &Rationals<T>,
    algebra: &Algebra<T>,
) -> Checked<Vec<T>> {
    let first = algebra.field.inner(&halves[0], &halves[0])?.num;
    let second = algebra.field.inner(&halves[1], &halves[1])?.num;
    let in_second = halves[1].times(&rows.inverse()?)?.num;
    let is_nonzero = |x: &&[T]| !x.iter().all(T::is_zero);
    let mut x = in_second.rows().find(is_nonzero).expect("the lattice is full").to_vec();
    loop {
        let on_first = second.form(&x)?;
        let on_second = add(&first.form(&x)?, &-first.form(v)?)?;
        let mut gram = first.clone();
        for (entry, other) in gram.entries.iter_mut().zip(&second.entries) {
            *entry = cross(&on_first, entry, &on_second, other)?;
        }
        let (minimum, mut found) = shortest(&gram)?;
        if minimum == gram.form(v)? {
            return Ok(x);
        }
        x = found.swap_remove(0);
    }
}
