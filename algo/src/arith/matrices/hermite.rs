//! The Hermite normal form, with every entry kept below a modulus.

use wrtwist_core::Integer;

use super::matrix::Matrix;
use crate::arith::numbers::checked::{Checked, room};
use crate::arith::numbers::expansion::{Bezout, bezout};

/// The canonical basis of the lattice that some rows span together with `modulus`·Zⁿ. It is lower
/// triangular, and each entry is at least 0 and below the diagonal entry of its column.
///
/// The rows above a pivot always span `modulus` times their part of Zⁿ, so the entries before the
/// pivot may be reduced.
pub(crate) fn hermite<T: Integer>(rows: &Matrix<T>, modulus: &T) -> Checked<Matrix<T>> {
    let n = rows.width;
    let mut basis = Matrix::diagonal(n, modulus);
    if modulus.is_one() {
        return Ok(basis);
    }
    room::<T>(|| 2 * modulus.bits() + 1)?;
    let mut row = Vec::with_capacity(n);
    for given in rows.rows() {
        row.clear();
        row.extend(given.iter().map(|entry| entry.remainder(modulus)));
        for i in (0..n).rev() {
            if row[i].is_zero() {
                continue;
            }
            let (multiple, rest) = row[i].div_rem(&basis[i][i]);
            if rest.is_zero() {
                for (entry, known) in row.iter_mut().zip(&basis[i][..i]) {
                    *entry = entry.minus(&multiple.times(known)).remainder(modulus);
                }
                continue;
            }
            let Bezout { gcd, r, s } = bezout(&basis[i][i], &row[i]);
            let (a, b) = (basis[i][i].quotient(&gcd), row[i].quotient(&gcd));
            for (entry, known) in row.iter_mut().zip(&mut basis[i][..i]) {
                let joined = (r.times(known) + s.times(entry)).remainder(modulus);
                *entry = (a.times(entry) - b.times(known)).remainder(modulus);
                *known = joined;
            }
            basis[i][i] = gcd;
        }
    }
    for i in 1..n {
        for j in (0..i).rev() {
            let multiple = basis[i][j].div_floor(&basis[j][j]);
            if !multiple.is_zero() {
                basis.subtract_row(i, &multiple, 0, j)?;
                basis[i][..j].iter_mut().for_each(|entry| *entry = entry.remainder(modulus));
            }
        }
    }
    Ok(basis)
}
