//! The steps that the two algorithms share, in integers alone.
//!
//! The paper's intervals have irrational ends. Each is the solution of an inequality between
//! integers, which is what is tested here. No value reaches 4q².

use wrtwist_core::Integer;

use super::events::{FirstVectors, Observer, PaperEvent};
use crate::arith::numbers::expansion::{Bezout, bezout};
use crate::error::Error;
use crate::search::plane::basis::Basis;
use crate::search::plane::slope::{Slope, Vector};
use crate::work::control::Control;

/// The list L under construction.
pub(super) struct List<'a, T> {
    pub slope: Slope<T>,
    pub tuples: Vec<Basis<T>>,
    /// ⌊q/2⌋.
    half_q: T,
    observer: Option<Observer<'a, T>>,
}

/// The integers k with low ≤ k·step ≤ high, increasing, for step ≠ 0.
fn multiples<T: Integer>(step: &T, low: T, high: T) -> impl Iterator<Item = T> + use<T> {
    let (low, high) = if step.is_negative() { (-high, -low) } else { (low, high) };
    let first = -(-low).div_floor(&step.abs());
    let last = high.div_floor(&step.abs());
    std::iter::successors(Some(first), |k| Some(k.plus(&T::one()))).take_while(move |k| *k <= last)
}

impl<'a, T: Integer> List<'a, T> {
    pub fn new(slope: Slope<T>, observer: Option<Observer<'a, T>>) -> Self {
        Self { half_q: slope.q.shifted_right(1), slope, tuples: Vec::new(), observer }
    }

    /// Makes an event only if there is an observer to be told of it.
    fn tell(&self, event: impl FnOnce() -> PaperEvent<T>) {
        if let Some(observer) = self.observer {
            observer(event());
        }
    }

    pub fn begin_step(&self, number: &'static str, vectors: FirstVectors) {
        self.tell(|| PaperEvent::BeginStep(number, vectors));
    }

    /// Adds a tuple if B ≠ 0. The paper's form of this condition for Algorithm 1 has a stray g.
    pub fn add(&mut self, tuple: Basis<T>) {
        let [u, v] = self.slope.vectors(&tuple);
        let is_added = !u.polar(&v).is_zero();
        self.tell(|| PaperEvent::Tried { tuple: tuple.clone(), is_added });
        if is_added {
            self.tuples.push(tuple);
        }
    }

    /// (1, 0, b, 1) for b in [−1/2 − p/q, 1/2 − p/q].
    pub fn extend_real_vector(&mut self) {
        let Slope { p, q } = &self.slope;
        for b in multiples(q, -self.half_q.plus(p), self.half_q.minus(p)) {
            self.add([T::one(), T::zero(), b, T::one()].into());
        }
    }

    /// The vector (a, c) with X = 0. With (a′, c′) = (−c, −a), take each d in [−a′/2, a′/2] for which
    /// b = (1 + c′d)/a′ is an integer. The tuple has the original (a, c), as in the paper's example.
    pub fn extend_imaginary_vector(&mut self) {
        let (Slope { p: a, q: swapped_a }, _) = self.slope.clone().lowest_terms();
        self.tell(|| PaperEvent::Extending([a.clone(), -swapped_a.clone()]));
        let inverse = bezout(&a, &swapped_a).r;
        let half = swapped_a.shifted_right(1);
        for k in multiples(&swapped_a, -half.plus(&inverse), half.minus(&inverse)) {
            let d = k * &swapped_a + &inverse;
            let b = (T::one() - a.times(&d)).quotient(&swapped_a);
            self.add([a.clone(), -swapped_a.clone(), -b, -d].into());
        }
    }

    /// Whether q ≥ 2p, which says that (a, c) = (0, 1) has |cX| ≤ q/2.
    pub fn second_vector_is_candidate(&self) -> bool {
        self.slope.p <= self.half_q
    }

    /// The tuples (0, 1, 1, d) for d in [β₁₁, β₂₁] ∪ [β₁₂, β₂₂].
    pub fn extend_second_vector(&mut self) {
        let first = self.slope.vector(T::one(), T::zero());
        let second = self.slope.vector(T::zero(), T::one());
        self.extend(&second, &first);
    }

    /// The loop over a. The paper's range of c is the solution of |cX| ≤ q/2 around −aq/p, where X
    /// changes sign, so we go outward from there while that holds. Where the paper's radicand
    /// a²α² − α is negative, this runs up to c = −1.
    pub fn extend_each_candidate(
        &mut self,
        last_a: u64,
        control: Control<'_>,
    ) -> Result<(), Error> {
        let p = self.slope.p.clone();
        let one = T::one();
        let (whole, part) = self.slope.q.div_rem(&p);
        // c = −⌊aq/p⌋ and X = aq mod p, kept up by addition.
        let mut c = T::zero();
        let mut x = T::zero();
        for a in 1..=last_a {
            control.tick(a, Some(last_a))?;
            c -= &whole;
            x += &part;
            if x >= p {
                x -= &p;
                c -= &one;
            }
            if self.is_candidate(&x, &c) || self.is_candidate(&x.minus(&p), &c.minus(&one)) {
                self.extend_around(Vector { x: x.clone(), a: T::from_limbs(&[a]), c: c.clone() });
            }
        }
        Ok(())
    }

    /// c < 0 and |cX| ≤ q/2.
    #[inline]
    fn is_candidate(&self, x: &T, c: &T) -> bool {
        c.is_negative() && x.times(c).abs() <= self.half_q
    }

    /// Extends the candidates next to `centre` that have X ≠ 0 and gcd(a, c) = 1, by increasing c.
    #[cold]
    fn extend_around(&mut self, centre: Vector<T>) {
        let run = |first: i64, direction: i64| -> Vec<Vector<T>> {
            let shifted = |k: T| Vector {
                x: k.times(&self.slope.p) + &centre.x,
                a: centre.a.clone(),
                c: k + &centre.c,
            };
            let vectors = (0..).map(|i| shifted(T::from_i64(first + direction * i)));
            vectors.take_while(|vector| self.is_candidate(&vector.x, &vector.c)).collect()
        };
        for x in run(-1, -1).into_iter().rev().chain(run(0, 1)) {
            // ad − bc = 1 is the paper's "1 + bc is a multiple of a, and d = (1 + bc)/a".
            let Bezout { gcd, r: d, s: minus_b } = bezout(&x.a, &x.c);
            if !x.x.is_zero() && gcd.is_one() {
                self.extend(&x, &self.slope.vector(-minus_b, d));
            } else {
                self.tell(|| PaperEvent::Rejected([x.a, x.c], gcd));
            }
        }
    }

    /// Adds the good bases {x, y + kx}, where {x, y} is any basis and A = cX ≠ 0.
    ///
    /// B is linear in b (or in d when a = 0), and carries [β₁ⱼ, β₂ⱼ] to the interval of radius |A|
    /// around ∓√(q² − 3A²). B is an integer, so the root's floor and ceiling decide it exactly.
    fn extend(&mut self, x: &Vector<T>, y: &Vector<T>) {
        self.tell(|| PaperEvent::Extending([x.a.clone(), x.c.clone()]));
        let product = x.x.times(&x.c);
        let offset = x.polar(y);
        let radicand = self.slope.q.squared() - product.squared() * T::from_i64(3);
        let floor = radicand.isqrt();
        let ceiling =
            if floor.squared() == radicand { floor.clone() } else { floor.plus(&T::one()) };
        let near = ceiling - product.abs();
        let far = floor + product.abs();
        for (low, high) in [(-far.clone(), -near.clone()), (near, far)] {
            self.tell(|| PaperEvent::NextInterval);
            for k in multiples(&product.plus(&product), low - &offset, high - &offset) {
                let b = k.times(&x.a) + &y.a;
                let d = k * &x.c + &y.c;
                self.add([x.a.clone(), x.c.clone(), b, d].into());
            }
        }
    }
}
