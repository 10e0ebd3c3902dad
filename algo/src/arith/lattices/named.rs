//! Gram matrices of the lattices that have names.

use wrtwist_core::Integer;

use crate::arith::matrices::hermite::hermite;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::numbers::checked::{Checked, make_primitive};

pub(crate) struct Named<T> {
    pub name: String,
    /// Primitive, and on a basis that need not be reduced.
    pub gram: Matrix<T>,
}

/// Zⁿ, the irreducible root lattices of rank n, their duals, K₁₂ and the Barnes–Wall lattice. Where two
/// are similar, the first has the usual name.
pub(crate) fn named_lattices<T: Integer>(n: usize) -> Checked<Vec<Named<T>>> {
    // A Dynkin diagram is a path of n − 1 nodes, and one more that is joined to one of them.
    let diagrams =
        [("A", Some(0)), ("D", (n >= 4).then_some(1)), ("E", (6..=8).contains(&n).then_some(2))];
    let mut all = vec![Named { name: format!("Z{n}"), gram: Matrix::identity(n) }];
    for (letter, fork) in diagrams.into_iter().filter_map(|(letter, fork)| Some((letter, fork?))) {
        let gram = Matrix::from_fn(n, n, |i, j| {
            let (low, high) = (i.min(j), i.max(j));
            let joined = if high == n - 1 { low == fork } else { high == low + 1 };
            T::from_i64(if i == j { 2 } else { -i64::from(joined) })
        });
        let (mut dual, _) = gram.scaled_inverse()?;
        make_primitive(&mut dual.entries);
        all.extend([
            Named { name: format!("{letter}{n}"), gram },
            Named { name: format!("{letter}{n}*"), gram: dual },
        ]);
    }
    match n {
        12 => all.push(Named { name: "K12".into(), gram: coxeter_todd()? }),
        16 => all.push(Named { name: "BW16".into(), gram: barnes_wall()? }),
        _ => {}
    }
    Ok(all)
}

/// The primitive Gram matrix, under a form, of the vectors that some words span modulo a number.
fn of_code<T: Integer>(words: &Matrix<T>, modulus: i64, form: &Matrix<T>) -> Checked<Matrix<T>> {
    let basis = hermite(words, &T::from_i64(modulus))?;
    let mut gram = basis.times(form)?.times(&basis.transposed())?;
    make_primitive(&mut gram.entries);
    Ok(gram)
}

/// The sextuples of Eisenstein integers a + bω that are words of the hexacode modulo 2. Its generators
/// are (1, 0, 0, 1, ω, ω) and the two like it.
fn coxeter_todd<T: Integer>() -> Checked<Matrix<T>> {
    const POWERS_OF_OMEGA: [[i64; 2]; 3] = [[1, 0], [0, 1], [1, 1]];
    let words = Matrix::from_fn(6, 12, |i, j| {
        let generator = i % 3;
        let place = j / 2;
        let exponent = i / 3 + usize::from(place % 3 != generator);
        T::from_i64(if place < 3 && place != generator {
            0
        } else {
            POWERS_OF_OMEGA[exponent][j % 2]
        })
    });
    let form = Matrix::from_fn(12, 12, |i, j| {
        T::from_i64(if i == j { 2 } else { -i64::from(i / 2 == j / 2) })
    });
    of_code(&words, 2, &form)
}

/// The vectors that are words of the first-order Reed–Muller code modulo 2, and whose sum is 0 modulo 4.
fn barnes_wall<T: Integer>() -> Checked<Matrix<T>> {
    let words = Matrix::from_fn(20, 16, |i, j| {
        T::from_i64(match i {
            0..4 => (j >> i & 1) as i64,
            4 => 1,
            _ => 2 * i64::from(j == 0 || j == i - 4),
        })
    });
    of_code(&words, 4, &Matrix::identity(16))
}

#[cfg(all(test, feature = "num-bigint"))]
mod tests {
    use super::*;
    use crate::arith::lattices::enumerate::Space;
    use crate::arith::samples::{Int, int};

    /// The determinant, the minimum and the kissing number, from the tables of Conway and Sloane.
    #[test]
    fn the_lattices_have_their_known_figures() {
        for (name, n, determinant, minimum, kissing) in [
            ("A5", 5, 6, 2, 30),
            ("A4*", 4, 125, 4, 10),
            ("D6", 6, 4, 2, 60),
            ("E6*", 6, 243, 4, 54),
            ("E7", 7, 2, 2, 126),
            ("E8", 8, 1, 2, 240),
            ("K12", 12, 729, 4, 756),
            ("BW16", 16, 256, 4, 4320),
        ] {
            let known =
                named_lattices::<Int>(n).unwrap().into_iter().find(|known| known.name == name);
            let gram = known.unwrap().gram;
            let (least, shortest) = Space::new(&gram).unwrap().unwrap().shortest(u64::MAX).unwrap();
            assert_eq!(
                (gram.volume().unwrap(), least, 2 * shortest.len()),
                (int(determinant), int(minimum), kissing),
                "{name}"
            );
        }
    }
}
