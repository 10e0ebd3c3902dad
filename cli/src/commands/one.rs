//! `wrtwist twists`, `wrtwist lattice` and `wrtwist seek`: one question about one ideal.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use wrtwist::front::describe::Tag;
use wrtwist::front::{
    AnswerKind, Driver, Finding, Format, GivenSubject, Options, Purpose, Query, Question,
    has_short_walk,
};

use crate::args::{Lattice, Seek, Twists, listing};
use crate::failure::{Failure, Outcome, Status, note};
use crate::output::print;
use crate::printer::Printer;
use crate::progress::Bar;
use crate::render::Style;
use crate::request::{long_period, long_walk, query};
use crate::signals::Interrupt;

pub fn twists(args: &Twists) -> Outcome {
    let &Twists { summary, tuples, verify, first, .. } = args;
    let options = Options { summary, tuples, verify, first, ..args.reporting.options() };
    let question = listing(summary);
    let subject = args.subject.read(&options, Purpose::One(question))?;
    let query = query(&options, question)?.with_job(|job| long_walk(String::new()).watch(job));
    subject.ideal().and_then(|ideal| long_period(ideal, &query.job)).into_iter().for_each(note);
    let unit = if subject.field_kind().is_quadratic() { "steps" } else { "vertices" };
    answer(&subject, query, &options, Bar::new(unit))?;
    if verify {
        let extent = if first.is_some() { " before the last" } else { "" };
        note(format_args!(
            "verified from the definition: every twist is right, and none is missing{extent}"
        ));
    }
    Ok(())
}

pub fn lattice(args: &Lattice) -> Outcome {
    let options = args.weights.added_to(args.describing.options());
    let subject = args.subject.read(&options, Purpose::One(Question::Describe))?;
    answer(&subject, query(&options, Question::Describe)?, &options, Bar::new("steps")).map(drop)
}

pub fn seek(args: &Seek) -> Outcome {
    let mut options = args.climbs.added_to(args.describing.options());
    let subject = args.subject.read(&options, Purpose::One(Question::Seek))?;
    // Until now there was nothing to save, so a signal kept its usual effect.
    let interrupt = Interrupt::watch(Question::Seek);
    if let Some(duration) = args.seconds {
        options.starts.get_or_insert(u32::MAX.into());
        stop_after(duration, Arc::clone(&interrupt.stop))?;
    }
    let bar = Bar::new("starts");
    let shown = bar.clone();
    let mut query =
        query(&options, Question::Seek)?.with_job(|job| job.stop_on(Arc::clone(&interrupt.stop)));
    query.seek = (query.seek)
        .on_best(move |best| shown.rename(format!("starts, best centre density {best:.6}")));
    let reached = answer(&subject, query, &options, bar).and_then(|finding| match &options.name {
        Some(name) if finding == Finding::NameNotReached => Err(not_reached(name)),
        _ => Ok(()),
    });
    reached.map_err(|failure| match interrupt.has_come() {
        true => failure.at("the search was cut short"),
        false => failure,
    })?;
    if options.format == Format::Table && has_short_walk(&options.job(), &subject.lattice()?) {
        print(b"The full walk is likely to be short here: `wrtwist twists` lists every twist.\n")?;
    }
    Ok(())
}

fn not_reached(name: &str) -> Failure {
    let message = format!(
        "no start reached {name}, which proves nothing: try more --starts, another --seed, or another ideal"
    );
    Failure { status: Status::Failed, message }
}

fn stop_after(duration: Duration, stop: Arc<AtomicBool>) -> Outcome {
    let timer = std::thread::Builder::new().spawn(move || {
        std::thread::sleep(duration);
        stop.store(true, Ordering::Relaxed);
    });
    timer.map(drop).map_err(|error| Failure::io("start a thread", &error))
}

fn answer(subject: &GivenSubject, query: Query, options: &Options, bar: Bar) -> Outcome<Finding> {
    let query = query.with_job(|job| bar.watch(job));
    let style = Style::new(options, query.question, Tag::Alone);
    let mut printer = Printer::new(&style, bar);
    let finding =
        Driver::new(&query, &style).one(subject, &mut |event| printer.take(event?).map(drop));
    printer.bar.clear();
    let finding = finding?;
    if finding == Finding::Answered {
        printer.finish(AnswerKind::of(query.question, subject.field_kind()))?;
    }
    Ok(finding)
}
