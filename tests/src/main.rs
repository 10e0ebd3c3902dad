//! Tests of the library through its public API.

mod enrolment;
mod layers;
mod library;

// In this crate, the programs of the releases share its instances of the library's generic code.
#[path = "../released/program.rs"]
mod release_02c8c94;
#[path = "../released/program-500475a.rs"]
mod release_500475a;
#[path = "../released/program-ad9a937.rs"]
mod release_ad9a937;
#[path = "../released/program-d79784b.rs"]
mod release_d79784b;
