//! `wrtwist compare`.

use std::hash::{DefaultHasher, Hasher};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use wrtwist::backends::Backend;
use wrtwist::{Alpha4, Basis, Detail, Entry, Ideal, Integer, Job, Pending, Summary};

use crate::args::{Compare, Format, detail};
use crate::dispatch::{self, Work};
use crate::failure::{Failure, Outcome, Status};
use crate::output::print;
use crate::progress::Bar;
use crate::render::{self, Cell, Grid, record, wrapped};

const STAGES: [&str; 4] = ["search", "lowest_terms", "printing", "total"];

/// A quick job is repeated within one sample until it has taken this long.
const SAMPLE: Duration = Duration::from_millis(10);

/// Twists that pass through the stages together, so that a long report is not held whole.
const CHUNK: usize = 256;

/// Seconds, over the samples of one stage.
#[derive(Clone, Copy)]
struct Timing {
    median: f64,
    /// Half the distance between the quartiles, over the median.
    spread: f64,
}

struct Measured {
    timings: [Timing; 4],
    digest: u64,
}

pub fn run(args: &Compare) -> Outcome {
    let (ideal, detail) = (args.subject.read()?, detail(args.summary));
    let job = args.search.job().backend_only(true);
    let needed = job.check(&ideal, detail)?;
    let (bar, mut rows) = (Bar::new("backends"), Vec::new());
    for (done, &backend) in (0..).zip(Backend::ALL) {
        bar.update(done, Some(Backend::ALL.len() as u64));
        let trial = Trial { job: &job, detail, repeats: args.repeats.map(Into::into) };
        rows.push((
            backend,
            backend
                .holds(needed.total())
                .then(|| dispatch::run(backend, &ideal, trial))
                .transpose()?,
        ));
    }
    bar.clear();

    let ran: Vec<_> =
        rows.iter().filter_map(|(backend, measured)| Some((backend, measured.as_ref()?))).collect();
    if let Some(pair) = ran.windows(2).find(|pair| pair[0].1.digest != pair[1].1.digest) {
        return Err(Failure {
            status: Status::Failed,
            message: format!("the backends {} and {} disagree", pair[0].0, pair[1].0),
        });
    }
    let best = [0, 1, 2, 3].map(|stage| {
        ran.iter().map(|(_, measured)| measured.timings[stage].median).fold(f64::INFINITY, f64::min)
    });
    let stages = if args.summary { &[0, 2, 3][..] } else { &[0, 1, 2, 3] };
    let results = Results { rows, best, stages, needed: needed.total() };
    if args.format == Format::Table {
        return print(results.table().as_bytes());
    }
    let rows = results.records();
    print(&record::render(
        args.format,
        &json!({"agree": true, "needed_bits": results.needed, "backends": rows}),
        &rows,
    ))
}

struct Trial<'a> {
    job: &'a Job,
    detail: Detail,
    repeats: Option<usize>,
}

impl Work for Trial<'_> {
    type Output = Measured;

    fn run<T: Integer>(self, ideal: &Ideal<T>) -> Outcome<Measured> {
        // The warm-up also gives the answer to compare, and the length of a run.
        let (mut hasher, started) = (DefaultHasher::new(), Instant::now());
        self.once(ideal, &mut |text| hasher.write(text))?;
        let length = started.elapsed();
        let runs = SAMPLE.div_duration_f64(length.max(Duration::from_micros(1))).ceil() as u32;
        let mut samples: [Vec<f64>; 4] = Default::default();
        for _ in 0..self.repeats.unwrap_or(if length < 25 * SAMPLE { 11 } else { 3 }) {
            let mut sums = [0.0; 4];
            for _ in 0..runs {
                let times = self.once(ideal, &mut |text| _ = std::hint::black_box(text))?;
                let total = times.iter().sum();
                sums.iter_mut()
                    .zip(times.into_iter().chain([total]))
                    .for_each(|(sum, time)| *sum += time.as_secs_f64());
            }
            samples
                .iter_mut()
                .zip(sums)
                .for_each(|(samples, sum)| samples.push(sum / f64::from(runs)));
        }
        Ok(Measured { timings: samples.map(Timing::of), digest: hasher.finish() })
    }
}

impl Trial<'_> {
    /// One run, with the time of each stage.
    fn once<T: Integer>(
        &self,
        ideal: &Ideal<T>,
        printed: &mut dyn FnMut(&[u8]),
    ) -> Outcome<[Duration; 3]> {
        let (mut times, mut text) = ([Duration::ZERO; 3], Vec::new());
        if self.detail == Detail::Summary {
            let summary = timed(&mut times[0], || self.job.summary(ideal))?;
            timed(&mut times[2], || write_summary(&mut text, &summary));
            printed(&text);
            return Ok(times);
        }
        let mut stream = timed(&mut times[0], || self.job.stream(ideal))?;
        timed(&mut times[2], || write_summary(&mut text, stream.summary()));
        while stream.len() > 0 {
            let found: Vec<_> = timed(&mut times[0], || stream.by_ref().take(CHUNK).collect());
            let twists: Vec<_> =
                timed(&mut times[1], || found.into_iter().map(Pending::evaluate).collect());
            timed(&mut times[2], || twists.iter().for_each(|twist| write_twist(&mut text, twist)));
            printed(&text);
            text.clear();
        }
        Ok(times)
    }
}

fn timed<R>(total: &mut Duration, work: impl FnOnce() -> R) -> R {
    let started = Instant::now();
    let result = work();
    *total += started.elapsed();
    result
}

fn write_numbers<'a, T: Integer>(out: &mut Vec<u8>, numbers: impl IntoIterator<Item = &'a T>) {
    for number in numbers {
        number.write_decimal(out);
        out.push(b' ');
    }
}

fn write_summary<T: Integer>(out: &mut Vec<u8>, summary: &Summary<T>) {
    let counts = [summary.twist_count, summary.class_count, summary.well_rounded.into()];
    out.extend(counts.map(usize::to_le_bytes).as_flattened());
    let ends = summary.continuum.iter().flat_map(|ends| [&ends.alpha4_min, &ends.alpha4_max]);
    write_numbers(
        out,
        ends.chain([&summary.best_cos]).flat_map(|value| [value.numerator(), value.denominator()]),
    );
    write_numbers(out, summary.period.iter().map(|period| &period.min_norm));
}

fn write_twist<T: Integer>(out: &mut Vec<u8>, twist: &Entry<T>) {
    out.extend(twist.class.to_le_bytes());
    if let Some(Alpha4::Rational(value)) = &twist.alpha4 {
        write_numbers(out, [value.numerator(), value.denominator()]);
    }
    write_numbers(out, [twist.cos.numerator(), twist.cos.denominator()]);
    write_numbers(
        out,
        twist.bases.iter().flat_map(Basis::entries).chain(twist.form.iter().flatten()),
    );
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
fn ratio(seconds: f64, to: f64) -> f64 {
    seconds / to.max(1e-9)
}

struct Results<'a> {
    rows: Vec<(Backend, Option<Measured>)>,
    best: [f64; 4],
    stages: &'a [usize],
    needed: u64,
}

impl Results<'_> {
    fn records(&self) -> Vec<Value> {
        let row = |(backend, measured): &(Backend, Option<Measured>)| {
            let mut row = json!({"backend": backend.name(), "status": if measured.is_some() { "ok" } else { "too narrow" }});
            for &stage in self.stages {
                let timing = measured.as_ref().map(|measured| measured.timings[stage]);
                row[STAGES[stage]] = json!({
                    "median_seconds": timing.map(|timing| timing.median),
                    "spread": timing.map(|timing| timing.spread),
                    "ratio": timing.map(|timing| ratio(timing.median, self.best[stage])),
                });
            }
            row
        };
        self.rows.iter().map(row).collect()
    }

    fn table(&self) -> String {
        let mut grid = Grid::new(&["<backend", "<stage", "median", "spread", "ratio to best"]);
        let mut narrow = String::new();
        for (backend, measured) in &self.rows {
            let Some(measured) = measured else {
                narrow += &format!(
                    " The job needs {} bits, and {backend} holds {}.",
                    self.needed,
                    backend.max_bits().unwrap_or(0)
                );
                grid.rows.push(vec![backend.name().into(), "too narrow".into()]);
                continue;
            };
            for &stage in self.stages {
                let Timing { median, spread } = measured.timings[stage];
                grid.rows.push(vec![
                    Cell::from(if stage == 0 { backend.name() } else { "" }),
                    STAGES[stage].replace('_', " ").into(),
                    format!("{:.2?}", Duration::from_secs_f64(median)).into(),
                    format!("±{:.1}%", 100.0 * spread).into(),
                    format!("{:.2}", ratio(median, self.best[stage])).into(),
                ]);
            }
        }
        let width = render::width();
        let key = format!(
            "All backends that ran agree. Times are for one thread; the spread is half the interquartile range.{narrow}"
        );
        format!("{}\n{}", grid.take(width), wrapped(&key, width))
    }
}
