//! Runs a computation on the narrowest integer type that holds it: a machine word, then `i128`, then the
//! caller's own type. Small numbers are several times as quick on the fixed types.

use wrtwist_core::Integer;

use super::checked::Checked;
use crate::backends::registry::Narrow;
use crate::backends::word::Word;

/// A computation that gives the same result on every integer type that holds it.
pub(crate) trait Computation {
    /// Without this, it starts at `i128`, and is not compiled for a word.
    const TRIES_WORD: bool = true;

    type Output;

    /// Runs it on `S`. An overflow sends it to the next wider type.
    fn run_on<S: Integer>(&self) -> Checked<Self::Output>;
}

/// No fixed type holds this many bits, so a computation goes straight to the caller's type.
pub(crate) const OWN_TYPE: u64 = u64::MAX;

/// Tries each fixed type that has at least `least_bits`, and then `T`.
#[inline]
pub(crate) fn on_narrowest<T: Integer, C: Computation>(
    least_bits: u64,
    computation: &C,
) -> Checked<C::Output> {
    if C::TRIES_WORD
        && Word::holds(least_bits)
        && let done @ Ok(_) = computation.run_on::<Word>()
    {
        return done;
    }
    if Narrow::holds(least_bits)
        && let done @ Ok(_) = computation.run_on::<Narrow>()
    {
        return done;
    }
    computation.run_on::<T>()
}

#[cfg(all(test, feature = "num-bigint", feature = "i128"))]
mod tests {
    use super::*;
    use crate::arith::numbers::checked::shifted;
    use crate::arith::samples::Int;

    /// Gives the width of the type that computed 2ⁿ.
    struct PowerOfTwo(u64);

    impl Computation for PowerOfTwo {
        type Output = Option<u64>;

        fn run_on<S: Integer>(&self) -> Checked<Option<u64>> {
            shifted(&S::one(), self.0).map(|_| S::MAX_BITS)
        }
    }

    #[test]
    fn the_first_type_that_fits_is_taken() {
        let width = |least_bits, n| on_narrowest::<Int, _>(least_bits, &PowerOfTwo(n)).unwrap();
        assert_eq!([62, 63, 126, 127].map(|n| width(0, n)), [Some(63), Some(127), Some(127), None]);
        assert_eq!([64, OWN_TYPE].map(|least_bits| width(least_bits, 1)), [Some(127), None]);
    }
}
