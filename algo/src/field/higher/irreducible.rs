//! Whether a polynomial has a factor whose roots are all real.

use wrtwist_core::Integer;

use crate::arith::numbers::checked::{Checked, add, cross, mul, shifted};
use crate::arith::polynomials::real_roots::{RealRoots, pseudo_remainder};

/// If f has leading coefficient a, a factor is a·∏(x − r) over some of the roots, and that has
/// integer coefficients. The roots are taken so precisely that rounding gives them, and exact
/// division decides.
pub(super) fn has_real_factor<T: Integer>(f: &[T], roots: &RealRoots<T>) -> Checked<bool> {
    let (n, lead) = (f.len() - 1, &f[f.len() - 1]);
    let bits = lead.bits() + n as u64 * (roots.scale + 1) + 16;
    let (values, one) = (roots.fixed(bits)?, shifted(&T::one(), bits)?);
    // Of a totally real polynomial's two factors, one has at most half of the roots.
    let most = if values.len() == n { n / 2 } else { n };
    for subset in (1u32..1 << values.len()).filter(|subset| subset.count_ones() as usize <= most) {
        let chosen = || {
            values
                .iter()
                .enumerate()
                .filter(move |(i, _)| subset >> i & 1 == 1)
                .map(|(_, root)| root)
        };
        let nearest = |value: &T, bits: u64| {
            add(&value.shifted_right(bits - 1), &T::one()).map(|twice| twice.shifted_right(1))
        };
        let trace = mul(lead, &chosen().try_fold(T::zero(), |sum, root| add(&sum, root))?)?;
        if add(&trace, &-shifted(&nearest(&trace, bits)?, bits)?)?.bits() + 8 > bits {
            continue;
        }
        let mut product = vec![lead.clone()];
        for root in chosen() {
            let padded = [&[T::zero()], &product[..], &[T::zero()]].concat();
            product = padded
                .windows(2)
                .map(|pair| cross(&pair[0], &one, &pair[1], root))
                .collect::<Checked<_>>()?;
        }
        let factor: Vec<T> = product
            .iter()
            .map(|c| nearest(c, bits * u64::from(subset.count_ones())))
            .collect::<Checked<_>>()?;
        if pseudo_remainder(f, &factor)?.is_empty() {
            return Ok(true);
        }
    }
    Ok(false)
}
