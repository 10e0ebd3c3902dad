//! LMFDB's label of a field, which must agree with the rest of its row.

use wrtwist::Integer;
use wrtwist::front::Big;

use crate::failure::{Failure, Outcome};
use crate::render::shortened;

pub struct FieldLabel<'a> {
    text: &'a str,
    pub degree: usize,
    real_places: usize,
    /// |Δ|.
    size: Big,
}

impl<'a> FieldLabel<'a> {
    /// If a text is `d.r.|Δ|.i`, or the label of something over such a field.
    #[inline]
    pub fn of(text: &'a str) -> Option<Self> {
        const HIGHEST_DEGREE: usize = 47;
        let mut parts = text.split('-').next()?.split('.');
        let degree: usize =
            parts.next()?.parse().ok().filter(|degree| (2..=HIGHEST_DEGREE).contains(degree))?;
        let real_places = parts
            .next()?
            .parse()
            .ok()
            .filter(|&real: &usize| real <= degree && (degree - real).is_multiple_of(2))?;
        let size = Big::from_decimal(parts.next()?).filter(|size| *size > Big::from_i64(2))?;
        let has_index = parts.next()?.parse::<u64>().is_ok() && parts.next().is_none();
        has_index.then_some(Self { text, degree, real_places, size })
    }

    /// Against a field, or a quadratic order, whose discriminant is a square times its field's.
    pub fn check(&self, degree: usize, real_places: usize, discriminant: &Big) -> Outcome {
        let (index, rest) = discriminant.abs().div_rem(&self.size);
        let is_order = index.is_one() || degree == 2 && index.isqrt().squared() == index;
        if (self.degree, self.real_places) == (degree, real_places) && rest.is_zero() && is_order {
            return Ok(());
        }
        Err(Failure::input(format!(
            "the label {} does not agree with the row's field, which has degree {degree} and discriminant {}{}",
            shortened(&self.text),
            shortened(discriminant),
            if self.degree > degree {
                "; give its polynomial in a column `polynomial` or `coeffs`"
            } else {
                ""
            }
        )))
    }
}
