//! The worked example of Le, Tran and Tran on three integer types, through one generic function:
//! `cargo run -p wrtwist --features ibig --example paper`.

use wrtwist::backends::{I128, Ibig, NumBigint};
use wrtwist::{Error, Ideal, Integer, Order, paper};

/// Runs Algorithm 1 with integers of type `T`, and returns its steps as text.
fn worked_example<T: Integer>() -> Result<String, Error> {
    // The ideal (6 + 3√−201) has the canonical basis {t, y + g√−201}, in the order of discriminant −4·201.
    let order = Order::new(T::from_i64(-804))?;
    let [t, y, g] = [615, 6, 3].map(T::from_i64);
    let ideal = Ideal::new(order, t, y, g)?;

    let explanation = paper::explain(&ideal)?;
    let (tuples, twists) = (explanation.tuples().count(), explanation.report.twists.len());
    println!("On {}, {tuples} tuples give {twists} twists.", T::NAME);
    Ok(explanation.to_string())
}

fn main() -> Result<(), Error> {
    let steps = worked_example::<I128>()?;
    assert_eq!(worked_example::<NumBigint>()?, steps);
    assert_eq!(worked_example::<Ibig>()?, steps);
    print!("All three took the same steps:\n\n{steps}");
    Ok(())
}
