//! Texts as programs: names, calls, rings and limits. The norms are PARI's and Sage's.

use proptest::prelude::*;
use rstest::rstest;
use wrtwist::parse::{AnyField, ParsedSubject, Subject};
use wrtwist::{Error, Ideal, Integer, Order};
use wrtwist_test_support::Big;

use crate::enrolment::seeded;

fn read(field: &str, ideal: &str) -> Result<ParsedSubject<Big>, Error> {
    match field {
        "" => ParsedSubject::standalone(ideal).expect("the text makes a ring"),
        _ => AnyField::parse(field)?.ideal(ideal),
    }
}

#[rstest]
#[case(
    "",
    "K = nfinit(x^2+5); idealmul(K, idealhnf(K, 2, x+1), idealpow(K, idealhnf(K, 3, x+1), 2))",
    "18"
)]
#[case("", "K.<a> = NumberField(x^2+5); v = [a+1, a+2]; K.ideal(v[1])", "9")]
#[case("", "K.<a> = NumberField(x^2+5); K.ideal(a + 9//2)", "21")]
#[case("", "K.<a> = NumberField(x^2+5); h = K.class_number(); K.ideal(a)", "5")]
#[case("", "K.<a> = NumberField(x^2+3); O = K.order(a); O.ideal(2, a+1)", "2")]
#[case("", "K.<a> = NumberField(x^2+5); a += 1; K.ideal(a, 2)", "2")]
#[case("", "K, a = cyclotomic_field(5); OK = maximal_order(K); ideal(OK, 11, a - 3)", "11")]
#[case(
    "",
    "sage: K.<a> = NumberField(x^2+5)\nsage: a = 7\nsage: K.prime_above(3)\nFractional ideal (3, a + 1)",
    "3"
)]
#[case("K.<a> = NumberField(x^2+3); O = K.order(a)", "(2, a+1)", "2")]
#[case("Q(zeta5)", "(11, ζ-3) * conj((11, ζ-3))", "121")]
#[case("Q(√2)(i)", "1 + i", "4")]
#[case("Q(zeta7)", "2 + e^{2πi/7}", "43")]
#[case("f(t) = t(t+1) + 6", "t", "6")]
fn programs_have_their_systems_meaning(
    #[case] field: &str,
    #[case] text: &str,
    #[case] norm: &str,
) {
    let found = match read(field, text).unwrap().subject {
        Subject::Ideal(ideal) => ideal.norm().unwrap().to_string(),
        Subject::Lattice(lattice) => lattice.norm().unwrap().to_string(),
    };
    assert_eq!(found, norm);
}

#[rstest]
#[case("", "K.<a> = NumberField(x^2+5); p = next_prime(5); K.ideal(p)", "`next_prime`")]
#[case("", "K.<a> = NumberField(x^2+5); K.ideal(a).radical()", "`.radical`")]
#[case(
    "",
    "sage: K.<a> = NumberField(x^2+5)\nsage: v = [2]\nsage: v.append(a+1)\nsage: K.ideal(v)",
    "`.append`"
)]
#[case("", "K = nfinit(x^2+5); idealhnf(K, [2, x+1])", "idealhnf(K, a, b)")]
#[case("", "K = nfinit(x^2+5); L = nfinit(x^2+6); (2, x)", "several rings")]
#[case("", "K.<a> = NumberField(x^2+5); K.ideal(2*[3, a+1])", "arithmetic on a list")]
#[case("", "K.<a> = NumberField(x^2+5); K.ideal(a, check=False)", "`check=False`")]
#[case("x^2+5", "v = [2, 3]; v[1]", "counts from 0")]
#[case("x^2+5", "g(x)", "`g` is not a function")]
#[case("Q(i, √13)", "2 + iθ", "not been declared")]
#[case("Q(√5)", "conj(φ)", "Galois")]
#[case("[615, 6; 0, 3]", "1", "does not name a field")]
fn what_is_not_understood_is_refused(#[case] field: &str, #[case] text: &str, #[case] words: &str) {
    let error = read(field, text).unwrap_err().to_string();
    assert!(error.contains(words) && error.ends_with('^'), "{error}");
}

#[rstest]
#[case("a = 1 + x;", "a = a^2;", "a")]
#[ignore = "heavy"]
#[case("I = (3, 1 + x);", "I *= I;", "I")]
#[case("v = [1];", "v = [v, v];", "v")]
#[case("a = 9^99999;", "b = a/(a + 1);", "b")]
#[case("", "K = nfinit(x^2 + 5);", "2")]
fn limits_hold_for_a_whole_program(
    #[case] first: &str,
    #[case] repeated: &str,
    #[case] last: &str,
) {
    let text = format!("{first} {} {last}", repeated.repeat(5000));
    assert!(matches!(read("x^2+5", &text), Err(Error::Limit(_))));
}

/// An element of Z[√−5], as a syntax tree.
#[derive(Clone, Debug)]
enum Tree {
    Integer(i64),
    Root,
    Negative(Box<Self>),
    Square(Box<Self>),
    Operation(char, Box<Self>, Box<Self>),
    /// The polynomial t² + 3t + 1 at a value.
    Call(Box<Self>),
}

/// How a system writes the start of a program, the root, a product, a square and the ideal of `%`.
const NOTATIONS: [[&str; 5]; 6] = [
    [
        "R.<t> = QQ[]; g = t^2 + 3*t + 1; K.<a> = NumberField(t^2 + 5); ",
        "K.gen()",
        "*",
        "**2",
        "K.ideal(%)",
    ],
    ["g(t) = t^2 + 3*t + 1; K = nfinit(y^2 + 5); ", "y", "*", "^2", "idealhnf(K, %)"],
    [
        "P<t> := PolynomialRing(Rationals()); g := t^2 + 3*t + 1; K<s> := QuadraticField(-20); O := Integers(K); ",
        "s",
        "*",
        "^2",
        "ideal<O | %>;",
    ],
    [
        "R, t = polynomial_ring(QQ, :t)\ng = t^2 + 3t + 1\nK, b = number_field(t^2 + 5)\n",
        "b",
        "*",
        "^2",
        "ideal(maximal_order(K), %)",
    ],
    ["g(t) = t² + 3t + 1; K = ℚ(√−5); ", "(√−5)", "·", "²", "⟨%⟩"],
    [
        r"g(t) = t^{2} + 3t + 1; K = \Bbb Q(\sqrt{-5}); ",
        r"{\sqrt{-5}}",
        r"\cdot ",
        "^{2}",
        r"\langle % \rangle",
    ],
];

impl Tree {
    /// Its coordinates on 1 and √−5.
    fn value(&self) -> [Big; 2] {
        let times = |[a, b]: &[Big; 2], [c, d]: &[Big; 2]| {
            [a.times(c) - b.times(d) * Big::from_i64(5), a.times(d) + b.times(c)]
        };
        let plus = |[a, b]: [Big; 2], [c, d]: [Big; 2]| [a + c, b + d];
        let integer = |n| [Big::from_i64(n), Big::zero()];
        match self {
            Self::Integer(n) => integer(*n),
            Self::Root => [Big::zero(), Big::one()],
            Self::Negative(inner) => times(&inner.value(), &integer(-1)),
            Self::Square(inner) => times(&inner.value(), &inner.value()),
            Self::Call(inner) => {
                plus(times(&inner.value(), &plus(inner.value(), integer(3))), integer(1))
            }
            Self::Operation('*', left, right) => times(&left.value(), &right.value()),
            Self::Operation('+', left, right) => plus(left.value(), right.value()),
            Self::Operation(_, left, right) => {
                plus(left.value(), times(&right.value(), &integer(-1)))
            }
        }
    }

    /// With only the brackets that a place of this precedence needs.
    fn printed(&self, notation: &[&str; 5], place: u8) -> String {
        let (precedence, text) = match self {
            Self::Integer(n) => (3, n.to_string()),
            Self::Root => (3, notation[1].into()),
            Self::Call(inner) => (3, format!("g({})", inner.printed(notation, 0))),
            Self::Square(inner) => (2, inner.printed(notation, 3) + notation[3]),
            Self::Negative(inner) => (0, format!("-{}", inner.printed(notation, 1))),
            Self::Operation('*', left, right) => {
                (1, left.printed(notation, 1) + notation[2] + &right.printed(notation, 2))
            }
            Self::Operation(sign, left, right) => {
                (0, format!("{} {sign} {}", left.printed(notation, 0), right.printed(notation, 1)))
            }
        };
        if precedence < place { format!("({text})") } else { text }
    }
}

fn trees() -> impl Strategy<Value = Tree> {
    prop_oneof![(0..30i64).prop_map(Tree::Integer), Just(Tree::Root)].prop_recursive(5, 24, 2, |inner| {
        let boxed = || inner.clone().prop_map(Box::new);
        prop_oneof![
            1 => boxed().prop_map(Tree::Negative),
            1 => boxed().prop_map(Tree::Square),
            1 => boxed().prop_map(Tree::Call),
            4 => (prop::sample::select(vec!['+', '-', '*']), boxed(), boxed()).prop_map(|(sign, left, right)| Tree::Operation(sign, left, right)),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_printed_tree_is_read_back(tree in trees()) {
        let expected = Ideal::from_generators(Order::new(Big::from_i64(-20)).unwrap(), &[tree.value().into()]).map(Subject::Ideal);
        for notation in &NOTATIONS {
            let text = format!("{}{}", notation[0], notation[4].replace('%', &tree.printed(notation, 0)));
            prop_assert_eq!(&read("", &text).map(|parsed| parsed.subject), &expected, "{}", text);
        }
    }
}
