//! `wrtwist census`.

use std::io::{IsTerminal, stderr};
use std::ops::RangeInclusive;

use wrtwist::Ideal;
use wrtwist::front::{CensusFields, Driver, Event, FieldKind, Plan, Query};

use crate::args::Ranking;
use crate::args::{self, detail};
use crate::failure::{Failure, Outcome, note, say};
use crate::output::{outlive_reader, print};
use crate::plot::{self, Destination};
use crate::progress::Bar;
use crate::render::statistics::{Scope, Statistics};
use crate::render::{Counted, Style, field_name, shortened};
use crate::subject::{long_period, long_walk};

pub fn run(args: &args::Census) -> Outcome {
    if args.climbs.starts.or(args.climbs.seed).is_some() {
        return Err(Failure::input("--starts and --seed are for --seek"));
    }
    let fields = args.field.fields()?;
    // A plot takes the cosine of every twist of a plane, as a full report does.
    let has_cosines = args.plot.is_some() && fields.kind() == FieldKind::Quadratic;
    let mut query = args.picking.narrow(args.reporting.query(!args.full && !has_cosines, None)?)?;
    query.job = query.job.bases(args.reporting.bases && args.full);
    query.by_product_distance = args.by == Ranking::ProductDistance;
    let plan = Plan::new(fields, args.max_norm, args.shard, &query)?;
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
    if let CensusFields::One(order) = &plan.fields
        && !args.classes
    {
        long_period(&Ideal::unit(order.clone()), &query.job).into_iter().for_each(note);
    }
    let query = Query { job: long_walk(String::new()).watch(query.job), ..query };

    let has_statistics = args.stats || stderr().is_terminal();
    let counted = match (&picture, has_statistics) {
        (Some(_), _) => Counted::Cosines,
        (None, true) => Counted::Counts,
        (None, false) => Counted::Nothing,
    };
    let style = Style {
        counted,
        has_distance: query.by_product_distance,
        has_untwisted: args.picking.is_by_untwisted(),
        ..Style::new(&args.reporting, detail(!args.full), plan.tag(0))
    };
    let bar = Bar::new(match (&plan.fields, plan.max_norm) {
        (CensusFields::Range(_), _) => "discriminants",
        (_, Some(_)) => "norms",
        (_, None) => "classes",
    });
    let mut statistics = Statistics::default();
    let mut has_rows = false;
    let mut take = |event: Event<Style>| match event {
        Event::FieldKind(kind) => bar.print(&style.header(kind)),
        Event::Rows(rows) => {
            has_rows |= !rows.text.is_empty();
            statistics.merge(rows.statistics);
            bar.print(&rows.text)
        }
        Event::Progress(progress) => {
            bar.update(progress.done, progress.total);
            Ok(())
        }
        Event::Message(_) => Ok(()),
    };
    let done = Driver::new(&query, &style).census(&plan, style.matrix, &mut |event| {
        event.and_then(&mut take).map_err(|failure| failure.exit())
    });
    bar.clear();
    let scope = scope(&plan, &done?);
    print(&style.footer(plan.fields.kind()))?;
    if !has_rows {
        note(args.picking.nothing_found());
    }
    if has_statistics {
        say(statistics.describe(&scope).trim_end());
    }
    picture.map_or(Ok(()), |file| file.save(&plot::census(&scope, &statistics)))
}

fn scope(plan: &Plan, places: &RangeInclusive<u64>) -> Scope {
    let (first, last) = (places.start(), places.end());
    let ideals = match (&plan.fields, plan.max_norm) {
        (_, None) => "of least norm in a class".into(),
        (CensusFields::Range(_), Some(norm)) => format!("of norm 1 to {norm}"),
        _ => format!("of norm {first} to {last}"),
    };
    match &plan.fields {
        CensusFields::One(order) => Scope { ideals, fields: field_name(order), is_one_field: true },
        CensusFields::Higher(field) => Scope {
            ideals,
            fields: shortened(&format!("the field of {field}")),
            is_one_field: true,
        },
        CensusFields::Range(range) => {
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
