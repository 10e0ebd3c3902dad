//! `wrtwist twists`.

use wrtwist::front::describe::Tag;
use wrtwist::front::{Driver, Event, FieldKind, Query};
use wrtwist::parse::Subject;

use crate::args::{Format, Twists};
use crate::failure::{Failure, Outcome, note};
use crate::output::print;
use crate::progress::Bar;
use crate::render::Style;
use crate::subject::{long_period, long_walk};

pub fn run(args: &Twists) -> Outcome {
    let reporting = &args.reporting;
    if args.tuples && !reporting.runs_paper() {
        return Err(Failure::input(
            "--tuples lists what the paper's algorithm builds: add --algorithm paper",
        ));
    }
    if args.tuples && reporting.format == Format::Csv {
        return Err(Failure::input("--tuples has no place in CSV: use --format json, gp or table"));
    }
    let query = reporting.query(args.summary, args.first)?;
    let style =
        Style { first: args.first.is_some(), ..Style::new(reporting, query.detail, Tag::Alone) };
    let subject = args.subject.read()?;
    let (kind, unit) = match &subject {
        Subject::Ideal(ideal) => {
            if reporting.perfect {
                note(
                    "--perfect adds nothing in a quadratic field, where every vertex is well-rounded",
                );
            }
            long_period(ideal, &query.job).into_iter().for_each(note);
            (FieldKind::Quadratic, "steps")
        }
        Subject::Lattice(lattice) => (FieldKind::of(lattice.field()), "vertices"),
    };
    let bar = Bar::new(unit);
    let job = long_walk(String::new()).watch(bar.watch(query.job.tuples(args.tuples)));
    let query = Query { job, verify: args.verify, ..query };
    // The header waits for the answer, so that a refusal prints nothing.
    let mut is_first = true;
    let done = Driver::new(&query, &style).one(&subject, &mut |event| {
        let Event::Rows(rows) = event? else { return Ok(()) };
        if std::mem::take(&mut is_first) {
            bar.clear();
            if args.verify {
                note(
                    "verified from the definition: every twist is right, and none is missing"
                        .to_owned()
                        + if args.first.is_some() { " before the last" } else { "" },
                );
            }
            print(&style.header(kind))?;
        }
        print(&rows.text)
    });
    bar.clear();
    done
}
