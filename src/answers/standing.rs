//! How the group sizes of a square design stand to the most that its antennas allow.

use super::blocks::{Unanswered, count_groups, fitting_split, last_that_fits, refuted};
use super::coq::{self, CoqTheorem};
use crate::algebra::InOrder;
use crate::design::{AntennaCount, can_construct};
use crate::kernel::limits;
use itertools::Itertools;

/// It holds for unitary weights, and for others as [`Self::full_rank_theorems`] says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Standing {
    pub antennas: AntennaCount,
    pub sizes: Vec<usize>,
    /// Whether such a design exists. If not, no group can grow and there is nothing better.
    pub fits: bool,
    /// The places in `sizes` of the groups that could each, alone, hold one more weight.
    pub can_grow: Vec<usize>,
    /// If a group can grow: sizes that fit, in the same order and none smaller, of which none can.
    pub better: Option<Vec<usize>>,
    /// Whether `better` is small enough to build.
    pub can_build_better: bool,
    /// Whether one more group, of one weight, fits beside these.
    pub has_room_for_a_group: bool,
    /// The smallest size, and the most groups of that size.
    pub lambda: usize,
    pub most_groups: usize,
}

impl Standing {
    pub fn of(antennas: impl Into<AntennaCount>, sizes: &[usize]) -> Result<Self, Unanswered> {
        let antennas: AntennaCount = antennas.into();
        let allows = |sizes: &[usize]| refuted(&antennas, sizes).map(|proof| proof.is_none());
        let fits: bool = allows(sizes)?;
        let mut can_grow: Vec<usize> = Vec::new();
        for place in (0..sizes.len()).filter(|_| fits) {
            if allows(&with_size(sizes, place, sizes[place] + 1))? {
                can_grow.push(place);
            }
        }
        let better = (!can_grow.is_empty()).then(|| grown(&antennas, sizes)).transpose()?;
        let lambda: usize = sizes.iter().copied().min().unwrap_or(1);
        Ok(Self {
            sizes: sizes.to_vec(),
            fits,
            can_grow,
            can_build_better: better.as_ref().is_some_and(|sizes| can_construct(&antennas, sizes)),
            better,
            has_room_for_a_group: fits && allows(&[sizes, &[1]].concat())?,
            lambda,
            most_groups: count_groups(&antennas, lambda)?.0,
            antennas,
        })
    }

    /// The theorems by which all of this holds too for designs that are not unitary, but have an
    /// invertible matrix in each group's real span.
    pub fn full_rank_theorems(&self) -> Vec<CoqTheorem> {
        let counts = [self.sizes.len(), self.sizes.len() + 1, self.most_groups + 1];
        counts.into_iter().map(coq::full_rank_theorem).unique().collect()
    }
}

fn with_size(sizes: &[usize], place: usize, size: usize) -> Vec<usize> {
    [&sizes[..place], &[size], &sizes[place + 1..]].concat()
}

/// Raises the smallest groups together as far as they go, and then each group in turn.
fn grown(antennas: &AntennaCount, sizes: &[usize]) -> Result<Vec<usize>, Unanswered> {
    let levelled = |floor: usize| sizes.iter().map(|&size| size.max(floor)).collect_vec();
    let mut better: Vec<usize> = levelled(last_that_fits(antennas, (1, limits::SIZE), levelled)?.0);
    for place in (0..sizes.len()).in_order_of(|&place| sizes[place]).rev() {
        let with = |size: usize| with_size(&better, place, size);
        better[place] = last_that_fits(antennas, (better[place], limits::SIZE), with)?.0;
    }
    fitting_split(antennas, &better).map(|_| better)
}
