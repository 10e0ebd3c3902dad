//! Answers from the definitions alone, for small cases. Nothing here uses the library.

use std::collections::BTreeSet;

pub fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

pub fn fraction(num: i64, den: i64) -> String {
    match gcd(num, den) {
        common if common == den => (num / common).to_string(),
        common => format!("{}/{}", num / common, den / common),
    }
}

/// The discriminants in a range.
pub fn discriminants(range: std::ops::Range<i64>) -> impl Iterator<Item = i64> {
    range.filter(|&d| d.rem_euclid(4) < 2 && (d < 0 || d.isqrt().pow(2) != d))
}

/// Whether the span of t and y + gδ holds δ times each.
pub fn is_ideal(discriminant: i64, [t, y, g]: [i64; 3]) -> bool {
    let sigma = discriminant.rem_euclid(2);
    let holds = |u: i64, v: i64| v % g == 0 && (u - v / g * y) % t == 0;
    holds(0, t) && holds(g * (discriminant - sigma) / 4, y + sigma * g)
}

/// Every ideal with t up to `most`.
pub fn ideals(discriminant: i64, most: i64) -> impl Iterator<Item = [i64; 3]> {
    let triples =
        (1..=most).flat_map(|t| (1..=t).flat_map(move |g| (0..t).map(move |y| [t, y, g])));
    triples.filter(move |&basis| is_ideal(discriminant, basis))
}

/// A basis up to signs and order.
pub fn plain_basis([a, c, b, d]: [i64; 4]) -> BTreeSet<[i64; 2]> {
    [[a, c].max([-a, -c]), [b, d].max([-b, -d])].into()
}

#[derive(Debug, PartialEq)]
pub struct Twist {
    pub alpha4: String,
    pub cos: String,
    pub bases: BTreeSet<BTreeSet<[i64; 2]>>,
}

pub struct Answer {
    pub twists: Vec<Twist>,
    pub continuum: bool,
    pub well_rounded: bool,
}

/// Each vector's squared length is a line in α⁴. This follows the lowest of them all from α = 0.
pub fn imaginary(discriminant: i64, [t, y, g]: [i64; 3]) -> Answer {
    // Twice the real part, twice the imaginary part over √|Δ|, and (a, c). The vectors on the two
    // axes have coordinates within 2t, so no vector outside that box is ever shortest.
    let p = 2 * y + discriminant.rem_euclid(2) * g;
    let pairs = (0..=2 * t / g)
        .flat_map(|c| (-(c * p) / (2 * t) - 2..=-(c * p) / (2 * t) + 1).map(move |a| [a, c]));
    let vectors: Vec<_> = pairs
        .filter(|&[a, c]| c > 0 || a > 0)
        .map(|[a, c]| (2 * t * a + p * c, c * g, [a, c]))
        .collect();
    let dot = |[n, d]: [i64; 2], u: &(i64, i64, _), v: &(i64, i64, _)| {
        n * u.0 * v.0 - d * discriminant * u.1 * v.1
    };
    let shortest = |alpha4| {
        let least = vectors.iter().map(|v| dot(alpha4, v, v)).min().unwrap();
        vectors.iter().filter(|v| dot(alpha4, v, v) == least).collect::<Vec<_>>()
    };

    let mut answer =
        Answer { twists: Vec::new(), continuum: false, well_rounded: shortest([1, 1]).len() > 1 };
    let mut current = &vectors[0];
    while current.0 != 0 {
        let steeper = vectors.iter().filter(|v| v.0.abs() < current.0.abs());
        let crossings = steeper.map(|v| {
            [-discriminant * (v.1.pow(2) - current.1.pow(2)), current.0.pow(2) - v.0.pow(2)]
        });
        let alpha4 = crossings.min_by(|a, b| (a[0] * b[1]).cmp(&(b[0] * a[1]))).unwrap();
        let tied = shortest(alpha4);
        let mut bases = BTreeSet::new();
        for (u, v) in
            tied.iter().flat_map(|u| tied.iter().map(move |v| (u, v))).filter(|(u, v)| u < v)
        {
            if u.0.abs() == v.0.abs() {
                answer.continuum = true;
            } else {
                bases.insert(plain_basis([u.2[0], u.2[1], v.2[0], v.2[1]]));
            }
        }
        let cos = fraction(dot(alpha4, tied[0], tied[1]).abs(), dot(alpha4, tied[0], tied[0]));
        answer.twists.push(Twist { alpha4: fraction(alpha4[0], alpha4[1]), cos, bases });
        current = tied.into_iter().min_by_key(|v| v.0.abs()).unwrap();
    }
    answer
}

/// Every form (A, B, C) of a positive discriminant with 2|A + C| ≤ |B|, which is the norm form on a
/// good basis of some ideal. B² − (A + C)² + (A − C)² = Δ bounds the coefficients.
pub fn good_forms(discriminant: i64) -> Vec<[i64; 3]> {
    let reach = 2 * discriminant.isqrt() + 2;
    let pairs =
        (-reach..=reach).filter(|&a| a != 0).flat_map(|a| (-reach..=reach).map(move |b| (a, b)));
    let forms = pairs
        .filter(|(a, b)| (b * b - discriminant) % (4 * a) == 0)
        .map(|(a, b)| [a, b, (b * b - discriminant) / (4 * a)]);
    forms.filter(|[a, b, c]| 2 * (a + c).abs() <= b.abs()).collect()
}
