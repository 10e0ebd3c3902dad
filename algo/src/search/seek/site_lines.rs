//! Sites that spread over the torus of weights, where the regulator is too large for one site to cover it.
//!
//! The sites lie along lines through a first site, in random directions. A line in a general direction fills a torus
//! evenly. The two halves of a line take turns, so the weights stay as short as they can.

use std::sync::Arc;

use wrtwist_core::Integer;

use super::random::Random;
use super::site::Site;
use crate::arith::lattices::periods::centred;
use crate::arith::matrices::floats::dot;
use crate::error::Error;
use crate::field::higher::algebra::Algebra;
use crate::work::control::Control;

/// The distance between two sites, in logarithms of the weight.
const SPACING: f64 = 10.0;

/// Each half of a line has at most this many sites. That keeps a weight within the digits that can be read again.
const MOST_SITES: f64 = 1500.0;

pub(super) struct SiteLines<T> {
    first: Arc<Site<T>>,
    /// The sites on each half of a line.
    length: u64,
    /// The last site on each half of the present line.
    ends: [Arc<Site<T>>; 2],
    /// From one site to the next, on the first half.
    step: Vec<f64>,
    /// The sites that have been made.
    count: u64,
}

impl<T: Integer> SiteLines<T> {
    /// For a torus of this dimension, whose volume has about this logarithm. Returns `None` if one site covers it.
    pub fn new(first: &Arc<Site<T>>, dimension: usize, log_volume: f64) -> Option<Self> {
        let radius = 2.0 * (log_volume / dimension as f64).exp();
        (dimension > 0 && radius > 1.5 * SPACING).then(|| Self {
            first: Arc::clone(first),
            length: (radius / SPACING).min(MOST_SITES).ceil() as u64,
            ends: [first, first].map(Arc::clone),
            step: Vec::new(),
            count: 0,
        })
    }

    pub fn next_site(
        &mut self,
        algebra: &Algebra<T>,
        random: &mut Random,
        control: Control<'_>,
    ) -> Result<Arc<Site<T>>, Error> {
        if self.count.is_multiple_of(2 * self.length) {
            self.ends = [&self.first; 2].map(Arc::clone);
            self.step = random_step(algebra, random);
        }
        let half = (self.count % 2) as usize;
        let step: Vec<_> = self.step.iter().map(|part| [1.0, -1.0][half] * part).collect();
        self.ends[half] =
            Arc::new(self.ends[half].moved(algebra, &step, control)?.divided(algebra)?);
        self.count += 1;
        Ok(Arc::clone(&self.ends[half]))
    }
}

/// A step along the torus. By axes it keeps the ratio of all the real axes to all the imaginary ones, since no unit
/// changes that ratio.
fn random_step<T: Integer>(algebra: &Algebra<T>, random: &mut Random) -> Vec<f64> {
    let factors = algebra.factors();
    let mut part = |_| centred(random.normals(algebra.weights() / factors, 1.0).into_iter());
    let parts: Vec<_> = (0..factors).map(&mut part).collect();
    let step: Vec<_> = (0..algebra.weights()).map(|i| parts[i % factors][i / factors]).collect();
    let scale = SPACING / dot(&step, &step).sqrt();
    step.iter().map(|part| part * scale).collect()
}
