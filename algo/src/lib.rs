//! Every well-rounded twist of an ideal lattice of a quadratic field, exactly.
//!
//! An ideal is a plane lattice. Stretching one axis by α and shrinking the other by 1/α *twists*
//! it, and a twist is *well-rounded* when two independent vectors are shortest. This crate finds
//! every such α, with the exact α⁴ and the exact angle θ between the shortest vectors.
//!
//! ```
//! # #[cfg(feature = "i128")] {
//! use wrtwist::{Field, backends::I128};
//!
//! let ideal = Field::<I128>::parse("Q(sqrt(-201))")?.ideal("6 + 3*sqrt(-201)")?.ideal;
//! let cosines: Vec<_> = wrtwist::twists(&ideal)?.map(|twist| twist.cos().to_string()).collect();
//! assert_eq!(cosines, ["2/205", "100/203", "102/205"]);
//! # }
//! # Ok::<(), wrtwist::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | make an ideal | [`Order`] and [`Ideal`], or from text, [`Field`] and [`parse`] |
//! | get counts, or everything | [`Job::summary`], [`Job::report`], [`Job::stream`] |
//! | take twists lazily | [`twists`], [`count_twists`] |
//! | follow the paper | [`paper`] |
//! | list all ideals of a field | [`Census`] |
//! | certify a report | [`verify()`], [`StoredReport`] |
//! | choose an integer type | [`Sizes`], [`Job::widths`], [`backends`], [`meter`] |
//!
//! Everything is generic over [`Integer`]. Each entry point compares a proved bound on the bits
//! that it needs with the backend's width, and returns [`Error::TooNarrow`] rather than overflow.
//!
//! Costs are stated for n = bits(t), with schoolbook multiplication.
//!
//! # Features
//!
//! `i128` and `num-bigint` (the default), `ibig`, `dashu` and `gmp` each add one of the
//! [`backends`]. `serde` makes ideals and reports serialisable.

mod approx;
pub mod backends;
mod basis;
mod census;
mod classes;
mod error;
mod fast;
mod form;
mod fraction;
mod generators;
mod geometry;
mod ideal;
mod imaginary;
mod job;
pub mod limits;
pub mod meter;
mod order;
pub mod paper;
pub mod parse;
mod real;
mod reduce;
mod report;
mod slope;
mod squarefree;
mod stored;
mod stream;
mod verify;
mod width;
mod word;

pub use approx::Approx;
pub use basis::Basis;
pub use census::Census;
pub use error::Error;
pub use fraction::Fraction;
pub use geometry::{Geometry, Shape, packing_density};
pub use ideal::Ideal;
pub use imaginary::{Continuum, Twist, Twists, count_twists, twists};
pub use job::{Algorithm, Detail, Job, Progress};
pub use order::Order;
pub use parse::Field;
pub use real::{Period, Surd};
pub use report::{Alpha4, Entry, Report, SCHEMA, Summary};
pub use stored::StoredReport;
pub use stream::{Pending, Stream};
pub use verify::{Rejection, verify};
pub use width::{Sizes, Widths};
pub use wrtwist_core::{Integer, laws, operators, wrap};
