//! Tests of the library across backends, and what the tests of the command line share with them.
#![allow(missing_docs, missing_debug_implementations)]

pub mod brute_force;
#[cfg(test)]
mod enrolment;
#[cfg(test)]
mod layers;
#[cfg(test)]
mod library;
// In this crate, the programs of the releases share its instances of the library's generic code.
#[cfg(test)]
#[path = "../released/program.rs"]
mod release_02c8c94;
#[cfg(test)]
#[path = "../released/program-d79784b.rs"]
mod release_d79784b;
mod support;

pub use support::*;

/// The README's library example is a doctest.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;

/// So are those of the page on the library.
#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct LibraryPage;
