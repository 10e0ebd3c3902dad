//! The automorphisms that a walk uses.

use wrtwist_core::Integer;

use super::group::Group;
use super::position::{PackedSubstitutions, Substitutions};
use crate::arith::indices::subset::Subset;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::Checked;
use crate::search::voronoi::start::Origin;

/// A group that has every automorphism σ with σL = cL. It may have others, and which are which shows
/// during the walk.
pub(crate) struct Symmetry {
    pub(in crate::search::voronoi) group: Group,
    pub substitutions: PackedSubstitutions,
}

impl Symmetry {
    pub fn order(&self) -> usize {
        self.group.order()
    }

    /// `None` unless some automorphism moves the places. Complex conjugation alone hardly ever moves a vertex.
    pub fn of<T: Integer>(origin: &Origin<T>) -> Checked<Option<Self>> {
        let Origin { algebra, multipliers, .. } = origin;
        let automorphisms = algebra.automorphisms()?;
        let permutations: Vec<_> =
            automorphisms.iter().map(|own| algebra.permutation(own)).collect();
        let group_of = |elements: &[usize]| {
            let own: Vec<_> = elements.iter().map(|&g| &permutations[g][..]).collect();
            Group::new(&own, algebra.multiplicity())
        };
        let all = Vec::from_iter(0..permutations.len());
        let whole = group_of(&all);
        if !whole.moves_places() {
            return Ok(None);
        }

        let to_coordinates = multipliers.inverse()?;
        let substitution = |&g: &usize| {
            let inverse = algebra.induced(&automorphisms[whole.inverse(g)].matrix)?;
            multipliers.times(&inverse)?.times(&to_coordinates)
        };
        let substitutions: Vec<_> = all.iter().map(substitution).collect::<Checked<_>>()?;
        // An image has a key only if ω keeps it. Each σ with σL = cL permutes the maps for which that is so.
        let actions = origin.flat_actions()?;
        let mut have_keys = Subset::default();
        for (g, substitution) in substitutions.iter().enumerate() {
            if substitution.den.is_one() || substitution.times(&actions)?.den.is_one() {
                have_keys.insert(g);
            }
        }
        let own: Vec<_> =
            all.into_iter().filter(|&h| whole.translated(&have_keys, h) == have_keys).collect();
        let group = group_of(&own);
        if !group.moves_places() {
            return Ok(None);
        }

        // If complex conjugation keeps one vertex, it moves no weight and so keeps them all. Then σ and
        // its conjugate are one map.
        let packed = |elements: &[usize]| {
            packed(elements.iter().map(|&g| &substitutions[g]), algebra.degree())
        };
        let fixing: Vec<_> = own.iter().copied().filter(|&g| whole.places(g)[0] == 0).collect();
        if fixing.len() == 2 && origin.position(&packed(&fixing)?)?.maps.len() == 2 {
            let half: Vec<_> = own.into_iter().filter(|&g| permutations[g][0] % 2 == 0).collect();
            let places: Vec<_> = half.iter().map(|&g| whole.places(g)).collect();
            return Ok(Some(Self { group: Group::new(&places, 1), substitutions: packed(&half)? }));
        }
        Ok(Some(Self { group, substitutions: packed(&own)? }))
    }
}

/// Some matrices of size n, over one denominator.
fn packed<'a, T: Integer>(
    matrices: impl Iterator<Item = &'a Rationals<T>> + Clone,
    n: usize,
) -> Checked<PackedSubstitutions> {
    let Rationals { num, den } = Rationals::stacked(n, matrices)?;
    let square = |entries: &[T]| Matrix { width: n, entries: entries.to_vec() };
    Ok(Substitutions { numerators: num.entries.chunks(n * n).map(square).collect(), den }.packed())
}
