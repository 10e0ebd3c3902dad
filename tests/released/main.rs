//! A program for each release, written against its public API.

#[path = "program.rs"]
mod first;
#[path = "program-d79784b.rs"]
mod second;
