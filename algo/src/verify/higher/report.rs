//! The checks on a whole report, in order.

use std::collections::BTreeMap;

use wrtwist_core::Integer;

use super::cell::Cell;
use super::pairing::{check_closed, check_distinct};
use super::placement::Placer;
use super::similar::are_isometric;
use crate::arith::checked::{Fit, mul};
use crate::arith::fraction::Fraction;
use crate::arith::matrix::Matrix;
use crate::error::brief;
use crate::report::higher::{LatticeReport, Vertex};
use crate::verify::enumerate::Space;
use crate::verify::rejection::{Rejection, ensure, is_close};

/// How much of a report was certified.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Certified {
    /// Every claim, and that no twist is missing.
    Complete,
    /// Each twist and the classes. The report lacks the other vertices, so twists may be missing, and
    /// the claims that depend on all of them were not checked.
    EachTwist,
}

/// Certifies a report in any degree: completely, if it was made with
/// [`Job::perfect`](crate::Job::perfect). It takes some tens of times as long as the walk.
pub fn verify_lattice<T: Integer>(report: &LatticeReport<T>) -> Result<Certified, Rejection> {
    let LatticeReport { summary, twists, continua, perfect } = report;
    let (lattice, data) = (&summary.lattice, &summary.lattice.field().data);
    let (powers, placer, n) = (&data.powers, Placer::new(lattice)?, data.powers.degree());
    let vertices = || twists.iter().chain(perfect.iter().flatten());
    let check = |(index, vertex): (usize, &Vertex<T>)| {
        let is_twist = index < twists.len();
        let cell = Cell::check(vertex, powers, &placer).and_then(|cell| {
            ensure!(
                cell.well_rounded == is_twist,
                "it is {}well-rounded",
                if is_twist { "not " } else { "" }
            );
            Ok(cell)
        });
        cell.map_err(|rejection| {
            rejection.within(format_args!(
                "{} {}",
                if is_twist { "twist" } else { "vertex" },
                index + 1
            ))
        })
    };
    let cells: Vec<_> = vertices().enumerate().map(check).collect::<Result<_, _>>()?;

    ensure!(summary.norm == lattice.norm()?, "the norm is not {}", brief(&summary.norm));
    ensure!(summary.twist_count == twists.len(), "twist_count is {}", twists.len());
    ensure!(summary.continuum_count == continua.len(), "continuum_count is {}", continua.len());
    ensure!(
        twists.iter().map(|twist| &twist.det).min() == Some(&summary.best_det),
        "best_det is not the least det of a twist"
    );
    check_classes(twists, &cells, summary.class_count)?;
    let untwisted = Space::new(&powers.pairing(&lattice.rows, &lattice.rows)?.num)?
        .map(|space| space.shortest(u64::MAX))
        .transpose()?;
    let well_rounded =
        Matrix::from_rows(n, untwisted.into_iter().flat_map(|(_, vectors)| vectors)).rank()? == n;
    ensure!(summary.well_rounded == well_rounded, "well_rounded is {well_rounded}");
    let orthogonal = twists.iter().any(|twist| twist.name == Some(format!("Z{n}")))
        || continua.iter().any(|face| face.orthogonal);
    ensure!(summary.orthogonal == orthogonal, "orthogonal is {orthogonal}");
    if perfect.is_none() {
        return check_distinct(&cells, powers).map(|()| Certified::EachTwist);
    }

    let whole = check_closed(&cells, powers, &placer)?;
    ensure!(summary.perfect_count == cells.len(), "perfect_count is {}", cells.len());
    ensure!(
        vertices().map(|vertex| &vertex.det).min() == Some(&summary.densest_det),
        "densest_det is not the least det of a vertex"
    );
    let mut claimed = continua.clone();
    claimed.iter_mut().for_each(|face| face.corners.sort_unstable());
    claimed.sort();
    ensure!(
        claimed == whole.continua,
        "the continua are not the {} maximal well-rounded faces",
        whole.continua.len()
    );
    ensure!(is_close(summary.regulator, whole.regulator), "the regulator is {}", whole.regulator);
    // |N(v)| over the norm of L is 1 over the norm of L/v.
    let (integers, widest) = (data.integers.volume()?, whole.widest);
    let min_norm = Fraction::reduced(
        mul(integers.numerator(), widest.denominator())?,
        mul(integers.denominator(), widest.numerator())?,
    );
    ensure!(summary.min_norm == min_norm, "min_norm is {}", brief(&min_norm));
    Ok(Certified::Complete)
}

fn check_classes<T: Integer>(
    twists: &[Vertex<T>],
    cells: &[Cell<T>],
    count: usize,
) -> Result<(), Rejection> {
    // The first twist of each class, by its class and by its determinant.
    let (mut firsts, mut by_det) = (BTreeMap::new(), BTreeMap::<_, Vec<usize>>::new());
    let similar = |i: usize, j: usize| -> Fit<bool> {
        Ok(twists[i].det == twists[j].det
            && twists[i].kissing == twists[j].kissing
            && are_isometric(&cells[i].gram, &cells[j].gram)?)
    };
    for (index, twist) in twists.iter().enumerate() {
        ensure!(
            twist.class.is_some_and(|class| class < count),
            "twist {}: its class is out of range",
            index + 1
        );
        let first = *firsts.entry(twist.class).or_insert(index);
        if first != index {
            ensure!(
                similar(first, index)?,
                "twists {} and {} share a class, but are not similar",
                first + 1,
                index + 1
            );
            continue;
        }
        let alike = by_det.entry(&twist.det).or_default();
        for &other in &*alike {
            ensure!(
                !similar(other, index)?,
                "twists {} and {} are similar, but differ in class",
                other + 1,
                index + 1
            );
        }
        alike.push(index);
    }
    ensure!(firsts.len() == count, "class_count is {}", firsts.len());
    Ok(())
}

#[cfg(feature = "serde")]
impl<T: Integer> crate::report::stored::higher::StoredLatticeReport<T> {
    /// Certifies the report, as [`verify_lattice`] does.
    pub fn verify(&self) -> Result<Certified, Rejection> {
        self.discrepancy
            .clone()
            .map_or_else(|| verify_lattice(&self.report), |claim| Err(Rejection::False(claim)))
    }

    /// How many twists the report claims.
    pub fn twist_count(&self) -> usize {
        self.report.summary.twist_count
    }
}
