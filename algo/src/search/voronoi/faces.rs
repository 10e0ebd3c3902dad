//! The continua that have a corner at a vertex.

use std::collections::{BTreeMap, BTreeSet};

use wrtwist_core::Integer;

use super::edge::Weight;
use super::frame::Frame;
use super::groups::Groups;
use super::pivots::{Multiples, Pivot};
use crate::arith::indices::sort;
use crate::arith::indices::subset::Subset;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::packed::{Packed, packable};
use crate::arith::numbers::checked::{Checked, make_upright};

packable! {
    /// The weight w of a corner, by its traces with the pivot v of the face.
    pub(crate) struct CornerWeight<T> packed as PackedCornerWeight {
        traces: Vec<T>,
        minimum: T,
    }
}

packable! {
    /// A face's pivot v, on the basis of one of its corners.
    pub(crate) struct FacePivot<T> packed as PackedFacePivot {
        multiples: Matrix<T>,
        /// The traces of the weight at which the lattice is Zⁿ. There are none unless the face has one.
        cube: Vec<T>,
        /// The face's shortest vectors, up to sign.
        vectors: Matrix<T>,
    }
}

/// A maximal well-rounded face that is more than a point.
pub(crate) struct Interior {
    pub dimension: usize,
    pub orthogonal: bool,
    /// Its shortest vectors up to sign.
    pub pairs: usize,
    /// Their different squares.
    pub groups: usize,
    pub pivot: PackedFacePivot,
}

/// A corner of such a face.
pub(super) struct Corner {
    /// The same for all the corners of one face, up to units.
    pub key: Packed,
    pub weight: PackedCornerWeight,
    pub interior: Interior,
}

pub(super) fn corners<T: Integer>(
    frame: &Frame<T>,
    weight: &Weight<T>,
    groups: &Groups<T>,
    edges: &[&Subset],
) -> Checked<Vec<Corner>> {
    let corner = |face: Subset| {
        let vectors = groups.chosen(&face);
        let squares = Matrix::from_rows(
            face.len(),
            groups
                .squares
                .rows()
                .map(|row| face.members().map(|j| row[j].clone()).collect::<Vec<_>>()),
        );
        let (key, multiples) = face_key(frame, &|v| frame.multiples(v), &vectors, face.len())?;
        let traces = frame.traces(&multiples, &weight.gram)?;
        let cube = match orthonormal_gram(frame, &vectors)? {
            Some(gram) => frame.traces(&multiples, &gram)?,
            None => Vec::new(),
        };
        let interior = Interior {
            dimension: frame.forms.len() - squares.rank()?,
            orthogonal: !cube.is_empty(),
            pairs: vectors.height(),
            groups: face.len(),
            pivot: FacePivot { multiples, cube, vectors }.packed(),
        };
        Ok(Corner {
            key,
            weight: CornerWeight { traces, minimum: weight.minimum.clone() }.packed(),
            interior,
        })
    };
    widest(groups, edges)?.into_iter().map(corner).collect()
}

/// The faces at a well-rounded vertex are the intersections of its edges' sets of groups, and a face is
/// wider the fewer it has. So this goes down while they span.
///
/// A facet whose one group spans is found at once. No face within it is maximal, so the descent does
/// not count the groups that are shortest only within such facets.
fn widest<T: Integer>(groups: &Groups<T>, edges: &[&Subset]) -> Checked<Vec<Subset>> {
    let all = groups.all();
    let mut faces = Vec::new();
    let mut covered = Subset::default();
    if groups.spanning.len() > 0 {
        let face_of = |group: usize| {
            let holding = edges.iter().filter(|edge| edge.contains(group));
            holding.fold(all.clone(), |face, edge| &face & edge)
        };
        let least: Vec<_> = all.members().map(face_of).collect();
        let facets: Subset = groups.spanning.members().filter(|&i| least[i].len() == 1).collect();
        faces.extend(facets.members().map(|i| least[i].clone()));
        covered = all.members().filter(|&i| least[i].shared(&facets) > 0).collect();
    }
    let mut pending = vec![all.clone()];
    let mut tried = BTreeMap::new();
    while let Some(face) = pending.pop() {
        let mut is_maximal = face != all && face.shared(&covered) == 0;
        let narrower: BTreeSet<Subset> = edges
            .iter()
            .map(|edge| &face & edge)
            .filter(|fewer| *fewer != face && groups.may_span(&(fewer - &covered)))
            .collect();
        for fewer in narrower {
            let spans = match tried.get(&fewer) {
                Some(&spans) => spans,
                None => {
                    let spans = groups.spans(&(&fewer - &covered))?;
                    pending.extend(spans.then(|| fewer.clone()));
                    *tried.entry(fewer).or_insert(spans)
                }
            };
            is_maximal &= !spans;
        }
        faces.extend(is_maximal.then_some(face));
    }
    Ok(faces)
}

/// The least, over its pivots v, of the lattice and the vectors divided by v. With one group, the
/// lattice alone determines the rest. It comes with the multiples of that v.
pub(super) fn face_key<T: Integer>(
    frame: &Frame<T>,
    multiples_of: Multiples<'_, T>,
    vectors: &Matrix<T>,
    group_count: usize,
) -> Checked<(Packed, Matrix<T>)> {
    let mut pivots = Vec::new();
    for v in frame.representatives(vectors)?.rows() {
        pivots.extend(Pivot::of(multiples_of, v)?);
    }
    if pivots.is_empty() {
        for (i, j) in (0..vectors.height()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            pivots.extend(Pivot::of_pair(multiples_of, &vectors[i], &vectors[j])?);
        }
    }
    let least = pivots.iter().map(|pivot| &pivot.lattice).min();
    let over = |Pivot { multiples, lattice }: &Pivot<T>| -> Checked<Packed> {
        if group_count == 1 {
            return Ok(Packed::of(&lattice.entries));
        }
        let mut quotients: Vec<Vec<T>> =
            vectors.times(&multiples.scaled_inverse()?.0)?.rows().map(<[T]>::to_vec).collect();
        quotients.iter_mut().for_each(|quotient| make_upright(quotient));
        let sorted = sort::increasing(&quotients).into_iter().flat_map(|i| &quotients[i]);
        Ok(Packed::of(lattice.entries.iter().chain(sorted)))
    };
    let ties = pivots.iter().filter(|pivot| Some(&pivot.lattice) == least);
    let keys: Vec<_> =
        ties.map(|pivot| Ok((over(pivot)?, &pivot.multiples))).collect::<Checked<_>>()?;
    let (key, multiples) = keys.into_iter().min().expect("vectors that span have a pivot");
    Ok((key, multiples.clone()))
}

/// The Gram matrix of the weight that makes the vectors an orthonormal basis, if one does. Those of
/// weights are the G under which each multiplication has its own adjoint, and here G⁻¹ is BᵀB.
fn orthonormal_gram<T: Integer>(
    frame: &Frame<T>,
    vectors: &Matrix<T>,
) -> Checked<Option<Matrix<T>>> {
    if vectors.height() != vectors.width || !vectors.clone().volume()?.is_one() {
        return Ok(None);
    }
    let inverse = vectors.transposed().times(vectors)?;
    for (k, action) in (1..).zip(&frame.actions) {
        let product = inverse.times(action)?;
        let mut adjoint = product.transposed();
        if k >= frame.forms.len() {
            adjoint.entries.iter_mut().for_each(|entry| *entry = -entry.clone());
        }
        if product != adjoint {
            return Ok(None);
        }
    }
    Ok(Some(inverse.scaled_inverse()?.0))
}

#[cfg(all(test, feature = "num-bigint"))]
mod tests {
    use super::*;
    use crate::arith::samples::{Int, cube, int, ints, seeded};
    use crate::search::voronoi::cone::rays;

    /// A face at a vertex is an intersection of edges' sets of groups. The widest well-rounded faces are the least
    /// such sets, other than the vertex itself, whose vectors span.
    #[test]
    fn the_widest_faces_are_the_least_intersections_that_span() {
        let symmetric = |a: usize, b: usize| {
            Matrix::from_fn(3, 3, |i, j| int(((i, j) == (a, b) || (j, i) == (a, b)).into()))
        };
        let forms: Vec<Matrix<Int>> =
            (0..3).flat_map(|a| (0..=a).map(move |b| symmetric(a, b))).collect();
        let frame = Frame { forms, actions: Vec::new(), roots_of_unity: Vec::new() };
        seeded(30, |rng| {
            let mut vectors: Vec<_> =
                cube(3, 1).filter(|x| *x > vec![0; 3]).map(|x| ints(&x)).collect();
            rng.shuffle(&mut vectors);
            let count = rng.usize(7..=10);
            let groups = Groups::new(&frame, &Matrix::from_rows(3, &vectors[..count])).unwrap();
            if groups.squares.clone().rank().unwrap() < 6 {
                return;
            }
            let rays = rays(&groups.squares, &Default::default()).unwrap().unwrap();
            let edges: Vec<_> = rays.iter().map(|ray| &ray.tight).collect();
            let is_face = |set: &Subset| {
                let holding = edges.iter().filter(|edge| set.is_within(edge));
                *set != groups.all()
                    && holding.fold(groups.all(), |face, edge| &face & edge) == *set
            };
            let subsets = (1..1u32 << count)
                .map(|bits| (0..count).filter(|i| bits >> i & 1 == 1).collect::<Subset>());
            let spanning: Vec<_> = subsets
                .filter(is_face)
                .filter(|set| groups.chosen(set).rank().unwrap() == 3)
                .collect();
            let is_least =
                |set: &&Subset| spanning.iter().all(|other| other == *set || !other.is_within(set));
            let expected: BTreeSet<_> = spanning.iter().filter(is_least).cloned().collect();
            assert!(!expected.is_empty());
            assert_eq!(BTreeSet::from_iter(widest(&groups, &edges).unwrap()), expected);
        });
    }
}
