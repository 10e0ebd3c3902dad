//! Seeded ideals of any size, for the benchmarks and the tests.

pub mod lattices;

use fastrand::Rng;
use wrtwist::{Ideal, Integer, Order};

/// The type in which inputs are made.
pub use wrtwist::backends::Unbounded as Big;

/// The sizes of the comparison of backends, in bits.
pub const SIZES: [u64; 7] = [24, 56, 120, 256, 1024, 4096, 16_384];

/// A kind of ideal, at any size.
pub type Family = fn(u64) -> Ideal<Big>;

/// The families of the comparison, by name.
pub const FAMILIES: [(&str, Family); 3] = [
    ("random", |bits| random(&mut Rng::with_seed(bits), bits)),
    ("fibonacci", fibonacci),
    ("huge-disc", |bits| huge_discriminant(bits, 12)),
];

/// A random number of exactly this many bits.
pub fn number(rng: &mut Rng, bits: u64) -> Big {
    let limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| rng.u64(..)).collect();
    let noise = Big::from_limbs(&limbs).shifted_right(64 * limbs.len() as u64 + 1 - bits);
    noise + Big::one().shifted_left(bits - 1)
}

fn of_form(rng: &mut Rng, a_bits: u64, c_bits: u64) -> Ideal<Big> {
    let a = number(rng, a_bits);
    let b = number(rng, a_bits + 64).remainder(&a.plus(&a)) - &a;
    Ideal::from_form(a, b, number(rng, c_bits)).expect("|b| ≤ a < 2c makes the form definite")
}

/// The ideal of a random definite form (t, b, c), where t and c have this many bits. So Δ has
/// about twice as many, as it does for a typical reduced form.
pub fn random(rng: &mut Rng, bits: u64) -> Ideal<Big> {
    of_form(rng, bits, bits)
}

/// A random ideal with a small t and a Δ of about this many bits.
pub fn huge_discriminant(disc_bits: u64, t_bits: u64) -> Ideal<Big> {
    of_form(
        &mut Rng::with_seed(disc_bits),
        t_bits,
        disc_bits.saturating_sub(t_bits + 2).max(t_bits),
    )
}

/// The ideal with y/t = p/q, for 0 ≤ p < q, in an order of even discriminant about −4q².
pub fn with_slope(p: &Big, q: &Big) -> Ideal<Big> {
    let order =
        Order::new((p.squared() - q.squared()).shifted_left(2)).expect("p < q makes it negative");
    Ideal::new(order, q.clone(), p.clone(), Big::one()).expect("q divides p² + (q² − p²)")
}

/// The worst case of the walk: y/t is a ratio of Fibonacci numbers, and t has this many bits.
pub fn fibonacci(bits: u64) -> Ideal<Big> {
    let (mut p, mut q) = (Big::one(), Big::from_i64(2));
    while q.bits() < bits {
        p += &q;
        std::mem::swap(&mut p, &mut q);
    }
    with_slope(&p, &q)
}
