//! Seeks one good twist, from random starts.

use std::f64::consts::LN_2;
use std::fmt;
use std::num::NonZeroU64;
use std::sync::Arc;

use wrtwist_core::Integer;

use super::options::Job;
use crate::arith::lattices::named::named_lattices;
use crate::arith::lattices::names::usual_name;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::entry::floats;
use crate::arith::numbers::fraction::Fraction;
use crate::error::{Error, brief};
use crate::field::higher::algebra::{Algebra, Scaling};
use crate::field::higher::lattice::Lattice;
use crate::limits::Limit;
use crate::report::description::Description;
use crate::report::figures::centre_density;
use crate::report::generator::generator_entries;
use crate::search::given::reduced::{Based, reduced};
use crate::search::given::shells::Shells;
use crate::search::seek::basis::FloatBasis;
use crate::search::seek::climb::{Summit, TIE};
use crate::search::seek::exact;
use crate::work::control::Control;
use crate::work::threads::map_on;

/// The most starts that are made together. Each knows the best of the rounds before its own, and no more, so the
/// threads change nothing.
const ROUND: u64 = 64;

/// What [`Job::seek`] is to look for, and from which starts. By default it is the densest twist.
#[derive(Clone, Default)]
#[must_use]
pub struct Seek {
    starts: Option<NonZeroU64>,
    seed: u64,
    name: Option<String>,
    observer: Option<Arc<dyn Fn(f64) + Send + Sync>>,
}

impl Seek {
    /// The densest twist, from the default starts.
    pub fn new() -> Self {
        Self::default()
    }

    /// How many climbs to make. The default depends on the degree alone.
    pub fn starts(self, count: NonZeroU64) -> Self {
        Self { starts: Some(count), ..self }
    }

    /// Which climbs to make: start k depends on the seed and on k alone.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Stops at the first start that reaches a lattice with this name, such as `Z23`, `K12` or `Leech`.
    pub fn named(self, name: &str) -> Result<Self, Error> {
        let unknown = || {
            Error::Invalid(format!(
                "`{}` is no name of a lattice, such as Z23, E8, K12 or Leech",
                brief(&name)
            ))
        };
        Ok(Self { name: Some(usual_name(name).ok_or_else(unknown)?), ..self })
    }

    /// Calls `observer` with each greater centre density that is met, before it is proved.
    pub fn on_best(self, observer: impl Fn(f64) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }
}

impl fmt::Debug for Seek {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Seek")
            .field("starts", &self.starts)
            .field("seed", &self.seed)
            .field("name", &self.name)
            .finish_non_exhaustive()
    }
}

fn default_starts(degree: usize) -> u64 {
    match degree {
        ..=20 => 10_000,
        21..=24 => 5000,
        25..=30 => 2000,
        _ => 600,
    }
}

/// A lattice, ready for climbs.
struct Ground<'a, T> {
    lattice: &'a Lattice<T>,
    algebra: Algebra<T>,
    /// Reduced, and the same in floats.
    basis: Rationals<T>,
    floats: FloatBasis,
}

impl Job {
    /// The densest twist that some climbs from random weights meet, or one with a name, in degree 2 to 32. The climbs
    /// are in floats. The answer is exact and proved, and the densest is a true vertex; that no twist is denser is not
    /// proved. `None` if no start reached the name, which proves nothing either.
    ///
    /// A start takes about 0.1 ms in degree 16, and 1 ms in degree 24. In degree 32 each new best takes up to a second. Once the job is
    /// [stopped](Self::stop_on), it gives the best so far.
    ///
    /// ```
    /// # #[cfg(feature = "num-bigint")] {
    /// use wrtwist::higher::{Lattice, NumberField, Seek};
    /// use wrtwist::{Job, backends::Unbounded};
    ///
    /// let lattice = Lattice::integers(&NumberField::<Unbounded>::parse("Q(zeta9)")?);
    /// let found = Job::new().hermitian(true).seek(&lattice, &Seek::new().named("E6")?)?;
    /// assert_eq!(found.map(|twist| twist.kissing), Some(72));
    /// # }
    /// # Ok::<(), wrtwist::Error>(())
    /// ```
    #[inline(never)]
    pub fn seek<T: Integer>(
        &self,
        lattice: &Lattice<T>,
        seek: &Seek,
    ) -> Result<Option<Description<T>>, Error> {
        let ground = self.ground(lattice)?;
        let n = lattice.field().degree();
        let target = seek.name.as_deref().map(|name| height_of::<T>(name, n)).transpose()?;
        let is_cubic = seek.name.as_ref().is_some_and(|name| name.starts_with('Z'));
        let total = seek.starts.map_or_else(|| default_starts(n), NonZeroU64::get);
        let control = self.control();
        // Each is higher than the last, and comes with its hits.
        let mut records: Vec<(Summit, u64)> = Vec::new();
        let mut made = 0;
        while made < total && (made == 0 || control.report(made, Some(total)).is_ok()) {
            let known =
                target.or(records.last().map(|(best, _)| best.height)).unwrap_or(f64::NEG_INFINITY);
            let climb = |&start: &u64| match is_cubic {
                true => ground.floats.cubic(seek.seed, start),
                false => ground.floats.densest(seek.seed, start, known),
            };
            let round: Vec<_> = (made..total.min(made + made.clamp(2, ROUND))).collect();
            for summit in map_on(control.threads, 1, &round, &climb) {
                made += 1;
                match (summit, records.last_mut()) {
                    (Some(summit), _)
                        if target.is_some_and(|target| (summit.height - target).abs() < TIE) =>
                    {
                        if let Some(found) = self
                            .proved(&ground, &summit, is_cubic)?
                            .filter(|found| found.name == seek.name)
                        {
                            return Ok(Some(Description {
                                starts: Some(made),
                                hits: Some(1),
                                ..found
                            }));
                        }
                    }
                    (Some(summit), Some((best, hits))) if summit.height <= best.height + TIE => {
                        *hits += u64::from(summit.height >= best.height - TIE)
                    }
                    (Some(summit), _) if !is_cubic => {
                        seek.observer.iter().for_each(|observer| observer(summit.height.exp()));
                        records.push((summit, 1));
                    }
                    _ => {}
                }
            }
        }
        for (summit, hits) in records.iter().rev().filter(|_| target.is_none()) {
            if let Some(found) = self.proved(&ground, summit, false)? {
                return Ok(Some(Description { starts: Some(made), hits: Some(*hits), ..found }));
            }
        }
        if target.is_some() {
            return Ok(None);
        }
        Ok(Some(Description { starts: Some(made), hits: Some(0), ..self.walked_densest(lattice)? }))
    }

    /// Where a lattice is too skew for floats: the densest of the first few vertices of the exact walk.
    fn walked_densest<T: Integer>(&self, lattice: &Lattice<T>) -> Result<Description<T>, Error> {
        const VERTICES: usize = 32;
        let job = self.unwatched().bases(true);
        let report = match job.torus_within(lattice, Some(VERTICES)) {
            Err(Error::Limit(Limit::Degree | Limit::Axes) | Error::Invalid(_)) => {
                return Err(Error::Invalid("no climb ended at a vertex: try more starts, or this lattice may be too skew for floats".into()));
            }
            torus => torus?.report,
        };
        let vertices = report.twists.iter().chain(report.perfect.iter().flatten());
        let densest = vertices.min_by_key(|vertex| &vertex.det).expect("there is a first vertex");
        let (weight, skew) = report.summary.twisting(densest)?.expect("it has its v");
        job.describe(lattice, &weight, skew.as_ref())
    }

    fn ground<'a, T: Integer>(&self, lattice: &'a Lattice<T>) -> Result<Ground<'a, T>, Error> {
        let field = lattice.field();
        let scaling = if self.hermitian { Scaling::Hermitian } else { Scaling::Axes };
        let algebra = Algebra { field: field.clone(), scaling: field.is_cm().then_some(scaling) };
        let form = field.inner(&lattice.rows, &lattice.rows)?;
        let unit = form.volume()?.approx().root(2 * field.degree() as i64);
        let basis = Rationals::from(reduced(form.num, self.reducer)?.basis).times(&lattice.rows)?;
        let [one, zero] = [1, 0].map(|value| field.integer(value));
        let elements = field.with_rows(&basis);
        let matrix = floats(generator_entries(
            field,
            &elements,
            &one,
            field.is_cm().then_some(&zero),
            None,
            unit,
        )?)?;
        Ok(Ground {
            lattice,
            floats: FloatBasis::new(matrix, algebra.multiplicity()),
            algebra,
            basis,
        })
    }

    /// The exact twist of a summit, unless the floats misled: its vectors must be shortest.
    fn proved<T: Integer>(
        &self,
        Ground { lattice, algebra, basis, .. }: &Ground<'_, T>,
        summit: &Summit,
        is_cubic: bool,
    ) -> Result<Option<Description<T>>, Error> {
        let n = algebra.degree();
        let coordinates = Matrix {
            width: n,
            entries: summit.vectors.iter().flatten().map(|&x| T::from_i64(x)).collect(),
        };
        let vectors = Rationals::from(coordinates).times(basis)?;
        let Some(weight) = (if is_cubic {
            Some(exact::orthonormal(algebra, &vectors)?)
        } else {
            exact::tying(algebra, &vectors)?
        }) else {
            return Ok(None);
        };
        let (weight, skew) = algebra.weight_and_skew(weight)?;
        let weight = algebra.field.with_row(weight);
        let skew = skew.map(|skew| algebra.field.with_row(skew));
        match self.unwatched().describe(lattice, &weight, skew.as_ref()) {
            Ok(found) => Ok((is_cubic
                || found.scale == Fraction::coprime(T::one(), found.minimum.clone()))
            .then_some(found)),
            Err(Error::Invalid(_)) => Ok(None),
            Err(other) => Err(other),
        }
    }
}

/// The logarithm of the centre density of a lattice with a name.
fn height_of<T: Integer>(name: &str, n: usize) -> Result<f64, Error> {
    match named_lattices::<T>(n)?.into_iter().find(|known| known.name == name) {
        Some(_) if name.starts_with('Z') => Ok(-(n as f64) * LN_2),
        Some(known) => {
            let Based { gram, .. } = reduced(known.gram, None)?;
            let minimum = Shells::of(&gram, 1, false, Control::default())?
                .counts
                .into_keys()
                .next()
                .expect("there is a first shell");
            Ok(centre_density(n, &Rationals::new(gram, minimum).volume()?).ln())
        }
        None if (name, n) == ("Leech", 24) => Ok(0.0),
        None => Err(Error::Invalid(format!(
            "{name} does not have rank {n}, which is the degree of this field"
        ))),
    }
}
