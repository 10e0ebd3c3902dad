//! One vertex against the definition.

use wrtwist_core::Integer;

use super::similar::name_of;
use crate::arith::checked::Fit;
use crate::arith::fraction::Fraction;
use crate::arith::matrix::Matrix;
use crate::arith::rationals::Rationals;
use crate::error::brief;
use crate::field::higher::powers::Powers;
use crate::report::higher::Vertex;
use crate::verify::enumerate::Space;
use crate::verify::rejection::{Rejection, ensure};

/// A vertex that is true as far as it goes.
pub(super) struct Cell<T> {
    /// The basis of its lattice L/v.
    pub basis: Rationals<T>,
    /// Primitive.
    pub gram: Matrix<T>,
    /// Up to sign, on that basis.
    pub shortest: Vec<Vec<T>>,
    /// The same, as elements.
    pub elements: Vec<Rationals<T>>,
    /// Positive multiples of their squares.
    pub squares: Vec<Vec<T>>,
    pub well_rounded: bool,
}

impl<T: Integer> Cell<T> {
    pub fn check(vertex: &Vertex<T>, powers: &Powers<T>) -> Result<Self, Rejection> {
        let n = powers.degree();
        let mut widths = vertex
            .basis
            .iter()
            .chain([&vertex.weight])
            .chain(&vertex.v)
            .map(|element| element.0.num.width);
        ensure!(
            widths.all(|width| width == n)
                && vertex.basis.len() == n
                && vertex.log_scales.len() == n,
            "it is not of degree {n}"
        );
        let basis = Rationals::stacked(n, vertex.basis.iter().map(|element| &element.0))?;
        let form = powers.pairing(&powers.multiply(&basis, &vertex.weight.0)?, &basis)?;
        ensure!(form.fractions() == vertex.gram, "its gram is not Tr(weight·bᵢ·bⱼ)");
        let Some(space) = Space::new(&form.num)? else {
            return Err(Rejection::False("its gram is not positive definite".into()));
        };
        let (minimum, shortest) = space.shortest(u64::MAX)?;
        ensure!(
            minimum == form.den,
            "its minimum is {}, not 1",
            brief(&Fraction::reduced(minimum, form.den))
        );
        ensure!(
            vertex.kissing == 2 * shortest.len(),
            "its kissing number is {}",
            2 * shortest.len()
        );
        let det = form.volume()?;
        ensure!(vertex.det == det, "its det is {}", brief(&det));

        let vectors = Matrix::from_rows(n, &shortest);
        let elements: Vec<_> = Rationals::from(vectors.clone()).times(&basis)?.rows().collect();
        let squares: Vec<_> =
            elements.iter().map(|v| Ok(powers.multiply(v, v)?.num.entries)).collect::<Fit<_>>()?;
        ensure!(
            Matrix::from_rows(n, &squares).rank()? == n,
            "its shortest vectors do not determine its weight, so it is not a vertex"
        );
        let well_rounded = vectors.rank()? == n;
        let name = if well_rounded { name_of(&form.num, &form.den)? } else { None };
        ensure!(vertex.name == name, "its name is {}", name.as_deref().unwrap_or("null"));
        let one = powers.monomial(&T::one(), 0);
        ensure!(
            elements.contains(&one) || elements.contains(&one.scaled(&-T::one(), &T::one())?),
            "its basis is not that of the ideal over a shortest vector"
        );
        ensure!(
            well_rounded || vertex.class.is_none(),
            "it is not well-rounded, so it has no class"
        );
        Ok(Self { basis, gram: form.num, shortest, elements, squares, well_rounded })
    }
}
