//! A limit on the work of a walk. Work is counted from the results of the visits and not by a clock, so a walk ends
//! at the same vertex on every machine.

/// A walk that exhausts its budget returns what it has found, and so does one that is stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Budget {
    /// In the units of [`work_of_visit`].
    pub work: u64,
    /// The most vertices that may be reached.
    pub vertices: usize,
    /// The most decimal digits in a conjugate of the weight of a vertex, or of its inverse.
    pub digits: u64,
}

/// An estimate of the time of a visit that walks some edges, in nanoseconds. The minimum of the vertex fills `words`
/// machine words, besides a part of one.
pub(super) fn work_of_visit(degree: usize, edges: usize, words: u64) -> u64 {
    let on_one_word = (edges as u64 + 1) * (degree as u64).pow(3) * 100;
    if words == 0 { on_one_word } else { on_one_word * (words + 8).pow(2) / 8 }
}

/// What a walk has used of its budget.
#[derive(Clone, Copy, Default)]
pub(super) struct Spent {
    pub work: u64,
    pub visits: usize,
    /// The greatest |ln σᵢ(w)| of a vertex that has been reached.
    pub distance: f64,
}

impl Budget {
    /// How many visits the next round may have. The first visit is always made. The walk ends early if the vertices
    /// that are `waiting` would already exhaust the budget, since it then cannot be completed.
    pub(super) fn visits_left(&self, spent: Spent, waiting: usize, reached: usize) -> usize {
        if spent.visits == 0 {
            return 1;
        }
        let is_too_far = spent.distance > self.digits as f64 * std::f64::consts::LN_10;
        let mean_work = spent.work / spent.visits as u64;
        let affordable = self.work.saturating_sub(spent.work) / mean_work;
        let is_hopeless = waiting as u64 > 4 * affordable;
        if is_too_far || is_hopeless || reached > self.vertices { 0 } else { affordable as usize }
    }
}
