//! The maximal ideals of an order above a prime p, after Berlekamp, and Buchmann and Lenstra.
//!
//! Modulo p the order is a product of local rings. The elements that Frobenius fixes are the combinations
//! of their identities, and a high power of it kills their radicals. No polynomial is factored, so a
//! prime that divides the index is like any other.

use wrtwist_core::Integer;

use crate::arith::matrices::hermite::hermite;
use crate::arith::matrices::kernel::kernel;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::numbers::checked::Checked;
use crate::arith::numbers::modular;
use crate::arith::numbers::residues::Halt;

/// The canonical basis of the integer rows x with x·A ≡ 0 mod p.
pub(super) fn kernel_lattice<T: Integer>(matrix: &Matrix<T>, p: &T) -> Checked<Matrix<T>> {
    match kernel(matrix, p) {
        Ok(rows) => hermite(&rows, p),
        Err(Halt::Overflow(overflow)) => Err(overflow),
        Err(Halt::Factor(_)) => unreachable!("p is prime"),
    }
}

/// The rows of such a basis that are a basis modulo p.
pub(super) fn modular_basis<T: Integer>(kernel: &Matrix<T>) -> impl Iterator<Item = &[T]> {
    kernel.rows().enumerate().filter(|(i, row)| row[*i].is_one()).map(|(_, row)| row)
}

type Residue = Vec<u64>;

/// An order modulo a prime below 2⁴⁸, on a basis that begins with 1.
struct Residues {
    n: usize,
    p: u64,
    /// The product of each two elements of the basis.
    table: Vec<u64>,
}

impl Residues {
    fn unit(&self, i: usize) -> Residue {
        (0..self.n).map(|j| u64::from(i == j)).collect()
    }

    fn product(&self, a: &[u64], b: &[u64]) -> Residue {
        let mut sums = vec![0u128; self.n];
        let factors = a.iter().flat_map(|&a| b.iter().map(move |&b| modular::mul(a, b, self.p)));
        for (factor, row) in
            factors.zip(self.table.chunks(self.n)).filter(|(factor, _)| *factor > 0)
        {
            sums.iter_mut()
                .zip(row)
                .for_each(|(sum, &entry)| *sum += u128::from(factor) * u128::from(entry));
        }
        sums.into_iter().map(|sum| (sum % u128::from(self.p)) as u64).collect()
    }

    fn power(&self, base: &[u64], exponent: u64) -> Residue {
        (0..exponent.ilog2()).rev().fold(base.to_vec(), |power, bit| {
            let square = self.product(&power, &power);
            if exponent >> bit & 1 == 1 { self.product(&square, base) } else { square }
        })
    }

    fn difference(&self, a: &[u64], b: &[u64]) -> Residue {
        a.iter().zip(b).map(|(a, b)| (a + self.p - b) % self.p).collect()
    }

    /// For a fixed element, the sum of the identities at which it is a square other than 0.
    fn selector(&self, fixed: &[u64]) -> Residue {
        if self.p == 2 {
            return fixed.to_vec();
        }
        let symbol = self.power(fixed, self.p / 2);
        let twice = self
            .product(&symbol, &symbol)
            .into_iter()
            .zip(&symbol)
            .map(|(square, own)| square + own);
        twice.map(|entry| modular::mul(entry, self.p.div_ceil(2), self.p)).collect()
    }

    /// The identity of each local ring, from a basis of the fixed elements. Two numbers that differ are
    /// told apart by some shift of them, and each shift does so about half the time.
    fn identities(&self, fixed: &[Residue]) -> Vec<Residue> {
        let mut identities = vec![self.unit(0)];
        for (shift, element) in
            (0..self.p).flat_map(|shift| fixed.iter().map(move |element| (shift, element)))
        {
            if identities.len() == fixed.len() {
                break;
            }
            let mut shifted = element.clone();
            shifted[0] = (shifted[0] + shift) % self.p;
            let selector = self.selector(&shifted);
            let parts = identities.iter().flat_map(|identity| {
                let part = self.product(identity, &selector);
                [self.difference(identity, &part), part]
            });
            identities = parts.filter(|part| part.iter().any(|&entry| entry > 0)).collect();
        }
        identities
    }
}

/// Each by its canonical basis. `actions` has the multiplication by each element of the order's basis.
/// It takes O(n⁴ log p) operations on words.
pub(super) fn maximal_ideals<T: Integer>(actions: &[Matrix<T>], p: u64) -> Checked<Vec<Matrix<T>>> {
    let n = actions.len();
    let modulus = T::from_limbs(&[p]);
    let residue = |entry: &T| entry.mod_floor(&modulus).leading_bits();
    let ring = Residues {
        n,
        p,
        table: actions.iter().flat_map(|action| &action.entries).map(residue).collect(),
    };
    let kernel_of = |image: &dyn Fn(usize) -> Residue| {
        let entries = (0..n).flat_map(image).map(|entry| T::from_limbs(&[entry])).collect();
        kernel_lattice(&Matrix { width: n, entries }, &modulus)
    };
    let mut images: Vec<_> = (0..n).map(|i| ring.power(&ring.unit(i), p)).collect();
    let fixed = kernel_of(&|i| ring.difference(&images[i], &ring.unit(i)))?;
    let fixed: Vec<Residue> =
        modular_basis(&fixed).map(|row| row.iter().map(residue).collect()).collect();
    // The n-th power of a nilpotent is 0.
    for _ in 0..(n as u64 - 1).ilog(p) {
        images = images.iter().map(|image| ring.power(image, p)).collect();
    }
    ring.identities(&fixed)
        .iter()
        .map(|identity| kernel_of(&|i| ring.product(&images[i], identity)))
        .collect()
}
