//! `batch`, on files as people save them.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use rstest::rstest;
use wrtwist_benches::random;

use super::{feed, run, wrtwist};
use wrtwist_test_support::json_lines;

const BATCH: &str = "batch - --summary --format json";
const CLEAN: &str = "label,D,t,y,g\ncafé,201,615,6,3\nb,3,6241,1714,1\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn the_clean_file_gives_each_rows_own_answer() {
    let mut rows = json_lines(&feed(BATCH, CLEAN).ok());
    assert_eq!(rows[0].as_object_mut().unwrap().shift_remove("label").unwrap(), "café");
    assert_eq!(rows[0], run("twists -D 201 --basis 615,6,3 --summary --format json").json());
    assert_eq!((rows.len(), rows[1]["twist_count"].as_u64()), (2, Some(9)));
}

#[rstest]
#[case::bom(format!("\u{feff}{CLEAN}"))]
#[case::utf16(utf16(&format!("\u{feff}{}", CLEAN.replace(',', "\t").replace('\n', "\r\n")), u16::to_le_bytes))]
#[case::utf16_without_mark(utf16(CLEAN, u16::to_be_bytes))]
#[case::windows_1252(CLEAN.chars().map(|c| c as u8).collect::<Vec<_>>())]
#[case::old_mac(CLEAN.replace('\n', "\r"))]
#[case::dos(format!("{CLEAN}\u{1a}"))]
#[case::semicolons("sep=;\nlabel;D;t;y;g\ncafé;201;615,0;6;3\nb;3;6.241;1 714;1")]
#[case::padding(
    " Label , d , T , Y , G \n \"café\" , -201 , 615.0 , +6 , 3 \n\n,,,,\n b,3,\"6,241\",1.714E+03,１\n"
)]
#[case::title(
    "Ideals, by field\n# D: various\nField,imaginary\n\nnotes,label,D,t,y,g,\nx,café,201,615,6,3,\n,b,3,6241,1714,1,\n"
)]
#[case::title_with_names(format!("Table of D, t, y, g\n{CLEAN}"))]
#[case::remarks("Δ,t,y,g,label\n# first, the paper's\n-804,615,6,3,café\n-3,6241,1714,1,b\n")]
#[case::joined("label,D,t,y,g\ncafé,201,615,6,3\n\u{feff}label,D,t,y,g\nb,3,6241,1714,1\n")]
#[case::spaces("# label D t y g\ncafé 201  615 6 3\nb    3    6241 1714 1\n")]
#[case::markdown(
    "| label | D | t | y | g |\n|---|--:|--:|--:|--:|\n| café | 201 | 615 | 6 | 3 |\n| b | 3 | 6241 | 1714 | 1 |\n"
)]
#[case::generators(
    "label,field,ideal\ncafé,x^2+201,\"(615, 6+3a)\"\nb,2.0.3.1,[6241,6241,91*w-51]\n"
)]
#[case::mixed("label,disc,ideal,a,b,c\ncafé,−804,6+3w,,,\nb,,,6241,-3429,471\n")]
#[case::json_lines(
    "{\"label\":\"caf\\u00e9\",\"D\":201,\"t\":615.0,\"y\":\"6\",\"g\":3}\n\n{\"Label\":\"b\",\"disc\":-3,\"ideal\":[6241,\"w+1714\"]}"
)]
#[case::json_array(
    "[\n {\n  \"label\": \"café\",\n  \"D\": 201, \"basis\": [615, 6, 3]\n },\n {\"label\": \"b\", \"form\": \"Qfb(6241,-3429,471)\"}\n]"
)]
#[case::own_json(feed("batch - --format json", CLEAN).ok())]
#[case::own_csv(feed("batch - --summary --format csv", CLEAN).ok())]
fn a_file_as_people_save_it(#[case] file: impl AsRef<[u8]>) {
    assert_eq!(feed(BATCH, file).ok(), feed(BATCH, CLEAN).ok());
}

#[test]
fn a_code_page_is_named_and_can_be_chosen() {
    let file =
        [&b"label,D\n"[..], b"\xcf\xf0\xe8\xec\xe5\xf0 \xe8\xe4\xe5\xe0\xeb\xe0,1\n"].concat();
    let guessed = feed(BATCH, &file);
    assert!(
        guessed.err.contains("line 2") && guessed.err.contains("windows-1251"),
        "{}",
        guessed.err
    );
    assert_eq!(guessed.json()["label"], "Пример идеала");
    let mixed = ["label,D,ideal\nNöré ".as_bytes(), b"\xe9", ",5,1+√−5\n".as_bytes()].concat();
    assert_eq!(feed(BATCH, mixed).json()["label"], "Nöré é");
    assert_eq!(
        feed(&format!("{BATCH} --encoding cp1250"), b"label,D\n\xb3,1\n").json()["label"],
        "ł"
    );
}

#[rstest]
#[case("x,201,616,6,1", "ideal")]
#[case("x,201,615,,3", "column y: the value is missing")]
#[case("x,,615,6,3", "field is missing")]
#[case("x,20,1,0,1", "squarefree")]
#[case("x,5,1.23E+15,1,1", "`1.23E+15` is a number that a spreadsheet rounded")]
#[case("x,2024-01-02,1,0,1", "not an integer")]
#[case("x,1.234,1,0,1", "not an integer")]
#[case("x,#N/A,1,0,1", "not an integer")]
#[case("x,5,1,0,1,9", "6 cells")]
#[case("\"x,5,1,0,1", "quote")]
fn a_bad_row_loses_no_other(#[case] row: &str, #[case] words: &str) {
    let run = feed(
        BATCH,
        format!(
            "title\n\nlabel,D,t,y,g\n\"two\nlines\",1,1,0,1\n{row}\nc,2,1,0,1\n\"d\",3,1,0,1\n"
        ),
    );
    assert_eq!(run.status, 2);
    assert!(
        run.err.contains("line 6: ")
            && run.err.contains(words)
            && run.err.contains("1 row could not"),
        "{}",
        run.err
    );
    assert_eq!(
        json_lines(&run.out).iter().map(|row| row["label"].as_str().unwrap()).collect::<Vec<_>>(),
        ["two\nlines", "c", "d"]
    );
}

#[rstest]
fn a_bad_json_line_loses_no_other(
    #[values(
        "{\"D\": 5",
        "{\"D\": \"5",
        "{\"D\":",
        "{\"D\": 5, \"ideal\": [1",
        "oops",
        "[1, 2]",
        "{}",
        "{\"D\":5,\"d\":6}",
        "{\"D\":5,\"disc\":-4}",
        "{\"D\":true}"
    )]
    bad: &str,
    #[values(0, 1)] before: usize,
) {
    let run = feed(
        BATCH,
        format!("{}{bad}\n{{\"D\": 2}}\n{{\"D\": 3}}\n", "{\"D\": 1}\n".repeat(before)),
    );
    assert_eq!((run.status, run.out.lines().count()), (2, before + 2), "{}", run.err);
    assert!(run.err.starts_with(&format!("error: line {}: ", before + 1)), "{}", run.err);
}

#[rstest]
#[case("", "empty")]
#[case("201,615,6,3\n", "no header")]
#[case("D,t,y\n201,615,6\n", "lacks the column g")]
#[case("t,y,g\n1,0,1\n", "no column for the field")]
#[case("D,t,y,g,T\n", "twice")]
#[case("PK\u{3}\u{4}", "save it as CSV")]
fn a_file_that_cannot_be_read_says_why(#[case] file: &str, #[case] words: &str) {
    feed(BATCH, file).refused(2, words);
}

#[test]
fn other_refusals() {
    feed(BATCH, "D;t;y;g\n1;5.000;0;5.000\n").refused(2, "ambiguous");
    feed(BATCH, format!("D\n{}\n", "1".repeat(17 << 20)))
        .refused(2, "line 2: the line is past the limit");
    feed(&format!("{BATCH} --backend i128"), "D,ideal\n1,(2+i)^99\n").refused(3, "line 2");
    feed(BATCH, "D,ideal\n1,2024-01-02\n").refused(2, "date");
    run("batch no-such-file.csv").refused(1, "cannot read no-such-file.csv");
}

#[rstest]
#[ignore = "heavy"]
#[case("--summary", 30_000, 70)]
#[case("--summary", 6000, 70)]
#[ignore = "heavy"]
#[case("", 300, 200)]
fn the_order_is_kept_on_any_number_of_threads(
    #[case] flag: &str,
    #[case] rows: u64,
    #[case] most_bits: u64,
) {
    let mut rng = fastrand::Rng::with_seed(9);
    let ideals = (0..rows).map(|row| (row, random(&mut rng, 1 + row % most_bits)));
    let file: String = ideals
        .map(|(row, ideal)| {
            format!("{row},{},{},{},1\n", ideal.order().discriminant(), ideal.t(), ideal.y())
        })
        .collect();
    let with = |threads| {
        feed(
            &format!("batch - {flag} --format json --threads {threads}"),
            format!("label,disc,t,y,g\n{file}"),
        )
        .ok()
    };
    let answers = with(7);
    assert!(answers == with(1));
    assert!(
        json_lines(&answers)
            .iter()
            .map(|row| row["label"].as_str().unwrap().parse::<u64>().unwrap())
            .eq(0..rows)
    );
}

#[rstest]
fn a_row_is_answered_before_the_next_arrives(#[values("1", "3")] threads: &str) {
    let mut child = wrtwist()
        .args(BATCH.split(' '))
        .args(["--threads", threads])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut input, mut output) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (text, answer) in [("disc\r\n-7\r\n", "\"-7\""), ("-20\r\n", "\"-20\"")] {
        input.write_all(text.as_bytes()).unwrap();
        assert!(output.next().unwrap().unwrap().contains(answer));
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}
