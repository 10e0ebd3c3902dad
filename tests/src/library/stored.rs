//! serde.

use rstest_reuse::apply;
use serde_json::{Value, from_str, from_value, json, to_string, to_value};
use wrtwist::{Algorithm, Ideal, Integer, Job, Report, Summary};

use crate::enrolment::{On, backends};
use wrtwist_test_support::{Big, data, ideal, json_lines};

#[apply(backends)]
fn reports_round_trip<T: Integer>(_backend: On<T>) {
    let cases = [
        (Job::new(), ideal::<T>(-804, [615, 6, 3])),
        (Job::new().algorithm(Algorithm::Paper).tuples(true), ideal(-7, [1, 0, 1])),
        (Job::new(), ideal(2137, [1, 0, 1])),
        (Job::new().bases(true), ideal(76, [3, 1, 1])),
        (Job::new().bases(true), ideal(12, [2, 1, 1])),
    ];
    for (job, ideal) in cases {
        let report = job.report(&ideal).unwrap();
        assert_eq!(from_str::<Report<T>>(&to_string(&report).unwrap()).unwrap(), report);
        assert_eq!(
            from_str::<Summary<T>>(&to_string(&report.summary).unwrap()).unwrap(),
            report.summary
        );
        assert_eq!(from_str::<Ideal<T>>(&to_string(&ideal).unwrap()).unwrap(), ideal);
    }
}

#[apply(backends)]
fn deserialising_cannot_make_an_invalid_ideal<T: Integer>(_backend: On<T>) {
    let read = |discriminant: &str, [t, y, g]: [&str; 3]| {
        let mut report: Value = from_str(&data("schema-1-minimal.json")).unwrap();
        (report["discriminant"], report["ideal"]) =
            (json!(discriminant), json!({"t": t, "y": y, "g": g}));
        [
            from_value::<Ideal<T>>(report.clone()).is_ok(),
            from_value::<Summary<T>>(report.clone()).is_ok(),
            from_value::<Report<T>>(report).is_ok(),
        ]
    };
    assert_eq!(read("-804", ["615", "6", "3"]), [true; 3]);
    for basis in [
        ["616", "6", "1"],
        ["615", "621", "3"],
        ["615", "6", "0"],
        ["-615", "6", "3"],
        ["6_15", "6", "3"],
    ] {
        assert_eq!(read("-804", basis), [false; 3], "{basis:?}");
    }
    assert_eq!([read("-5", ["1", "0", "1"]), read("4", ["1", "0", "1"])], [[false; 3]; 2]);
}

#[test]
fn stored_reports_of_schema_1_open_whole() {
    for stored in json_lines(&(data("schema-1.jsonl") + &data("schema-1-real.json"))) {
        assert_eq!(to_value(from_value::<Report<Big>>(stored.clone()).unwrap()).unwrap(), stored);
    }
    let minimal: Report<Big> = from_str(&data("schema-1-minimal.json")).unwrap();
    assert_eq!(minimal, Job::new().report(&ideal(-804, [615, 6, 3])).unwrap());
}
