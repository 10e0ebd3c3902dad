//! What release 02c8c94 printed, byte for byte.

use super::{finish, wrtwist};

#[test]
fn the_released_outputs_are_unchanged() {
    let stored = include_str!("../../released/outputs.txt");
    let runs: Vec<_> = stored.split("$ ").filter_map(|run| run.split_once('\n')).collect();
    assert_eq!(runs.len(), 16);
    for (line, output) in runs {
        let mut command = wrtwist();
        command.current_dir(env!("CARGO_MANIFEST_DIR")).args(line.split(' '));
        assert_eq!(finish(&mut command, b"").ok(), output, "{line}");
    }
}
