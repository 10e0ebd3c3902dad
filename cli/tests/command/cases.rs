//! The answers that PARI/GP computed from the definition.

use rstest::rstest;
use serde_json::{Value, json};

use super::{finish, wrtwist};
use sha2::{Digest, Sha256};
use wrtwist::Integer;
use wrtwist_test_support::{Big, data, json_lines, texts};

/// Whether `got` has all that `want` has. The stored bases are spelt as a report spells them.
pub fn covers(got: &Value, want: &Value) -> bool {
    match (got, want) {
        (Value::Object(got), Value::Object(want)) => {
            want.iter().all(|(key, want)| got.get(key).is_some_and(|got| covers(got, want)))
        }
        (Value::Array(got), Value::Array(want)) => {
            got.len() == want.len() && got.iter().zip(want).all(|(got, want)| covers(got, want))
        }
        _ if want.is_f64() => (got.as_f64().unwrap() - want.as_f64().unwrap()).abs() < 1e-8,
        _ => got == want,
    }
}

/// The lists that the cases of higher degree have, in one order.
fn add_lists(report: &mut Value, expected: &mut Value) {
    let list = |key: &str, item: fn(&Value) -> Value| {
        report[key].as_array().unwrap().iter().map(item).collect()
    };
    (report["dets"], report["dimensions"]) = (
        Value::Array(list("twists", |twist| json!([twist["det"], twist["kissing"]]))),
        Value::Array(list("continua", |face| face["dimension"].clone())),
    );
    for dets in
        [report, expected].map(|value| value.get_mut("dets")?.as_array_mut()).into_iter().flatten()
    {
        dets.sort_by_cached_key(Value::to_string);
    }
}

/// The files give only this hash of the longest lists of twists and classes. It is of their JSON with a space
/// after each comma, and each basis up to the signs and the order of its vectors.
fn digest(report: &Value) -> String {
    let list = |items: Vec<String>| format!("[{}]", items.join(", "));
    let each = |value: &Value, item: &dyn Fn(&Value) -> String| {
        list(value.as_array().unwrap().iter().map(item).collect())
    };
    let plain_basis = |basis: &Value| {
        let entry = |i: usize| Big::from_decimal(basis[i].as_str().unwrap()).unwrap();
        let mut vectors = [0, 2].map(|i| [entry(i), entry(i + 1)].max([-entry(i), -entry(i + 1)]));
        vectors.sort();
        vectors
    };
    let twist = |twist: &Value| {
        let mut bases: Vec<_> =
            twist["bases"].as_array().unwrap().iter().map(plain_basis).collect();
        bases.sort();
        let bases = bases.iter().map(|basis| list(basis.iter().map(|v| list(texts(v))).collect()));
        list(vec![twist["alpha4"].to_string(), twist["cos"].to_string(), list(bases.collect())])
    };
    let text =
        list(vec![each(&report["twists"], &twist), each(&report["classes"], &Value::to_string)]);
    format!("{:x}", Sha256::digest(text))
}

#[rstest]
#[case("imaginary.jsonl", &["--verify"])]
#[ignore = "heavy"]
#[case("imaginary.jsonl", &["--summary"])]
#[ignore = "heavy"]
#[case("imaginary.jsonl", &["--algorithm", "paper", "--max-steps", "10^6"])]
#[ignore = "heavy"]
#[case("imaginary.jsonl", &["--backend", "i128"])]
#[ignore = "heavy"]
#[case("imaginary.jsonl", &["--backend", "num-bigint"])]
#[ignore = "heavy"]
#[case("imaginary.jsonl", &["--backend", "ibig"])]
#[case("spellings.jsonl", &[])]
#[case("pasted.jsonl", &[])]
#[ignore = "heavy"]
#[case("named.jsonl", &[])]
#[case("statements.jsonl", &["--summary"])]
#[case("programs.jsonl", &["--summary"])]
#[ignore = "heavy"]
#[case("totally-real.jsonl", &[])]
#[ignore = "heavy"]
#[case("totally-real.jsonl", &["--summary", "--backend", "i128"])]
#[ignore = "heavy"]
#[case("cm.jsonl", &[])]
#[ignore = "heavy"]
#[case("cm.jsonl", &["--summary", "--backend", "dashu"])]
#[case("real.jsonl", &[])]
#[ignore = "heavy"]
#[case("real.jsonl", &["--summary"])]
#[ignore = "heavy"]
#[case("real.jsonl", &["--backend", "dashu", "--bases"])]
fn pari_answers(#[case] file: &str, #[case] flags: &[&str]) {
    check_answers(json_lines(&data(file)), flags);
}

/// This is the quick part of two files that the heavy set takes whole.
#[rstest]
fn pari_answers_with_few_vertices(#[values("totally-real.jsonl", "cm.jsonl")] file: &str) {
    let mut cases = json_lines(&data(file));
    cases.retain(|case| case["expect"]["perfect_count"].as_u64().is_none_or(|count| count <= 40));
    check_answers(cases, &[]);
}

fn check_answers(cases: Vec<Value>, flags: &[&str]) {
    let mut answered = 0;
    for mut case in cases {
        let args: Vec<String> = serde_json::from_value(case["args"].take()).unwrap();
        let run =
            finish(wrtwist().args(["twists", "--format", "json"]).args(&args).args(flags), b"");
        if let Some(words) = case["error"].as_array() {
            assert!(
                words.iter().all(|word| run.err.to_lowercase().contains(word.as_str().unwrap())),
                "{args:?}: {}",
                run.err
            );
            run.refused(2, "error");
            continue;
        }
        if case["or_refuse"] == true && run.status == 2 {
            run.refused(2, "error");
            continue;
        }
        if case["or_note"].as_str().is_some_and(|word| run.status == 0 && run.err.contains(word)) {
            continue;
        }
        let mut notes = case["note"].as_array().into_iter().flatten();
        assert!(
            notes.all(|word| run.err.contains(word.as_str().unwrap())),
            "{args:?}: {}",
            run.err
        );
        let digits = |value: &Value| value.as_str().unwrap().len();
        let is_higher = case["expect"]["degree"].is_u64();
        let t = if is_higher { 10 } else { digits(&case["expect"]["ideal"]["t"]) };
        let disc = digits(&case["expect"]["discriminant"]);
        if flags.contains(&"i128") && run.status == 3 && disc + 2 * t > 33
            || flags.contains(&"paper") && run.err.contains("limit") && t > 6
        {
            continue;
        }
        let skipped = if flags.contains(&"--summary") {
            &["digest", "twists", "classes", "dets", "dimensions"][..]
        } else {
            &[]
        };
        case["expect"].as_object_mut().unwrap().retain(|key, _| !skipped.contains(&key.as_str()));
        let mut report = run.json();
        if case["expect"]["digest"].is_string() {
            report["digest"] = digest(&report).into();
        }
        if is_higher && !flags.contains(&"--summary") {
            add_lists(&mut report, &mut case["expect"]);
        }
        let schema = 1 + u8::from(is_higher) + u8::from(report["scaling"].is_string());
        assert!(
            covers(&report, &case["expect"]) && report["schema"] == schema,
            "{args:?}: {report}"
        );
        answered += 1;
    }
    assert!(answered > 20);
}
