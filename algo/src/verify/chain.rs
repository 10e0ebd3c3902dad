//! No twist is missing.
//!
//! The difference of two squared lengths is linear in α⁴, up to a positive factor. So a vector that
//! is shortest at two values of α is shortest between them, and nothing ties with it there unless
//! it ties at both ends. Likewise a vector on the real axis stays alone in being shortest for all
//! smaller α, and one on the imaginary axis for all greater α.

use wrtwist_core::Integer;

use super::rejection::{Rejection, ensure};
use super::twist::CheckedTwist;

/// Checks the chain, and returns the index of the twist at which a continuum begins.
pub(super) fn check<T: Integer>(twists: &[CheckedTwist<T>]) -> Result<Option<usize>, Rejection> {
    let touches = |twist: Option<&CheckedTwist<T>>, zero: usize| {
        twist.is_some_and(|twist| twist.shortest.iter().any(|v| v[zero].is_zero()))
    };
    ensure!(
        touches(twists.first(), 1),
        "a twist is missing at the start: no shortest vector of the first is on the real axis"
    );
    let mut continuum = None;
    for (index, (before, after)) in twists.iter().zip(&twists[1..]).enumerate() {
        let (first, second) = (index + 1, index + 2);
        ensure!(
            before.alpha4 < after.alpha4,
            "twists {first} and {second} are not in order of increasing α"
        );
        let shared = before.shortest.intersection(&after.shortest).count();
        ensure!(
            shared > 0,
            "a twist is missing between twists {first} and {second}: they share no shortest vector"
        );
        continuum = continuum.or((shared > 1).then_some(index));
    }
    ensure!(
        touches(twists.last(), 0),
        "a twist is missing at the end: no shortest vector of the last is on the imaginary axis"
    );
    Ok(continuum)
}
