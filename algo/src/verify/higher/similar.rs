//! Whether two lattices are similar, and which has a name.

use wrtwist_core::Integer;

use crate::arith::checked::{Fit, dot};
use crate::arith::matrix::Matrix;
use crate::arith::root_lattices::named_lattices;
use crate::verify::enumerate::Space;

/// Whether two primitive forms are isometric. The second must be well-rounded, which keeps the
/// search short.
pub(super) fn are_isometric<T: Integer>(first: &Matrix<T>, second: &Matrix<T>) -> Fit<bool> {
    let (Some(space), Some(Space { gram: model, .. })) = (Space::new(first)?, Space::new(second)?)
    else {
        return Ok(false);
    };
    let longest = (0..model.width).map(|i| &model[i][i]).fold(&model[0][0], Ord::max);
    if first.clone().volume()? != second.clone().volume()?
        || longest.bits() > space.gram[0][0].bits() + 8
    {
        return Ok(false);
    }
    matches(first, &model, &space.up_to(longest)?, &mut Vec::new())
}

/// Whether the vectors so far, which are given by their images under the form, extend to a basis
/// with the model's Gram matrix.
fn matches<T: Integer>(
    gram: &Matrix<T>,
    model: &Matrix<T>,
    vectors: &[(T, Vec<T>)],
    images: &mut Vec<Vec<T>>,
) -> Fit<bool> {
    let Some(row) = model.rows().nth(images.len()) else { return Ok(true) };
    let length = &row[images.len()];
    for (_, x) in vectors.iter().filter(|(value, _)| value == length) {
        if !images
            .iter()
            .zip(row)
            .all(|(image, inner)| dot(x, image).is_ok_and(|found| found == *inner))
        {
            continue;
        }
        images.push(gram.image(x)?);
        if matches(gram, model, vectors, images)? {
            return Ok(true);
        }
        images.pop();
    }
    Ok(false)
}

pub(super) fn name_of<T: Integer>(gram: &Matrix<T>, minimum: &T) -> Fit<Option<String>> {
    // The dual of Aₙ has the greatest minimum among them.
    if *minimum <= T::from_limbs(&[gram.width as u64]) {
        for named in named_lattices(gram.width)? {
            if are_isometric(gram, &named.gram)? {
                return Ok(Some(named.name));
            }
        }
    }
    Ok(None)
}
