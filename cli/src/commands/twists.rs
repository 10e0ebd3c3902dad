//! `wrtwist twists`.

use std::cell::RefCell;

use wrtwist::higher::{Lattice, verify_lattice};
use wrtwist::parse::Subject;
use wrtwist::{Error, Ideal, Integer, Job, Sizes};

use crate::args::{Format, Method, Twists, detail};
use crate::dispatch::{self, Big, Work};
use crate::failure::{Failure, Outcome, note};
use crate::output::{Sink, print};
use crate::progress::Bar;
use crate::render::{LatticeAnswer, Style, Tag, count};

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
    if args.verify && ideal.order().is_real() {
        return Err(Error::ImaginaryOnly("--verify").into());
    }
    let bar = Bar::new("steps");
    let job = bar.watch(reporting.job().tuples(args.tuples));
    let backend =
        reporting.backend.backend(&job, &Sizes::of(&ideal), style.detail, reporting.bases)?;
    let done =
        dispatch::run(backend, &ideal, Answer { job: &job, style, bar: &bar, verify: args.verify });
    bar.clear();
    done
}

fn higher(args: &Twists, lattice: &Lattice<Big>, style: &Style) -> Outcome {
    let bar = Bar::new("vertices");
    let job =
        bar.watch(args.reporting.lattice_job().perfect(args.reporting.perfect || args.verify));
    let answer = LatticeAnswer::find(&job, lattice, style.detail);
    bar.clear();
    let mut answer = answer?;
    if let (true, LatticeAnswer::Report(report)) = (args.verify, &mut answer) {
        verify_lattice(report)?;
        note(verified(report.twists.len() as u64));
        report.perfect.take_if(|_| !args.reporting.perfect);
    }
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
        if self.verify {
            self.certify(ideal)?;
        }
        let mut sink = Sink::new(&|text| print(&text));
        sink.text.extend(self.style.header(Tag::Alone));
        self.style.answer(&mut sink, Tag::Alone, self.job, ideal, |_| self.bar.clear())?;
        sink.finish()
    }
}

impl Answer<'_> {
    /// Certifies the JSON that this job gives, as `wrtwist verify` would if it were stored.
    fn certify<T: Integer>(&self, ideal: &Ideal<T>) -> Outcome {
        let json = RefCell::new(Vec::new());
        let keep = |text: Vec<u8>| {
            json.borrow_mut().extend(text);
            Ok(())
        };
        let mut sink = Sink::new(&keep);
        Style { format: Format::Json, ..self.style }.answer(
            &mut sink,
            Tag::Alone,
            self.job,
            ideal,
            |_| (),
        )?;
        sink.finish()?;
        let twists = super::verify::certify(&json.borrow())?.twists;
        self.bar.suspend(|| note(verified(twists)));
        Ok(())
    }
}
