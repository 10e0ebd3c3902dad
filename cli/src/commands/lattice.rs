//! `wrtwist lattice`.

use wrtwist::front::describe::Tag;

use crate::args::Lattice;
use crate::failure::{Outcome, note};
use crate::output::print;
use crate::progress::Bar;
use crate::render::description;
use crate::subject::flag;

pub fn run(args: &Lattice) -> Outcome {
    let mut given = args.subject.read_lattice()?;
    let weight = flag("--weight", given.element(args.weight.as_deref(), 1))?;
    let skew = flag("--skew", given.element(args.skew.as_deref(), 0))?;
    given.notes().into_iter().for_each(note);
    let bar = Bar::new("parts of the search");
    let described = given.described(&bar.watch(args.describing.job()), &weight, &skew);
    bar.clear();
    print(&description(&described?, args.describing.format, Tag::Alone, args.describing.matrix)?)
}
