//! Vertices that are the images of others, under automorphisms of the field.
//!
//! An automorphism keeps the trace form. So the image of a true vertex is a true vertex of the image of
//! its lattice, with the same determinant, kissing number, class and cone. A vertex that is exactly such
//! an image needs no search for short vectors. Whether the image is of the report's own lattice is left
//! to the pairing, as for any other vertex.

use wrtwist_core::Integer;

use super::cell::{Cell, Form};
use super::cone::Cone;
use super::pairing::VertexEdges;
use super::views::Views;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::Checked;
use crate::field::higher::algebra::Algebra;
use crate::report::higher::Vertex;
use crate::verify::rejection::{Rejection, ensure};
use crate::work::control::Control;

/// The matrices of the automorphisms other than the identity. Each is built afresh from a root of the
/// polynomial.
pub(super) fn proved_automorphisms<T: Integer>(algebra: &Algebra<T>) -> Checked<Vec<Rationals<T>>> {
    let powers = &algebra.field.data.powers;
    let mut proved = Vec::new();
    for proposed in &algebra.automorphisms()?[1..] {
        proved
            .extend(powers.substitution(&powers.monomial(&T::one(), 1).times(&proposed.matrix)?)?);
    }
    Ok(proved)
}

/// What an automorphism σ does to a vertex. The image is divided by σ(1), for the identity 1 of the algebra.
struct Map<T> {
    on_elements: Rationals<T>,
    /// From the weight of the image to that of the vertex.
    back_on_weights: Rationals<T>,
}

/// A vertex that was checked from the definition.
struct Original<'a, T> {
    index: usize,
    vertex: &'a Vertex<T>,
    well_rounded: bool,
    cone: Cone,
    views: Views<T>,
    /// Its weight in each view.
    weights: Vec<Rationals<T>>,
}

/// A vertex that is true, as far as it goes.
pub(super) struct CheckedVertex<T> {
    pub edges: VertexEdges<T>,
    /// The index of the vertex whose image it is, or else its own.
    pub original: usize,
}

pub(super) struct VertexChecker<'a, T> {
    algebra: &'a Algebra<T>,
    /// The canonical basis of the reference lattice.
    reference: &'a Rationals<T>,
    /// The vertices before this index are to be well-rounded, and no others.
    twist_count: usize,
    maps: Vec<Map<T>>,
}

impl<'a, T: Integer> VertexChecker<'a, T> {
    pub fn new(
        algebra: &'a Algebra<T>,
        reference: &'a Rationals<T>,
        twist_count: usize,
        automorphisms: &[Rationals<T>],
    ) -> Checked<Self> {
        let map = |automorphism: &Rationals<T>| {
            let on_elements = algebra.induced(automorphism)?;
            let square = algebra.square(&algebra.one()?.times(automorphism)?)?;
            let back_on_weights = algebra.multiply(&on_elements, &square)?.inverse()?;
            Ok(Map { on_elements, back_on_weights })
        };
        let maps = automorphisms.iter().map(map).collect::<Checked<_>>()?;
        Ok(Self { algebra, reference, twist_count, maps })
    }

    /// Whether two vertices are worth checking together.
    pub fn may_be_images(&self, one: &Vertex<T>, other: &Vertex<T>) -> bool {
        !self.maps.is_empty() && one.det == other.det
    }

    /// Checks some vertices with their indices, of which later ones may be images of earlier ones.
    pub fn check<'b>(
        &self,
        vertices: &[(usize, &'b Vertex<T>)],
        control: Control<'_>,
    ) -> Vec<Result<CheckedVertex<T>, Rejection>> {
        let mut originals = Vec::new();
        let check = |(place, &(index, vertex)): (usize, &(usize, &'b Vertex<T>))| {
            control.check()?;
            let form = Form::check(vertex, self.algebra)?;
            let weight = form.weight.clone();
            let edges =
                |cone, views| VertexEdges::new(cone, views, &weight, self.algebra, self.reference);
            if let Some((original, views)) = self.as_image(index, vertex, &form, &originals)? {
                return Ok(CheckedVertex {
                    edges: edges(&original.cone, &views)?,
                    original: original.index,
                });
            }
            let cell = Cell::check(vertex, form, self.algebra)?;
            let is_twist = index < self.twist_count;
            ensure!(
                cell.well_rounded == is_twist,
                "it is {}well-rounded",
                if is_twist { "not " } else { "" }
            );
            let cone = Cone::of(&cell, self.algebra)?;
            let views = Views::of(&cell, self.algebra)?;
            let edges = edges(&cone, &views)?;
            if place + 1 < vertices.len() {
                let weights = views.0.iter().map(|view| view.weight(&weight, self.algebra));
                let weights = weights.collect::<Checked<_>>()?;
                originals.push(Original {
                    index,
                    vertex,
                    well_rounded: is_twist,
                    cone,
                    views,
                    weights,
                });
            }
            Ok(CheckedVertex { edges, original: index })
        };
        vertices.iter().enumerate().map(check).collect()
    }

    /// The original of a vertex and the vertex's own views, if its lattice and weight are the image of
    /// some view of an original, and it claims what that does.
    fn as_image<'b>(
        &self,
        index: usize,
        vertex: &Vertex<T>,
        form: &Form<T>,
        originals: &'b [Original<'b, T>],
    ) -> Checked<Option<(&'b Original<'b, T>, Views<T>)>> {
        let claims_alike = |original: &&Original<'_, T>| {
            let known = original.vertex;
            (&known.det, known.kissing, &known.name) == (&vertex.det, vertex.kissing, &vertex.name)
                && original.well_rounded == (index < self.twist_count)
                && (original.well_rounded || vertex.class.is_none())
        };
        if originals.is_empty() {
            return Ok(None);
        }
        let lattice = form.basis.canonical()?;
        for Map { on_elements, back_on_weights } in &self.maps {
            let weight = form.weight.times(back_on_weights)?;
            for original in originals.iter().rev().filter(claims_alike) {
                for (view, own) in original.views.0.iter().zip(&original.weights) {
                    if *own == weight && view.lattice.times(on_elements)?.canonical()? == lattice {
                        return Ok(Some((
                            original,
                            original.views.image(view, on_elements, self.algebra)?,
                        )));
                    }
                }
            }
        }
        Ok(None)
    }
}
