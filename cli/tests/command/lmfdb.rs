//! LMFDB's downloads, and the CSV that holds their several kinds of field.

use rstest::rstest;
use wrtwist_test_support::data;

use super::{finish, wrtwist};

fn batch(input: &str) -> super::Run {
    finish(wrtwist().args(["batch", "-", "--summary", "--format", "csv"]), input.as_bytes())
}

/// The cells of some columns, row by row.
fn cells(csv: &str, names: &[&str]) -> Vec<String> {
    let mut reader = csv::Reader::from_reader(csv.as_bytes());
    let header = reader.headers().unwrap().clone();
    let places: Vec<_> =
        names.iter().map(|name| header.iter().position(|own| own == *name).unwrap()).collect();
    reader
        .records()
        .map(|row| {
            places
                .iter()
                .map(|&place| row.as_ref().unwrap()[place].to_owned())
                .collect::<Vec<_>>()
                .join("|")
        })
        .collect()
}

#[rstest]
fn a_download_is_answered_in_one_csv(#[values("lmfdb.csv", "lmfdb.txt")] file: &str) {
    let run = batch(&data(file));
    assert_eq!(run.status, 0, "{}", run.err);
    assert_eq!(
        cells(&run.out, &["label", "discriminant", "t", "degree", "scaling"]),
        ["3.3.49.1|49||3|", "3.3.1957.1|1957||3|", "4.0.125.1|125||4|axes", "2.0.23.1|-23|1||"]
    );
    assert_eq!(batch(&run.out).out, run.out);
}

#[test]
fn a_row_that_is_refused_adds_no_columns() {
    let alone = batch("field\nx^2+5\n");
    assert_eq!(batch("field\nx^2+5\nx^3-2\n").out, alone.out);
}

#[rstest]
#[case(
    "# Number fields\n#    [Label, Polynomial]\ncolumns = [\"label\", \"coeffs\"]\ndata = [\n[\"2.0.3.1\", [1, -1, 1]]]\n"
)]
#[case("// Number fields downloaded from the LMFDB on 1 May 2026.\ncolumns := [\"label\"];\n")]
#[case("\\\\ Number fields downloaded from the LMFDB on 1 May 2026.\ndata = {[\n")]
fn a_download_that_is_a_program_is_refused_at_once(#[case] text: &str) {
    let run = batch(text);
    assert_eq!((run.status, run.out.as_str()), (2, ""));
    assert!(
        run.err.starts_with("error: this is a download") && run.err.contains("download CSV"),
        "{}",
        run.err
    );
}

#[test]
fn capitals_are_noted() {
    assert!(batch("A,B,C\n5,21,99\n").err.contains("read as the form"));
    assert_eq!(batch("a,b,c\n5,21,99\n").err, "");
}
