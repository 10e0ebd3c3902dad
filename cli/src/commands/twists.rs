//! `wrtwist twists`.

use wrtwist::higher::{Lattice, verify_lattice};
use wrtwist::parse::Subject;
use wrtwist::{Ideal, Integer, Job, Sizes};

use crate::args::{Format, Method, Twists, detail};
use crate::dispatch::{self, Big, Work};
use crate::failure::{Failure, Outcome, note};
use crate::output::{Sink, print};
use crate::progress::Bar;
use crate::render::{LatticeAnswer, Style, Tag, count};
use crate::wait::long_period;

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
    let style = Style::new(reporting, detail(args.summary));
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
    let backend =
        reporting.backend.backend(&job, &Sizes::of(&ideal), style.detail, reporting.bases)?;
    let done =
        dispatch::run(backend, &ideal, Answer { job: &job, style, bar: &bar, verify: args.verify });
    bar.clear();
    done
}

fn higher(args: &Twists, lattice: &Lattice<Big>, style: &Style) -> Outcome {
    let bar = Bar::new("vertices");
    let job = args.first.into_iter().fold(args.reporting.lattice_job(), Job::first);
    let job = bar.watch(job.perfect(args.reporting.perfect || args.verify));
    let answer = LatticeAnswer::find(&job, lattice, style.detail);
    let mut answer = answer?;
    if let (true, LatticeAnswer::Report(report)) = (args.verify, &mut answer) {
        verify_lattice(report)?;
        note(verified(report.twists.len() as u64));
        report.perfect.take_if(|_| !args.reporting.perfect);
    }
    bar.clear();
    let mut text = LatticeAnswer::header(style, Tag::Alone);
    answer.write(&mut text, style, Tag::Alone);
    print(&text)
}

fn verified(twists: u64) -> String {
    format!("verified from the definition: {}, and none is missing", count(twists, "twist"))
}

struct Answer<'a> {
    job: &'a Job,
    style: Style,
    bar: &'a Bar,
    verify: bool,
}

impl Work for Answer<'_> {
    type Output = ();

    fn run<T: Integer>(self, ideal: &Ideal<T>) -> Outcome {
        let mut sink = Sink::new(&|text| print(&text));
        sink.text.extend(self.style.header(Tag::Alone));
        if self.verify {
            let report = self.job.report(ideal)?;
            // The checks need more bits than the search does.
            wrtwist::verify(&report.convert::<Big>()?)?;
            self.bar.clear();
            note(verified(report.twists.len() as u64));
            self.style.report(&mut sink, Tag::Alone, report.into())?;
        } else {
            self.style.answer(&mut sink, Tag::Alone, self.job, ideal, |_| self.bar.clear())?;
        }
        sink.finish()
    }
}
