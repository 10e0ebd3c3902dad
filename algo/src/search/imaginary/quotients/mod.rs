//! Counts and classes of an imaginary field's twists, without a big-integer step for each.
//!
//! Every path here gives what the plain walk gives. Each file says why.

mod classify;
mod cursor;
pub(crate) mod filter;
mod fingerprint;
mod offset;
mod periodic;
