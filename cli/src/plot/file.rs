//! The file that a picture goes to. It is written whole, or left as it was.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::{Failure, Outcome};
use crate::output::print;

const OTHER_FORMATS: [&str; 16] = [
    "png", "pdf", "jpg", "jpeg", "gif", "eps", "ps", "tif", "tiff", "bmp", "webp", "avif", "svgz",
    "tex", "pgf", "emf",
];

pub enum Destination {
    StandardOutput,
    /// A device or a pipe, which cannot be replaced.
    Stream(PathBuf),
    File(PathBuf),
}

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    Failure::io(format_args!("write {}", path.display()), error)
}

/// A new file beside `path`, with the permissions that `path` has or would get.
fn sibling(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let file = tempfile::Builder::new()
        .make_in(folder.unwrap_or(Path::new(".")), |name| std::fs::File::create_new(name))?;
    if let Ok(existing) = path.metadata() {
        // A file that could not be written in place is not replaced either.
        std::fs::File::options().append(true).open(path)?;
        file.as_file().set_permissions(existing.permissions())?;
    }
    Ok(file)
}

impl Destination {
    /// Checks the path now, rather than after an hour's work.
    pub fn new(path: &Path) -> Outcome<Self> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        if OTHER_FORMATS.contains(&extension.as_str()) {
            return Err(Failure::input(format!(
                "pictures are SVG, not .{extension}: write {} and convert it, as rsvg-convert or Inkscape can",
                path.with_extension("svg").display()
            )));
        }
        if path == Path::new("-") {
            return Ok(Self::StandardOutput);
        }
        if path.metadata().is_ok_and(|existing| !existing.is_file() && !existing.is_dir()) {
            return Ok(Self::Stream(path.into()));
        }
        // A link stays a link.
        let target = path.canonicalize().unwrap_or_else(|_| path.into());
        sibling(&target).map_err(|error| unwritable(path, &error))?;
        Ok(Self::File(target))
    }

    pub fn save(&self, picture: &str) -> Outcome {
        match self {
            Self::StandardOutput => print(picture.as_bytes()),
            Self::Stream(path) => {
                std::fs::write(path, picture).map_err(|error| unwritable(path, &error))
            }
            Self::File(path) => {
                let replace = |mut file: NamedTempFile| {
                    file.write_all(picture.as_bytes())?;
                    file.as_file().sync_all()?;
                    file.persist(path).map(drop).map_err(|failed| failed.error)
                };
                sibling(path).and_then(replace).map_err(|error| unwritable(path, &error))
            }
        }
    }
}
