//! The order in which symbols are fixed: a forest, with one tree for each group.
//!
//! A symbol conflicts only with those above and below it. So once the symbols above a fork are
//! fixed, its branches are searched apart.

use crate::design::analysis::Step;
use std::ops::Range;

/// One real symbol in its tree.
#[derive(Clone, Debug)]
pub struct Level {
    /// The place of the symbol in the code.
    pub symbol: usize,
    /// The levels that are fixed before it, from the root down.
    pub above: Vec<usize>,
    /// The roots of the branches under it.
    pub below: Vec<usize>,
    /// Its entries in a packed Gram matrix: one for each level above, and then its own.
    pub row: Range<usize>,
    pub group: usize,
    /// The first bit of its field in the labels of its group.
    pub shift: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Order {
    /// Each comes after all that are above it.
    pub levels: Vec<Level>,
    /// The top level of each group.
    pub roots: Vec<usize>,
}

impl Order {
    /// Follows the `steps` of conditional decoding, for symbols of so many `bits`.
    pub fn new(groups: &[Vec<usize>], steps: &[Step], bits: u32) -> Self {
        let mut order = Self::default();
        for group in groups {
            order.roots.push(order.levels.len());
            order.add_branch(group, None, steps, bits);
        }
        order
    }

    fn add_branch(&mut self, set: &[usize], mut parent: Option<usize>, steps: &[Step], bits: u32) {
        let splits_it = |step: &&Step| {
            let size = step.fixed.len() + step.groups.iter().map(Vec::len).sum::<usize>();
            size == set.len() && step.fixed.iter().all(|symbol| set.contains(symbol))
        };
        let step = steps.iter().find(splits_it);
        for &symbol in step.map_or(set, |step| &step.fixed) {
            parent = Some(self.add_level(symbol, parent, bits));
        }
        for branch in step.iter().flat_map(|step| &step.groups) {
            self.add_branch(branch, parent, steps, bits);
        }
    }

    fn add_level(&mut self, symbol: usize, parent: Option<usize>, bits: u32) -> usize {
        let index = self.levels.len();
        let mut above = Vec::new();
        if let Some(parent) = parent {
            self.levels[parent].below.push(index);
            above = [&self.levels[parent].above[..], &[parent]].concat();
        }
        let group = self.roots.len() - 1;
        let shift = (index - self.roots[group]) as u32 * bits;
        let row = self.entries()..self.entries() + above.len() + 1;
        self.levels.push(Level { symbol, above, below: Vec::new(), row, group, shift });
        index
    }

    /// The length of a packed Gram matrix.
    pub fn entries(&self) -> usize {
        self.levels.last().map_or(0, |level| level.row.end)
    }

    /// The most symbols that are searched jointly.
    pub fn depth(&self) -> usize {
        self.levels.iter().map(|level| level.row.len()).max().unwrap_or(0)
    }

    /// The pair of symbols at each entry of a packed Gram matrix.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.levels.iter().flat_map(|level| {
            let above = level.above.iter().map(|&other| self.levels[other].symbol);
            above.chain([level.symbol]).map(|other| (level.symbol, other))
        })
    }
}
