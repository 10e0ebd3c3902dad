//! Which orbit a vertex is in, and where in it.

use std::cmp::Ordering;

use wrtwist_core::Integer;

use crate::arith::indices::sort;
use crate::arith::indices::subset::Subset;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::packed::packable;
use crate::arith::numbers::checked::{Checked, dot};
use crate::search::voronoi::edge::Weight;
use crate::search::voronoi::frame::Frame;
use crate::search::voronoi::key::VertexKey;
use crate::search::voronoi::pivots::Pivot;

packable! {
    /// For each automorphism σ, the matrix whose rows are the σ⁻¹(ωₖ) on the basis ω. It takes the
    /// multiples of a vector to those of its image, since ωₖ·σ(v) = σ(σ⁻¹(ωₖ)·v). The plain walk has
    /// none.
    pub(crate) struct Substitutions<T> packed as PackedSubstitutions {
        numerators: Vec<Matrix<T>>,
        den: T,
    }
}

impl<T: Integer> Substitutions<T> {
    /// The multiples of the image of v.
    pub(in crate::search::voronoi) fn multiples(
        &self,
        map: usize,
        frame: &Frame<T>,
        v: &[T],
    ) -> Checked<Matrix<T>> {
        let mut multiples = self.numerators[map].times(&frame.multiples(v)?)?;
        if !self.den.is_one() {
            multiples.entries.iter_mut().for_each(|entry| *entry = entry.quotient(&self.den));
        }
        Ok(multiples)
    }
}

/// One image of the vertices of an orbit is the *standard* one. It need not be a vertex of the lattice itself.
pub(in crate::search::voronoi) struct Position {
    /// Of the standard image.
    pub key: VertexKey,
    /// The automorphisms that take this vertex to it. They are a coset of those that keep the vertex.
    pub maps: Subset,
    /// For each of those, the number there of each of this vertex's groups of shortest vectors.
    numberings: Vec<Vec<usize>>,
}

impl Position {
    /// The first of the maps.
    pub fn map(&self) -> usize {
        self.maps.members().next().expect("some map gives the least image")
    }

    /// For each map, the image of an edge of this vertex.
    pub fn standard_edges(&self, edge: &Subset) -> impl Iterator<Item = Subset> {
        self.numberings.iter().map(|numbers| edge.members().map(|group| numbers[group]).collect())
    }

    /// The edge of this vertex that the first map takes to a standard one.
    pub fn own_edge(&self, standard: &Subset) -> Subset {
        let numbers = &self.numberings[0];
        (0..numbers.len()).filter(|&group| standard.contains(numbers[group])).collect()
    }

    /// The edges to which the automorphisms that keep this vertex take one of its edges.
    pub fn equivalent_edges(&self, edge: &Subset) -> impl Iterator<Item = Subset> {
        self.standard_edges(edge).map(|standard| self.own_edge(&standard))
    }

    /// From a vertex whose shortest vectors are sorted, with the group of each. The images are compared
    /// by their least first trace, then by all their traces, and only then by their keys, which cost the
    /// most.
    #[inline(never)]
    pub fn of<T: Integer>(
        frame: &Frame<T>,
        Weight { gram, shortest, .. }: &Weight<T>,
        groups: &[usize],
        substitutions: &Substitutions<T>,
    ) -> Checked<Self> {
        let traces = frame.square_traces(shortest, gram)?;
        let first_trace = |map: &usize| {
            let row = &substitutions.numerators[*map][1];
            traces
                .rows()
                .try_fold(dot(row, &traces[0])?, |least, own| Ok(least.min(dot(row, own)?)))
        };
        let (maps, _) = least_by(Vec::from_iter(0..substitutions.numerators.len()), first_trace)?;
        let images = maps.into_iter().map(|map| Image::of(map, &traces, substitutions));
        let (images, _) =
            least_by(images.collect::<Checked<_>>()?, |image| Ok(image.traces.clone()))?;

        let ranks = ranks(&images[0].traces);
        let key = |Image { map, order, .. }: &Image<T>| {
            let sorted = Matrix::from_rows(gram.width, order.iter().map(|&i| &shortest[i]));
            let multiples = |v: &[T]| substitutions.multiples(*map, frame, v);
            let Pivot { multiples, lattice } = Pivot::of_vertex(&multiples, &sorted, &ranks)?;
            Ok(VertexKey::new(&frame.traces(&multiples, gram)?, &lattice))
        };
        let (images, key) = least_by(images, key)?;
        let numbering = |image: &Image<T>| {
            let mut numbers = vec![0; groups[groups.len() - 1] + 1];
            image.order.iter().zip(&ranks).for_each(|(&i, &rank)| numbers[groups[i]] = rank);
            numbers
        };
        Ok(Self {
            key,
            maps: images.iter().map(|image| image.map).collect(),
            numberings: images.iter().map(numbering).collect(),
        })
    }
}

/// The shortest vectors of a vertex under one map, sorted by their traces there.
struct Image<T> {
    map: usize,
    order: Vec<usize>,
    /// In that order, times the denominator of the substitutions.
    traces: Matrix<T>,
}

impl<T: Integer> Image<T> {
    fn of(map: usize, traces: &Matrix<T>, substitutions: &Substitutions<T>) -> Checked<Self> {
        let mut moved = Matrix::empty(traces.width);
        for own in traces.rows() {
            for row in substitutions.numerators[map].rows().take(traces.width) {
                moved.entries.push(dot(row, own)?);
            }
        }
        let order = sort::order(moved.height(), &|i, j| moved[i].cmp(&moved[j]));
        let traces = Matrix::from_rows(moved.width, order.iter().map(|&i| &moved[i]));
        Ok(Self { map, order, traces })
    }
}

/// For each of some sorted rows, the number of different rows before it.
fn ranks<T: Integer>(rows: &Matrix<T>) -> Vec<usize> {
    let mut ranks = vec![0; rows.height()];
    (1..ranks.len()).for_each(|i| ranks[i] = ranks[i - 1] + usize::from(rows[i] != rows[i - 1]));
    ranks
}

/// The items at which a function is least, and its value there.
fn least_by<Item, Value: Ord>(
    items: Vec<Item>,
    function: impl Fn(&Item) -> Checked<Value>,
) -> Checked<(Vec<Item>, Value)> {
    let (mut kept, mut least) = (Vec::new(), None);
    for item in items {
        let value = function(&item)?;
        match least.as_ref().map_or(Ordering::Less, |least| value.cmp(least)) {
            Ordering::Less => (kept, least) = (vec![item], Some(value)),
            Ordering::Equal => kept.push(item),
            Ordering::Greater => {}
        }
    }
    Ok((kept, least.expect("there is an item")))
}
