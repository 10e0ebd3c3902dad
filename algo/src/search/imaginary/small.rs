//! The summary of a small ideal, in machine words and with no allocation.
//!
//! The steps and the test for a good basis are the exact ones. With q < 2⁵², N and B are below 2⁵³, so
//! [floats](float_key) sort out the classes, and exact products settle their ties.

use std::hint::select_unpredictable;

use wrtwist_core::Integer;

use crate::arith::numbers::fraction::Ratio;
use crate::backends::word::Word;
use crate::search::plane::classes::{Tally, float_key, slot};
use crate::search::plane::form::Form;
use crate::search::plane::slope::Slope;
use crate::work::control::Arithmetic;

const MAX_BITS: u64 = 52;

/// A walk of k steps needs q to be at least the Fibonacci number Fₖ₊₂, and F₇₇ > 2⁵².
const MAX_TWISTS: usize = 76;

/// Lengths are compared modulo 2 to this.
const RESIDUE_BITS: u64 = 62;

pub(crate) struct Small<T> {
    pub tally: Tally<T>,
    /// Whether the vectors of some good basis might be equally long untwisted. They hardly ever seem to be
    /// unless they are.
    pub may_be_well_rounded: bool,
}

/// For p/q ≠ 1/2, if q is small enough. Untwisted, a vector has the squared length X² + `weight`·C².
#[inline]
pub(crate) fn tally_small<T: Integer>(
    slope: &Slope<T>,
    weight: &T,
    arithmetic: Arithmetic,
) -> Option<Small<T>> {
    (slope.q.bits() <= MAX_BITS).then(|| {
        let weight = WeightDigest::of(weight);
        let Counts { twists, classes, best, has_tie } = match arithmetic {
            Arithmetic::Narrowest => count(&slope.narrow::<Word>(), weight),
            Arithmetic::Backend => count(slope, weight),
        };
        let tally = Tally { twists, classes, best: best.widen().lowest_terms(), ranks: Vec::new() };
        Small { tally, may_be_well_rounded: has_tie }
    })
}

/// What the walk needs to know of the weight of C² in a squared length.
#[derive(Clone, Copy)]
struct WeightDigest {
    /// A number that is congruent to the weight modulo 2^[`RESIDUE_BITS`].
    residue: u64,
    /// A power of two that is at most the square root of the weight. No X exceeds 2^[`MAX_BITS`], so it stops there.
    root_bound: u64,
}

impl WeightDigest {
    #[inline]
    fn of<T: Integer>(weight: &T) -> Self {
        if let Some(small) = weight.to_i64().map(i64::unsigned_abs) {
            return Self { residue: small, root_bound: 1 << (small.ilog2() / 2) };
        }
        let high_part = weight.shifted_right(RESIDUE_BITS).shifted_left(RESIDUE_BITS);
        let root_bound = 1 << ((weight.bits() - 1) / 2).min(MAX_BITS);
        Self { residue: weight.minus(&high_part).leading_bits(), root_bound }
    }
}

/// What the walk finds, which is the same type for every backend.
struct Counts {
    twists: usize,
    classes: usize,
    best: Ratio<Word>,
    has_tie: bool,
}

/// The residues of the squared lengths of the last two vectors of the walk.
struct Lengths {
    weight_residue: u64,
    /// |C|, which is at most q.
    heights: [u64; 2],
    residues: [u64; 2],
    has_tie: bool,
}

impl Lengths {
    #[inline(always)]
    fn push(&mut self, x: u64, height: u64) {
        let length = x
            .wrapping_mul(x)
            .wrapping_add(self.weight_residue.wrapping_mul(height).wrapping_mul(height));
        let residue = length << (64 - RESIDUE_BITS);
        // A good basis is of neighbours on the walk, or skips one vector.
        self.has_tie |= (residue == self.residues[0]) | (residue == self.residues[1]);
        self.heights = [self.heights[1], height];
        self.residues = [self.residues[1], residue];
    }
}

/// The walk on the backend `S`. Euclid's remainders give the quotients, so that no division waits for a form.
struct SmallWalk<'a, S> {
    /// X of the last two vectors.
    x: [S; 2],
    form: Form<S>,
    /// The first `twists` of these are the cosines of the twists so far.
    cosines: &'a mut [Ratio<Word>; MAX_TWISTS],
    twists: usize,
}

impl<S: Integer> SmallWalk<'_, S> {
    /// Takes one step, and returns its quotient.
    #[inline(always)]
    fn step(&mut self) -> u64 {
        let [x, y] = &mut self.x;
        let (m, rest) = x.div_rem(y);
        *x = std::mem::replace(y, rest);
        // This is `Form::twist` with no branch: whether a step is a twist cannot be predicted, so
        // its cosine is written down either way.
        let adjacent: Ratio<Word> = self.form.adjacent_cos().widen();
        let skipping: Ratio<Word> = self.form.skipping_cos().widen();
        let skips = m.is_one() & skipping.against_half().is_le();
        let is_twist = skips | adjacent.against_half().is_lt();
        self.cosines[self.twists] = Ratio {
            num: select_unpredictable(skips, skipping.num, adjacent.num),
            den: select_unpredictable(skips, skipping.den, adjacent.den),
        };
        self.twists += usize::from(is_twist);
        let quotient = unsigned(&m);
        self.form = self.form.step_by(m).next;
        quotient
    }
}

/// A remainder or a quotient of the walk, which lies between 0 and q.
#[inline(always)]
fn unsigned<S: Integer>(value: &S) -> u64 {
    value.to_i64().unwrap_or_default().cast_unsigned()
}

#[inline(never)]
fn count<S: Integer>(slope: &Slope<S>, weight: WeightDigest) -> Counts {
    let cosines = &mut [const { Ratio { num: Word::ZERO, den: Word::ZERO } }; MAX_TWISTS];
    let [x, y] = slope.start().map(|vector| vector.x);
    // No residue is odd.
    let mut lengths = Lengths {
        weight_residue: weight.residue,
        heights: [0; 2],
        residues: [1; 2],
        has_tie: false,
    };
    lengths.push(unsigned(&x), 0);
    lengths.push(unsigned(&y), 1);
    let form = Form { a: S::zero(), b: x.clone(), c: y.clone() };
    let mut walk = SmallWalk { x: [x, y], form, cosines, twists: 0 };
    // Vectors i < j of equal length have Xᵢ² − Xⱼ² = weight·(Cⱼ² − Cᵢ²) ≥ weight. So there is no tie once X is small.
    while !walk.x[1].is_zero() && unsigned(&walk.x[0]) >= weight.root_bound {
        let quotient = walk.step();
        let [older, newer] = lengths.heights;
        lengths.push(unsigned(&walk.x[1]), older + quotient * newer);
    }
    while !walk.x[1].is_zero() {
        walk.step();
    }
    let SmallWalk { form, cosines, mut twists, .. } = walk;
    cosines[twists] = form.adjacent_cos().widen();
    twists += usize::from(cosines[twists].against_half().is_lt());
    let (classes, best) = classes(&cosines[..twists]);
    Counts { twists, classes, best, has_tie: lengths.has_tie }
}

/// The number of different cosines, and the greatest.
fn classes(cosines: &[Ratio<Word>]) -> (usize, Ratio<Word>) {
    const SLOT_BITS: u32 = 11;
    let mut taken = [0u64; 1 << (SLOT_BITS - 6)];
    let mut classes = cosines.len();
    let mut best = 0;
    let mut best_key = -1.0;
    for (i, cos) in cosines.iter().enumerate() {
        let key = float_key(cos);
        let (word, bit) = slot(key, SLOT_BITS);
        if taken[word] & bit != 0 {
            classes -= usize::from(cosines[..i].iter().any(|earlier| earlier.compare(cos).is_eq()));
            best = if cos.compare(&cosines[best]).is_gt() { i } else { best };
        }
        taken[word] |= bit;
        best = select_unpredictable(key > best_key, i, best);
        best_key = if key > best_key { key } else { best_key };
    }
    (classes, cosines[best].clone())
}
