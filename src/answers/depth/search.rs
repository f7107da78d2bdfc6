//! The sizes with the largest saving, among those that fit and hold at most K symbols.
//!
//! If groups of at most `cap` can hold T symbols, a depth of `cap` + K − T is possible, or of `cap`
//! if T ≥ K. The least depth is the least of these, over the caps and the numbers of groups.
//! Neither Coq nor the kernel checks that nothing is missed; the tests compare it with all cuts.

use crate::design::split::owner_factor;
use itertools::Itertools;
use std::iter::repeat_n;

/// What one cut gives the groups, with none of them past a cap.
struct Filling {
    cap: usize,
    /// A size, and how many groups have it.
    runs: [(usize, usize); 5],
    /// Weights from further blocks of size 1, which any group can be given.
    loose: usize,
}

impl Filling {
    /// The cut of `rows` into `count` blocks in which `capped` groups own a block that reaches `cap`.
    ///
    /// A group gains most from one large block, and all its others of size 1. Below the cap the gain
    /// is convex in that block's size, so the other owners' blocks are made as large as stays within
    /// the cap, one after another.
    fn of(rows: usize, groups: usize, cap: usize, (count, capped): (usize, usize)) -> Option<Self> {
        let (factor, owners) = (owner_factor(groups), groups.min(count));
        let size_from = |block: usize| cap.min(count + factor * block * block - 1);
        let within = ((cap + 1 - count) / factor).isqrt().max(1);
        let extra_rows = (rows - count).checked_sub(capped * within)?;
        let others = owners.checked_sub(capped)?;
        let full = extra_rows.checked_div(within - 1).map_or(others, |most| most.min(others));
        let partial = usize::from(full < others);
        let runs = [
            (cap, capped),
            (size_from(within), full),
            (size_from(1 + extra_rows - full * (within - 1)), partial),
            (size_from(1), others - full - partial),
            (count, groups - owners),
        ];
        Some(Self { cap, runs, loose: (factor - 1) * (count - owners) })
    }

    /// The one that holds the most symbols. More than `cap` blocks are never needed.
    fn fullest(rows: usize, groups: usize, cap: usize) -> Option<Self> {
        let with_blocks = |count: usize| {
            (0..).map_while(move |capped| Self::of(rows, groups, cap, (count, capped)))
        };
        (1..=rows.min(cap)).flat_map(with_blocks).max_by_key(Self::total)
    }

    fn total(&self) -> usize {
        let (mut held, mut room) = (self.loose, 0);
        for (size, groups) in self.runs {
            held += size * groups;
            room += self.cap * groups;
        }
        held.min(room)
    }

    /// The largest first, cut off where they hold `symbols`.
    fn sizes(&self, mut symbols: usize) -> Vec<usize> {
        let (mut sizes, mut loose) = (Vec::new(), self.loose);
        for size in self.runs.iter().flat_map(|&(size, groups)| repeat_n(size, groups)) {
            let added = loose.min(self.cap - size);
            let kept = symbols.min(size + added);
            loose -= added;
            symbols -= kept;
            sizes.push(kept);
        }
        sizes.into_iter().filter(|&size| size > 0).sorted().rev().collect()
    }
}

/// The largest first. It needs from 1 to 2·antennas² symbols.
pub fn best_sizes(antennas: usize, symbols: usize) -> Vec<usize> {
    let (mut best, mut best_depth) = (vec![symbols], symbols);
    let most_groups = 2 * antennas.trailing_zeros() as usize + 2;
    for groups in (2..=most_groups).rev() {
        let rows = antennas >> ((groups - 1) / 2);
        let mut open_caps = vec![(1, best_depth - 1)];
        while let Some((low, high)) = open_caps.pop() {
            let high = high.min(best_depth - 1);
            let filling = (low <= high).then(|| Filling::fullest(rows, groups, high));
            let Some(filling) = filling.flatten() else { continue };
            let fixed = symbols.saturating_sub(filling.total());
            if high + fixed < best_depth {
                (best, best_depth) = (filling.sizes(symbols), high + fixed);
            }
            // A lower cap holds no more, so it leaves at least as many symbols to fix.
            let high = (high - 1).min(best_depth.saturating_sub(fixed + 1));
            if low <= high {
                let middle = low.midpoint(high);
                open_caps.extend([(middle + 1, high), (low, middle)]);
            }
        }
    }
    best
}
