//! `wrtwist twists`.

use wrtwist::higher::Lattice;
use wrtwist::parse::Subject;
use wrtwist::{Ideal, Integer, Job, Sizes};

use crate::args::{Format, Method, Twists, detail};
use crate::failure::{Failure, Outcome, note};
use crate::output::{Sink, print};
use crate::progress::Bar;
use crate::render::{Style, Tag, count, lattice_header, write_lattice};
use crate::wait::long_period;
use wrtwist::front::{self, Big, LatticeAnswer, Work};

pub fn run(args: &Twists) -> Outcome {
    let reporting = &args.reporting;
    if args.tuples && reporting.search.algorithm != Method::Paper {
        return Err(Failure::input(
            "--tuples lists what the paper's algorithm builds: add --algorithm paper",
        ));
    }
    if args.tuples && reporting.format == Format::Csv {
        return Err(Failure::input("--tuples has no place in CSV: use --format json, gp or table"));
    }
    let style =
        Style { first: args.first.is_some(), ..Style::new(reporting, detail(args.summary)) };
    let ideal = match args.subject.read()? {
        Subject::Ideal(ideal) => ideal,
        Subject::Lattice(lattice) => return higher(args, &lattice, &style),
    };
    if reporting.perfect {
        note("--perfect adds nothing in a quadratic field, where every vertex is well-rounded");
    }
    if args.first.is_none() {
        long_period(&ideal, reporting.search.max_steps).into_iter().for_each(note);
    }
    let bar = Bar::new("steps");
    let job = bar.watch(
        args.first
            .into_iter()
            .fold(reporting.job(), Job::first)
            .tuples(args.tuples)
            .threads(style.threads),
    );
    let backend = reporting.backend.backend(&job, &Sizes::of(&ideal), style.detail)?;
    let done =
        front::run(backend, &ideal, Answer { job: &job, style, bar: &bar, verify: args.verify });
    bar.clear();
    done
}

fn higher(args: &Twists, lattice: &Lattice<Big>, style: &Style) -> Outcome {
    let bar = Bar::new("vertices");
    let job = args.first.into_iter().fold(args.reporting.lattice_job(), Job::first);
    let job = bar.watch(job);
    let answer = if args.verify {
        LatticeAnswer::verified(&job, lattice)?
    } else {
        LatticeAnswer::find(&job, lattice, style.detail)?
    };
    bar.clear();
    if args.verify {
        note(verified(answer.summary().twist_count, ""));
    }
    let mut text = lattice_header(style, Tag::Alone);
    write_lattice(&mut text, style, Tag::Alone, &answer);
    print(&text)
}

fn verified(twists: usize, extent: &str) -> String {
    format!(
        "verified from the definition: {}, and none is missing{extent}",
        count(twists as u64, "twist")
    )
}

struct Answer<'a> {
    job: &'a Job,
    style: Style,
    bar: &'a Bar,
    verify: bool,
}

impl Work for Answer<'_> {
    type Output = ();
    type Error = Failure;

    fn run<T: Integer>(self, ideal: &Ideal<T>) -> Outcome {
        let mut sink = Sink::new(&|text| print(&text));
        sink.text.extend(self.style.header(Tag::Alone));
        if self.verify {
            let report = self.job.report(ideal)?;
            // The checks need more bits than the search does.
            wrtwist::verify(&report.convert::<Big>()?)?;
            self.bar.clear();
            note(verified(
                report.twists.len(),
                if report.summary.partial { " before the last" } else { "" },
            ));
            self.style.report(&mut sink, Tag::Alone, report.into())?;
        } else {
            self.style.answer(&mut sink, Tag::Alone, self.job, ideal, |_| self.bar.clear())?;
        }
        sink.finish()
    }
}
