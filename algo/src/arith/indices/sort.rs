//! One copy of the sort, for every backend. A copy for each type and order would be a tenth of the program.

use std::cmp::Ordering;

/// The indices of `length` items, in a stable order.
pub(crate) fn order(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..length).collect();
    order.sort_by(|&i, &j| compare(i, j));
    order
}

/// The indices of some items, from the least to the greatest.
pub(crate) fn increasing<Item: Ord>(items: &[Item]) -> Vec<usize> {
    order(items.len(), &|i, j| items[i].cmp(&items[j]))
}
