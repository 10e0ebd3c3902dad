//! `wrtwist census`.

use std::io::{IsTerminal, stderr};
use std::ops::RangeInclusive;

use wrtwist::backends::Task;
use wrtwist::limits::{CENSUS_NORM, Limit};
use wrtwist::{Census, Error, Ideal, Integer, Job, Order, Sizes};

use super::statistics::Statistics;
use crate::args::{self, detail};
use crate::dispatch::Big;
use crate::failure::{Failure, Outcome, say};
use crate::output::{Sink, outlive_reader, print};
use crate::plot::Destination;
use crate::progress::Bar;
use crate::render::{Style, Tag};
use crate::{pipeline, plot};

/// The most norms in a task.
const TASK_NORMS: u64 = 1 << 13;

enum Piece {
    Text(Vec<u8>),
    /// A task has reached this norm.
    Done(u64, Box<Statistics>),
}

pub fn run(args: &args::Census) -> Outcome {
    let (reporting, order) = (&args.reporting, args.field.order("a census")?);
    if args.max_norm > CENSUS_NORM {
        return Err(Error::from(Limit::CensusNorm).into());
    }
    let style = Style { threads: 1, ..Style::new(reporting, detail(!args.full)) };
    let job = reporting.job();
    job.check(&Ideal::unit(order.clone()), style.detail)?;
    let sizes = if order.is_real() { Sizes::real } else { Sizes::imaginary };
    let sizes = sizes(
        order.discriminant().bits().try_into().unwrap_or(u32::MAX),
        args.max_norm.ilog2() + 1,
    );
    // A plot takes the cosine of every twist, as a full report does.
    let backend = reporting.backend.backend(
        &job,
        &sizes,
        detail(!args.full && args.plot.is_none()),
        reporting.bases,
    )?;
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

    let norms = shard(args.max_norm, args.shard);
    let statistics =
        backend.run(Survey { args, order: &order, norms: norms.clone(), job, style })?;
    if args.stats || stderr().is_terminal() {
        say(statistics.describe(&norms).trim_end());
    }
    picture.map_or(Ok(()), |file| file.save(&plot::census(&order, &norms, &statistics)))
}

/// The I-th of N ranges of norms. Ideals are spread evenly over the norms, and so is the work.
fn shard(max_norm: u64, (index, count): (u64, u64)) -> RangeInclusive<u64> {
    let end = |index: u64| (u128::from(max_norm) * u128::from(index) / u128::from(count)) as u64;
    end(index - 1) + 1..=end(index)
}

struct Survey<'a> {
    args: &'a args::Census,
    order: &'a Order<Big>,
    norms: RangeInclusive<u64>,
    job: Job,
    style: Style,
}

impl Task for Survey<'_> {
    type Output = Outcome<Statistics>;

    fn run<T: Integer>(self) -> Outcome<Statistics> {
        let (first, last, threads) =
            (*self.norms.start(), *self.norms.end(), self.args.reporting.threads());
        let census = Census::<T>::new(self.order.convert()?, last)?;
        let total = last + 1 - first;
        let length = (total / (16 * threads as u64))
            .clamp(1, if self.args.full { TASK_NORMS / 8 } else { TASK_NORMS });
        let tasks =
            self.norms.clone().step_by(length as usize).map(|low| low..=last.min(low + length - 1));
        let (bar, mut statistics) = (Bar::new("norms"), Statistics::default());
        print(&self.style.header(Tag::Norm(0)))?;
        let done = pipeline::ordered(
            threads,
            tasks,
            |norms, send| self.answer(&census, norms, send),
            |piece| match piece {
                Piece::Text(text) => bar.print(&text),
                Piece::Done(norm, part) => {
                    statistics.merge(*part);
                    bar.update(norm + 1 - first, Some(total));
                    Ok(())
                }
            },
        );
        bar.clear();
        done.and_then(|()| print(&self.style.footer())).map(|()| statistics)
    }
}

impl Survey<'_> {
    fn answer<T: Integer>(
        &self,
        census: &Census<T>,
        norms: RangeInclusive<u64>,
        send: &dyn Fn(Piece) -> Outcome,
    ) -> Outcome {
        let drain = |text| send(Piece::Text(text));
        let (mut sink, mut statistics) = (Sink::new(&drain), Box::<Statistics>::default());
        let answered = census.ideals(norms.clone()).try_for_each(|ideal| {
            let basis = [ideal.t(), ideal.y(), ideal.g()]
                .map(|entry| entry.to_i64().expect("a norm fits a word").unsigned_abs());
            let tag = Tag::Norm(basis[0] * basis[2]);
            self.style.answer(&mut sink, tag, &self.job, &ideal, |summary| {
                statistics.add(basis, summary)
            })?;
            if self.args.plot.is_some() {
                Job::clone(&self.job)
                    .bases(false)
                    .stream(&ideal)?
                    .for_each(|twist| statistics.add_cosine(twist.geometry().cos));
            }
            Ok(())
        });
        sink.finish().and(answered)?;
        send(Piece::Done(*norms.end(), statistics))
    }
}
