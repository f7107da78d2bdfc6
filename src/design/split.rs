//! Splits of rows into blocks: what one gives each group, and the search for one that gives enough.
//!
//! The search is not trusted. A split that it finds is held to [`Split::sizes`], and only the
//! kernel says that there is none.

use crate::algebra::InOrder;
use itertools::Itertools;

/// `count` blocks of one size, which one group owns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Blocks {
    pub size: usize,
    pub owner: usize,
    pub count: usize,
}

/// Blocks for a design with this many `groups`. Every owner is less than that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Split {
    pub groups: usize,
    pub blocks: Vec<Blocks>,
}

/// The c of the theorem: a block of size k gives its owner c·k² weights.
pub fn owner_factor(groups: usize) -> usize {
    1 + groups % 2
}

impl Split {
    /// From the size and the owner of each block.
    pub fn of(groups: usize, blocks: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let runs = blocks.into_iter().dedup_with_count();
        let blocks = runs.map(|(count, (size, owner))| Blocks { size, owner, count }).collect();
        Self { groups, blocks }
    }

    /// The size and the owner of each block.
    pub fn each(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        self.blocks.iter().flat_map(|run| std::iter::repeat_n((run.size, run.owner), run.count))
    }

    /// The sum of the blocks' sizes. The design has 2^⌊(groups − 1)/2⌋ times as many antennas.
    pub fn rows(&self) -> usize {
        self.blocks.iter().map(|run| run.size * run.count).sum()
    }

    /// How many weights each group gets.
    pub fn sizes(&self) -> Vec<usize> {
        let mut sizes = vec![self.blocks.iter().map(|run| run.count).sum(); self.groups];
        for Blocks { size, owner, count } in &self.blocks {
            sizes[*owner] += count * (owner_factor(self.groups) * size * size - 1);
        }
        sizes
    }

    /// A split of exactly `rows`, into as many blocks as can be, that gives each group its size.
    pub fn find(rows: usize, sizes: &[usize]) -> Option<Self> {
        let mut split: Self = attempts(rows, sizes).last()?.owned?;
        let count: usize = rows.checked_sub(split.rows())?;
        split.blocks.extend((count > 0).then_some(Blocks { size: 1, owner: 0, count }));
        Some(split)
    }
}

/// The best that can be done with at most `count` blocks.
#[derive(Clone, Debug)]
pub struct Attempt {
    pub count: usize,
    /// How many groups are larger than `count`, and so must own a block.
    pub needy: usize,
    /// Their blocks, with the fewest extra rows; `None` if there are not blocks enough for them.
    pub owned: Option<Split>,
}

impl Attempt {
    /// The rows beyond one for each block.
    pub fn extra_rows(&self) -> Option<usize> {
        Some(self.owned.as_ref()?.blocks.iter().map(|run| (run.size - 1) * run.count).sum())
    }
}

/// Each attempt has as many blocks as the extra rows of the one before leave room for. The last
/// one fits, or leaves no room.
pub fn attempts(rows: usize, sizes: &[usize]) -> impl Iterator<Item = Attempt> {
    let ascending: Vec<usize> = (0..sizes.len()).in_order_of(|&group| sizes[group]).collect();
    let mut next: Option<usize> = Some(rows);
    std::iter::from_fn(move || {
        let count: usize = next?;
        let needy: &[usize] =
            &ascending[ascending.partition_point(|&group| sizes[group] <= count)..];
        let owned = (needy.len() <= count).then(|| cheapest(count, needy, sizes));
        let attempt = Attempt { count, needy: needy.len(), owned };
        let room = attempt.extra_rows().and_then(|extra| rows.checked_sub(extra));
        next = room.filter(|room| (1..count).contains(room));
        Some(attempt)
    })
}

/// One block for each of the `needy`, and for odd g some of size 1, in at most `count` blocks.
fn cheapest(count: usize, needy: &[usize], sizes: &[usize]) -> Split {
    let factor: usize = owner_factor(sizes.len());
    let lacks: Vec<usize> = needy.iter().map(|&group| sizes[group] - count).collect();
    let units = |place: usize, size: usize| (lacks[place] + 1).saturating_sub(factor * size * size);
    let mut large: Vec<usize> = lacks.iter().map(|lack| (lack / factor).isqrt() + 1).collect();
    if factor == 2 {
        shrink(&mut large, count - needy.len(), units);
    }
    let owned = needy.iter().zip(large).enumerate().flat_map(|(place, (&owner, size))| {
        [Blocks { size, owner, count: 1 }, Blocks { size: 1, owner, count: units(place, size) }]
    });
    let blocks = owned.filter(|run| run.count > 0).in_order_of(|run| run.owner).collect();
    Split { groups: sizes.len(), blocks }
}

/// Trades rows of the `large` blocks, which ascend, for at most `spare` blocks of size 1.
///
/// The first few shrink to 1, the next one to any size, and the cheapest of the rest by one row.
fn shrink(large: &mut [usize], mut spare: usize, units: impl Fn(usize, usize) -> usize) {
    let shrinkable = || (0..large.len()).filter(|&place| large[place] > 1);
    let mut rest: Vec<(usize, usize)> = shrinkable()
        .map(|place| (units(place, large[place] - 1), place))
        .sorted_unstable()
        .collect();
    let cheapest_first: Vec<usize> = rest.iter().map(|&(_, place)| place).collect();
    // The rows saved, the place of the block of any size, that size, and how many of the rest shrink.
    let mut best: (usize, usize, usize, usize) = (0, 0, large.first().copied().unwrap_or(0), 0);
    let mut saved_before: usize = 0;
    for place in shrinkable() {
        rest.retain(|&(_, other)| other != place);
        let (mut taken, mut cost): (usize, usize) = (0, 0);
        for size in 1..=large[place] {
            let Some(left) = spare.checked_sub(units(place, size)) else { continue };
            while let Some(&(next, _)) = rest.get(taken).filter(|next| cost + next.0 <= left) {
                (taken, cost) = (taken + 1, cost + next);
            }
            let saved: usize = saved_before + large[place] - size + taken;
            if saved > best.0 {
                best = (saved, place, size, taken);
            }
        }
        let Some(left) = spare.checked_sub(units(place, 1)) else { break };
        (spare, saved_before) = (left, saved_before + large[place] - 1);
    }
    let (1.., place, size, taken) = best else { return };
    large[..place].fill(1);
    large[place] = size;
    let later = cheapest_first.into_iter().filter(|&other| other > place);
    later.take(taken).for_each(|other| large[other] -= 1);
}
