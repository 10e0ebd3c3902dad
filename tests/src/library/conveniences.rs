//! What a Rust programmer reaches for, and calls at the edge that must not panic.

use serde_json::{Value, from_str, from_value, json};
use wrtwist::backends::{Backend, I128};
use wrtwist::{Approx, Error, Fraction, Ideal, Job, Order, Report, Shape};

use wrtwist_test_support::{Big, data, ideal};

#[test]
fn approx_takes_anything() {
    let (zero, one) = (Approx::of(&I128(0)), Approx::of(&I128(1)));
    let shown = [
        one / zero,
        zero / zero,
        Approx::exp(f64::NAN),
        Approx::exp(1e300),
        Approx::exp(f64::NEG_INFINITY),
    ];
    assert_eq!(shown.map(|value| value.to_string()), ["inf", "NaN", "NaN", "inf", "0"]);
    assert_eq!(Approx::of(&I128(i128::MIN)).to_f64(), 2f64.powi(127));
    assert_eq!((0..80).fold(Approx::exp(1e6), |x, _| x * x).to_string(), "inf");
    assert_eq!(((one / zero) + one).sqrt().ln(), f64::INFINITY);
}

#[test]
fn values_parse_and_pad() {
    let fraction = Fraction::new(I128(4), I128(-6)).unwrap();
    assert_eq!("-4/6".parse(), Ok(fraction.clone()));
    assert!("1/0".parse::<Fraction<I128>>().is_err() && "0.5".parse::<Fraction<I128>>().is_err());
    assert!(matches!(Fraction::new(I128(i128::MIN), I128(-1)), Err(Error::TooNarrow { .. })));
    let order: Order<I128> = "Z[√−5]".parse().unwrap();
    assert_eq!(
        format!(
            "{fraction:6}|{fraction:*<6}|{:^8}|{:>7.3}|{order:>8}",
            Shape::Square,
            fraction.approx()
        ),
        "  -2/3|-2/3**| square |  0.667|  Z[√−5]"
    );
    assert_eq!("hexagonal".parse(), Ok(Shape::Hexagonal));
    assert_eq!("Qfb(2, 1, 3)".parse::<Ideal<I128>>(), Ok(ideal(-23, [2, 1, 1])));
    assert_eq!(("-12".parse(), "1_2".parse::<Big>().is_err()), (Ok(I128(-12)), true));
    assert_eq!("i128".parse::<Backend>().unwrap().name(), "i128");
}

#[test]
fn a_report_converts() {
    let job = Job::new().bases(true);
    for (discriminant, basis) in [(-804, [615, 6, 3]), (-7, [1, 0, 1]), (76, [3, 1, 1])] {
        let wide = job.report(&ideal::<Big>(discriminant, basis)).unwrap();
        assert_eq!(wide.convert(), job.report(&ideal::<I128>(discriminant, basis)));
    }
    let long = job.report(&ideal::<Big>(2689, [1, 0, 1])).unwrap();
    assert!(matches!(long.convert::<I128>(), Err(Error::TooNarrow { .. })));
}

#[test]
fn a_stored_class_is_in_range() {
    let mut report: Value = from_str(&data("schema-1-minimal.json")).unwrap();
    report["twists"][1]["class"] = json!(3);
    assert!(from_value::<Report<Big>>(report).unwrap_err().to_string().contains("class 3"));
}
