//! The answers, whole or streamed, and their stored form.

pub(crate) mod answer;
mod convert;
pub(crate) mod higher;
pub(crate) mod stored;
pub(crate) mod stream;
