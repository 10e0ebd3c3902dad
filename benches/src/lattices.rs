//! Seeded lattices in fields of degree 3 to 5, each with the summary of its complete walk.

use fastrand::Rng;
use wrtwist::Job;
use wrtwist::higher::{Lattice, LatticeSummary, NumberField};

use crate::Big;

/// A lattice with its summary. The twists of a CM field are Hermitian.
#[derive(Debug)]
pub struct WalkedLattice {
    /// Whether it was made as an ideal. Otherwise it has a random basis.
    pub is_ideal: bool,
    /// The summary, which holds the lattice.
    pub summary: LatticeSummary<Big>,
}

/// An endless sequence of lattices whose walks have at most this many vertices.
pub fn walked_lattices(seed: u64, vertices: u64) -> impl Iterator<Item = WalkedLattice> {
    let mut rng = Rng::with_seed(seed);
    let job = Job::new().hermitian(true).max_steps(vertices);
    let attempt = move || {
        let field = NumberField::parse(&polynomial(&mut rng)).ok()?;
        let is_ideal = rng.bool();
        let lattice = if is_ideal { ideal(&mut rng, &field) } else { sublattice(&mut rng, &field) };
        Some(WalkedLattice { is_ideal, summary: job.lattice_summary(&lattice?).ok()? })
    };
    std::iter::repeat_with(attempt).flatten()
}

/// It may be reducible, or have a field that is neither totally real nor CM.
fn polynomial(rng: &mut Rng) -> String {
    let degree = [3, 3, 3, 4, 4, 5, 0][rng.usize(..7)];
    if degree == 0 {
        let size = 1 << rng.u32(2..10);
        let a: i64 = rng.i64(3..=size);
        return format!("x^4 + {a}*x^2 + {}", rng.i64(1..=a * a / 4));
    }
    let size = 1 << rng.u32(1..=[7, 4, 2][degree - 3]);
    let factors: Vec<_> =
        (0..degree).map(|_| format!("(x - ({}))", rng.i64(-size..=size))).collect();
    format!("{} + {}", factors.join("*"), rng.i64(1..=size * size))
}

fn ideal(rng: &mut Rng, field: &NumberField<Big>) -> Option<Lattice<Big>> {
    let generators = format!("({}, x + {})", rng.u32(2..60), rng.u32(..30));
    field.ideal(&generators).ok().map(|parsed| parsed.lattice)
}

fn sublattice(rng: &mut Rng, field: &NumberField<Big>) -> Option<Lattice<Big>> {
    let element = |power| format!("{}*x^{power} + {}*x", rng.u32(1..=3), rng.u32(..3));
    let basis: Vec<_> = (0..field.degree()).map(element).collect();
    field.lattice(&basis.join(", ")).ok()
}
