//! A whole job on the meter.

use wrtwist_core::Integer;

use super::kinds::{Algorithm, Detail};
use super::options::Job;
use crate::backends::meter::{Metered, Reading, measure};
use crate::error::Error;
use crate::field::higher::lattice::Lattice;
use crate::field::ideal::Ideal;
use crate::report::higher::LatticeSummary;
use crate::search::imaginary::walk::Walk;
use crate::search::paper::algorithms::Search;
use crate::search::plane::slope::Slope;
use crate::search::real::period::Cycle;
use crate::search::real::start::Start;

/// A reading for each stage of [`Widths`](crate::Widths).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Profile {
    /// Checking the ideal.
    pub validation: Reading,
    /// The plain search alone, with every step on the backend.
    pub search: Reading,
    /// The whole job, validation included, as it really runs, so with the fast paths' work on machine
    /// words left uncounted.
    pub job: Reading,
}

/// Runs a job on the meter. The search runs twice: alone, and as part of the job.
pub fn profile<T: Integer>(job: &Job, ideal: &Ideal<T>, detail: Detail) -> Result<Profile, Error> {
    let (job, ideal) = (job.clone().backend_only(true), ideal.convert::<Metered<T>>()?);
    let [t, y, g] = [ideal.t(), ideal.y(), ideal.g()].map(Clone::clone);
    let validate = || Ideal::new(ideal.order().clone(), t.clone(), y.clone(), g.clone());
    let (done, whole) = measure(|| match detail {
        Detail::Summary => job.summary(&validate()?).map(drop),
        Detail::Full => {
            job.stream(&validate()?).map(|stream| stream.for_each(|twist| drop(twist.evaluate())))
        }
    });
    done?;
    Ok(Profile { validation: measure(validate).1, search: search_alone(&job, &ideal)?, job: whole })
}

/// Runs the [plain](Job::plain) walk of a lattice on the meter, on one thread, and reports the work at
/// its vertices.
pub fn profile_lattice<T: Integer>(
    job: &Job,
    lattice: &Lattice<T>,
) -> Result<(LatticeSummary<T>, Reading), Error> {
    let job = job.clone().threads(1).plain(true).step_on::<Metered<T>>();
    let (summary, reading) = measure(|| job.lattice_summary(lattice));
    Ok((summary?, reading))
}

/// What the steps and the tests of the plain search do on the meter.
fn search_alone<T: Integer>(job: &Job, ideal: &Ideal<T>) -> Result<Reading, Error> {
    if ideal.order().is_real() {
        let start = Start::of(ideal).first_form::<T>();
        let (walked, reading) = measure(|| Cycle::of(&start, job.control())?.walk(&mut drop));
        return walked.map(|_| reading);
    }
    let (slope, _) = Slope::of(ideal).lowest_terms();
    Ok(match job.algorithm {
        Algorithm::Euclid => measure(|| Walk::new(&slope).count()).1,
        Algorithm::Paper => {
            let search = Search::<T>::new(ideal, job.control())?;
            let (found, reading) = measure(|| search.run(job.control(), None));
            found.map(|_| reading)?
        }
    })
}
