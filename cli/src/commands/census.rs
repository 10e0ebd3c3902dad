//! `wrtwist census`.

use std::io::{IsTerminal, stderr};
use std::ops::RangeInclusive;
use std::time::Instant;

use wrtwist::backends::Task;
use wrtwist::front::{Big, Fields, Plan, Prepared};
use wrtwist::{Density, Detail, Ideal, Integer, Job, Selector, Stream};

use super::picking::{Contender, Leaders, Picker};
use crate::args::{self, detail};
use crate::failure::{Failure, Outcome, note, say};
use crate::output::{Sink, outlive_reader, print};
use crate::plot::Destination;
use crate::progress::Bar;
use crate::render::{Style, Tag, field_name};
use crate::statistics::{Scope, Statistics};
use crate::wait::{is_slow, long_period};
use crate::{pipeline, plot};

/// About the most ideals in a task.
const TASK_IDEALS: u64 = 1 << 13;

enum Piece {
    Text(Vec<u8>),
    Contender(Contender),
    /// A task has reached this place.
    Done(u64, Box<Statistics>),
}

pub fn run(args: &args::Census) -> Outcome {
    let (reporting, job) = (&args.reporting, args.reporting.job());
    let plan = Plan { fields: args.field.fields()?, max_norm: args.max_norm, shard: args.shard };
    // A plot takes the cosine of every twist, as a full report does.
    let backend =
        plan.backend(reporting.backend, &job, detail(!args.full && args.plot.is_none()))?;
    let picture = args.plot.as_deref().map(Destination::new).transpose()?;
    match picture {
        Some(Destination::StandardOutput) => {
            return Err(Failure::input(
                "--plot needs a file, since the census goes to standard output",
            ));
        }
        Some(_) => outlive_reader(),
        None => {}
    }
    if let (Fields::One(order), Some(_)) = (&plan.fields, plan.max_norm) {
        long_period(&Ideal::unit(order.clone()), reporting.search.max_steps)
            .into_iter()
            .for_each(note);
    }

    let style = Style { threads: 1, ..Style::new(reporting, detail(!args.full)) };
    let is_slow = plan.sizes().iter().any(|sizes| is_slow(sizes, &reporting.search));
    let survey =
        Survey { args, plan: &plan, job, style, picker: Picker::new(&args.picking), is_slow };
    let (places, statistics) = backend.run(&survey)?;
    let scope = scope(&plan, &places);
    if args.stats || stderr().is_terminal() {
        say(statistics.describe(&scope).trim_end());
    }
    picture.map_or(Ok(()), |file| file.save(&plot::census(&scope, &statistics)))
}

fn scope(plan: &Plan, places: &RangeInclusive<u64>) -> Scope {
    let (first, last) = (places.start(), places.end());
    let ideals = match (&plan.fields, plan.max_norm) {
        (_, None) => "of least norm in a class".into(),
        (Fields::One(_), _) => format!("of norm {first} to {last}"),
        (_, Some(norm)) => format!("of norm 1 to {norm}"),
    };
    match &plan.fields {
        Fields::One(order) => Scope { ideals, fields: field_name(order), is_one_field: true },
        Fields::Range(range) => {
            let shard = if plan.shard.1 > 1 {
                format!(", with {first} ≤ |Δ| ≤ {last}")
            } else {
                String::new()
            };
            Scope {
                ideals,
                fields: format!(
                    "the fields of discriminant {} to {}{shard}",
                    range.start(),
                    range.end()
                ),
                is_one_field: false,
            }
        }
    }
}

struct Survey<'a> {
    args: &'a args::Census,
    plan: &'a Plan,
    job: Job,
    style: Style,
    picker: Picker,
    /// Whether an ideal may take long.
    is_slow: bool,
}

impl Task for &Survey<'_> {
    type Output = Outcome<(RangeInclusive<u64>, Statistics)>;

    fn run<T: Integer>(self) -> Self::Output {
        let bar = Bar::new(match (&self.plan.fields, self.plan.max_norm) {
            (Fields::Range(_), _) => "discriminants",
            (_, Some(_)) => "norms",
            (_, None) => "classes",
        });
        let prepared = self.plan.prepare::<T>(&self.job)?;
        let (first, last, threads) =
            (*prepared.places.start(), *prepared.places.end(), self.args.reporting.threads());
        let total = last + 1 - first;
        // Tasks begin short, so that slow ideals are printed as they come, and on all the threads.
        let (longest, mut low, mut length) =
            (self.longest_task(total / (16 * threads as u64), last), first, 0);
        let tasks = std::iter::from_fn(|| {
            length = longest.min(length + 1 + (low - first) / 64);
            let places = low..=last.min(low + length - 1);
            low += length;
            Some(places).filter(|places| !places.is_empty())
        });
        let selector = Selector::new(self.job.clone(), self.picker.filter.clone());
        let (mut statistics, mut leaders) = (Statistics::default(), Leaders::new(&self.picker));
        print(&self.style.header(self.tag(0)))?;
        let done = pipeline::ordered(
            threads,
            tasks,
            |places, send| self.answer(&prepared, &selector, places, send),
            |piece| {
                match piece {
                    Piece::Text(text) => bar.print(&text)?,
                    Piece::Contender(row) => leaders.offer(row),
                    Piece::Done(place, part) => {
                        statistics.merge(*part);
                        bar.update(place + 1 - first, Some(total));
                    }
                }
                Ok(())
            },
        );
        bar.clear();
        done.and_then(|()| leaders.print()).and_then(|()| print(&self.style.footer()))?;
        Ok((prepared.places, statistics))
    }
}

impl Survey<'_> {
    fn tag(&self, norm: u64) -> Tag<'static> {
        if matches!(self.plan.fields, Fields::One(_)) { Tag::Norm(norm) } else { Tag::Field(norm) }
    }

    /// The most places in a task.
    fn longest_task(&self, fair_share: u64, last: u64) -> u64 {
        let ideals_each = match (&self.plan.fields, self.plan.max_norm) {
            (Fields::Range(_), norm) => norm.unwrap_or(0).max(last.isqrt() / 8),
            _ => 1,
        };
        // The summaries of one real field are slow only until each class is known.
        let is_remembered = matches!((&self.plan.fields, self.plan.max_norm), (Fields::One(order), Some(_)) if order.is_real())
            && !(self.args.full || self.args.plot.is_some() || self.style.matrix);
        let most = if self.is_slow && !is_remembered {
            1
        } else {
            TASK_IDEALS / ideals_each.max(1) / if self.args.full { 8 } else { 1 }
        };
        fair_share.min(most).max(1)
    }

    fn answer<T: Integer>(
        &self,
        prepared: &Prepared<T>,
        shared: &Selector<T, Big>,
        places: RangeInclusive<u64>,
        send: &dyn Fn(Piece) -> Outcome,
    ) -> Outcome {
        // The classes of one field are of no use in another.
        let own = Selector::new(self.job.clone(), self.picker.filter.clone());
        let selector = if prepared.is_one_field() { shared } else { &own };
        let drain = |text| send(Piece::Text(text));
        let (mut sink, mut statistics, mut flushed) =
            (Sink::new(&drain), Box::<Statistics>::default(), Instant::now());
        let answered = prepared.each(places.clone(), &self.job, &mut |ideal| {
            if let Some(row) = self.ideal(&mut sink, &mut statistics, selector, ideal)? {
                send(Piece::Contender(row))?;
            }
            if self.is_slow && flushed.elapsed().as_millis() >= 10 {
                flushed = Instant::now();
                sink.flush()?;
            }
            Ok(())
        });
        sink.finish().and(answered)?;
        send(Piece::Done(*places.end(), statistics))
    }

    #[inline]
    fn ideal<T: Integer>(
        &self,
        sink: &mut Sink<'_>,
        statistics: &mut Statistics,
        selector: &Selector<T, Big>,
        ideal: &Ideal<T>,
    ) -> Outcome<Option<Contender>> {
        let basis = [ideal.t(), ideal.y(), ideal.g()]
            .map(|entry| entry.to_i64().expect("a norm fits a word").unsigned_abs());
        let (tag, style) = (self.tag(basis[0] * basis[2]), &self.style);
        if style.detail == Detail::Summary && self.args.plot.is_none() {
            let Some(summary) = selector.summary(ideal)? else { return Ok(None) };
            statistics.add(basis, &summary);
            return self.picker.write(
                sink,
                || Density::of(&summary),
                |sink| style.summary(sink, tag, &summary),
            );
        }
        let mut stream = if self.args.full {
            self.job.stream(ideal)?
        } else {
            self.job.clone().bases(false).stream(ideal)?
        };
        let summary = stream.summary().clone();
        if !self.picker.filter.accepts(&summary)? {
            return Ok(None);
        }
        statistics.add(basis, &summary);
        if !self.args.full {
            stream.for_each(|twist| statistics.add_cosine(twist.geometry().cos));
            return self.picker.write(
                sink,
                || Density::of(&summary),
                |sink| style.summary(sink, tag, &summary),
            );
        }
        if self.args.plot.is_some() {
            let report = stream.into_report();
            report.twists.iter().for_each(|twist| statistics.add_cosine(twist.cos.to_f64()));
            stream = Stream::from(report);
        }
        self.picker.write(sink, || Density::of(&summary), |sink| style.report(sink, tag, stream))
    }
}
