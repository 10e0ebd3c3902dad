//! `precision` and `compare`.

use rstest::rstest;
use serde_json::json;
use wrtwist::backends::Backend;

use super::{EXAMPLE, csv_rows, run};

#[rstest]
fn the_verdict_of_precision_is_what_i128_does(
    #[values("", "--summary", "--algorithm paper")] flags: &str,
) {
    let lopsided = (112..130).map(|bits| format!("--form 31,1,2^{}", bits - 7));
    let real =
        (60..65).map(|bits| format!("--disc 4*(4^{bits}+1)")).filter(|_| !flags.contains("paper"));
    let balanced = (25..30)
        .map(|power| format!("-D 1 --ideal (2+i)^{power}"))
        .filter(|_| !flags.contains("paper"));
    let mut verdicts = std::collections::HashSet::new();
    for ideal in lopsided.chain(real).chain(balanced) {
        let advice = run(&format!("precision {ideal} {flags} --format json")).json();
        let fits = advice["fits"].as_array().unwrap().contains(&json!("i128"));
        assert_eq!(
            run(&format!("twists {ideal} {flags} --backend i128")).status,
            if fits { 0 } else { 3 },
            "{ideal}"
        );
        assert_eq!(advice["recommended"] == "i128", fits);
        verdicts.insert(fits);
    }
    assert_eq!(verdicts.len(), 2);
}

#[test]
fn precision_takes_sizes_alone() {
    let advice = run("precision --disc-bits 2048 --t-bits 40 --format json").json();
    assert_eq!(
        advice["bits"],
        json!({"validation": 2048, "search": 43, "exact": 2130, "total": 2130})
    );
    assert_eq!(
        (&advice["search_backend"], &advice["recommended"]),
        (&json!("i128"), &json!(Backend::fastest(2130).unwrap().name()))
    );
    assert_eq!(
        csv_rows(&run("precision --disc-bits 60 --t-bits 25 --format csv").ok())[0]["recommended"],
        "i128"
    );
    assert!(
        run("precision --disc-bits 4000000000 --t-bits 4000000000 --real")
            .ok()
            .contains("class number")
    );
    run("precision --disc-bits 60").refused(2, "--t-bits");
    run("precision --disc-bits 60 --t-bits 9 --measure").refused(2, "--measure");
}

#[test]
fn precision_measures() {
    let advice =
        run(&format!("precision {EXAMPLE} --algorithm paper --measure --format json")).json();
    assert_eq!(
        (&advice["paper_largest"]["number"], &advice["steps"]["paper"]),
        (&json!("2691"), &json!("3"))
    );
    // The widest value of the search is t² = 378225.
    assert_eq!(
        (&advice["measured"]["search"]["peak_bits"], &advice["bits"]["search"]),
        (&json!(19), &json!(22))
    );
    assert!(run("precision --disc 229 --measure").ok().contains("measured"));
    assert!(
        run("precision -D 1 --ideal (2+i)^40 --algorithm paper").ok().contains("would be refused")
    );
}

#[rstest]
#[case(EXAMPLE, "ok")]
#[case("--disc 229", "ok")]
#[case("-D 1 --ideal (2+i)^60", "too narrow")]
fn compare_has_a_row_for_each_backend(#[case] ideal: &str, #[case] narrowest: &str) {
    let result = run(&format!("compare {ideal} --repeats 2 --format json")).json();
    let rows = result["backends"].as_array().unwrap();
    assert!(
        rows.iter()
            .map(|row| row["backend"].as_str().unwrap())
            .eq(Backend::ALL.iter().map(|backend| backend.name()))
    );
    assert_eq!(rows[0]["status"], narrowest);
    let totals = rows.iter().flat_map(|row| [&row["total"], &row["native"]["total"]]);
    let widest = totals.filter_map(|total| total["spread"].as_f64()).fold(0.0, f64::max);
    assert_eq!(result["steady"], widest <= 0.1);
    let ibig = rows.iter().find(|row| row["backend"] == "ibig").unwrap();
    assert_eq!(ibig["native_lacks"], json!(["square root"]));
    for stage in ["parsing", "search", "lowest_terms", "printing"] {
        let native = rows.iter().filter_map(|row| row["native"][stage]["ratio"].as_f64());
        assert_eq!(native.reduce(f64::min), Some(1.0));
        assert_eq!(
            rows.iter().filter_map(|row| row[stage]["ratio"].as_f64()).reduce(f64::min),
            Some(1.0)
        );
    }
    assert_eq!(
        run(&format!("compare {ideal} --repeats 1 --summary")).ok().contains("too narrow"),
        narrowest != "ok"
    );
}
