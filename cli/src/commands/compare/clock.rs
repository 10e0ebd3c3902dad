//! The time of a piece of work, without what other programs took from it.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

#[cfg(any(target_os = "linux", target_os = "macos", target_os = "freebsd"))]
fn thread_time() -> Option<Duration> {
    rustix::time::clock_gettime(rustix::time::ClockId::ThreadCPUTime).try_into().ok()
}

#[cfg(not(any(target_os = "linux", target_os = "macos", target_os = "freebsd")))]
fn thread_time() -> Option<Duration> {
    None
}

/// Whether the system has a clock of a thread's own work, and one that does not go in coarse ticks.
pub static HAS_THREAD_CLOCK: LazyLock<bool> = LazyLock::new(|| {
    let readings: Vec<_> = (0..64).map(|_| thread_time()).collect();
    readings.chunk_by(|earlier, later| earlier == later).count() > 3
});

/// Adds the time of some work to a total. The thread's clock is slow to read, so it is read outside the
/// wall's, and is the lesser of the two only if the thread was interrupted.
pub fn timed<R>(total: &mut Duration, work: impl FnOnce() -> R) -> R {
    let before = HAS_THREAD_CLOCK.then(thread_time).flatten();
    let started = Instant::now();
    let result = work();
    let wall = started.elapsed();
    *total += thread_time()
        .zip(before)
        .map_or(wall, |(after, before)| wall.min(after.saturating_sub(before)));
    result
}
