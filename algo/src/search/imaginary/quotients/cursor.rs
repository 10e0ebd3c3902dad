//! Exact forms at chosen steps of the walk, for what the floats leave undecided.

use wrtwist_core::Integer;

use crate::arith::numbers::expansion::Expansion;
use crate::search::plane::form::Form;

/// Rebuilding a form from the quotients costs about as much as stepping over this share of them.
const JUMP_SHARE: usize = 200;

/// Remembers the last form, so that visiting every step in order costs no more than the plain walk.
pub(super) struct Cursor<'a, T> {
    expansion: &'a Expansion<T>,
    last: Option<(usize, Form<T>)>,
}

impl<'a, T: Integer> Cursor<'a, T> {
    pub fn new(expansion: &'a Expansion<T>) -> Self {
        Self { expansion, last: None }
    }

    pub fn form(&mut self, index: usize) -> &Form<T> {
        let reach = 8 + self.expansion.quotients.len() / JUMP_SHARE;
        let form = match self.last.take() {
            Some((at, form)) if (at..=at + reach).contains(&index) => {
                (at..index).fold(form, |form, i| form.step_by(self.expansion.quotient(i)).next)
            }
            _ => self.expansion.form(index),
        };
        &self.last.insert((index, form)).1
    }
}
