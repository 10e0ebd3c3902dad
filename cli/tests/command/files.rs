//! Output is whole or absent, and messages are safe to show.

use std::io::Write;
use std::process::Stdio;

use rstest::rstest;

use super::{feed, finish, run, wrtwist};

#[test]
fn a_picture_is_svg_or_nothing() {
    let folder = tempfile::tempdir().unwrap();
    for line in ["plot -D 1 -o x.PNG", "census -D 1 --max-norm 5 --plot x.pdf"] {
        finish(wrtwist().current_dir(&folder).args(line.split(' ')), b"").refused(2, "x.svg");
    }
    let line = "census --disc 2689 --max-norm 5 --max-steps 3 --format json --plot x.svg";
    finish(wrtwist().current_dir(&folder).args(line.split(' ')), b"").refused(2, "limit");
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[cfg(unix)]
#[test]
fn a_failed_write_keeps_the_old_picture() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("x.svg"), "old").unwrap();
    let mut shell = std::process::Command::new("sh");
    shell.current_dir(&folder).args(["-c", "trap '' XFSZ; ulimit -f 1; \"$0\" plot -D 1 -o x.svg"]);
    finish(shell.arg(wrtwist().get_program()), b"").refused(1, "cannot write");
    assert_eq!(std::fs::read_to_string(folder.path().join("x.svg")).unwrap(), "old");
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_census_draws_its_picture_after_the_reader_has_gone() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut command = wrtwist();
    command.args("census -D 1 --max-norm 20000 --plot".split(' ')).arg(file.path());
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    assert!(child.wait().unwrap().success());
    assert!(std::fs::read_to_string(file.path()).unwrap().ends_with("</svg>\n"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_write_error_does_not_wait_for_more_input() {
    let mut command = wrtwist();
    command.args("batch - --threads 3".split(' ')).stdin(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.stdout(std::fs::File::create("/dev/full").unwrap()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    input.write_all(b"disc\n-7\n").unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[rstest]
#[case("batch -", "D,\x1b[2Jx\n1,2\n")]
#[case("batch -", "{\"D\":1,\"\\u001b[2J\":2}")]
#[case("batch \x1b[2J", "")]
#[case("twists --field x\x1b[2J", "")]
#[case("verify -", "{\"schema\":1,\"discriminant\":\"\\u001b[2J\"}")]
fn control_characters_are_escaped(#[case] line: &str, #[case] input: &str) {
    let said = feed(line, input).err;
    assert!(!said.contains('\x1b') && said.contains("\\u{1b}"), "{said}");
}

#[test]
fn any_number_of_threads_is_taken() {
    let census = |threads| run(&format!("census -D 1 --max-norm 999 --threads {threads}")).ok();
    assert_eq!(census(100_000), census(1));
}

#[cfg(target_os = "linux")]
#[test]
fn a_dangling_link_and_a_log_are_kept() {
    let folder = tempfile::tempdir().unwrap();
    let [link, target, log] =
        ["link.svg", "target.svg", "log"].map(|name| folder.path().join(name));
    std::os::unix::fs::symlink("target.svg", &link).unwrap();
    finish(wrtwist().args(["plot", "-D", "7", "-o"]).arg(&link), b"").ok();
    assert!(link.is_symlink() && target.is_file());

    std::fs::write(&log, "before\n").unwrap();
    let appended = std::fs::File::options().append(true).open(&log).unwrap();
    finish(wrtwist().args(["plot", "-D", "7", "-o", "/dev/stdout"]).stdout(appended), b"").ok();
    assert_eq!(
        std::fs::read_to_string(log).unwrap(),
        format!("before\n{}", std::fs::read_to_string(target).unwrap())
    );
}
