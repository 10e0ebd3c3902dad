//! Reduces a Gram matrix on a chosen integer type.

use wrtwist_core::Integer;

use crate::arith::lattices::lll::reduce;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::packed::packable;
use crate::arith::numbers::checked::Checked;
use crate::arith::numbers::ladder::{Computation, on_narrowest};

packable! {
    /// A Gram matrix, and the basis that it is on.
    pub(crate) struct Based<T> packed as PackedBased {
        gram: Matrix<T>,
        basis: Matrix<T>,
    }
}

/// [`reduce_on`] for some integer type.
pub(crate) type Reducer = fn(&PackedBased) -> Checked<PackedBased>;

#[inline(never)]
pub(crate) fn reduce_on<S: Integer>(packed: &PackedBased) -> Checked<PackedBased> {
    let Based { mut gram, mut basis } = packed.unpacked::<S>()?;
    reduce(&mut gram, &mut |change| change.on_basis(&mut basis))?;
    Ok(Based { gram, basis }.packed())
}

impl Computation for PackedBased {
    type Output = Self;

    fn run_on<S: Integer>(&self) -> Checked<Self> {
        reduce_on::<S>(self)
    }
}

/// A positive definite form on a reduced basis. With no `reducer`, it is found on the narrowest type that serves.
pub(crate) fn reduced<T: Integer>(gram: Matrix<T>, reducer: Option<Reducer>) -> Checked<Based<T>> {
    let packed = Based { basis: Matrix::identity(gram.width), gram }.packed();
    reducer.map_or_else(|| on_narrowest::<T, _>(0, &packed), |reducer| reducer(&packed))?.unpacked()
}
