//! Certifies a report of a real quadratic field from its forms. `docs/verify.md` has the proof.

mod chain;
mod elements;
mod link;

pub(super) use chain::check;
