//! `wrtwist seek`, and `wrtwist census --seek`.

use std::num::NonZeroU64;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use wrtwist::front::describe::Tag;
use wrtwist::front::{Given, GivenLattice, Text, has_short_walk, sought};
use wrtwist::higher::Ideals;

use crate::args::{Census, Layout, Seek};
use crate::failure::{Failure, Outcome, Status, note};
use crate::output::print;
use crate::progress::Bar;
use crate::render::{description, ranking};
use crate::subject::{flag, no_field};

/// A flag that the first interrupt sets. A second ends the program.
fn interrupted() -> Arc<AtomicBool> {
    let is_set = Arc::default();
    #[cfg(unix)]
    {
        use signal_hook::consts::SIGINT;
        // If a handler cannot be set, the signal only keeps its usual effect.
        _ = signal_hook::flag::register_conditional_default(SIGINT, Arc::clone(&is_set));
        _ = signal_hook::flag::register(SIGINT, Arc::clone(&is_set));
    }
    is_set
}

pub fn run(args: &Seek) -> Outcome {
    let mut given = args.subject.read_lattice()?;
    given.notes().into_iter().for_each(note);
    let mut seek = flag(
        "--for",
        args.name.iter().try_fold(args.climbs.seek(), |seek, name| seek.named(name)),
    )?;
    let stop = interrupted();
    if let Some(duration) = args.seconds {
        seek = if args.climbs.starts.is_none() {
            seek.starts(NonZeroU64::from(std::num::NonZeroU32::MAX))
        } else {
            seek
        };
        let stop = Arc::clone(&stop);
        let timer = std::thread::Builder::new().spawn(move || {
            std::thread::sleep(duration);
            stop.store(true, Ordering::Relaxed);
        });
        timer.map_err(|error| Failure::io("start a thread", &error))?;
    }
    let bar = Bar::new("starts");
    let job = bar.watch(args.describing.job().hermitian(args.hermitian).stop_on(stop));
    let shown = bar.clone();
    let found = sought(
        &job,
        &given.lattice,
        &seek.on_best(move |best| shown.rename(format!("starts, best centre density {best:.6}"))),
    );
    bar.clear();
    let Some(found) = found? else {
        let name = args.name.as_deref().unwrap_or_default();
        let message = format!(
            "no start reached {name}, which proves nothing: try more --starts, another --seed, or another ideal"
        );
        return Err(Failure { status: Status::Failed, message });
    };
    let mut text = description(&found, args.describing.format, Tag::Alone, args.describing.matrix)?;
    if args.describing.format == Layout::Table && has_short_walk(&job, &given.lattice) {
        text.put("The full walk is likely to be short here: `wrtwist twists` lists every twist.\n");
    }
    print(&text)
}

pub fn census(args: &Census) -> Outcome {
    let field = args.field.given()?.ok_or_else(no_field)?;
    let whole = GivenLattice::read(Some(&field), Given::Nothing, &args.field.factoring.primes)?
        .ok_or_else(no_field)?;
    let (ideals, max_norm) = (Ideals::new(whole.lattice.field())?, args.max_norm.unwrap_or(1));
    let (bar, stop) = (Bar::new("norms"), interrupted());
    let job = args.reporting.query(true, None)?.job.stop_on(Arc::clone(&stop));
    let mut all = Vec::new();
    for norm in (1..=max_norm).take_while(|_| !stop.load(Ordering::Relaxed)) {
        bar.update(norm - 1, Some(max_norm));
        for ideal in ideals.of_norm(norm)? {
            all.extend(sought(&job, &ideal, &args.climbs.seek())?);
        }
    }
    bar.clear();
    if stop.load(Ordering::Relaxed) {
        note("the census was interrupted, so it lacks some ideals and some starts");
    }
    all.sort_by_cached_key(|found| found.det());
    all.truncate(args.picking.top.map_or(usize::MAX, Into::into));
    print(&ranking(&all, args.reporting.format.into(), args.reporting.matrix)?)
}
