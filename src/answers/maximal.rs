//! The lists of sizes in which no group can grow, where they are few.

use crate::algebra::InOrder;
use crate::design::AntennaCount;
use crate::design::split::{Blocks, Split, owner_factor};
use itertools::{Itertools, iproduct};

/// The most lists that are worth showing.
pub const MAX_LISTS: usize = 40;
/// The most steps spent on going through the splits.
const MAX_STEPS: usize = 5000;
/// Two groups on more rows already have too many lists.
const MAX_ROWS: usize = 64;

/// Each list descends, and so do the lists. `None` if there are too many lists or too many splits.
pub fn maximal_lists(antennas: &AntennaCount, groups: usize) -> Option<Vec<Vec<usize>>> {
    let Some(rows) = antennas.rows(groups) else { return Some(Vec::new()) };
    let rows: usize = rows.up_to(if groups == 1 { MAX_STEPS } else { MAX_ROWS })?;
    // At most `rows` groups own a block and the rest all get the same, so a few stand for the rest.
    let listed: usize = if groups > rows + 2 { rows + 2 - (rows + groups) % 2 } else { groups };
    let mut walk = Walk { split: Split { groups: listed, blocks: Vec::new() }, lists: Vec::new() };
    for size in 1..=rows {
        walk.give(0, (size, 0), rows)?;
    }
    let mut maximal: Vec<Vec<usize>> = Vec::new();
    // A list can only lie under one that comes before it.
    for list in walk.lists.into_iter().in_order().rev().dedup() {
        if !maximal.iter().any(|larger| larger.iter().zip(&list).all(|(x, y)| x >= y)) {
            (maximal.len() < MAX_LISTS).then(|| maximal.push(list))?;
        }
    }
    maximal.iter_mut().for_each(|list| list.resize(groups, list[listed - 1]));
    Some(maximal)
}

/// Goes through the splits in which each group has one block, and for odd g some more of size 1.
struct Walk {
    split: Split,
    lists: Vec<Vec<usize>>,
}

impl Walk {
    /// Gives `owner` a block and some units out of `rows`. Later owners get no more, in that order,
    /// and group 0, whose block is the largest, gets the rows that are left as units.
    fn give(&mut self, owner: usize, (size, units): (usize, usize), rows: usize) -> Option<()> {
        let (left, kept): (usize, usize) = (rows - size - units, self.split.blocks.len());
        self.split.blocks.extend([
            Blocks { size, owner, count: 1 },
            Blocks { size: 1, owner, count: units },
            Blocks { size: 1, owner: 0, count: left },
        ]);
        let list: Vec<usize> = self.split.sizes().into_iter().in_order().rev().collect();
        (self.lists.len() < MAX_STEPS).then(|| self.lists.push(list))?;
        self.split.blocks.pop();
        if owner + 1 < self.split.groups {
            let most_units: usize = if owner_factor(self.split.groups) == 2 { left } else { 0 };
            let limit: (usize, usize) = (size, if owner == 0 { left } else { units });
            for next in iproduct!(1..=size.min(left), 0..=most_units) {
                if next.0 + next.1 <= left && next <= limit {
                    self.give(owner + 1, next, left)?;
                }
            }
        }
        self.split.blocks.truncate(kept);
        Some(())
    }
}
