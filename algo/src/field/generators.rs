//! The canonical basis of the ideal that some elements generate.

use wrtwist_core::Integer;

use super::order::Order;
use crate::arith::numbers::expansion::{Bezout, bezout};
use crate::backends::width::require;
use crate::error::Error;

/// [t, y, g] for the Z-span of z and zδ over all generators z = u + vδ.
///
/// With generators of b bits and Δ of d bits: g stays below 2ᵇ⁺¹, and after the first generator t
/// divides a norm, of at most 2b + d + 1 bits, and y < t. The widest value is a Bézout coefficient
/// times y, plus a like term.
pub(crate) fn hermite_form<T: Integer>(
    order: &Order<T>,
    generators: &[(T, T)],
) -> Result<[T; 3], Error> {
    let widest = generators.iter().map(|(u, v)| u.bits().max(v.bits())).max().unwrap_or(0);
    require::<T>(3 * widest + order.discriminant().bits() + 4)?;
    let (mut t, mut y, mut g) = (T::zero(), T::zero(), T::zero());
    for (u, v) in generators {
        let times_delta = (-(order.delta_norm() * v), order.sigma() * v + u);
        for (u, v) in [(u.clone(), v.clone()), times_delta] {
            // A unimodular change of {y + gδ, u + vδ} that leaves one of them rational.
            let Bezout { gcd: common, r, s } = bezout(&g, &v);
            if common.is_zero() {
                t = t.gcd(&u);
                continue;
            }
            t = t.gcd(&(v.quotient(&common) * &y - g.quotient(&common) * &u));
            (y, g) = (r * &y + s * &u, common);
            if !t.is_zero() {
                y = y.mod_floor(&t);
            }
        }
    }
    if t.is_zero() { Err(Error::ZeroIdeal) } else { Ok([t, y, g]) }
}
