//! Repeated runs of a job, and what their times come to.

use std::hash::{DefaultHasher, Hasher};
use std::time::{Duration, Instant};

use crate::failure::Outcome;

pub const STAGES: [&str; 5] = ["parsing", "search", "lowest_terms", "printing", "total"];

/// A quick job is repeated within one sample until it has taken this long.
const SAMPLE: Duration = Duration::from_millis(10);

/// The time of each stage of one run. The total leaves out the parsing, which is of the input.
#[derive(Clone, Copy, Default)]
pub struct Times {
    pub parsing: Duration,
    pub search: Duration,
    pub lowest_terms: Duration,
    pub printing: Duration,
}

impl Times {
    /// In the order of [`STAGES`].
    fn seconds(self) -> [f64; 5] {
        let Self { parsing, search, lowest_terms, printing } = self;
        [parsing, search, lowest_terms, printing, search + lowest_terms + printing]
            .map(|time| time.as_secs_f64())
    }
}

/// Seconds, over the samples of one stage.
#[derive(Clone, Copy)]
pub struct Timing {
    pub median: f64,
    /// Half the distance between the quartiles, over the median.
    pub spread: f64,
}

pub struct Measured {
    pub timings: [Timing; 5],
    pub samples: usize,
    /// Of the answer.
    pub digest: u64,
}

/// One run, which gives what it prints to its argument.
pub type Run<'a> = &'a dyn Fn(&mut dyn FnMut(&[u8])) -> Outcome<Times>;

pub fn measure(run: Run<'_>, repeats: Option<usize>) -> Outcome<Measured> {
    // The warm-up also gives the answer to compare, and the length of a run.
    let (mut hasher, started) = (DefaultHasher::new(), Instant::now());
    let first = run(&mut |text| hasher.write(text))?;
    let length = started.elapsed();
    let runs = SAMPLE.div_duration_f64(length.max(Duration::from_micros(1))).ceil();
    // A long run needs no warming up, so it is its own sample.
    let repeats = repeats.unwrap_or(match length.as_millis() {
        0..50 => 11,
        50..300 => 3,
        _ => 0,
    });
    let mut samples = if repeats == 0 { vec![first.seconds()] } else { Vec::new() };
    for _ in 0..repeats {
        let mut means = [0.0; 5];
        for _ in 0..runs as u32 {
            let times = run(&mut |text| _ = std::hint::black_box(text))?;
            means
                .iter_mut()
                .zip(times.seconds())
                .for_each(|(mean, seconds)| *mean += seconds / runs);
        }
        samples.push(means);
    }
    let timings = std::array::from_fn(|stage| {
        Timing::of(samples.iter().map(|sample| sample[stage]).collect())
    });
    Ok(Measured { timings, samples: samples.len(), digest: hasher.finish() })
}

impl Timing {
    fn of(mut samples: Vec<f64>) -> Self {
        samples.sort_by(f64::total_cmp);
        let last = samples.len() - 1;
        let median = samples[last / 2].midpoint(samples[last.div_ceil(2)]);
        Self { median, spread: ratio((samples[last - last / 4] - samples[last / 4]) / 2.0, median) }
    }
}

/// A stage can be quicker than the clock.
pub fn ratio(seconds: f64, to: f64) -> f64 {
    seconds / to.max(1e-9)
}
