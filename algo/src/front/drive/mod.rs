//! The one driver of a single job, a batch or a census, for every kind of field: on threads, in order
//! and in bounded memory. The command line and Python only feed it, and show what it gives.

pub(super) mod batch;
mod census;
pub(super) mod driver;
mod lattices;
pub(super) mod plan;
mod planes;
pub(super) mod query;
pub(super) mod sink;
mod source;
pub(super) mod worker;
