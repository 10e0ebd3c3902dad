//! What the command line and the Python package share: reading a request, the choice of backend, the
//! driver of batches and censuses, and the writers.
//!
//! It is for those two alone, and any release may change it.
//!
//! The searches, the reader and the verifier are compiled here, once, for all that link the library. The
//! driver is generic over the front end, and is compiled there for two integer types only.

#![allow(missing_docs, missing_debug_implementations)]

mod answer;
mod certify;
mod choice;
mod drive;
mod estimates;
mod members;
mod request;
mod twisted;
mod write;

pub use answer::{
    LatticeAnswer, SearchedLattice, collected, entry_matrix, near_torus, plane_matrices,
    vertex_matrix,
};
pub use certify::stored::{Verified, certify};
pub use choice::{Choice, fastest};
pub use drive::batch::Block;
pub use drive::driver::Driver;
pub use drive::plan::{CensusFields, Plan};
pub use drive::query::Query;
pub use drive::sink::{Event, FieldKind, FrontEnd, Sink};
pub use drive::worker::Worker;
pub use estimates::{WalkWarning, long_period};
pub use members::Members;
pub use request::{Given, Three, cosine, count, length, only, primes, shard, subject};
pub use twisted::{GivenLattice, description_matrices, has_short_walk, require_walk, sought};
pub use write::csv::Table;
pub use write::keyed::{Gp, Json, Keyed};
pub use write::text::{Digits, Text};

pub use crate::job::vertex_list::VertexList;
pub use crate::work::threads::{Outlet, ordered};

pub use wrtwist_core::{eight_digits, with_own_routines};

/// The type in which input is read.
pub use crate::backends::Unbounded as Big;

/// The fields of answers, for a writer of its own or a record of its own.
pub mod describe {
    pub use crate::arith::numbers::entry::MatrixEntry;
    pub use crate::report::describe::any::*;
    pub use crate::report::describe::description::*;
    pub use crate::report::describe::explanation::*;
    pub use crate::report::describe::extras::*;
    pub use crate::report::describe::lattice::*;
    pub use crate::report::describe::plane::*;
    pub use crate::report::describe::record::*;
    pub use crate::report::describe::values::*;
}
