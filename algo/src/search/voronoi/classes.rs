//! Similarity classes and names, by an exact test for an isometry.
//!
//! Two rational lattices are similar exactly when their primitive Gram matrices are isometric. Those
//! then share their minimum, kissing number and determinant, so few pairs need the test.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use wrtwist_core::Integer;

use super::edge::Weight;
use super::short::short_vectors;
use crate::arith::checked::{Fit, dot};
use crate::arith::lll::reduce;
use crate::arith::matrix::Matrix;
use crate::arith::packed::{Packed, Unpacked};
use crate::arith::root_lattices::{Named, named_lattices};
use crate::work::threads::map_on;

/// All that the class of a vertex depends on.
pub(super) struct Shape {
    /// The upper triangle of its reduced, primitive Gram matrix.
    triangle: Packed,
    /// Of its minimum and its kissing number.
    hash: u64,
    has_minimum_one: bool,
}

impl Shape {
    pub fn new<T: Integer>(gram: &Matrix<T>, minimum: &T, pairs: usize) -> Self {
        Self {
            triangle: Packed::of((0..gram.width).flat_map(|i| &gram[i][i..])),
            hash: BuildHasherDefault::<DefaultHasher>::new().hash_one((
                minimum.bits(),
                minimum.leading_bits(),
                pairs,
            )),
            has_minimum_one: minimum.is_one(),
        }
    }
}

/// The shapes of all the twists, in a few dozen bytes each.
#[derive(Default)]
pub(crate) struct Shapes {
    triangles: Vec<u8>,
    entries: Vec<Entry>,
    has_cube: bool,
}

struct Entry {
    /// Where its triangle begins.
    start: usize,
    hash: u64,
}

impl Shapes {
    pub(super) fn push(&mut self, shape: &Shape) {
        self.entries.push(Entry { start: self.triangles.len(), hash: shape.hash });
        // An integral lattice that its vectors of length 1 span is Zⁿ.
        self.has_cube |= shape.has_minimum_one;
        self.triangles.extend_from_slice(&shape.triangle.0);
    }

    /// Whether one is Zⁿ.
    pub fn has_cube(&self) -> bool {
        self.has_cube
    }

    pub fn count(&self) -> usize {
        self.entries.len()
    }

    fn gram<T: Integer>(&self, twist: usize, n: usize) -> Fit<Matrix<T>> {
        let mut triangle = Unpacked(&self.triangles[self.entries[twist].start..]);
        let upper = triangle.integers::<T>(n * (n + 1) / 2)?;
        let place = |i: usize, j: usize| i * n - i * (i + 1) / 2 + j;
        Ok(Matrix::from_fn(n, n, |i, j| upper[place(i.min(j), i.max(j))].clone()))
    }

    /// For each twist, the first twist of its class.
    pub fn classify<T: Integer>(&self, n: usize, threads: usize) -> Fit<Vec<usize>> {
        let mut order: Vec<usize> = (0..self.count()).collect();
        let mut firsts = order.clone();
        order.sort_unstable_by_key(|&twist| (self.entries[twist].hash, twist));
        let groups: Vec<_> = order
            .chunk_by(|&a, &b| self.entries[a].hash == self.entries[b].hash)
            .filter(|group| group.len() > 1)
            .collect();
        let within = |group: &&[usize]| -> Fit<Vec<usize>> {
            let mut classes: Vec<(usize, Model<T>)> = Vec::new();
            let first = |&twist: &usize| {
                let model = Model::new(self.gram(twist, n)?)?;
                for (first, known) in &classes {
                    if known.is_isometric(&model)? {
                        return Ok(*first);
                    }
                }
                classes.push((twist, model));
                Ok(twist)
            };
            group.iter().map(first).collect()
        };
        for (group, found) in groups.iter().zip(map_on(threads, 4, &groups, &within)) {
            group.iter().zip(found?).for_each(|(&twist, first)| firsts[twist] = first);
        }
        Ok(firsts)
    }
}

/// A reduced, primitive Gram matrix, ready to be compared.
struct Model<T> {
    gram: Matrix<T>,
    det: T,
}

impl<T: Integer> Model<T> {
    fn new(gram: Matrix<T>) -> Fit<Self> {
        Ok(Self { det: gram.clone().volume()?, gram })
    }

    /// Looks here for vectors with the other's Gram matrix. With equal determinants they are a basis.
    /// The other must be well-rounded, so that its basis is short if it has the same minimum.
    fn is_isometric(&self, other: &Self) -> Fit<bool> {
        if self.det != other.det {
            return Ok(false);
        }
        let n = self.gram.width;
        let wanted = &other.gram;
        let longest = (0..n).map(|i| &wanted[i][i]).max().unwrap_or(&wanted[0][0]);
        if longest.bits() > self.gram[0][0].bits() + 5 {
            return Ok(false);
        }
        let mut vectors = short_vectors(&self.gram, longest);
        vectors.entries.extend_from_within(..);
        let half = vectors.entries.len() / 2;
        vectors.entries[half..].iter_mut().for_each(|entry| *entry = -entry.clone());
        let images = vectors.times(&self.gram)?;
        let lengths: Vec<T> = vectors
            .rows()
            .zip(images.rows())
            .map(|(x, image)| dot(x, image))
            .collect::<Fit<_>>()?;
        let choices: Vec<Vec<usize>> = (0..n)
            .map(|i| (0..lengths.len()).filter(|&x| lengths[x] == wanted[i][i]).collect())
            .collect();
        extends(&vectors, &images, wanted, &choices)
    }
}

/// Whether the last basis vectors can be matched, each from among its remaining choices.
fn extends<T: Integer>(
    vectors: &Matrix<T>,
    images: &Matrix<T>,
    wanted: &Matrix<T>,
    choices: &[Vec<usize>],
) -> Fit<bool> {
    let Some((first, later)) = choices.split_first() else { return Ok(true) };
    let i = wanted.width - choices.len();
    'choices: for &x in first {
        let mut narrowed = vec![Vec::new(); later.len()];
        for (j, (kept, candidates)) in (i + 1..).zip(narrowed.iter_mut().zip(later)) {
            for &y in candidates {
                kept.extend((dot(&vectors[y], &images[x])? == wanted[i][j]).then_some(y));
            }
            if kept.is_empty() {
                continue 'choices;
            }
        }
        if extends(vectors, images, wanted, &narrowed)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The lattices of one rank that have names.
pub(crate) struct Catalogue<T>(Vec<Known<T>>);

struct Known<T> {
    name: String,
    minimum: T,
    model: Model<T>,
}

impl<T: Integer> Catalogue<T> {
    pub fn new(n: usize) -> Fit<Self> {
        let entry = |Named { name, mut gram }| {
            reduce(&mut gram, &mut |_| Ok(()))?;
            let Weight { gram, minimum, .. } = Weight::of_reduced(gram)?;
            Ok(Known { name, minimum, model: Model::new(gram)? })
        };
        named_lattices(n)?.into_iter().map(entry).collect::<Fit<_>>().map(Self)
    }

    /// The name of a well-rounded lattice, from its reduced, primitive Gram matrix.
    pub fn name(&self, gram: &Matrix<T>, minimum: &T) -> Fit<Option<String>> {
        for Known { name, model, .. } in self.0.iter().filter(|known| known.minimum == *minimum) {
            if model.is_isometric(&Model::new(gram.clone())?)? {
                return Ok(Some(name.clone()));
            }
        }
        Ok(None)
    }
}
