//! What criterion measured.

use std::path::PathBuf;

use wrtwist::backends::Backend;

pub struct Results {
    folder: PathBuf,
    /// Those that have results, fastest first.
    pub backends: Vec<&'static str>,
}

impl Results {
    pub fn new(folder: PathBuf) -> Self {
        let names = Backend::ALL.iter().map(|backend| backend.name());
        Self {
            backends: names
                .filter(|name| folder.join("summary.random.wrtwist").join(name).exists())
                .collect(),
            folder,
        }
    }

    /// The names of those that were run, in order.
    pub fn benchmarks(&self) -> std::io::Result<Vec<String>> {
        let names = std::fs::read_dir(&self.folder)?
            .map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned()));
        let mut names = names.collect::<std::io::Result<Vec<_>>>()?;
        names.sort();
        Ok(names)
    }

    /// The median time of a benchmark, if it was run.
    pub fn nanoseconds(&self, benchmark: &str, backend: &str, bits: u64) -> Option<f64> {
        let text = std::fs::read(
            self.folder.join(format!("{benchmark}/{backend}/{bits}/new/estimates.json")),
        )
        .ok()?;
        serde_json::from_slice::<serde_json::Value>(&text).ok()?["median"]["point_estimate"]
            .as_f64()
    }
}

/// A time with two or three digits.
pub fn duration(nanoseconds: f64) -> String {
    let units = [(1e9, "s"), (1e6, "ms"), (1e3, "µs")];
    let (scale, unit) =
        units.into_iter().find(|(scale, _)| nanoseconds >= *scale).unwrap_or((1.0, "ns"));
    let value = nanoseconds / scale;
    let decimals = usize::from(value < 9.95 && value.fract() != 0.0);
    format!("{value:.decimals$} {unit}")
}
