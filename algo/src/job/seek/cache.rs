//! Remembers the searches of a census or a batch, so that lattices with one standard form are searched once.
//!
//! A search depends on the standard form alone, so the cache changes no answer.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use wrtwist_core::Integer;

use super::findings::{Findings, Search};
use crate::arith::matrices::rationals::Rationals;
use crate::error::Error;
use crate::field::higher::algebra::Scaling;

/// The cache is emptied when its keys have this many entries of matrices in all.
const MOST_ENTRIES: usize = 1 << 18;

/// The polynomial of the field, the kind of twist, and the canonical basis of the lattice.
type Key<T> = (Vec<T>, Option<Scaling>, Rationals<T>);

/// It is locked during the search, so that a second thread waits for the result.
type Slot<T> = Arc<Mutex<Option<Arc<Findings<T>>>>>;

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
        search: &Search<'_, T>,
        run: &dyn Fn() -> Result<Findings<T>, Error>,
    ) -> Result<Arc<Findings<T>>, Error> {
        let slot = self.slot(search);
        let mut known = slot.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(findings) = &*known {
            return Ok(Arc::clone(findings));
        }
        let findings = Arc::new(run()?);
        *known = (!search.job.control().is_stopped()).then(|| Arc::clone(&findings));
        Ok(findings)
    }

    fn slot(&self, Search { algebra, lattice, .. }: &Search<'_, T>) -> Slot<T> {
        let polynomial = algebra.field.data.powers.polynomial.clone();
        let mut slots = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if slots.len() * algebra.degree().pow(2) > MOST_ENTRIES {
            slots.clear();
        }
        Arc::clone(slots.entry((polynomial, algebra.scaling, lattice.rows.clone())).or_default())
    }
}
