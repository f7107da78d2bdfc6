//! Joins arrays along an axis.

use super::array::{Array, checked};
use crate::input::diagnostic::{Amend, Outcome, ensure, fail};
use crate::input::limits::check_non_zeros;
use crate::input::span::Span;
use itertools::Itertools;

/// Refuses the first part whose other axes differ from those of most.
fn check_fit(parts: &[(Array, Span)], axis: usize) -> Outcome<()> {
    let other_sides = |k: usize| {
        let (array, _) = &parts[k];
        (&array.shape[..axis], &array.shape[axis + 1..])
    };
    let counts = (0..parts.len()).map(other_sides).counts();
    let usual = (0..parts.len()).rev().max_by_key(|&k| counts[&other_sides(k)]).unwrap_or(0);
    let Some(odd) = (0..parts.len()).find(|&k| other_sides(k) != other_sides(usual)) else {
        return Ok(());
    };
    let ((own, span), (model, _)) = (&parts[odd], &parts[usual]);
    let (row, model_row) = (odd + 1, usual + 1);
    let fault = match (axis, &own.shape[..], &model.shape[..]) {
        (0, [_, 1], [_, n]) => fail!("row {row} has 1 entry, but row {model_row} has {n}"),
        (0, [_, m], [_, n]) => fail!("row {row} has {m} entries, but row {model_row} has {n}"),
        _ => fail!("a {} block and a {} block do not fit together", own.size(), model.size()),
    };
    fault.at(*span)
}

impl Array {
    /// Each part comes with the place where it is written.
    pub fn joined(parts: Vec<(Self, Span)>, axis: usize) -> Outcome<Self> {
        let has_axis = !parts.is_empty() && parts.iter().all(|(part, _)| axis < part.rank());
        ensure!(has_axis, "these arrays cannot be joined along this axis");
        check_fit(&parts, axis)?;
        check_non_zeros(parts.iter().map(|(part, _)| part.cells.len()).sum())?;
        let (first, _) = &parts[0];
        let mut whole = first.blank(first.shape.clone());
        whole.shape[axis] = 0;
        for (part, _) in parts {
            for (mut place, cell) in part.cells {
                place[axis] += whole.shape[axis];
                whole.cells.insert(place, cell);
            }
            whole.shape[axis] += part.shape[axis];
            whole.class = whole.class.max(part.class);
            whole.dtype = whole.dtype.max(part.dtype);
        }
        whole.shape = checked(whole.shape)?;
        Ok(whole)
    }
}
