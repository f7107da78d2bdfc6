//! Rows cut into blocks and given to groups, and the designs that the block theorem makes of them.

use crate::algebra::{InOrder, Rational};
use crate::answers::blocks::{count_groups, last_that_fits};
use crate::design::split::Split;
use itertools::{Itertools, iproduct};

/// The antennas that the page's tool offers, and those in its table.
pub const OFFERED: [usize; 18] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 24, 32];
pub const TABULATED: [usize; 8] = [2, 3, 4, 6, 8, 12, 16, 32];
const LARGEST_TABULATED_SIZE: usize = 12;

/// The limits on a cut that is typed.
const MAX_GROUPS: usize = 40;
const MAX_ROWS: usize = 1000;

/// Blocks that fill all the rows.
#[derive(Clone, Debug, PartialEq)]
pub struct Cut(pub Split);

impl Cut {
    /// Reads `2+1,1,0`: for each group, the sizes of the blocks that it owns.
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut blocks: Vec<(usize, usize)> = Vec::new();
        let owners: Vec<&str> = text.split(',').collect();
        for (owner, sizes) in owners.iter().enumerate() {
            for size in sizes.split('+').map(str::trim) {
                let size: usize = size.parse::<u32>().map_err(|_| {
                    let shown: String = size.chars().take(20).collect();
                    format!("cannot read {shown:?} as a block's size; write the blocks that each group owns, as in blocks=2+1,1,0")
                })? as usize;
                blocks.extend((size > 0).then_some((size, owner)));
            }
        }
        let split: Split = Split::of(owners.len(), blocks);
        if split.groups > MAX_GROUPS || !(1..=MAX_ROWS).contains(&split.rows()) {
            return Err(format!(
                "the blocks must fill 1 to {MAX_ROWS} rows, for at most {MAX_GROUPS} groups"
            ));
        }
        Ok(Self(split))
    }

    pub fn antennas(&self) -> usize {
        self.0.rows() << halvings(self.0.groups)
    }

    /// In complex symbols per channel use.
    pub fn rate(&self) -> Rational {
        let weights: usize = self.0.sizes().iter().sum();
        Rational::ratio(weights as i64, 2 * self.antennas() as i64)
    }

    /// The sizes of the blocks that a group owns.
    pub fn owned_by(&self, group: usize) -> Vec<usize> {
        self.0.each().filter(|block| block.1 == group).map(|block| block.0).collect()
    }

    /// One whose smallest group is as large as the kernel allows.
    fn fairest(antennas: usize, groups: usize) -> Result<Self, String> {
        let equal = |size: usize| vec![size; groups];
        let (size, _) =
            last_that_fits(&(antennas as u64).into(), (1, 2 * antennas * antennas), equal)
                .map_err(|cause| cause.to_string())?;
        let split: Option<Split> = Split::find(antennas >> halvings(groups), &equal(size));
        split.map(Self).ok_or_else(|| {
            format!("no blocks give {groups} groups of {size} on {antennas} antennas")
        })
    }
}

/// The t of the theorem.
pub fn halvings(groups: usize) -> usize {
    (groups - 1) / 2
}

/// What the lesson on the block theorem shows.
pub struct BlockLesson {
    /// Every cut for three groups on four antennas, up to the order of the groups.
    pub theorem_3: Vec<Cut>,
    /// For each size from 1, the most groups on each of [`TABULATED`].
    pub most_groups: Vec<Vec<usize>>,
}

impl BlockLesson {
    pub fn checked() -> Result<Self, String> {
        let most = |antennas: usize, size: usize| {
            count_groups(&(antennas as u64).into(), size)
                .map(|found| found.0)
                .map_err(|cause| cause.to_string())
        };
        let row =
            |size: usize| TABULATED.into_iter().map(|antennas| most(antennas, size)).try_collect();
        let cuts = all_blocks(2, 3).into_iter().map(|blocks| Cut(Split::of(3, blocks)));
        Ok(Self {
            theorem_3: cuts
                .unique_by(|cut| cut.0.sizes().into_iter().in_order().collect_vec())
                .collect(),
            most_groups: (1..=LARGEST_TABULATED_SIZE).map(row).try_collect()?,
        })
    }
}

fn all_blocks(rows: usize, groups: usize) -> Vec<Vec<(usize, usize)>> {
    let with_first = |first: (usize, usize)| {
        all_blocks(rows - first.0, groups).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    if rows == 0 {
        vec![Vec::new()]
    } else {
        iproduct!((1..=rows).rev(), 0..groups).flat_map(with_first).collect()
    }
}

/// For each of [`OFFERED`], the fairest cut for each number of groups from 1 that has any.
pub fn fairest_cuts() -> Result<Vec<Vec<Cut>>, String> {
    let for_antennas = |antennas: usize| {
        let possible = (1..).take_while(|&groups| antennas.is_multiple_of(1 << halvings(groups)));
        possible.map(|groups| Cut::fairest(antennas, groups)).try_collect()
    };
    OFFERED.into_iter().map(for_antennas).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cut_gives_sizes_antennas_and_a_rate() {
        let cut = Cut::parse("2 + 1, 1, 0").unwrap();
        assert_eq!(
            (cut.0.sizes(), cut.antennas(), cut.rate()),
            (vec![11, 4, 3], 8, Rational::ratio(9, 8))
        );
        for (text, cause) in [
            ("", "cannot read"),
            ("1,x", "cannot read \"x\""),
            ("0,0", "1 to 1000 rows"),
            ("1001", "1 to 1000 rows"),
        ] {
            assert!(Cut::parse(text).unwrap_err().contains(cause), "{text}");
        }
    }

    #[test]
    fn two_rows_never_give_three_groups_three_weights() {
        let sizes =
            BlockLesson::checked().unwrap().theorem_3.iter().map(|cut| cut.0.sizes()).collect_vec();
        assert_eq!(sizes, [[8, 1, 1], [4, 2, 2], [3, 3, 2]]);
    }

    #[test]
    fn no_cut_is_fairer_than_the_fairest() {
        let least = |split: &Split| split.sizes().into_iter().min();
        for cut in fairest_cuts().unwrap().into_iter().flatten().filter(|cut| cut.0.rows() <= 4) {
            let all = all_blocks(cut.0.rows(), cut.0.groups).into_iter();
            assert_eq!(
                all.map(|blocks| least(&Split::of(cut.0.groups, blocks))).max(),
                Some(least(&cut.0))
            );
        }
    }
}
