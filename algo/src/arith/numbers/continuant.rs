//! The recurrence (K₀, K₁) → (K₁, m·K₁ + K₀), run on long numbers a word's worth of steps at a time.
//!
//! Steps are 2×2 matrices with non-negative entries. They are multiplied in machine words while the
//! entries stay below 2⁶³, and only then applied to the limbs, where no sum can pass 2¹²⁸.

use wrtwist_core::Integer;

const IDENTITY: [[u64; 2]; 2] = [[1, 0], [0, 1]];

pub(crate) struct Continuant {
    /// The limbs of K₀ and K₁, side by side.
    limbs: Vec<[u64; 2]>,
    /// The steps not yet applied.
    pending: [[u64; 2]; 2],
}

impl Continuant {
    /// Starts at (0, 1).
    pub fn new() -> Self {
        let mut limbs = Vec::with_capacity(64);
        limbs.push([0, 1]);
        Self { limbs, pending: IDENTITY }
    }

    /// One step, with 1 ≤ m < 2⁶².
    #[inline]
    pub fn push(&mut self, m: u64) {
        let [low, high] = self.pending;
        // The right column is the larger one.
        let right = u128::from(m) * u128::from(high[1]) + u128::from(low[1]);
        if right >> 63 == 0 {
            self.pending = [high, [m * high[0] + low[0], right as u64]];
        } else {
            self.flush();
            self.pending = [[0, 1], [1, m]];
        }
    }

    /// One step with any m ≥ 1, on the backend.
    pub fn push_large<T: Integer>(&mut self, m: &T) {
        let [low, high] = self.values::<T>();
        let (low, high) = (high.to_limbs(), (high * m + low).to_limbs());
        self.limbs = high
            .iter()
            .enumerate()
            .map(|(i, &limb)| [low.get(i).map_or(0, |&l| l), limb])
            .collect();
    }

    pub fn finish<T: Integer>(mut self) -> [T; 2] {
        self.values()
    }

    fn values<T: Integer>(&mut self) -> [T; 2] {
        self.flush();
        [0, 1].map(|side| {
            T::from_limbs(&self.limbs.iter().map(|pair| pair[side]).collect::<Vec<_>>())
        })
    }

    fn flush(&mut self) {
        let matrix = std::mem::replace(&mut self.pending, IDENTITY);
        let mut carry = [0u64; 2];
        for pair in &mut self.limbs {
            let [low, high] = pair.map(u128::from);
            for side in 0..2 {
                let [left, right] = matrix[side].map(u128::from);
                let sum = left * low + right * high + u128::from(carry[side]);
                (pair[side], carry[side]) = (sum as u64, (sum >> 64) as u64);
            }
        }
        if carry != [0, 0] {
            self.limbs.push(carry);
        }
    }
}
