//! The sequence of starts, which depends on the lattice and the seed alone.
//!
//! The first start is the weight 1. Wide starts, at random weights, then take turns with starts at the
//! [symmetric points](super::symmetric). Each such point is first tried as it is, and later with a random offset that
//! one of the field's automorphisms fixes.

use std::sync::{Arc, OnceLock};

use wrtwist_core::Integer;

use super::basis::FloatBasis;
use super::climb::{Climb, Goal};
use super::random::Random;
use super::site::Site;
use super::site_lines::SiteLines;
use super::symmetric;
use crate::arith::matrices::rationals::Rationals;
use crate::error::Error;
use crate::field::higher::algebra::Algebra;
use crate::work::control::Control;

/// The range of the standard deviation of the logarithms of a wide start.
const WIDE_SPREAD: [f64; 2] = [0.7, 4.0];

/// The same for the offset from a symmetric point.
const SYMMETRIC_SPREAD: [f64; 2] = [0.3, 3.0];

/// The symmetric points of a lattice with a greater [imbalance](Site::imbalance) are far from every vertex.
const MOST_IMBALANCE: f64 = 12.0;

/// Once each symmetric point has had about this many starts, only one start in 16 is symmetric.
const TRIES_OF_A_POINT: u64 = 64;

/// From this many weights on, a search can afford too few climbs to make one from each symmetric point. So those points
/// come first, and a climb is made only from a point that is as dense as the best twist so far.
const MANY_WEIGHTS: usize = 25;

/// A site with its basis in floats.
struct FloatSite<T> {
    site: Arc<Site<T>>,
    floats: FloatBasis,
}

impl<T: Integer> FloatSite<T> {
    fn new(site: Arc<Site<T>>) -> Arc<Self> {
        Arc::new(Self { floats: site.floats(), site })
    }
}

/// A weight from which one climb is made.
pub(crate) struct Start<T> {
    centre: Centre<T>,
    /// The logarithms of the weight, less those of the centre.
    offset: Vec<f64>,
    /// The index of the symmetric point that it is near. The starts near one point are not independent.
    pub symmetric_point: Option<usize>,
    is_dropped_if_poor: bool,
}

enum Centre<T> {
    Site(Arc<FloatSite<T>>),
    /// The index of a symmetric point. Its site is made by the first climb that needs it.
    Symmetric(usize),
}

impl<T> Start<T> {
    fn symmetric(point: usize, offset: Vec<f64>) -> Self {
        Self {
            centre: Centre::Symmetric(point),
            offset,
            symmetric_point: Some(point),
            is_dropped_if_poor: false,
        }
    }
}

struct SymmetricPoint<T> {
    /// The logarithms of its weight.
    logs: Vec<f64>,
    site: OnceLock<Arc<FloatSite<T>>>,
}

pub(crate) struct Starts<'a, T> {
    algebra: &'a Algebra<T>,
    seed: u64,
    /// The starts that have been made, and the wide ones among them.
    count: u64,
    wide_count: u64,
    untwisted: Site<T>,
    /// The site of the latest wide start.
    base: Arc<FloatSite<T>>,
    lines: Option<SiteLines<T>>,
    /// They are found for the second start, so that the first need not wait.
    points: Vec<SymmetricPoint<T>>,
}

impl<'a, T: Integer> Starts<'a, T> {
    /// For the lattice with this basis. `log_volume` estimates the logarithm of the volume of its torus of weights,
    /// if that may be too large for one site.
    pub fn new(
        algebra: &'a Algebra<T>,
        rows: &Rationals<T>,
        seed: u64,
        log_volume: Option<f64>,
        control: Control<'_>,
    ) -> Result<Self, Error> {
        let untwisted = Site::untwisted(algebra, rows)?;
        let first = Arc::new(untwisted.clone().balanced(algebra, control)?);
        let lines = log_volume.and_then(|log| SiteLines::new(&first, algebra.unit_rank(), log));
        let base = FloatSite::new(first);
        Ok(Self {
            algebra,
            seed,
            count: 0,
            wide_count: 0,
            untwisted,
            base,
            lines,
            points: Vec::new(),
        })
    }

    pub fn next(&mut self, control: Control<'_>) -> Result<Start<T>, Error> {
        let mut random = Random::new(self.seed, self.count);
        if self.count == 1 {
            self.points = self.find_points(control)?;
        }
        let start = match self.count {
            0 => Start {
                centre: self.centre(),
                ..Start::symmetric(0, vec![0.0; self.algebra.weights()])
            },
            _ => match self.symmetric_start(&mut random)? {
                Some(start) => start,
                None => self.wide_start(&mut random, control)?,
            },
        };
        self.count += 1;
        Ok(start)
    }

    fn centre(&self) -> Centre<T> {
        Centre::Site(Arc::clone(&self.base))
    }

    fn find_points(&self, control: Control<'_>) -> Result<Vec<SymmetricPoint<T>>, Error> {
        if self.untwisted.imbalance() > MOST_IMBALANCE {
            return Ok(Vec::new());
        }
        let points = symmetric::points(self.algebra, control)?.into_iter();
        Ok(points.map(|logs| SymmetricPoint { logs, site: OnceLock::new() }).collect())
    }

    /// Returns `None` if it is the turn of a wide start.
    fn symmetric_start(&self, random: &mut Random) -> Result<Option<Start<T>>, Error> {
        let points = &self.points;
        let weights = self.algebra.weights();
        if weights >= MANY_WEIGHTS && self.count < points.len() as u64 {
            let start = Start::symmetric(self.count as usize, vec![0.0; weights]);
            return Ok(Some(Start { is_dropped_if_poor: true, ..start }));
        }
        let are_explored = self.count > 2 * TRIES_OF_A_POINT * points.len() as u64;
        let period = if are_explored { 16 } else { 2 };
        if self.count % period != 1 || points.is_empty() {
            return Ok(None);
        }
        // The first point was the first start.
        let turn = self.count.div_ceil(2);
        if weights < MANY_WEIGHTS && turn < points.len() as u64 {
            return Ok(Some(Start::symmetric(turn as usize, vec![0.0; weights])));
        }
        // On a large torus, the starts are better spent on its sites.
        if self.lines.is_some() {
            return Ok(None);
        }
        let permutations = self.algebra.evident_permutations()?;
        if permutations.len() < 2 {
            return Ok(None);
        }
        let spread = random.log_uniform(SYMMETRIC_SPREAD);
        let values = random.normals(weights, spread);
        let permutation = &permutations[1 + random.below(permutations.len() - 1)];
        let first_of_orbit = |place: usize| {
            let images = std::iter::successors(Some(place), |&image| Some(permutation[image]));
            images.take(weights).fold(place, usize::min)
        };
        let offset = (0..weights).map(|place| values[first_of_orbit(place)]).collect();
        Ok(Some(Start::symmetric(random.below(points.len()), offset)))
    }

    fn wide_start(&mut self, random: &mut Random, control: Control<'_>) -> Result<Start<T>, Error> {
        // The vertices near a site are about four times as many for each further dimension.
        let per_site = 4u64.saturating_pow(self.algebra.unit_rank() as u32);
        self.wide_count += 1;
        if let Some(lines) = &mut self.lines
            && self.wide_count.is_multiple_of(per_site)
        {
            self.base = FloatSite::new(lines.next_site(self.algebra, random, control)?);
        }
        let spread = random.log_uniform(WIDE_SPREAD);
        let offset = random.normals(self.algebra.weights(), spread);
        Ok(Start {
            centre: self.centre(),
            offset,
            symmetric_point: None,
            is_dropped_if_poor: false,
        })
    }

    /// Climbs from a start. The site that is returned has the basis on which the endpoint is written.
    pub fn climb(
        &self,
        start: &Start<T>,
        goal: Goal,
        control: Control<'_>,
    ) -> Result<(Arc<Site<T>>, Climb), Error> {
        let base = match &start.centre {
            Centre::Site(base) => base,
            Centre::Symmetric(point) => self.symmetric_base(*point, control)?,
        };
        let climb =
            Climb::new(&base.floats, &start.offset, start.is_dropped_if_poor, goal, control);
        // A climb that was stopped does not count as made.
        control.check()?;
        Ok((Arc::clone(&base.site), climb))
    }

    fn symmetric_base(
        &self,
        point: usize,
        control: Control<'_>,
    ) -> Result<&Arc<FloatSite<T>>, Error> {
        let SymmetricPoint { logs, site: base } = &self.points[point];
        if let Some(known) = base.get() {
            return Ok(known);
        }
        let site = self.untwisted.moved(self.algebra, logs, control)?;
        Ok(base.get_or_init(|| FloatSite::new(Arc::new(site))))
    }
}
