//! Similarity classes and names, by an exact test for an isometry.
//!
//! Two rational lattices are similar exactly when their primitive Gram matrices are isometric. Those
//! then share their minimum, kissing number and determinant, so few pairs need the test.

use std::collections::{BTreeMap, btree_map};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use wrtwist_core::Integer;

use super::edge::Weight;
use super::isometry::ReducedLattice;
use crate::arith::lattices::lll::reduce;
use crate::arith::lattices::named::{Named, named_lattices};
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::packed::{Packed, Unpacked};
use crate::arith::numbers::checked::Checked;
use crate::arith::numbers::ladder::{Computation, on_narrowest};
use crate::work::threads::map_on;

/// Of the primitive Gram matrices of rank n with names, that of the dual of Aₙ has the greatest minimum, which is n.
pub(crate) fn may_have_name<T: Integer>(n: usize, minimum: &T) -> bool {
    *minimum <= T::from_limbs(&[n as u64])
}

/// All that the class of a vertex depends on.
pub(super) struct Shape {
    /// The upper triangle of its reduced, primitive Gram matrix, and then its minimum.
    triangle: Packed,
    /// A hash of its minimum and its kissing number.
    hash: u64,
    pub may_have_name: bool,
}

impl Shape {
    pub fn new<T: Integer>(gram: &Matrix<T>, minimum: &T, pairs: usize) -> Self {
        Self {
            triangle: Packed::of((0..gram.width).flat_map(|i| &gram[i][i..]).chain([minimum])),
            hash: BuildHasherDefault::<DefaultHasher>::new().hash_one((
                minimum.bits(),
                minimum.leading_bits(),
                pairs,
            )),
            may_have_name: may_have_name(gram.width, minimum),
        }
    }
}

/// The lattice of rank n whose shape's triangle begins these bytes.
fn unpacked_lattice<T: Integer>(bytes: &[u8], n: usize) -> Checked<ReducedLattice<T>> {
    let mut triangle = Unpacked(bytes);
    let upper = triangle.integers::<T>(n * (n + 1) / 2)?;
    let place = |i: usize, j: usize| i * n - i * (i + 1) / 2 + j;
    let gram = Matrix::from_fn(n, n, |i, j| upper[place(i.min(j), i.max(j))].clone());
    ReducedLattice::new(gram, triangle.integers(1)?.remove(0))
}

/// The shapes of all the twists, in a few dozen bytes each.
#[derive(Default)]
pub(crate) struct Shapes {
    triangles: Vec<u8>,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy)]
struct Entry {
    /// Where its triangle begins.
    start: usize,
    hash: u64,
}

impl Shapes {
    pub(super) fn push(&mut self, shape: &Shape) {
        self.entries.push(Entry { start: self.triangles.len(), hash: shape.hash });
        self.triangles.extend_from_slice(&shape.triangle.0);
    }

    /// Adds a twist that is known to be of the class of an earlier one.
    pub(super) fn push_like(&mut self, earlier: usize) {
        self.entries.push(self.entries[earlier]);
    }

    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// The twists, by their hashes. It is not generic, so that its sort is compiled once.
    fn order_by_hash(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.count()).collect();
        order.sort_unstable_by_key(|&twist| (self.entries[twist].hash, twist));
        order
    }

    /// For each twist, the first twist of its class.
    pub fn classify<T: Integer>(&self, n: usize, threads: usize) -> Checked<Vec<usize>> {
        let mut firsts: Vec<usize> = (0..self.count()).collect();
        let order = self.order_by_hash();
        let groups: Vec<_> = order
            .chunk_by(|&a, &b| self.entries[a].hash == self.entries[b].hash)
            .filter(|group| group.len() > 1)
            .collect();
        let within = |group: &&[usize]| -> Checked<Vec<usize>> {
            let mut classes: Vec<(usize, ReducedLattice<T>)> = Vec::new();
            let mut first_of_class = |twist: usize| {
                let lattice = unpacked_lattice(&self.triangles[self.entries[twist].start..], n)?;
                for (first, known) in &classes {
                    if known.is_isometric(&lattice)? {
                        return Ok(*first);
                    }
                }
                classes.push((twist, lattice));
                Ok(twist)
            };
            let mut by_start = BTreeMap::new();
            let first = |&twist: &usize| match by_start.entry(self.entries[twist].start) {
                btree_map::Entry::Occupied(known) => Ok(*known.get()),
                btree_map::Entry::Vacant(slot) => Ok(*slot.insert(first_of_class(twist)?)),
            };
            group.iter().map(first).collect()
        };
        for (group, found) in groups.iter().zip(map_on(threads, 4, &groups, &within)) {
            group.iter().zip(found?).for_each(|(&twist, first)| firsts[twist] = first);
        }
        Ok(firsts)
    }
}

/// The name of a well-rounded lattice, from its reduced, primitive Gram matrix.
pub(crate) fn name_of<T: Integer>(gram: &Matrix<T>, minimum: &T) -> Checked<Option<String>> {
    if !may_have_name(gram.width, minimum) {
        return Ok(None);
    }
    on_narrowest::<T, _>(0, &Naming { shape: Shape::new(gram, minimum, 0), rank: gram.width })
}

struct Naming {
    shape: Shape,
    rank: usize,
}

impl Computation for Naming {
    type Output = Option<String>;

    fn run_on<S: Integer>(&self) -> Checked<Option<String>> {
        let lattice = unpacked_lattice::<S>(&self.shape.triangle.0, self.rank)?;
        for Named { name, mut gram } in named_lattices::<S>(self.rank)? {
            if gram.clone().volume()? != *lattice.det() {
                continue;
            }
            reduce(&mut gram, &mut |_| Ok(()))?;
            let Weight { gram, minimum, .. } = Weight::of_reduced(gram)?;
            if ReducedLattice::new(gram, minimum)?.is_isometric(&lattice)? {
                return Ok(Some(name));
            }
        }
        Ok(None)
    }
}
