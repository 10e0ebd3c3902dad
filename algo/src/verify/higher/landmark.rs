//! One view that some vertex of the report's own lattice must have.

use wrtwist_core::Integer;

use crate::arith::lattices::enumerate::Space;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::{Fit, add, cross};
use crate::field::higher::algebra::Algebra;

/// Vectors that are shortest at one weight stay shortest up to some vertex.
pub(super) struct Landmark<T> {
    /// A shortest vector at some weight, or the sum of a real and an imaginary one.
    pub vector: Rationals<T>,
    /// The canonical basis of the lattice over it.
    pub lattice: Rationals<T>,
    /// Whether the lattice is well-rounded untwisted.
    pub well_rounded: bool,
}

fn shortest<T: Integer>(gram: &Matrix<T>) -> Fit<(T, Vec<Vec<T>>)> {
    Space::new(gram)?.expect("a positive weight's form is definite").shortest(u64::MAX)
}

impl<T: Integer> Landmark<T> {
    /// A part of the polyhedron need not have that vertex, so it may come with an invertible vector of its own.
    pub fn of(rows: &Rationals<T>, algebra: &Algebra<T>, own: Option<&Rationals<T>>) -> Fit<Self> {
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

/// For a shortest vector v that lies in the first half of the axes, one that does not, and is as short
/// once the second half is shrunk. Each try that ties with v shows a better one, or is the answer.
fn partner<T: Integer>(
    v: &[T],
    halves: &[Rationals<T>; 2],
    rows: &Rationals<T>,
    algebra: &Algebra<T>,
) -> Fit<Vec<T>> {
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
