//! Spellings of fields and ideals.

use proptest::prelude::*;
use rstest::rstest;
use wrtwist::backends::I128;
use wrtwist::limits::Limit;
use wrtwist::{Error, Field, Ideal, Integer, parse};
use wrtwist_benches::random;

use crate::support::{Big, ideal, seeded};

fn read(field: &str, text: &str) -> Result<Ideal<Big>, Error> {
    Ok(Field::parse(field)?.ideal(text)?.ideal)
}

#[rstest]
#[case("2.0.23.1", -23)]
#[case(" 2.2.229.1 ", 229)]
#[case("ℚ(√−23)", -23)]
#[case(r"$\mathbb{Q}(\sqrt{-23})$", -23)]
#[case(r"\(\Q(\sqrt{5}) \)", 5)]
#[case("QQ[I]", -4)]
#[case("Q(sqrt(-20))", -20)]
#[case("Q(sqrt(-92))", -23)]
#[case("QuadraticField(-23, 'a')", -23)]
#[case("y**2 + y + 6", -23)]
#[case("x² − 3", 12)]
#[case("2x^2+x+3", -23)]
#[case("nfinit(x^2+1)", -4)]
#[case("Number Field in a with defining polynomial x^2 + 23 with a = 4.795831523312720?*I", -23)]
fn fields(#[case] text: &str, #[case] discriminant: i64) {
    assert_eq!(
        Field::<Big>::parse(text).unwrap().order().discriminant().to_i64(),
        Some(discriminant)
    );
}

#[rstest]
#[case("Q(sqrt(-23))", r"\left\langle 2, \frac{1+\sqrt{-23}}{2} \right\rangle", [2, 0, 1])]
#[case("Q(sqrt(-23))", r"\{2,\ \delta - 1\}", [2, 1, 1])]
#[case("Q(sqrt(-23))", "(1+√−23)/2, 2", [2, 0, 1])]
#[case("Q(sqrt(-23))", "Ideal([2, 0, w])", [2, 0, 1])]
#[case("Q(sqrt(-23))", "(w)(1 - w)", [6, 0, 6])]
#[case("Q(sqrt(-23))", "sqrt(-92)/2", [23, 11, 1])]
#[case("Q(sqrt(-23))", "-2^2 + 2^3^2 - 2**-1*1000", [8, 0, 8])]
#[case("Q(sqrt(-23))", "Qfb(2, 1, 3)", [2, 1, 1])]
#[case("Q(sqrt(-23))", "Fractional ideal (2, 1/2*b - 1/2) of Number Field in b with defining polynomial x^2 + 23", [2, 1, 1])]
#[case("x^2+23", "Fractional ideal (2, 1/2*a - 1/2) of Number Field in a with defining polynomial x^2 + 23 with a = -4.79?*I", [2, 0, 1])]
#[case("x^2+23", "Fractional ideal (2, 1/2*a - 1/2) of Number Field…", [2, 1, 1])]
#[case("x^2+x+6", "(2, x)", [2, 1, 1])]
#[case("x^2+92", "(2, (a+2)/4)", [2, 0, 1])]
#[case("2.0.23.1", "[6,6,w]", [6, 0, 1])]
#[case("Q(i)", "1/(2+I)", [5, 3, 1])]
#[case("Q(i)", "i^(10^50+1) + 1", [2, 1, 1])]
#[case("Q(i)", "(2+i)²", [25, 7, 1])]
#[case("Q(sqrt(-3))", "w^(6*10^30+1) + 1", [3, 1, 1])]
#[case("2.2.5.1", "2phi-1", [5, 2, 1])]
fn ideals(#[case] field: &str, #[case] text: &str, #[case] basis: [i64; 3]) {
    let found = read(field, text).unwrap();
    assert_eq!(found, ideal(found.order().discriminant().to_i64().unwrap(), basis));
}

#[rstest]
#[case("Q(sqrt(-23))", "(2, x)", "write sqrt(-23), or give the field as x^2+23")]
#[case("Q(sqrt(5))", "a", "write w, which is (1+sqrt(5))/2, or give the field as x^2-x-1")]
#[case("w^2+23", "(2, w)", "ambiguous")]
#[case("2.0.23.1", "[7,6,w]", "has norm 6")]
#[case("2.0.3.1", "6241.1714.1", "label")]
#[case("2.0.3.1", "(48816.10)", "label")]
#[case("2.0.3.1", "2.0.3.1-48816.5", "label")]
#[case("Q(i)", "0.5+i", "fraction")]
#[case("Q(i)", "1e15", "spreadsheet")]
#[case("Q(i)", "1 000", "operator")]
#[case("Q(i)", "(2,1+i)^2", "list")]
#[case("Q(i)", "2^(1/2)", "exponent")]
#[case("Q(i)", "0^-1", "zero")]
#[case("Q(i)", "[2, 1; 1, 1]", "matrix")]
#[case("Q(i)", "Qfb(2,1,3)", "discriminant -23")]
#[case(
    "Q(i)",
    "Fractional ideal (2) of Number Field in a with defining polynomial x^2 + 23",
    "discriminant -23"
)]
#[case("Q(sqrt(-5))", "1+i", "not in this field")]
#[case("2.0.20.2", "1", "label")]
#[case("2.0.16.1", "1", "fundamental")]
#[case("2.2.23.1", "1", "fundamental")]
#[case("x^2-4", "1", "square")]
#[case("x^3+2", "1", "degree")]
#[case("-23", "1", "does not name")]
fn refusals(#[case] field: &str, #[case] text: &str, #[case] words: &str) {
    let error = read(field, text).unwrap_err().to_string();
    assert!(error.contains(words), "{error}");
}

#[test]
fn a_syntax_error_points_at_its_place() {
    let error = read("Q(i)", "⟨2, 1+*i⟩").unwrap_err().to_string();
    assert_eq!(
        error,
        "expected a number, a name or a bracket, at character 7\n    ⟨2, 1+*i⟩\n          ^"
    );
}

#[test]
fn limits_are_exact() {
    let past =
        |text: &str, limit| assert_eq!(read("Q(i)", text), Err(Error::Limit(limit)), "{text:.40}");
    assert_eq!(parse::integer::<Big>("9*10^99999").unwrap().to_string().len(), 100_000);
    assert!(parse::integer::<Big>(&"9".repeat(100_000)).is_ok());
    for text in [
        "10^100000",
        "10^99999*10/10",
        "2^-400000",
        "(2+i)^(10^9)",
        "((3+4i)/5)^(10^6)",
        &"1".repeat(100_001),
    ] {
        past(text, Limit::InputDigits);
    }
    let nested = |depth: usize| format!("{}1{}+1", "(".repeat(depth), ")".repeat(depth));
    assert!(
        read("Q(i)", &nested(200)).is_ok()
            && read("Q(i)", &format!("{}1", "-".repeat(100_000))).is_ok()
    );
    for text in
        [nested(201), format!("{}1", "1^".repeat(100_000)), format!("{}1", "√".repeat(100_000))]
    {
        past(&text, Limit::Nesting);
    }
}

fn soup() -> impl Strategy<Value = String> {
    let pieces = "0 1 2 3 12 -23 99999999999999999999 170141183460469231731687303715884105727 + - * / ^ ( ) [ ] { } , ; . w a x i e \
                  sqrt √ \\frac \\ ² Q Qfb ideal of x^2 (1+w) ^9 /2";
    let pieces: Vec<_> =
        pieces.split(' ').chain([" ", " with defining polynomial ", " with a = "]).collect();
    prop_oneof![9 => prop::collection::vec(prop::sample::select(pieces), 0..9).prop_map(|pieces| pieces.concat()), 1 => ".*"]
}

proptest! {
    #![proptest_config(seeded(20_000))]

    /// Nothing panics, and i128 reads what a big backend reads unless it says that it is too narrow.
    #[test]
    fn any_text(text in soup(), field in prop::sample::select(vec!["Q(i)", "2.0.3.1", "x^2-x-57"])) {
        fn all<T: Integer>(field: &str, text: &str) -> [Result<String, Error>; 4] {
            [
                Field::<T>::parse(field).unwrap().ideal(text).map(|parsed| parsed.ideal.to_string()),
                Field::<T>::parse(text).map(|field| field.order().to_string()),
                parse::form::<T>(text).map(|ideal| ideal.to_string()),
                parse::integer::<T>(text).map(|value| value.to_string()),
            ]
        }
        for (narrow, wide) in all::<I128>(field, &text).into_iter().zip(all::<Big>(field, &text)) {
            prop_assert!(narrow == wide || matches!(narrow, Err(Error::TooNarrow { .. })), "{narrow:?} and {wide:?}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn what_is_printed_parses_back(seed in any::<u64>(), bits in 1..200u64, g in 1..5i64, real in any::<bool>()) {
        let definite = random(&mut fastrand::Rng::with_seed(seed), bits);
        let (a, b, g) = (definite.t().clone(), definite.y().clone(), Big::from_i64(g));
        let primitive = if real { Ideal::from_form(a, b, Big::from_i64(-7)).unwrap_or(definite) } else { definite };
        let ideal = Ideal::new(primitive.order().clone(), primitive.t().times(&g), primitive.y().times(&g), g).unwrap();
        prop_assert_eq!(Field::from(ideal.order().clone()).ideal(&ideal.to_string()).unwrap().ideal, ideal);
    }
}
