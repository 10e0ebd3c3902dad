//! The one letter that a text may choose for a field's generator.

use std::cell::{Cell, RefCell};

use crate::error::{Error, brief};
use crate::parse::text::algebra::invalid;

/// Remembers the letter, so that two are never taken for the same number.
#[derive(Default)]
pub(crate) struct Letter {
    taken: RefCell<Option<String>>,
    is_doubtful: Cell<bool>,
}

impl Letter {
    /// Whether a name could be the generator: one letter that is not a ring's or √−1, or Oscar's `_a`.
    pub fn could_be(name: &str) -> bool {
        let mut letters = name.chars();
        name == "_a"
            || letters.next().is_some_and(|c| c.is_alphabetic() && !"iIOQRZ".contains(c))
                && letters.next().is_none()
    }

    /// Takes a letter that the field did not declare. A capital is as often a ring or an ideal.
    pub fn adopt(&self, name: &str, has_other_meaning: bool) -> Result<(), Error> {
        self.is_doubtful.set(has_other_meaning || name.starts_with(char::is_uppercase));
        self.claim(name)
    }

    /// How the letter was read, if it may have meant something else.
    pub fn note(&self) -> Option<String> {
        self.taken.borrow().as_ref().filter(|_| self.is_doubtful.get()).map(|name| {
            format!(
                "`{name}` was read as the field's generator, which is the root of its polynomial"
            )
        })
    }

    /// Takes this name for the generator, unless another has been taken.
    pub fn claim(&self, name: &str) -> Result<(), Error> {
        match self.taken.borrow_mut().get_or_insert_with(|| name.into()) {
            taken if taken == name => Ok(()),
            taken => invalid(format!(
                "`{}` and `{}` cannot both be the field's generator",
                brief(taken),
                brief(&name)
            )),
        }
    }
}
