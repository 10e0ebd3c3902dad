//! The limits on memory that Linux's control groups set, in both versions, as the kernel's guides describe them.

use std::fs::read_to_string;
use std::path::{Path, PathBuf};

/// The number after some words in one of Linux's files on memory.
pub(super) fn figure(path: &Path, words: &str) -> Option<u64> {
    read_to_string(path)
        .ok()?
        .lines()
        .find_map(|line| line.strip_prefix(words))?
        .split_whitespace()
        .next()?
        .parse()
        .ok()
}

/// What a version calls things.
struct Version {
    limit: &'static str,
    usage: &'static str,
    /// The pages of files, which would be dropped. Shared memory is on neither list.
    droppable: [&'static str; 2],
}

const FIRST: Version = Version {
    limit: "memory.limit_in_bytes",
    usage: "memory.usage_in_bytes",
    droppable: ["total_active_file ", "total_inactive_file "],
};
const SECOND: Version = Version {
    limit: "memory.max",
    usage: "memory.current",
    droppable: ["active_file ", "inactive_file "],
};

pub(super) struct Group {
    folder: PathBuf,
    version: &'static Version,
}

impl Group {
    /// `None` if it has no limit.
    pub fn left(&self) -> Option<u64> {
        let read = |file: &str, words| figure(&self.folder.join(file), words);
        let limit = read(self.version.limit, "")?;
        let droppable: u64 =
            self.version.droppable.iter().filter_map(|words| read("memory.stat", words)).sum();
        Some(limit.saturating_sub(read(self.version.usage, "")?.saturating_sub(droppable)))
    }
}

/// The groups that this process is in, and all above them that are mounted under `root`.
pub(super) fn groups(root: &Path) -> Vec<Group> {
    let [own, mounts] = ["cgroup", "mountinfo"]
        .map(|file| read_to_string(root.join("proc/self").join(file)).unwrap_or_default());
    let has_memory = |list: &str| list.split(',').any(|controller| controller == "memory");
    let of_mount = |line: &str| {
        let (place, kind) = line.split_once(" - ")?;
        let is_first = match kind.split(' ').collect::<Vec<_>>()[..] {
            ["cgroup2", ..] => false,
            ["cgroup", _, options] if has_memory(options) => true,
            _ => return None,
        };
        let [mounted_group, mount_point] = [3, 4].map(|index| place.split(' ').nth(index));
        let group = own.lines().find_map(|line| {
            let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
            (if is_first { has_memory(controllers) } else { controllers.is_empty() })
                .then_some(group)
        })?;
        let below = Path::new(group).strip_prefix(mounted_group?).unwrap_or(Path::new(""));
        let top = root.join(mount_point?.replace("\\040", " ").trim_start_matches('/'));
        let version = if is_first { &FIRST } else { &SECOND };
        Some(
            below
                .ancestors()
                .map(|path| Group { folder: top.join(path), version })
                .collect::<Vec<_>>(),
        )
    };
    mounts.lines().filter_map(of_mount).flatten().collect()
}
