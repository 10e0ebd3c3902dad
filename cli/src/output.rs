//! Where results go.

use std::io::{self, ErrorKind, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use crate::failure::{Failure, Outcome};

static OUTLIVES_READER: AtomicBool = AtomicBool::new(false);

/// From now on the work goes on if standard output is closed, since a file is still to come.
pub fn outlive_reader() {
    OUTLIVES_READER.store(true, Ordering::Relaxed);
}

/// Writes to standard output. If the reader has gone, as `head` does, the program ends quietly.
pub fn print(bytes: &[u8]) -> Outcome {
    match write_through(bytes) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => {
            if OUTLIVES_READER.load(Ordering::Relaxed) { Ok(()) } else { std::process::exit(0) }
        }
        result => result.map_err(|error| Failure::io("write to standard output", &error)),
    }
}

/// The standard library's handle searches all that it is given for line ends, of which a long report
/// has none. So where it can, this goes round it.
fn write_through(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    #[cfg(unix)]
    {
        use std::{fs::File, os::fd::AsFd, sync::OnceLock};
        static DIRECT: OnceLock<Option<File>> = OnceLock::new();
        let open = || stdout.as_fd().try_clone_to_owned().ok().map(File::from);
        if let Some(mut direct) = DIRECT.get_or_init(open).as_ref() {
            return direct.write_all(bytes);
        }
    }
    stdout.write_all(bytes).and_then(|()| stdout.flush())
}
