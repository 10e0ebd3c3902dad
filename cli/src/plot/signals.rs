//! Holds back the signals that would end the program while a temporary file exists.

/// Does some work to its end, and only then obeys a signal that came meanwhile. A write past `ulimit -f` fails
/// as any other does.
#[cfg(unix)]
pub fn undisturbed<R>(work: impl FnOnce() -> R) -> R {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
    use signal_hook::flag;

    let (received, is_over) = (Arc::new(AtomicUsize::new(0)), Arc::new(AtomicBool::new(false)));
    // If a handler cannot be set, its signal only keeps its usual effect.
    _ = flag::register(SIGXFSZ, Arc::default());
    for signal in [SIGHUP, SIGINT, SIGQUIT, SIGTERM] {
        _ = flag::register_conditional_default(signal, Arc::clone(&is_over));
        _ = flag::register_usize(signal, Arc::clone(&received), signal as usize);
    }
    let result = work();
    is_over.store(true, Ordering::SeqCst);
    if let signal @ 1.. = received.load(Ordering::SeqCst) {
        _ = signal_hook::low_level::emulate_default_handler(signal as i32);
    }
    result
}

#[cfg(not(unix))]
pub fn undisturbed<R>(work: impl FnOnce() -> R) -> R {
    work()
}
