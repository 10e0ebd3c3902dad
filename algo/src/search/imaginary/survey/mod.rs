//! Counts and classes of an imaginary field's twists, without a big-integer step for each.
//!
//! Every path here gives what the plain walk gives. Each file says why.

mod classify;
mod continuant;
mod cursor;
mod expansion;
mod filter;
mod fingerprint;
mod offset;
mod small;

pub(crate) use expansion::{Expansion, bezout};
pub(crate) use filter::Survey;
pub(crate) use small::tally_small;
