//! Your own `BigInt` values going in and coming out: `cargo run --example bigint`.

// This is num-bigint's own type, so a direct dependency on that crate gives the same one.
use wrtwist::backends::NumBigint;
use wrtwist::backends::num_bigint::BigInt;
use wrtwist::{Ideal, Job};

/// The greatest |cos θ| among the twists of a form's ideal, as a numerator and a denominator.
fn densest(a: BigInt, b: BigInt, c: BigInt) -> Result<(BigInt, BigInt), wrtwist::Error> {
    // Wrapping and unwrapping move the value, and copy no digit.
    let ideal = Ideal::<NumBigint>::from_form(a.into(), b.into(), c.into())?;
    let (numerator, denominator) = Job::new().summary(&ideal)?.best_cos.into_parts();
    Ok((numerator.into(), denominator.into()))
}

fn main() -> Result<(), wrtwist::Error> {
    let (a, b, c) = (BigInt::from(3).pow(100), BigInt::from(2).pow(157), BigInt::from(5).pow(70));
    let (numerator, denominator) = densest(a, b, c)?;
    println!("|cos θ| = {numerator}/{denominator}");
    println!(
        "It falls short of 1/2 by about 1/{}.",
        2 * &denominator / (&denominator - 2 * numerator)
    );
    Ok(())
}
