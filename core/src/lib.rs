//! The integer trait of wrtwist, and the laws that every backend obeys.
//!
//! A backend is a type that implements [`Integer`]. [`wrap!`] declares a newtype around another
//! crate's integer, [`operators!`] derives the operator glue of any other type, and
//! [`laws::all`] tests the result.

mod gcd;
mod integer;
pub mod laws;
pub mod lehmer;
mod macros;
mod parse;
mod print;
mod routines;

pub use integer::Integer;
pub use parse::NotAnInteger;
#[doc(hidden)]
pub use parse::eight_digits;
#[doc(hidden)]
pub use print::{write_prefix, write_trillionths, write_word};
pub use routines::Routines;
#[doc(hidden)]
pub use routines::with_own_routines;
