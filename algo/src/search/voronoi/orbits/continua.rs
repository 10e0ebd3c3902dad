//! The continua of a walk, each with the mean of its corners.
//!
//! A walk over orbits sees a continuum only from those of its corners that are the first of their orbits.
//! But every other corner is the image of a corner that was visited, of this continuum or of one of its
//! images.

use std::collections::HashMap;

use wrtwist_core::Integer;

use super::position::PackedSubstitutions;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::matrices::packed::Packed;
use crate::arith::matrices::rationals::Rationals;
use crate::arith::numbers::checked::Checked;
use crate::arith::numbers::ladder::{Computation, on_narrowest};
use crate::search::voronoi::faces::{CornerWeight, FacePivot, face_key};
use crate::search::voronoi::frame::PackedFrame;
use crate::search::voronoi::results::{FoundFace, WalkResults};
use crate::work::threads::map_on;

/// A continuum, and after a walk over orbits its images too.
pub(crate) struct Continuum<T> {
    /// Its place among the faces that were found.
    pub face: usize,
    /// How many continua it stands for.
    pub count: usize,
    /// The traces of its centre with its pivot: of its rotated Zⁿ, or else of the mean of its corners.
    pub centre: Rationals<T>,
}

/// A face that was found, as the image of a continuum.
struct Image<T> {
    face: usize,
    /// It takes the traces of a weight on that face to those on the continuum. `None` is the identity.
    back: Option<Rationals<T>>,
}

/// `substitutions` are those of a walk over orbits.
pub(crate) fn continua<T: Integer>(
    results: &WalkResults,
    substitutions: Option<&PackedSubstitutions>,
    threads: usize,
) -> Checked<Vec<Continuum<T>>> {
    let faces = &results.found_faces;
    let orbits = match substitutions {
        Some(substitutions) => orbits(faces, substitutions)?,
        None => (0..faces.len()).map(|face| vec![Image { face, back: None }]).collect(),
    };
    let continuum = |images: &Vec<Image<T>>| {
        let face = images[0].face;
        let stabiliser = images.iter().filter(|image| image.face == face).count();
        let centre = if faces[face].interior.orthogonal {
            Rationals::row(faces[face].interior.pivot.unpacked()?.cube)
        } else {
            mean(faces, images)?
        };
        Ok(Continuum { face, count: results.motion_count / stabiliser, centre })
    };
    map_on(threads, 4, &orbits, &continuum).into_iter().collect()
}

/// For the first face of each orbit, each map that takes it to a face that was found. The identity is first.
fn orbits<T: Integer>(
    faces: &[FoundFace],
    substitutions: &PackedSubstitutions,
) -> Checked<Vec<Vec<Image<T>>>> {
    let mut left: HashMap<&Packed, usize> = faces.iter().map(|face| &face.key).zip(0..).collect();
    let mut orbits = Vec::new();
    for face in faces {
        if !left.contains_key(&face.key) {
            continue;
        }
        let frame = face.frame.as_deref().expect("a walk over orbits keeps it");
        let computation = FaceImages { face, frame, substitutions };
        let (keys, traces): (Vec<_>, Vec<_>) =
            on_narrowest::<T, _>(0, &computation)?.into_iter().unzip();
        let square = |packed: &Packed| {
            let weights = face.corners[0].weight.unpacked::<T>()?.traces.len();
            let entries = packed.unpacked().integers(weights * weights)?;
            Checked::Ok(Rationals::from(Matrix::<T> { width: weights, entries }))
        };
        let own = square(&traces[0])?;
        let mut images = Vec::new();
        for (key, traces) in keys.iter().zip(&traces) {
            let Some(&face) = left.get(key) else { continue };
            images.push(Image { face, back: Some(square(traces)?.inverse()?.times(&own)?) });
        }
        keys.iter().for_each(|key| _ = left.remove(key));
        orbits.push(images);
    }
    Ok(orbits)
}

/// The key of each image of a face, and the traces of the frame's forms with that image's pivot.
struct FaceImages<'a> {
    face: &'a FoundFace,
    frame: &'a PackedFrame,
    substitutions: &'a PackedSubstitutions,
}

impl Computation for FaceImages<'_> {
    const TRIES_WORD: bool = false;

    type Output = Vec<(Packed, Packed)>;

    fn run_on<S: Integer>(&self) -> Checked<Self::Output> {
        let frame = self.frame.unpacked::<S>()?;
        let substitutions = self.substitutions.unpacked::<S>()?;
        let FacePivot { vectors, .. } = self.face.interior.pivot.unpacked()?;
        let image = |map: usize| {
            let multiples = |v: &[S]| substitutions.multiples(map, &frame, v);
            let (key, pivot) = face_key(&frame, &multiples, &vectors, self.face.interior.groups)?;
            let traces: Vec<_> = frame
                .forms
                .iter()
                .map(|form| frame.traces(&pivot, form))
                .collect::<Checked<_>>()?;
            Ok((key, Packed::of(traces.iter().flatten())))
        };
        (0..substitutions.numerators.len()).map(image).collect()
    }
}

/// Each corner counts by the share of its vertex.
fn mean<T: Integer>(faces: &[FoundFace], images: &[Image<T>]) -> Checked<Rationals<T>> {
    let count = |count: usize| T::from_limbs(&[count as u64]);
    let mut sums = HashMap::new();
    let mut terms = Vec::new();
    let mut shares = 0;
    for Image { face, back } in images {
        let corners = &faces[*face].corners;
        if !sums.contains_key(face) {
            let own = corners.iter().map(|corner| {
                let CornerWeight { traces, minimum } = corner.weight.unpacked()?;
                Rationals::row(traces).scaled(&count(corner.share), &minimum)
            });
            sums.insert(face, sum(&own.collect::<Checked<Vec<_>>>()?)?);
        }
        terms.push(back.as_ref().map_or(Ok(sums[face].clone()), |back| sums[face].times(back))?);
        shares += corners.iter().map(|corner| corner.share).sum::<usize>();
    }
    sum(&terms)?.scaled(&T::one(), &count(shares))
}

fn sum<T: Integer>(rows: &[Rationals<T>]) -> Checked<Rationals<T>> {
    Rationals::row(vec![T::one(); rows.len()]).times(&Rationals::stacked(rows[0].num.width, rows)?)
}
