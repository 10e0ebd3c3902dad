//! `wrtwist census`.

use std::io::{IsTerminal, stderr};
use std::ops::RangeInclusive;

use wrtwist::Ideal;
use wrtwist::front::{Driver, Event, Fields, Kind, Plan};

use crate::args::{self, detail};
use crate::failure::{Failure, Outcome, note, say};
use crate::output::{outlive_reader, print};
use crate::plot::{self, Destination};
use crate::progress::Bar;
use crate::render::statistics::{Scope, Statistics};
use crate::render::{Gathered, Style, field_name};
use crate::subject::long_period;

pub fn run(args: &args::Census) -> Outcome {
    let plan = Plan { fields: args.field.fields()?, max_norm: args.max_norm, shard: args.shard };
    // A plot takes the cosine of every twist, as a full report does.
    let mut query =
        args.picking.narrow(args.reporting.query(!args.full && args.plot.is_none(), None));
    query.job = query.job.bases(args.reporting.bases && args.full);
    plan.backend(&query)?;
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
        long_period(&Ideal::unit(order.clone()), &query.job).into_iter().for_each(note);
    }

    let has_statistics = args.stats || stderr().is_terminal();
    let gathered = match (&picture, has_statistics) {
        (Some(_), _) => Gathered::Cosines,
        (None, true) => Gathered::Counts,
        (None, false) => Gathered::Nothing,
    };
    let style = Style { gathered, ..Style::new(&args.reporting, detail(!args.full), plan.tag(0)) };
    let bar = Bar::new(match (&plan.fields, plan.max_norm) {
        (Fields::Range(_), _) => "discriminants",
        (_, Some(_)) => "norms",
        (_, None) => "classes",
    });
    let mut statistics = Statistics::default();
    let mut take = |event: Event<Style>| match event {
        Event::Kind(kind) => bar.print(&style.header(kind)),
        Event::Rows(rows) => {
            statistics.merge(rows.statistics);
            bar.print(&rows.text)
        }
        Event::Progress(progress) => {
            bar.update(progress.done, progress.total);
            Ok(())
        }
        Event::Message(_) => Ok(()),
    };
    let done = Driver::new(&query, &style).census(&plan, !style.matrix, &mut |event| {
        event.and_then(&mut take).map_err(|failure| failure.exit())
    });
    bar.clear();
    let scope = scope(&plan, &done?);
    print(&style.footer(Kind::Quadratic))?;
    if has_statistics {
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
