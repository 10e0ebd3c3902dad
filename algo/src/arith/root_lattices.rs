//! The lattices that have names.

use wrtwist_core::Integer;

use super::checked::{Fit, make_primitive};
use super::matrix::Matrix;

pub(crate) struct Named<T> {
    pub name: String,
    /// Primitive, and on a basis that need not be reduced.
    pub gram: Matrix<T>,
}

/// Zⁿ, the irreducible root lattices of rank n, and their duals. Where two are similar, the first
/// has the usual name.
pub(crate) fn named_lattices<T: Integer>(n: usize) -> Fit<Vec<Named<T>>> {
    // A Dynkin diagram is a path of n − 1 nodes, and one more that is joined to one of them.
    let diagrams = [("A", Some(0)), ("D", (n >= 4).then_some(1)), ("E", (n >= 6).then_some(2))];
    let mut all = vec![Named { name: format!("Z{n}"), gram: Matrix::identity(n) }];
    for (letter, fork) in diagrams.into_iter().filter_map(|(letter, fork)| Some((letter, fork?))) {
        let gram = Matrix::from_fn(n, n, |i, j| {
            let (low, high) = (i.min(j), i.max(j));
            let joined = if high == n - 1 { low == fork } else { high == low + 1 };
            T::from_i64(if i == j { 2 } else { -i64::from(joined) })
        });
        let (mut dual, _) = gram.scaled_inverse()?;
        make_primitive(&mut dual.entries);
        all.extend([
            Named { name: format!("{letter}{n}"), gram },
            Named { name: format!("{letter}{n}*"), gram: dual },
        ]);
    }
    Ok(all)
}
