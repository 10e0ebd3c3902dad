//! `--only`, `--cos` and `--top`, for a batch or a census.

use std::cell::RefCell;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicU64, Ordering};

use wrtwist::front::Big;
use wrtwist::{Density, Error, Filter, Top};

use crate::args::Picking;
use crate::failure::Outcome;
use crate::output::{Sink, print};

/// A row that may be among the densest, with its text.
pub struct Contender(Density<Big>, Vec<u8>);

/// The workers' side.
pub struct Picker {
    pub filter: Filter<Big>,
    top: Option<NonZeroUsize>,
    /// The bits of a packing density below which no later row can be kept.
    floor: AtomicU64,
}

impl Picker {
    pub fn new(args: &Picking) -> Self {
        let filter =
            args.only.iter().copied().fold(args.cos.clone().unwrap_or_default(), Filter::only);
        Self { filter, top: args.top, floor: AtomicU64::new(0) }
    }

    /// Whether every row is simply written.
    #[inline]
    pub fn takes_all(&self) -> bool {
        self.top.is_none() && self.filter.is_empty()
    }

    /// Writes a row that has passed the filter, or with `--top` makes it a contender if it could be one.
    #[inline]
    pub fn write(
        &self,
        sink: &mut Sink<'_>,
        density: impl FnOnce() -> Result<Density<Big>, Error>,
        write: impl FnOnce(&mut Sink<'_>) -> Outcome,
    ) -> Outcome<Option<Contender>> {
        if self.top.is_none() {
            return write(sink).map(|()| None);
        }
        let (density, text) = (density()?, RefCell::new(Vec::new()));
        if density.packing() < f64::from_bits(self.floor.load(Ordering::Relaxed)) {
            return Ok(None);
        }
        let keep = |piece: Vec<u8>| {
            text.borrow_mut().extend(piece);
            Ok(())
        };
        let mut own = Sink::small(&keep);
        write(&mut own).and_then(|()| own.finish())?;
        Ok(Some(Contender(density, text.take())))
    }
}

/// The printer's side.
pub struct Leaders<'a>(Option<Top<Big, Vec<u8>>>, &'a Picker);

impl<'a> Leaders<'a> {
    pub fn new(picker: &'a Picker) -> Self {
        Self(picker.top.map(Top::new), picker)
    }

    pub fn offer(&mut self, Contender(density, text): Contender) {
        let Some(top) = &mut self.0 else { return };
        top.offer(density, text);
        if let Some(least) = top.threshold() {
            // The margin leaves every close call to the exact comparison.
            let floor = if least.is_greatest() { 1.0 } else { least.packing() - 1e-9 };
            self.1.floor.store(floor.to_bits(), Ordering::Relaxed);
        }
    }

    pub fn print(&mut self) -> Outcome {
        self.0.take().into_iter().flat_map(Top::into_rows).try_for_each(|text| print(&text))
    }
}
