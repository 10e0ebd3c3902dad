//! The twists of one ideal: `cargo run --example twists`.

use wrtwist::{Field, backends::Unbounded, twists};

fn main() -> Result<(), wrtwist::Error> {
    let field = Field::<Unbounded>::parse("Q(sqrt(-201))")?;
    let ideal = field.ideal("6 + 3*sqrt(-201)")?.ideal;
    println!("The well-rounded twists of {ideal}:");
    for twist in twists(&ideal)? {
        println!("α⁴ = {}, |cos θ| = {}, basis {}", twist.alpha4(), twist.cos(), twist.bases()[0]);
    }
    Ok(())
}
