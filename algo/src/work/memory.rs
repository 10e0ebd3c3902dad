//! Whether memory is running out. A failed allocation would abort the program, so long work asks in time.

/// The number after some words in one of Linux's files on memory.
fn figure(path: &str, words: &str) -> Option<u64> {
    let text = std::fs::read_to_string(path).ok()?;
    text.lines().find_map(|line| line.strip_prefix(words))?.split_whitespace().next()?.parse().ok()
}

/// What a container has left. Its files in memory do not count, since they would be dropped.
fn left_in_container() -> Option<u64> {
    figure("/sys/fs/cgroup/memory.max", "")?
        .checked_sub(figure("/sys/fs/cgroup/memory.stat", "anon ")?)
}

/// Whether this many more bytes can be had. Linux grants more than it has, so there it is asked too.
pub(crate) fn has_room(bytes: u64) -> bool {
    let in_kilobytes = |words| figure("/proc/meminfo", words);
    let in_machine = in_kilobytes("MemAvailable:")
        .map(|free| 1024 * (free + in_kilobytes("SwapFree:").unwrap_or(0)));
    let mut probe = Vec::<u8>::new();
    let is_granted =
        usize::try_from(bytes).is_ok_and(|bytes| probe.try_reserve_exact(bytes).is_ok());
    std::hint::black_box(&probe);
    is_granted && in_machine.into_iter().chain(left_in_container()).all(|left| left >= bytes)
}
