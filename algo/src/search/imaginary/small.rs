//! The summary of a small ideal, in machine words and with no allocation.
//!
//! The steps and the test for a good basis are the exact ones. Floats only sort out the classes:
//! with q < 2⁵², N and B are below 2⁵³ and so are exact as floats, and their quotient is correctly
//! rounded. Rounding is monotonic, so unequal quotients order the cosines for certain, and equal
//! ones are settled by exact products.

use wrtwist_core::Integer;

use crate::arith::fraction::Ratio;
use crate::backends::word::Word;
use crate::search::plane::classes::Tally;
use crate::search::plane::form::Form;
use crate::search::plane::slope::Slope;
use crate::work::control::Arithmetic;

const MAX_BITS: u64 = 52;

/// A walk of k steps needs q to be at least the Fibonacci number Fₖ₊₂, and F₇₇ > 2⁵².
const MAX_TWISTS: usize = 76;

/// The tally of p/q ≠ 1/2, if q is small enough.
#[inline]
pub(crate) fn tally_small<T: Integer>(
    slope: &Slope<T>,
    arithmetic: Arithmetic,
) -> Option<Tally<T>> {
    (slope.q.bits() <= MAX_BITS).then(|| match arithmetic {
        Arithmetic::Narrowest => tally(&slope.narrow::<Word>()),
        Arithmetic::Backend => tally(slope),
    })
}

/// Walks on the backend `S`.
fn tally<S: Integer, T: Integer>(slope: &Slope<S>) -> Tally<T> {
    let mut cosines = [const { Ratio { num: Word::ZERO, den: Word::ZERO } }; MAX_TWISTS];
    let mut keys = [0.0; MAX_TWISTS];
    let mut twists = 0;
    let [_, second] = slope.start();
    let mut form = Form { a: S::zero(), b: slope.q.clone(), c: second.x };
    loop {
        let step = form.step(&slope.q);
        // This is `Form::twist` with no branch: whether a step is a twist cannot be predicted, so
        // its cosine is written down either way.
        let candidates = [form.adjacent_cos(), form.skipping_cos()];
        let may_skip = step.as_ref().is_some_and(|step| step.m.is_one());
        let skips = may_skip & candidates[1].against_half().is_le();
        cosines[twists] = candidates[usize::from(skips)].widen();
        twists += usize::from(skips | candidates[0].against_half().is_lt());
        let Some(step) = step else { break };
        form = step.next;
    }
    for (key, cos) in keys.iter_mut().zip(&cosines[..twists]) {
        *key = cos.num.to_f64() / cos.den.to_f64();
    }

    let (mut classes, mut best) = (twists, 0);
    for i in 1..twists {
        let tied = keys[..i].iter().fold(false, |tied, &key| tied | (key == keys[i]));
        if tied {
            classes -= usize::from(cosines[..i].iter().any(|cos| cos.compare(&cosines[i]).is_eq()));
            best = if cosines[i].compare(&cosines[best]).is_gt() { i } else { best };
        } else {
            best = std::hint::select_unpredictable(keys[i] > keys[best], i, best);
        }
    }
    Tally { twists, classes, best: cosines[best].widen().lowest_terms(), ranks: Vec::new() }
}
