//! The answers in a field of any degree.

use std::f64::consts::PI;

use wrtwist_core::Integer;

use crate::arith::approx::{Approx, matrix_entry, rounded};
use crate::arith::fraction::Fraction;
use crate::error::Error;
use crate::field::higher::element::Element;
use crate::field::higher::lattice::Lattice;
use crate::field::higher::number_field::NumberField;
use crate::search::voronoi::gathering::Edge;

/// The version of the stored form of a [`LatticeReport`].
pub const LATTICE_SCHEMA: u64 = 2;

/// What is known of a lattice's twists without listing them. Everything is counted up to the units
/// that keep the lattice.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LatticeSummary<T> {
    /// The lattice.
    pub lattice: Lattice<T>,
    /// Its [norm](Lattice::norm).
    pub norm: Fraction<T>,
    /// The vertices, well-rounded or not: the perfect unary forms.
    pub perfect_count: usize,
    /// The well-rounded vertices.
    pub twist_count: usize,
    /// Their similarity classes.
    pub class_count: usize,
    /// The maximal well-rounded faces that are more than a point.
    pub continuum_count: usize,
    /// The least determinant of a well-rounded twist, at minimum 1. Less is denser.
    pub best_det: Fraction<T>,
    /// The least determinant of any twist at all.
    pub densest_det: Fraction<T>,
    /// Whether some twist is a rotated Zⁿ, at a vertex or inside a continuum.
    pub orthogonal: bool,
    /// Whether the lattice is well-rounded untwisted.
    pub well_rounded: bool,
    /// The regulator of the units that keep the lattice, to 12 decimals and at most 13 digits.
    pub regulator: f64,
    /// The least |N(v)| of a non-zero vector, over `norm`. An ideal is principal exactly when it is 1.
    pub min_norm: Fraction<T>,
    /// The twist that has `best_det`: the first of a full report. A summary that was stored lacks it.
    pub best: Option<Vertex<T>>,
}

impl<T: Integer> LatticeSummary<T> {
    /// The packing density of the densest well-rounded twist.
    pub fn best_density(&self) -> f64 {
        sphere_density(self.lattice.field().degree(), &self.best_det)
    }

    /// The least product of the coordinates of a vector, at covolume 1. No twist changes it.
    pub fn min_product_distance(&self) -> Approx {
        self.min_norm.approx() / Approx::of(self.lattice.field().discriminant()).sqrt()
    }
}

/// The packing density, to 12 decimals, of a lattice of rank n with minimum 1 and this determinant.
pub fn sphere_density<T: Integer>(n: usize, det: &Fraction<T>) -> f64 {
    // The volume of a ball of diameter 1.
    let ball: f64 = (2..=n).rev().step_by(2).map(|k| PI / (2 * k) as f64).product();
    rounded((Approx::new(ball) / det.approx().sqrt()).to_f64())
}

/// A vertex: a weight that its shortest vectors determine.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Vertex<T> {
    /// The determinant of `gram`.
    pub det: Fraction<T>,
    /// The shortest vectors, of both signs.
    pub kissing: usize,
    /// Of a twist, its similarity class, counted from the densest.
    pub class: Option<usize>,
    /// Such as `Z3`, `D4` or `E6*`, for Zⁿ, the irreducible root lattices and their duals.
    pub name: Option<String>,
    /// The ln αᵢ that twist the lattice itself, by increasing root, with sum 0.
    pub log_scales: Vec<f64>,
    /// The weight on L/v, for one shortest vector v.
    pub weight: Element<T>,
    /// A reduced basis of L/v.
    pub basis: Vec<Element<T>>,
    /// Tr(`weight`·bᵢ·bⱼ), whose minimum is 1.
    pub gram: Vec<Vec<Fraction<T>>>,
    /// v, if [`Job::bases`](crate::Job::bases) asked for it.
    pub v: Option<Element<T>>,
}

impl<T: Integer> Vertex<T> {
    /// The packing density.
    pub fn density(&self) -> f64 {
        sphere_density(self.gram.len(), &self.det)
    }

    /// The generator matrix at covolume 1: a row for each vector of `basis`, and a column for each root
    /// of the vertex's field. Each entry is right to 13 digits, however skew the field is.
    pub fn matrix(&self, field: &NumberField<T>) -> Result<Vec<Vec<f64>>, Error> {
        let (n, embeddings) = (field.degree(), &field.data.embeddings);
        let conjugates = |Element(element): &Element<T>| {
            if element.num.width != n || element.num.entries.iter().all(T::is_zero) {
                return Err(Error::Invalid("this is not a vertex of that field".into()));
            }
            let values = embeddings.values(&element.num.entries)?.into_iter();
            Ok(values
                .map(|value| (value.negative, value.size / Approx::of(&element.den)))
                .collect::<Vec<_>>())
        };
        let (weight, scale) = (conjugates(&self.weight)?, self.det.approx().root(2 * n as i64));
        let row = |vector: &Element<T>| {
            let entries = conjugates(vector)?.into_iter().zip(&weight);
            Ok(entries
                .map(|((negative, size), (_, weight))| {
                    matrix_entry(negative, size * weight.sqrt() / scale)
                })
                .collect())
        };
        self.basis.iter().map(row).collect()
    }
}

/// A continuum: a maximal face, more than a point, on all of which the lattice is well-rounded.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Face {
    /// Its dimension, at least 1.
    pub dimension: usize,
    /// The index of the twist at each corner, increasing. One repeats if a unit joins two corners.
    pub corners: Vec<usize>,
    /// Whether a rotated Zⁿ is inside it.
    pub orthogonal: bool,
}

/// Every twist and every continuum of a lattice, up to units.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LatticeReport<T> {
    /// The lattice and the counts.
    pub summary: LatticeSummary<T>,
    /// The well-rounded vertices, by class, so the densest first.
    pub twists: Vec<Vertex<T>>,
    /// The continua.
    pub continua: Vec<Face>,
    /// The other vertices, the densest first, if [`Job::perfect`](crate::Job::perfect) asked for them.
    pub perfect: Option<Vec<Vertex<T>>>,
}

/// The space of twists modulo units, in floats, for drawing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Torus<T> {
    /// With every vertex.
    pub report: LatticeReport<T>,
    /// A reduced basis of the vectors by which the units move `log_scales`.
    pub periods: Vec<Vec<f64>>,
    /// Every edge up to units, a few of them twice.
    pub edges: Vec<Edge>,
}
