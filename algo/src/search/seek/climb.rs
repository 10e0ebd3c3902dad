//! One climb, from a weight to a nearby twist that is locally best.

use super::basis::{FloatBasis, Vector};
use super::simplex::Simplex;
use crate::arith::matrices::floats::add_multiple;
use crate::work::control::Control;

/// Two logarithms of densities that are this close are taken to be equal.
pub(crate) const TIE: f64 = 1e-7;

/// In one step, no weight falls below this share of itself.
const FLOOR: f64 = 0.4;

/// A vector stays in the pool while its squared length is below this.
const POOL_LENGTH: f64 = 1.6;

/// A climb gives up after this many linear programs.
const MOST_PROGRAMS: usize = 2000;

#[derive(Clone, Copy)]
pub(crate) enum Goal {
    /// A vertex of high density. One whose logarithm of the centre density is at most `known` is not searched fully,
    /// so its density may be too high. Any other is dropped if it must be `well_rounded` and is not.
    Dense { known: f64, well_rounded: bool },
    /// A rotated Zⁿ.
    Cubic,
}

/// Where a climb ended. Vectors are given by their coordinates on the basis of the site.
pub(crate) struct Endpoint {
    /// The logarithm of the centre density.
    pub log_density: f64,
    /// The vectors that determine the weight.
    pub vectors: Vec<Vec<i64>>,
    /// A basis that is reduced for the weight.
    pub basis: Vec<Vec<i64>>,
}

impl Endpoint {
    fn new<'a>(
        basis: &FloatBasis,
        weight: &[f64],
        vectors: impl Iterator<Item = &'a Vector>,
    ) -> Self {
        Self {
            log_density: basis.log_density(weight),
            vectors: vectors.map(|vector| basis.coordinates(vector)).collect(),
            basis: basis.rows.iter().map(|vector| basis.coordinates(vector)).collect(),
        }
    }
}

/// Climbs from the weight whose logarithms are `offset`. Returns `None` if the floats give out, if the goal drops the
/// endpoint, or if the search is stopped.
pub(super) fn climb(
    floats: &FloatBasis,
    offset: &[f64],
    goal: Goal,
    control: Control<'_>,
) -> Option<Endpoint> {
    let (basis, weight) = floats.reduced_at(offset)?;
    match goal {
        Goal::Dense { known, well_rounded } => {
            to_vertex(basis, weight, known, well_rounded, control)
        }
        Goal::Cubic => to_cube(basis, weight),
    }
}

/// Among the weights with minimum at least 1, ln det is concave. So each step minimises its linear approximation, by a
/// linear program over a pool of short vectors. A shorter vector that turns up joins the pool as a cutting plane. The
/// steps end at a vertex, and only there is a full search for short vectors made.
fn to_vertex(
    mut basis: FloatBasis,
    mut weight: Vec<f64>,
    known: f64,
    well_rounded: bool,
    control: Control<'_>,
) -> Option<Endpoint> {
    let mut pool = basis.rows.clone();
    let mut programs = 0..MOST_PROGRAMS;
    loop {
        let lengths = pool.iter().map(|vector| basis.length(vector, &weight));
        let least = lengths.fold(f64::INFINITY, f64::min);
        weight.iter_mut().for_each(|part| *part /= least);
        pool.retain(|vector| basis.length(vector, &weight) < POOL_LENGTH);
        let (mut simplex, mut rows) = (Simplex::new(weight.len(), FLOOR), Vec::new());
        let next = loop {
            programs.next()?;
            control.check().ok()?;
            for vector in &pool[rows.len() / weight.len()..] {
                rows.extend(basis.squares(vector).zip(&weight).map(|(square, part)| square * part));
            }
            simplex.solve(&rows)?;
            let next: Vec<_> =
                weight.iter().zip(&simplex.point).map(|(part, step)| part * step).collect();
            basis.reduce(&next)?;
            match basis.plainly_short(&next) {
                short if short.is_empty() => break next,
                short => pool.extend(short),
            }
        };
        let has_gained = basis.log_density(&next) > basis.log_density(&weight) + TIE / 100.0;
        weight = next;
        if has_gained {
            continue;
        }
        if basis.log_density(&weight) > known + TIE {
            let short = basis.all_short(&weight, control)?;
            if !short.is_empty() {
                pool.extend(short);
                continue;
            }
            if well_rounded && !basis.is_well_rounded(&weight, control)? {
                return None;
            }
        }
        let tight = simplex.tight.iter().map(|row| row.map(|row| &pool[row]));
        let tight: Vec<_> = tight.collect::<Option<_>>()?;
        return Some(Endpoint::new(&basis, &weight, tight.into_iter()));
    }
}

/// Takes in turn a reduced basis for the weight, and the weight that makes that basis shortest for its determinant.
/// The mean squared length of the basis is then 1, and its determinant is 1 only if it is orthonormal.
fn to_cube(mut basis: FloatBasis, mut weight: Vec<f64>) -> Option<Endpoint> {
    let mut last = f64::INFINITY;
    loop {
        weight.fill(0.0);
        for row in &basis.rows {
            add_multiple(&mut weight, 1.0, &Vec::from_iter(basis.squares(row)));
        }
        weight.iter_mut().for_each(|sum| *sum = basis.multiplicity as f64 / *sum);
        let log_density = Some(basis.log_density(&weight)).filter(|log| log.is_finite())?;
        if log_density > last - TIE / 100.0 {
            return Some(Endpoint::new(&basis, &weight, basis.rows.iter()));
        }
        last = log_density;
        basis.reduce(&weight)?;
    }
}
