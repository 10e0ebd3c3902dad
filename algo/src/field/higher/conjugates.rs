//! Guesses automorphisms in a degree that is too high to sift every permutation.
//!
//! An automorphism keeps lengths, so a reduced basis of the integers often holds conjugate elements, such as roots of
//! unity or Gaussian periods. If a generates the field and b has the same conjugates, then a ↦ b is an automorphism.

use std::collections::BTreeSet;

use wrtwist_core::Integer;

use super::number_field::NumberField;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::Checked;

/// The real and the imaginary part of an element's value at each embedding.
type Values = Vec<[f64; 2]>;

/// The permutations of the embeddings that pairs of conjugate elements suggest, and their products. They are
/// written as in [`Automorphism`](super::number_field::Automorphism), and the identity is the first.
pub(super) fn likely_permutations<T: Integer>(field: &NumberField<T>) -> Checked<Vec<Vec<usize>>> {
    let n = field.degree();
    let mut elements = Vec::new();
    for element in field.data.reduced()?.rows().chain([field.root().0]) {
        let own = values(field, &element)?;
        elements.push(own.iter().map(|value| value.map(|part| -part)).collect());
        elements.push(own);
    }
    let pairs = elements.iter().flat_map(|a| elements.iter().map(move |b| (a, b)));
    let generators: BTreeSet<_> = pairs.filter_map(|(a, b)| matching(a, b)).collect();
    let mut group = vec![Vec::from_iter(0..n)];
    let mut done = 0;
    while let Some(permutation) = group.get(done).cloned() {
        for generator in &generators {
            let product = generator.iter().map(|&image| permutation[image]).collect();
            // A field has at most n automorphisms.
            if group.len() < n && !group.contains(&product) {
                group.push(product);
            }
        }
        done += 1;
    }
    Ok(group)
}

fn values<T: Integer>(field: &NumberField<T>, element: &Rationals<T>) -> Checked<Values> {
    let parts: Vec<_> = field.coordinates(element)?.into_iter().map(|part| part.to_f64()).collect();
    Ok(match field.is_cm() {
        true => parts.chunks(2).flat_map(|z| [[z[0], z[1]], [z[0], -z[1]]]).collect(),
        false => parts.into_iter().map(|part| [part, 0.0]).collect(),
    })
}

/// For each value of b, the embedding at which a has that value, if that gives a permutation.
fn matching(a: &Values, b: &Values) -> Option<Vec<usize>> {
    let are_equal =
        |z: &[f64; 2], w: &[f64; 2]| (z[0] - w[0]).hypot(z[1] - w[1]) < 1e-10 * z[0].hypot(z[1]);
    let place = |value| a.iter().position(|own| are_equal(own, value));
    let images: Vec<_> = b.iter().map(place).collect::<Option<_>>()?;
    (BTreeSet::from_iter(&images).len() == images.len()).then_some(images)
}
