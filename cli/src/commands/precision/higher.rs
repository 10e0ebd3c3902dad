//! `wrtwist precision` in degree 3 and more, where widths can be measured but not foretold.

use serde_json::json;
use wrtwist::backends::Backend;
use wrtwist::higher::Lattice;
use wrtwist::{Error, Integer, meter};

use super::reading::{self, operations};
use crate::args::{Format, Method, Precision, cores};
use crate::failure::Outcome;
use crate::output::print;
use crate::progress::Bar;
use crate::render::{self, record, wrapped};
use wrtwist::front::{Big, Choice};

const REASON: &str = "it runs each vertex on i128 if it can, and on a wider type if not";

pub fn run(args: &Precision, lattice: &Lattice<Big>) -> Outcome {
    if args.search.algorithm == Method::Paper {
        return Err(Error::QuadraticOnly("the paper's algorithm").into());
    }
    let (field, bar) = (lattice.field(), Bar::new("vertices"));
    let job = bar.watch(args.search.job());
    let measured = args.measure.then(|| meter::profile_lattice(&job, lattice)).transpose()?;
    // Each operation looks ahead by a bit or two, so only a run can tell whether a fixed type is refused.
    let runs = |backend: &&Backend| {
        backend.max_bits().is_none()
            || measured.as_ref().is_some_and(|(_, reading)| backend.holds(reading.peak_bits))
                && Choice::Named(**backend)
                    .stepping(job.clone().threads(cores()))
                    .lattice_summary(lattice)
                    .is_ok()
    };
    let fits: Vec<_> = Backend::ALL.iter().filter(runs).map(|backend| backend.name()).collect();
    bar.clear();

    let (degree, disc_bits) = (field.degree(), field.discriminant().bits());
    if args.format != Format::Table {
        let mut advice = json!({"degree": degree, "disc_bits": disc_bits, "fits": fits, "recommended": "auto", "reason": REASON});
        if let Some((summary, reading)) = &measured {
            advice["measured"] =
                json!({"vertices": summary.perfect_count, "search": reading::record(reading)});
        }
        return print(&record::render(args.format, &advice, std::slice::from_ref(&advice)));
    }
    let finding = match &measured {
        None => "No bound on the bits is known in advance: they are checked at each vertex. Add --measure to see them.".into(),
        Some((summary, reading)) => format!(
            "Measured at its {} vertices: the widest value has {} bits; {}.",
            summary.perfect_count,
            reading.peak_bits,
            operations(reading).map(|(name, number)| format!("{number} {}", name.replace('_', " "))).join(", ")
        ),
    };
    let text = format!(
        "A field of degree {degree}, with {disc_bits} bits in Δ.\n\n{finding}\nBackends that fit: {}.\nRecommended: auto, because {REASON}.",
        fits.join(", ")
    );
    print(wrapped(&text, render::width()).as_bytes())
}
