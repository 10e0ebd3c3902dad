//! What each release printed, byte for byte.

use rstest::rstest;

use super::{finish, wrtwist};

#[rstest]
#[case::first(include_str!("../../../tests/released/outputs.txt"), 16)]
#[case::second(include_str!("../../../tests/released/outputs-d79784b.txt"), 48)]
fn the_released_outputs_are_unchanged(#[case] stored: &str, #[case] count: usize) {
    let runs: Vec<_> = stored.split("$ ").filter_map(|run| run.split_once('\n')).collect();
    assert_eq!(runs.len(), count);
    for (line, output) in runs {
        let mut command = wrtwist();
        command.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../tests")).args(line.split(' '));
        // With GMP or malachite, `precision` has other backends to name.
        if !(line.starts_with("precision") && cfg!(any(feature = "gmp", feature = "malachite"))) {
            assert_eq!(finish(&mut command, b"").ok(), output, "{line}");
        }
    }
}
