//! Bounds on the least |N(v)| of a lattice in a totally real field, over the lattice's own norm.

use wrtwist_core::Integer;

use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::mul;
use crate::arith::numbers::fraction::Fraction;
use crate::error::Error;
use crate::field::higher::embeddings::Real;
use crate::field::higher::lattice::Lattice;

/// The most shortest vectors that are tried.
const MOST_TRIED: usize = 2000;

/// No vector has less than the norm of O_K·L, and the upper bound is that of some vector. `basis` is reduced, and
/// `shortest` has some coordinates on it.
pub(crate) fn bounds<T: Integer>(
    lattice: &Lattice<T>,
    basis: &Rationals<T>,
    shortest: &[i64],
) -> Result<[Fraction<T>; 2], Error> {
    let field = lattice.field();
    let n = field.degree();
    let own = lattice.norm()?;
    let relative = |norm: Fraction<T>| {
        Ok::<_, Error>(Fraction::reduced(
            mul(norm.numerator(), own.denominator())?,
            mul(norm.denominator(), own.numerator())?,
        ))
    };
    let element =
        |x: &[i64]| Rationals::row(x.iter().map(|&x| T::from_i64(x)).collect()).times(basis);
    let norm_of = |v: &Rationals<T>| relative(field.data.powers.action(v)?.volume()?);
    let lower = if is_ideal(lattice)? {
        Fraction::coprime(T::one(), T::one())
    } else {
        relative(lattice.product(&Lattice::integers(field))?.norm()?)?
    };
    let rational = lattice.rows.rows().next().expect("the degree is positive");
    let mut upper = norm_of(&rational)?;
    if upper != lower {
        upper = upper.min(norm_of(&element(&shortest[..n])?)?);
    }
    if upper != lower {
        upper = upper.min(norm_of(&element(&likely_least(lattice, basis, shortest)?)?)?);
    }
    Ok([lower, upper])
}

/// Whether it is plain that the integers keep a lattice: they do if x generates them, and x keeps it.
fn is_ideal<T: Integer>(lattice: &Lattice<T>) -> Result<bool, Error> {
    let data = &lattice.field().data;
    if data.integers != Matrix::identity(data.powers.degree()).into() {
        return Ok(false);
    }
    let times_x = data.powers.multiply(&lattice.rows, &data.powers.monomial(&T::one(), 1))?;
    Ok(times_x.times(&lattice.rows.inverse()?)?.den.is_one())
}

/// Of the shortest vectors, and the sums and differences of up to three of the basis, one whose norm looks least
/// in floats.
fn likely_least<T: Integer>(
    lattice: &Lattice<T>,
    basis: &Rationals<T>,
    shortest: &[i64],
) -> Result<Vec<i64>, Error> {
    let n = basis.num.width;
    let exact: Vec<_> =
        basis.rows().map(|row| lattice.field().coordinates(&row)).collect::<Result<_, _>>()?;
    // Scaling an axis scales every norm alike.
    let float = |(Real { negative, size }, unit): (&Real, &Real)| {
        (*size / unit.size).to_f64() * if *negative { -1.0 } else { 1.0 }
    };
    let floats: Vec<Vec<f64>> =
        exact.iter().map(|row| row.iter().zip(&exact[0]).map(float).collect()).collect();
    let mut best = (f64::INFINITY, shortest[..n].to_vec());
    let mut offer = |x: &[i64]| {
        let terms: Vec<_> = x.iter().zip(&floats).filter(|(x, _)| **x != 0).collect();
        let size = (0..n)
            .map(|axis| terms.iter().map(|(x, row)| **x as f64 * row[axis]).sum::<f64>())
            .product::<f64>()
            .abs();
        if size.is_normal() && size < best.0 {
            best = (size, x.to_vec());
        }
    };
    shortest.chunks(n).take(MOST_TRIED).for_each(&mut offer);
    for (i, j, k) in (0..n).flat_map(|i| (0..=i).flat_map(move |j| (0..=j).map(move |k| (i, j, k))))
    {
        for [second, third] in [[1, 1], [1, -1], [-1, 1], [-1, -1]] {
            let mut x = vec![0; n];
            (x[k], x[j], x[i]) = (third, second, 1);
            offer(&x);
        }
    }
    Ok(best.1)
}
