//! What the command line and the Python package share: reading a request, the plan of a census, the
//! choice of backend, and the JSON writer.
//!
//! It is for those two alone, and any release may change it. Functions that reach much generic code
//! are `#[inline]`, so that this code is compiled in the front end alone, and not here as well.
#![allow(missing_docs, missing_debug_implementations)]

mod answer;
mod certify;
mod choice;
mod number;
mod plan;
mod request;
mod structured;
mod wait;

pub use answer::LatticeAnswer;
pub use certify::{Verified, certify};
pub use choice::{Choice, Work, fastest, run};
pub use number::{BasisWriter, Text, printed};
pub use plan::{Fields, Plan, Prepared};
pub use request::{Given, Three, cosine, count, length, shard, subject};
pub use structured::{Extras, Writer, best_matrix, entry_matrix};
pub use wait::long_period;

/// The type in which input is read.
pub use crate::backends::Unbounded as Big;
