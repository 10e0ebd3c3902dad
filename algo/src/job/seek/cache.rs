//! Remembers the searches of a census or a batch, so that lattices with one standard form are searched once.
//!
//! A search depends on the standard form alone, so the cache changes no answer.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use wrtwist_core::Integer;

use super::state::{SeekProblem, SeekState};
use crate::arith::matrices::rationals::Rationals;
use crate::error::Error;
use crate::field::higher::algebra::Scaling;

/// The cache is emptied when its keys have this many entries of matrices in all.
const MOST_ENTRIES: usize = 1 << 18;

/// The polynomial of the field, the kind of twist, and the canonical basis of the lattice.
type Key<T> = (Vec<T>, Option<Scaling>, Rationals<T>);

/// It is locked during the search, so that a second thread waits for the result.
type Slot<T> = Arc<Mutex<Option<Arc<SeekState<T>>>>>;

pub(crate) struct SeekCache<T>(Mutex<HashMap<Key<T>, Slot<T>>>);

impl<T> Default for SeekCache<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T: Integer> SeekCache<T> {
    /// A search that was stopped is not remembered.
    pub(super) fn get_or_search(
        &self,
        search: &SeekProblem<'_, T>,
        run: &dyn Fn() -> Result<SeekState<T>, Error>,
    ) -> Result<Arc<SeekState<T>>, Error> {
        let slot = self.slot(search);
        let mut known = slot.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(state) = &*known {
            return Ok(Arc::clone(state));
        }
        let state = Arc::new(run()?);
        *known = (!search.job.control().is_stopped()).then(|| Arc::clone(&state));
        Ok(state)
    }

    fn slot(&self, SeekProblem { algebra, lattice, .. }: &SeekProblem<'_, T>) -> Slot<T> {
        let polynomial = algebra.field.data.powers.polynomial.clone();
        let mut slots = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if slots.len() * algebra.degree().pow(2) > MOST_ENTRIES {
            slots.clear();
        }
        Arc::clone(slots.entry((polynomial, algebra.scaling, lattice.rows.clone())).or_default())
    }
}
