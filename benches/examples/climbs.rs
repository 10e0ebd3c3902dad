//! Holds `seek` to the complete walk on 300 random lattices, and counts how often its climbs alone find the densest
//! twist.

use wrtwist::Job;
use wrtwist::higher::Seek;
use wrtwist_benches::lattices::{WalkedLattice, walked_lattices};

/// The regulators from 1 to 10⁵ make five decades, with this many lattices in each.
const EACH_DECADE: usize = 60;

/// What happened to the lattices of one decade.
#[derive(Clone, Copy, Default)]
struct Tally {
    lattices: usize,
    non_ideals: usize,
    complete: usize,
    found: usize,
    found_by_climbs: usize,
}

fn main() -> Result<(), wrtwist::Error> {
    let job = Job::new().hermitian(true).threads(2);
    let mut decades = [Tally::default(); 5];
    let mut lattices = walked_lattices(1, 100_000);
    while decades.iter().any(|tally| tally.lattices < EACH_DECADE) {
        let WalkedLattice { is_ideal, summary } = lattices.next().expect("they do not end");
        let decade = summary.regulator.log10();
        let Some(tally) = decades.get_mut(decade as usize) else { continue };
        if decade < 0.0 || tally.lattices == EACH_DECADE {
            continue;
        }
        let seek =
            |seek| job.seek(&summary.lattice, &seek).map(|twist| twist.expect("no name is sought"));
        let (whole, climbed) = (seek(Seek::new())?, seek(Seek::new().walk(false))?);
        assert!(whole.det().min(climbed.det()) >= summary.densest_det, "{summary:?}");
        assert!(!whole.complete || whole.det() == summary.densest_det, "{summary:?}");
        let is_within_budget = whole.degree() <= 4 && summary.perfect_count <= 50_000;
        assert!(whole.complete || !is_within_budget, "{summary:?}");
        tally.lattices += 1;
        tally.non_ideals += usize::from(!is_ideal);
        tally.complete += usize::from(whole.complete);
        tally.found += usize::from(whole.det() == summary.densest_det);
        tally.found_by_climbs += usize::from(climbed.det() == summary.densest_det);
    }
    println!(
        "| Regulator | Lattices | With a random basis | Complete | Densest found | By the climbs alone |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    for (decade, Tally { lattices, non_ideals, complete, found, found_by_climbs }) in
        (0..).zip(decades)
    {
        let [from, to] = [decade, decade + 1].map(|exponent| 10u32.pow(exponent));
        println!(
            "| {from} to {to} | {lattices} | {non_ideals} | {complete} | {found} | {found_by_climbs} |"
        );
    }
    Ok(())
}
