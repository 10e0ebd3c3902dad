//! Options for constructing a number field.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::arith::numbers::factoring::Primes;
use crate::limits::{DEGREE, HERMITIAN_DEGREE, Limit};
use crate::work::control::Control;

/// How to set up a field, which takes up to seconds in a high degree.
#[derive(Clone, Debug)]
pub struct Setup<T> {
    /// Help to factor the discriminant.
    pub primes: Primes<T>,
    /// If the field is wanted for a walk, the limit by which a degree that no walk serves is refused before the work.
    pub walk_limit: Option<Limit>,
    /// A flag that stops the work between its stages.
    pub stop: Option<Arc<AtomicBool>>,
}

impl<T> Default for Setup<T> {
    fn default() -> Self {
        Self { primes: Primes::default(), walk_limit: None, stop: None }
    }
}

impl<T: Clone> From<&Primes<T>> for Setup<T> {
    fn from(primes: &Primes<T>) -> Self {
        Self { primes: primes.clone(), ..Self::default() }
    }
}

impl<T> Setup<T> {
    pub(crate) fn control(&self) -> Control<'_> {
        Control { stop: self.stop.as_deref(), ..Control::default() }
    }

    /// Refuses a degree that is too high for the field's purpose.
    pub(crate) fn admit(&self, degree: usize, is_cm: bool) -> Result<(), Limit> {
        self.walk_limit.clone().filter(|_| !is_walked(degree, is_cm)).map_or(Ok(()), Err)
    }
}

/// Whether a walk serves fields of this degree and kind.
pub(super) fn is_walked(degree: usize, is_cm: bool) -> bool {
    degree <= if is_cm { HERMITIAN_DEGREE } else { DEGREE }
}
