//! Why no cut fits, for each number of blocks that a cut could have.
//!
//! This is for people to follow. The verdict is the kernel's.

use crate::design::split::{Attempt, attempts};
use itertools::Itertools;
use std::ops::RangeInclusive;

/// On this many rows or fewer, each number of blocks is gone through on its own.
const FEW_ROWS: usize = 8;
/// On more, the account stops after this many ranges.
const MAX_RANGES: usize = 4;

/// What goes wrong with some numbers of blocks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shortfall {
    pub blocks: RangeInclusive<usize>,
    /// What the groups lack once each has one weight from each of the most blocks, largest first.
    pub lacks: Vec<usize>,
    pub obstacle: Obstacle,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// More groups lack weights than there are blocks for them to own.
    TooFewBlocks,
    /// No cut in the range makes up the lack with fewer rows than these blocks and `units` of one row.
    TooManyRows { large: Vec<usize>, units: usize },
}

/// For sizes that do not fit, from the most blocks down. It may stop short of one block.
pub fn shortfalls(rows: usize, sizes: &[usize]) -> Vec<Shortfall> {
    let at = |most: usize| Some(shortfall(&attempts(most, sizes).next()?, rows, sizes));
    let next =
        |last: &Shortfall| Some(last.blocks.start() - 1).filter(|&most| most > 0).and_then(at);
    let limit: usize = if rows <= FEW_ROWS { FEW_ROWS } else { MAX_RANGES };
    std::iter::successors(at(rows), next).take(limit).collect()
}

fn shortfall(attempt: &Attempt, rows: usize, sizes: &[usize]) -> Shortfall {
    let most: usize = attempt.count;
    let lacking = sizes.iter().filter(|&&size| size > most);
    let lacks: Vec<usize> = lacking.map(|size| size - most).sorted().rev().collect();
    let Some((owned, extra)) = attempt.owned.as_ref().zip(attempt.extra_rows()) else {
        return Shortfall { blocks: 1..=most, lacks, obstacle: Obstacle::TooFewBlocks };
    };
    // Fewer blocks leave more to make up, so they too need `extra` rows beyond one for each block.
    let fewest_ruled_out: usize = (rows + 1).saturating_sub(extra).max(attempt.needy).min(most);
    let fewest: usize = if rows <= FEW_ROWS { most } else { fewest_ruled_out };
    let large = owned.each().map(|(size, _)| size).filter(|&size| size > 1);
    let large: Vec<usize> = large.sorted().rev().collect();
    let obstacle: Obstacle = Obstacle::TooManyRows { units: fewest - large.len(), large };
    Shortfall { blocks: fewest..=most, lacks, obstacle }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::split::Split;

    /// By trying all: the fewest rows of a cut that starts with `cut`, has `left` blocks more, and
    /// gives the sizes. No block needs more than 3 rows to give its owner 9.
    fn fewest_rows(cut: &[(usize, usize)], left: usize, sizes: &[usize]) -> Option<usize> {
        if left == 0 {
            let split = Split::of(sizes.len(), cut.iter().copied());
            let is_enough = split.sizes().iter().zip(sizes).all(|(got, wanted)| got >= wanted);
            return is_enough.then(|| split.rows());
        }
        let next =
            (1..=3).cartesian_product(0..sizes.len()).filter(|block| Some(block) >= cut.last());
        next.filter_map(|block| fewest_rows(&[cut, &[block]].concat(), left - 1, sizes)).min()
    }

    #[test]
    fn each_line_names_the_smallest_cut_that_there_is() {
        let lists = (2..=3)
            .flat_map(|groups| [1, 3, 5, 6, 9].into_iter().combinations_with_replacement(groups));
        let mut lines = 0;
        for (sizes, rows) in lists.cartesian_product(1..=5) {
            if Split::find(rows, &sizes).is_some() {
                continue;
            }
            for Shortfall { blocks, obstacle, .. } in shortfalls(rows, &sizes) {
                let stated = match obstacle {
                    Obstacle::TooFewBlocks => None,
                    Obstacle::TooManyRows { large, units } => {
                        Some(large.iter().sum::<usize>() + units)
                    }
                };
                assert!(stated.is_none_or(|needed| needed > rows));
                for count in blocks {
                    assert_eq!(stated, fewest_rows(&[], count, &sizes), "{sizes:?} in {count}");
                    lines += 1;
                }
            }
        }
        assert!(lines > 100, "{lines}");
    }

    #[test]
    fn on_many_rows_the_ranges_leave_no_number_out() {
        let all = shortfalls(12, &[38, 38]);
        assert_eq!(all.iter().map(|one| one.blocks.clone()).collect_vec(), [3..=12, 2..=2, 1..=1]);
        assert_eq!(all[0].obstacle, Obstacle::TooManyRows { large: vec![6, 6], units: 1 });
        assert_eq!(all[1].obstacle, Obstacle::TooManyRows { large: vec![7, 7], units: 0 });
    }
}
