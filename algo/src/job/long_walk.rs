//! Whether a walk is going to be long, judged as it goes. No answer depends on it.

use std::sync::Arc;
use std::time::Instant;

use wrtwist_core::Integer;

use super::forecast::vertices_of_all_classes;
use crate::error::Error;
use crate::field::higher::algebra::Algebra;
use crate::field::higher::census::Ideals;
use crate::field::higher::lattice::Lattice;
use crate::limits::VERTICES;
use crate::search::voronoi::walk::WalkProgress;

/// A wait of this many seconds for a limit is worth a warning.
pub(crate) const LONG_SECONDS: f64 = 5.0;

/// By then the time of a vertex is known, and a short walk is over.
const FORECAST_SECONDS: f64 = 0.2;

/// A walk within the limit is worth a warning once the vertices that are waiting will take this long.
const SLOW_SECONDS: f64 = 30.0;

#[derive(Debug, PartialEq)]
pub(crate) enum LongWalk {
    /// It will most likely reach the limit on vertices, after so many seconds in all.
    PastLimit { limit: u64, seconds: f64 },
    /// The vertices that it has reached and not visited will take so many seconds, and they may lead to more.
    Slow { waiting: usize, seconds: f64 },
}

pub(crate) type LongWalkObserver = Arc<dyn Fn(LongWalk) + Send + Sync>;

pub(super) struct WalkWatch<'a, T> {
    lattice: &'a Lattice<T>,
    algebra: &'a Algebra<T>,
    limit: u64,
    started: Instant,
    has_forecast: bool,
}

impl<'a, T: Integer> WalkWatch<'a, T> {
    pub fn new(lattice: &'a Lattice<T>, algebra: &'a Algebra<T>, limit: u64) -> Self {
        Self { lattice, algebra, limit, started: Instant::now(), has_forecast: false }
    }

    pub fn warning(&mut self, progress: WalkProgress) -> Option<LongWalk> {
        self.warning_after(self.started.elapsed().as_secs_f64(), progress)
    }

    fn warning_after(
        &mut self,
        seconds: f64,
        WalkProgress { visited, reached }: WalkProgress,
    ) -> Option<LongWalk> {
        let waiting = reached - visited;
        if seconds < FORECAST_SECONDS || waiting == 0 {
            return None;
        }
        let each = seconds / visited as f64;
        if !std::mem::replace(&mut self.has_forecast, true) {
            let Self { limit, .. } = *self;
            let seconds = each * limit as f64;
            if (seconds > LONG_SECONDS || limit >= VERTICES)
                && self.is_past_limit().unwrap_or(false)
            {
                return Some(LongWalk::PastLimit { limit, seconds });
            }
        }
        // The first few visits may be far slower than the rest.
        let rest = each * waiting as f64;
        (seconds > LONG_SECONDS && rest > SLOW_SECONDS)
            .then_some(LongWalk::Slow { waiting, seconds: rest })
    }

    /// The class number formula estimates the vertices of all the ideal classes together. The class
    /// number is not known, so it is taken to be small. But a CM field has about as many ideal classes as
    /// each class has Hermitian vertices.
    fn is_past_limit(&self) -> Result<bool, Error> {
        let is_far = |in_all: f64| {
            let vertices = if self.algebra.multiplicity() == 2 { in_all.sqrt() } else { in_all };
            vertices > 2.0 * self.limit as f64
        };
        let in_all = vertices_of_all_classes(self.algebra, &self.lattice.quotient(self.lattice)?)?;
        Ok(is_far(in_all) && is_far(in_all * Ideals::new(self.lattice.field())?.residue()?))
    }
}

#[cfg(all(test, feature = "num-bigint"))]
mod tests {
    use super::*;
    use crate::arith::samples::ints;
    use crate::field::higher::number_field::NumberField;
    use crate::field::higher::setup::Setup;

    #[test]
    fn a_warning_follows_from_the_progress_so_far() {
        let warning = |coefficients: [i64; 4], seconds: f64, reached: usize| {
            let field = NumberField::of_integers(ints(&coefficients), &Setup::default()).unwrap();
            let lattice = Lattice::integers(&field);
            let algebra = Algebra::new(&field, false).unwrap();
            let progress = WalkProgress { visited: 1024, reached };
            WalkWatch::new(&lattice, &algebra, VERTICES).warning_after(seconds, progress)
        };
        // These are x³ − x² − 10⁹x + 7 and x³ − x² − 3000x + 7.
        let (endless, short) = ([7, -1_000_000_000, -1, 1], [7, -3000, -1, 1]);
        let seconds = VERTICES as f64 / 1024.0;
        assert_eq!(
            warning(endless, 1.0, 1100),
            Some(LongWalk::PastLimit { limit: VERTICES, seconds })
        );
        assert_eq!(warning(endless, 0.1, 1100), None);
        assert_eq!(warning(endless, 1.0, 1024), None);
        assert_eq!(warning(short, 8.0, 2048), None);
        assert_eq!(
            warning(short, 8.0, 6144),
            Some(LongWalk::Slow { waiting: 5120, seconds: 40.0 })
        );
    }
}
