//! One block of a stream or a batch of codewords.

use super::machine::Evaluator;
use crate::algebra::InOrder;
use crate::input::linear::{Array, Cell, Place, SymbolId};
use itertools::Itertools;
use petgraph::unionfind::UnionFind;
use std::collections::BTreeMap;

/// Two equal blocks may be one code, as two Alamouti blocks side by side are.
const LEAST_BLOCKS: usize = 3;

/// What ties two entries into one block.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Tie {
    Symbol(SymbolId),
    /// An index on the axis of the stream.
    Index(usize),
}

/// The array cut along an axis, as finely as leaves each symbol in one block.
fn blocks_along(array: &Array, axis: usize) -> Vec<Array> {
    let mut sets = UnionFind::new(array.cells.len());
    let mut first_holder = BTreeMap::new();
    for (number, (place, cell)) in array.cells.iter().enumerate() {
        for tie in cell.form.symbols().map(Tie::Symbol).chain([Tie::Index(place[axis])]) {
            sets.union(number, *first_holder.entry(tie).or_insert(number));
        }
    }
    let numbered = array.cells.iter().enumerate();
    let groups = numbered.map(|(number, entry)| (sets.find(number), entry)).into_group_map();
    let in_order =
        groups.into_values().in_order_of(|entries| entries.first().map(|&(place, _)| place));
    in_order.map(|entries| block_of(array, axis, &entries)).collect()
}

/// The entries alone, with the gaps between them on the axis closed.
fn block_of(array: &Array, axis: usize, entries: &[(&Place, &Cell)]) -> Array {
    let indices = entries.iter().map(|(place, _)| place[axis]).in_order().dedup().collect_vec();
    let mut block = array.blank(array.shape.clone());
    block.shape[axis] = indices.len();
    for &(&(mut place), cell) in entries {
        place[axis] = indices.partition_point(|&index| index < place[axis]);
        block.cells.insert(place, cell.clone());
    }
    block
}

/// The first of enough equal blocks along an axis, each with symbols of its own.
fn first_block(array: &Array, axis: usize) -> Option<Array> {
    let blocks = blocks_along(array, axis);
    let is_stream =
        blocks.len() >= LEAST_BLOCKS && blocks.iter().map(Array::pattern_up_to_scale).all_equal();
    blocks.into_iter().next().filter(|_| is_stream)
}

impl Evaluator<'_> {
    /// One block, if it is a stream or a batch, with no axes of 1 beyond two.
    pub fn one_block(&self, array: &Array) -> Array {
        let mut block = array.clone();
        // Named symbols were each written for a reason, so their matrix is never cut.
        if self.stream.trial.is_some()
            || array.symbols().all(|id| self.symbols[id].origin.is_drawn())
        {
            for axis in 0..array.rank() {
                block = first_block(&block, axis).unwrap_or(block);
            }
        }
        if block.rank() > 2 {
            block = block.reshaped(block.sides());
        }
        block.padded(2)
    }
}

#[cfg(test)]
mod tests {
    use super::first_block;
    use crate::input::linear::{Array, Class, Dtype, Form};
    use crate::input::span::Span;

    /// Each symbol above its conjugate, or above itself where it is `odd`.
    fn stream(length: usize, odd: Option<usize>) -> Array {
        let mut array = Array::zeros(vec![2, length], Class::Matlab, Dtype::Complex);
        for k in 0..length {
            let below = if odd == Some(k) { Form::symbol(k) } else { Form::symbol(k).conjugate() };
            array.add([0, k, 0, 0], Form::symbol(k), Span::default());
            array.add([1, k, 0, 0], below, Span::default());
        }
        array
    }

    #[test]
    fn only_three_or_more_equal_blocks_are_a_stream() {
        assert_eq!(first_block(&stream(3, None), 1).unwrap().shape, [2, 1]);
        assert!(first_block(&stream(2, None), 1).is_none());
        assert!(first_block(&stream(5, Some(4)), 1).is_none());
        assert!(first_block(&stream(3, None), 0).is_none());
    }
}
