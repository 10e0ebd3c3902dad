//! The least Σ sᵢ subject to s ≥ a floor and a·s ≥ 1 for some rows a, by the dual simplex method.
//!
//! The programs are small and dense, and each adds a few rows to the last. The method keeps its multipliers
//! feasible, so it goes on from where it stopped.

use crate::arith::matrices::floats::{add_multiple, dot};

/// A row counts as violated below 1 less this.
const TOLERANCE: f64 = 1e-10;

pub(super) struct Simplex {
    floor: f64,
    pub point: Vec<f64>,
    /// The row that each tight constraint is, or `None` for a floor.
    pub tight: Vec<Option<usize>>,
    /// For each of those, the direction that loosens it by 1 and keeps the others.
    edges: Vec<Vec<f64>>,
}

impl Simplex {
    pub fn new(size: usize, floor: f64) -> Self {
        let unit = |i: usize| (0..size).map(|j| f64::from(u8::from(i == j))).collect();
        Self {
            floor,
            point: vec![floor; size],
            tight: vec![None; size],
            edges: (0..size).map(unit).collect(),
        }
    }

    /// `rows` begins with those of the last call. `None` if rounding or ties keep it from settling.
    pub fn solve(&mut self, rows: &[f64]) -> Option<()> {
        let size = self.point.len();
        for _ in 0..100 * size {
            let of_rows = rows
                .chunks(size)
                .enumerate()
                .map(|(index, row)| (1.0 - dot(row, &self.point), Ok(index)));
            let of_floors =
                self.point.iter().enumerate().map(|(axis, value)| (self.floor - value, Err(axis)));
            let (lack, worst) = of_rows.chain(of_floors).max_by(|a, b| a.0.total_cmp(&b.0))?;
            if lack < TOLERANCE {
                return Some(());
            }
            let slope = |edge: &Vec<f64>| {
                worst.map_or_else(
                    |axis| edge[axis],
                    |index| dot(&rows[index * size..][..size], edge),
                )
            };
            let slopes: Vec<_> = self.edges.iter().map(slope).collect();
            let costs = (0..size)
                .filter(|&j| slopes[j] > 1e-9)
                .map(|j| (self.edges[j].iter().sum::<f64>() / slopes[j], j));
            let (_, leaving) = costs.min_by(|a, b| a.0.total_cmp(&b.0))?;
            let edge: Vec<_> =
                self.edges[leaving].iter().map(|entry| entry / slopes[leaving]).collect();
            add_multiple(&mut self.point, lack, &edge);
            self.edges
                .iter_mut()
                .zip(slopes)
                .for_each(|(other, slope)| add_multiple(other, -slope, &edge));
            (self.edges[leaving], self.tight[leaving]) = (edge, worst.ok());
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The lines 2s + t/2 = 1 and s/4 + t = 1 meet at (4/15, 14/15).
    #[test]
    fn added_rows_move_the_optimum() {
        let mut simplex = Simplex::new(2, 0.1);
        simplex.solve(&[2.0, 0.5]).unwrap();
        assert!((simplex.point[0] - 0.475).abs() < 1e-12 && simplex.tight == [Some(0), None]);
        simplex.solve(&[2.0, 0.5, 0.25, 1.0]).unwrap();
        assert!(
            (simplex.point[0] - 4.0 / 15.0).abs() + (simplex.point[1] - 14.0 / 15.0).abs() < 1e-12
        );
    }
}
