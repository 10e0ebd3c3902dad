//! Input files, and commands to run on them.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Instant;

use fastrand::Rng;
use wrtwist::Ideal;
use wrtwist_benches::{Big, random};

pub const FOLDER: &str = env!("CARGO_MANIFEST_DIR");

pub fn random_ideals(count: usize, bits: u64) -> impl Iterator<Item = Ideal<Big>> {
    let mut rng = Rng::with_seed(bits);
    (0..count).map(move |_| random(&mut rng, bits))
}

pub fn row(ideal: &Ideal<Big>) -> String {
    format!("{},{},{},{}", ideal.order().discriminant(), ideal.t(), ideal.y(), ideal.g())
}

/// Writes a file under `target`, and returns its path.
pub fn save(name: &str, lines: impl Iterator<Item = String>) -> String {
    let folder: PathBuf = Path::new(FOLDER).join("../target/inputs");
    std::fs::create_dir_all(&folder).expect("cannot make the folder for inputs");
    std::fs::write(folder.join(name), lines.map(|line| line + "\n").collect::<String>())
        .expect("cannot write an input");
    folder.join(name).display().to_string()
}

pub fn save_batch(name: &str, ideals: impl Iterator<Item = Ideal<Big>>) -> String {
    save(name, ["disc,t,y,g".into()].into_iter().chain(ideals.map(|ideal| row(&ideal))))
}

pub struct Process {
    pub words: Vec<String>,
    pub input: String,
}

impl Process {
    pub fn new(words: &[&str]) -> Self {
        Self { words: words.iter().map(|&word| word.into()).collect(), input: String::new() }
    }

    fn start(&self, output: Stdio) -> Child {
        let child = Command::new(&self.words[0])
            .args(&self.words[1..])
            .stdin(Stdio::piped())
            .stdout(output)
            .stderr(Stdio::null())
            .spawn();
        let mut child =
            child.unwrap_or_else(|error| panic!("cannot run {}: {error}", self.words[0]));
        child
            .stdin
            .take()
            .expect("it is piped")
            .write_all(self.input.as_bytes())
            .expect("cannot give the input");
        child
    }

    /// Gives the output to `read` as it comes.
    pub fn read<R>(&self, read: impl FnOnce(&mut dyn Read) -> std::io::Result<R>) -> R {
        let mut child = self.start(Stdio::piped());
        let result =
            read(child.stdout.as_mut().expect("it is piped")).expect("cannot read the output");
        assert!(child.wait().is_ok_and(|status| status.success()), "{:?} failed", self.words);
        result
    }

    pub fn output(&self) -> String {
        self.read(|output| std::io::read_to_string(output))
    }

    /// The time of one run, with its output discarded.
    pub fn seconds(&self) -> f64 {
        let started = Instant::now();
        assert!(
            self.start(Stdio::null()).wait().is_ok_and(|status| status.success()),
            "{:?} failed",
            self.words
        );
        started.elapsed().as_secs_f64()
    }
}

/// PARI/GP with a script of this folder, and this input.
pub fn gp(script: &str, input: String) -> Process {
    let path = format!("{FOLDER}/{script}");
    Process { input, ..Process::new(&["gp", "-q", "-f", "-s", "1G", &path]) }
}

/// The median time of each process. They take turns, so that a busy moment falls on all alike.
pub fn medians(processes: &[Process], rounds: usize) -> Vec<f64> {
    let mut times = vec![Vec::new(); processes.len()];
    for _ in 0..rounds {
        processes.iter().zip(&mut times).for_each(|(process, times)| times.push(process.seconds()));
    }
    times.into_iter().map(median).collect()
}

pub fn median(times: impl IntoIterator<Item = f64>) -> f64 {
    let mut times = Vec::from_iter(times);
    let middle = times.len() / 2;
    *times.select_nth_unstable_by(middle, f64::total_cmp).1
}
