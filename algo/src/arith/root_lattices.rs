//! The lattices that have names.

use wrtwist_core::Integer;

use super::checked::{Fit, make_primitive};
use super::hermite::hermite;
use super::matrix::Matrix;
use crate::limits::HERMITIAN_DEGREE;

pub(crate) struct Named<T> {
    pub name: String,
    /// Primitive, and on a basis that need not be reduced.
    pub gram: Matrix<T>,
}

/// Zⁿ, the irreducible root lattices of rank n, their duals, K₁₂ and the Barnes–Wall lattice. Where two
/// are similar, the first has the usual name.
pub(crate) fn named_lattices<T: Integer>(n: usize) -> Fit<Vec<Named<T>>> {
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

/// The name that a report would have for `D4`, `e_8`, `Z^5`, `A₃*` or the like, if that is a lattice that has one.
pub(crate) fn usual_name(text: &str) -> Option<String> {
    const DIGITS: [&str; 2] = ["₀₁₂₃₄₅₆₇₈₉", "⁰¹²³⁴⁵⁶⁷⁸⁹"];
    let plain = |c: char| match DIGITS
        .iter()
        .find_map(|digits| digits.chars().position(|digit| digit == c))
    {
        Some(digit) => char::from(b'0' + digit as u8),
        None if c == 'ℤ' => 'Z',
        None => c.to_ascii_uppercase(),
    };
    let text: String = text.trim().chars().filter(|c| !"_^{}".contains(*c)).map(plain).collect();
    let stem = text.strip_suffix('*').unwrap_or(&text);
    let dual = &text[stem.len()..];
    let (family, rank) = stem.split_at(stem.find(|c: char| c.is_ascii_digit())?);
    Some(match (family, rank.parse().ok().filter(|rank| (2..=HERMITIAN_DEGREE).contains(rank))?) {
        ("Z", rank) | ("D", rank @ 2) => format!("Z{rank}"),
        ("D", 3) => format!("A3{dual}"),
        ("A", rank @ 2)
        | ("D", rank @ 4)
        | ("E", rank @ 8)
        | ("K", rank @ 12)
        | ("BW", rank @ 16) => format!("{family}{rank}"),
        ("A" | "D", rank) | ("E", rank @ (6 | 7)) => format!("{family}{rank}{dual}"),
        _ => return None,
    })
}

/// The primitive Gram matrix, under a form, of the vectors that some words span modulo a number.
fn of_code<T: Integer>(words: &Matrix<T>, modulus: i64, form: &Matrix<T>) -> Fit<Matrix<T>> {
    let basis = hermite(words, &T::from_i64(modulus))?;
    let mut gram = basis.times(form)?.times(&basis.transposed())?;
    make_primitive(&mut gram.entries);
    Ok(gram)
}

/// The sextuples of Eisenstein integers a + bω that are words of the hexacode modulo 2. Its generators
/// are (1, 0, 0, 1, ω, ω) and the two like it.
fn coxeter_todd<T: Integer>() -> Fit<Matrix<T>> {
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
fn barnes_wall<T: Integer>() -> Fit<Matrix<T>> {
    let words = Matrix::from_fn(20, 16, |i, j| {
        T::from_i64(match i {
            0..4 => (j >> i & 1) as i64,
            4 => 1,
            _ => 2 * i64::from(j == 0 || j == i - 4),
        })
    });
    of_code(&words, 4, &Matrix::identity(16))
}
