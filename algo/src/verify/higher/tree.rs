//! Where each vertex lies, from the exact quotients between neighbours.

use std::collections::VecDeque;

use wrtwist_core::Integer;

use super::logs::Logs;
use super::pairing::Link;
use super::units::{Units, is_trivial};
use crate::error::Error;

pub(super) struct Tree<T> {
    /// For each vertex that was reached, the logarithms of a v for which L is v times its lattice.
    pub vectors: Vec<Option<Logs>>,
    /// All that keep L: every unit is the product of the quotients round some cycle.
    pub units: Units<T>,
}

impl<T: Integer> Tree<T> {
    /// Goes breadth first from a vertex whose v is known, so that paths are short and errors small.
    pub fn grow(count: usize, links: &[Link], root: usize, logs: Logs) -> Result<Self, Error> {
        let mut ends = vec![Vec::new(); count];
        for link in links {
            ends[link.from].push((link, link.to, 1.0));
            ends[link.to].push((link, link.from, -1.0));
        }
        // Until the end they are relative to the root's, whose error has no part in a unit.
        let mut vectors = vec![None; count];
        vectors[root] = Some(Logs { values: vec![0.0; logs.values.len()], error: 0.0 });
        let mut cycles = Vec::new();
        let mut queue = VecDeque::from([root]);
        while let Some(vertex) = queue.pop_front() {
            let here: Logs = vectors[vertex].clone().expect("it was reached");
            for &(link, neighbour, sign) in &ends[vertex] {
                let there = here.plus(sign, &link.logs);
                match &vectors[neighbour] {
                    Some(known) => cycles
                        .extend(Some(there.plus(-1.0, known)).filter(|unit| !is_trivial(unit))),
                    None => {
                        vectors[neighbour] = Some(there);
                        queue.push_back(neighbour);
                    }
                }
            }
        }
        vectors.iter_mut().flatten().for_each(|vector| *vector = vector.plus(1.0, &logs));
        Ok(Self { vectors, units: Units::generated_by(cycles)? })
    }
}
