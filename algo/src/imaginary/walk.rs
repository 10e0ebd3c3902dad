//! The Euclid walk in plain exact arithmetic: the reference for every fast path.
//!
//! A vector that is shortest for some α is a best approximation to p/q, so it occurs in Euclid's
//! algorithm on q and p. X, |C| and |a| never exceed q.

use super::continuum;
use super::crossing::Crossing;
use crate::Integer;
use crate::form::Form;
use crate::slope::{Slope, Vector};

#[derive(Clone, Debug)]
pub(super) enum Walk<T> {
    /// At the vectors xᵢ and xᵢ₊₁.
    Stepping { q: T, form: Form<T>, vectors: [Vector<T>; 2] },
    /// No step is left, and these twists remain.
    Ending(std::vec::IntoIter<Crossing<T>>),
}

impl<T: Integer> Walk<T> {
    /// The walk on p/q, which is in lowest terms.
    pub fn new(slope: &Slope<T>) -> Self {
        if slope.is_half() {
            return Self::Ending(Crossing::gather(slope, &continuum::good_bases()).into_iter());
        }
        let vectors = slope.start();
        let form = Form { a: T::zero(), b: slope.q.clone(), c: vectors[1].x.clone() };
        Self::Stepping { q: slope.q.clone(), form, vectors }
    }
}

impl<T: Integer> Iterator for Walk<T> {
    type Item = Crossing<T>;

    fn next(&mut self) -> Option<Crossing<T>> {
        loop {
            let (q, form, vectors) = match self {
                Self::Stepping { q, form, vectors } => (q, form, vectors),
                Self::Ending(rest) => return rest.next(),
            };
            let step = form.step(q);
            let found = form.twist(step.as_ref()).map(|(pair, cos)| {
                let (outgoing, bases) = pair.shortest(vectors);
                let bases = bases.into_iter().map(|basis| basis.normalised()).collect();
                Crossing::new(&vectors[0], &outgoing, cos, bases)
            });
            match step {
                Some(step) => {
                    Vector::advance(vectors, &step.m);
                    *form = step.next;
                }
                None => *self = Self::Ending(Vec::new().into_iter()),
            }
            if found.is_some() {
                return found;
            }
        }
    }
}
