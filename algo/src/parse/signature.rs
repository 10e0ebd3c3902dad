//! A quick look at what kind of field a text names.

use wrtwist_core::Integer;

use super::interpreter::goals::Goal;
use super::runs::interpreted;
use super::values::value::{Value, rationals};
use crate::arith::polynomials::real_roots::RealRoots;
use crate::error::Error;
use crate::field::higher::number_field::normalised;
use crate::field::higher::setup::Setup;
use crate::limits::FIELD_DEGREE;

/// The degree of a field's text, and whether it has a real place. A polynomial's field is not made for this,
/// and may turn out to be none.
pub(crate) fn signature<T: Integer>(text: &str) -> Result<(usize, bool), Error> {
    interpreted::<T, _>(&Setup::default(), &|reader| {
        let polynomial = match reader.run(text, Goal::Field)? {
            Value::Polynomial(polynomial) => polynomial.coefficients.num.entries.clone(),
            value if let Some(list) = rationals(value.items())? => list.num.entries,
            value => reader.ring_of(&value)?.field.polynomial.clone(),
        };
        let degree = polynomial.len().saturating_sub(1).max(2);
        let has_real_root = || {
            Ok::<_, Error>(
                RealRoots::of(&normalised(polynomial))?.is_some_and(|roots| roots.count() > 0),
            )
        };
        Ok((degree, degree % 2 == 1 || (3..=FIELD_DEGREE).contains(&degree) && has_real_root()?))
    })
}
