//! The shortest vectors of a vertex, in groups that have one square and so are shortest together.

use wrtwist_core::Integer;

use super::frame::Frame;
use crate::arith::indices::subset::Subset;
use crate::arith::matrices::matrix::Matrix;
use crate::arith::numbers::checked::Checked;

pub(super) struct Groups<T> {
    /// The value of each form, in a row, on each group, in a column.
    pub squares: Matrix<T>,
    /// All of them up to sign, group by group.
    pub vectors: Matrix<T>,
    /// Where each group begins, and the last ends.
    bounds: Vec<usize>,
    /// The groups that span by themselves.
    pub spanning: Subset,
}

impl<T: Integer> Groups<T> {
    /// From one vector of each orbit, as the frame sorts them.
    pub fn new(frame: &Frame<T>, shortest: &Matrix<T>) -> Checked<Self> {
        let n = shortest.width;
        let mut squares = frame.squares(shortest)?;
        let mut vectors = Matrix::empty(n);
        let mut bounds = Vec::with_capacity(shortest.height() + 1);
        let begins = |i: usize| i == 0 || squares.rows().any(|row| row[i] != row[i - 1]);
        for (i, v) in shortest.rows().enumerate() {
            bounds.extend(begins(i).then(|| vectors.height()));
            frame.extend_with_orbit(v, &mut vectors)?;
        }
        if bounds.len() < shortest.height() {
            let firsts: Vec<_> = (0..shortest.height()).filter(|&i| begins(i)).collect();
            squares = Matrix::from_fn(squares.height(), firsts.len(), |k, j| {
                squares[k][firsts[j]].clone()
            });
        }
        bounds.push(vectors.height());
        let mut groups = Self { squares, vectors, bounds, spanning: Subset::default() };
        // The orbit of v is v times the roots of unity, so if one orbit spans then all do.
        let orbit_size = groups.vectors.height() / shortest.height();
        if orbit_size >= n && Matrix::from_rows(n, groups.vectors.rows().take(n)).rank()? == n {
            return Ok(Self { spanning: groups.all(), ..groups });
        }
        for group in 0..groups.count() {
            if groups.size(group) >= n && groups.spans(&Subset::from_iter([group]))? {
                groups.spanning.insert(group);
            }
        }
        Ok(groups)
    }

    pub fn count(&self) -> usize {
        self.squares.width
    }

    pub fn all(&self) -> Subset {
        (0..self.count()).collect()
    }

    fn size(&self, group: usize) -> usize {
        self.bounds[group + 1] - self.bounds[group]
    }

    /// The vectors of some groups.
    pub fn chosen(&self, groups: &Subset) -> Matrix<T> {
        let places = groups.members().flat_map(|group| self.bounds[group]..self.bounds[group + 1]);
        Matrix::from_rows(self.vectors.width, places.map(|i| &self.vectors[i]))
    }

    /// Whether some groups have enough vectors to span.
    pub fn may_span(&self, groups: &Subset) -> bool {
        groups.members().map(|group| self.size(group)).sum::<usize>() >= self.vectors.width
    }

    pub fn spans(&self, groups: &Subset) -> Checked<bool> {
        Ok(groups.shared(&self.spanning) > 0
            || self.may_span(groups) && self.chosen(groups).rank()? == self.vectors.width)
    }
}
