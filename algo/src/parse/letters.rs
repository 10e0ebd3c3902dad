//! The one letter that a text may choose for a field's generator.

use std::cell::RefCell;

use super::algebra::invalid;
use crate::error::{Error, brief};

/// Remembers the letter, so that two are never taken for the same number.
#[derive(Default)]
pub(super) struct Letter(RefCell<Option<String>>);

impl Letter {
    /// Whether a name could be the generator: one letter that is not a ring's or √−1, or Oscar's `_a`.
    pub fn could_be(name: &str) -> bool {
        let mut letters = name.chars();
        name == "_a"
            || letters.next().is_some_and(|c| c.is_alphabetic() && !"iIOQRZ".contains(c))
                && letters.next().is_none()
    }

    /// Takes this name for the generator, unless another has been taken.
    pub fn claim(&self, name: &str) -> Result<(), Error> {
        match self.0.borrow_mut().get_or_insert_with(|| name.into()) {
            taken if taken == name => Ok(()),
            taken => invalid(format!(
                "`{}` and `{}` cannot both be the field's generator",
                brief(taken),
                brief(&name)
            )),
        }
    }
}
