//! The standard form of a lattice, which is what a search works on.
//!
//! A multiple of a lattice has the same twists, and so has a conjugate. The standard form is the lattice divided by an
//! element of least norm, or the least conjugate of that. So the answer depends little on which ideal of a class was
//! given, and a census searches the class once. By axes the element must be real, since any other rotates the lattice
//! against the axes.

use wrtwist_core::Integer;

use crate::arith::matrices::rationals::Rationals;
use crate::error::Error;
use crate::field::higher::algebra::Algebra;
use crate::field::higher::lattice::Lattice;
use crate::search::seek::generators::elements_of_least_norm;
use crate::work::control::Control;

/// A lattice M for which the given one is σ(M)·v.
pub(super) struct StandardForm<T> {
    pub lattice: Lattice<T>,
    /// The matrix of σ, unless it is the identity.
    pub automorphism: Option<Rationals<T>>,
    /// The element v, in the algebra.
    pub divisor: Rationals<T>,
}

impl<T: Integer> StandardForm<T> {
    /// A search that is stopped only divides by a rational number.
    pub fn of(
        algebra: &Algebra<T>,
        lattice: &Lattice<T>,
        control: Control<'_>,
    ) -> Result<Self, Error> {
        let rational = lattice.rows.rows().next().expect("the degree is positive");
        let primitive = Self::quotient(algebra, lattice, &rational)?;
        if primitive.is_ring() {
            return Ok(primitive);
        }
        match Self::least(algebra, lattice, control) {
            Err(Error::Stopped) => Ok(primitive),
            least => least,
        }
    }

    fn least(
        algebra: &Algebra<T>,
        lattice: &Lattice<T>,
        control: Control<'_>,
    ) -> Result<Self, Error> {
        let mut quotients: Vec<Self> = Vec::new();
        for v in elements_of_least_norm(algebra, lattice, control)?.elements {
            let quotient = Self::quotient(algebra, lattice, &v)?;
            if quotient.is_ring() {
                return Ok(quotient);
            }
            if quotients.iter().all(|other| other.lattice != quotient.lattice) {
                quotients.push(quotient);
            }
        }
        let mut least: Option<(Lattice<T>, &Self, usize)> = None;
        let automorphisms = algebra.field.evident_automorphisms()?;
        for quotient in &quotients {
            for (index, automorphism) in automorphisms.iter().enumerate() {
                control.check()?;
                let image = quotient.lattice.image(&automorphism.matrix)?;
                if least.as_ref().is_none_or(|(other, ..)| image.rows < other.rows) {
                    least = Some((image, quotient, index));
                }
            }
        }
        let (lattice, Self { divisor, .. }, index) =
            least.expect("some element has the least norm");
        let automorphism =
            (index > 0).then(|| automorphisms[index].matrix.inverse()).transpose()?;
        Ok(Self { lattice, automorphism, divisor: divisor.clone() })
    }

    fn quotient(
        algebra: &Algebra<T>,
        lattice: &Lattice<T>,
        v: &Rationals<T>,
    ) -> Result<Self, Error> {
        let action = algebra.field.data.powers.action(v)?;
        let divisor = algebra.one()?.times(&action)?;
        Ok(Self { lattice: lattice.image(&action.inverse()?)?, automorphism: None, divisor })
    }

    fn is_ring(&self) -> bool {
        self.lattice.rows == self.lattice.field().data.integers
    }
}
