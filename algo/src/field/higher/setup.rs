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
    /// Whether the field is wanted for a walk. A degree that no walk serves is then refused before the work.
    pub is_for_walk: bool,
    /// A flag that stops the work between its stages.
    pub stop: Option<Arc<AtomicBool>>,
}

impl<T> Default for Setup<T> {
    fn default() -> Self {
        Self { primes: Primes::default(), is_for_walk: false, stop: None }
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
        if self.is_for_walk { require_walk_degree(degree, is_cm) } else { Ok(()) }
    }
}

/// Refuses a degree in which no walk is made.
pub(super) fn require_walk_degree(degree: usize, is_cm: bool) -> Result<(), Limit> {
    let most = if is_cm { HERMITIAN_DEGREE } else { DEGREE };
    if degree > most { Err(Limit::Degree) } else { Ok(()) }
}
