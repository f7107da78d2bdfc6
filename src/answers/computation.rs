//! Whether Coq can compute a verdict in about a minute, by following `proofs/coq/Decide.v`.
//!
//! Coq's numbers are unary, so a step here is one cell of a number that is made or walked.

use super::blocks::Unanswered;
use crate::design::AntennaCount;
use crate::design::split::owner_factor;

const MAX_STEPS: usize = 400_000_000;
/// For each cell of the claim's own numbers, which stay in memory.
const STEPS_TO_HOLD: usize = 50;
/// Coq writes a number up to this out as a term, and checks the type of each cell.
const MAX_WRITTEN_OUT: usize = 5000;
const STEPS_TO_WRITE_OUT: usize = 600;
/// The calls around each choice that is made or tried.
const STEPS_FOR_A_CHOICE: usize = 20;

/// Why Coq would take too long.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TooLarge {
    #[error("Coq counts in unary, and these numbers are too large for that")]
    Numbers,
    #[error("Coq would need more than about a minute to go through the cuts")]
    Cuts,
}

/// Sizes for which Coq computes `fitsb` in time, with its answer.
#[derive(Debug)]
pub struct Computation {
    pub antennas: usize,
    pub sizes: Vec<usize>,
    pub fits: bool,
}

impl Computation {
    /// For at least one group.
    pub fn of(antennas: &AntennaCount, sizes: &[usize]) -> Result<Self, TooLarge> {
        let antennas = antennas.up_to(MAX_STEPS / STEPS_TO_HOLD).ok_or(TooLarge::Numbers)?;
        let mut replay = Replay { groups: sizes.len(), steps_left: MAX_STEPS };
        for &number in sizes.iter().chain([&antennas]) {
            let each = if number <= MAX_WRITTEN_OUT { STEPS_TO_WRITE_OUT } else { STEPS_TO_HOLD };
            replay.spend(number * each).ok_or(TooLarge::Numbers)?;
        }
        let fits = replay.fitsb(antennas, sizes).ok_or(TooLarge::Cuts)?;
        Ok(Self { antennas, sizes: sizes.to_vec(), fits })
    }

    /// A file that Coq would reject is never written.
    pub fn agrees_with(&self, is_feasible: bool) -> Result<(), Unanswered> {
        let fault = || Unanswered::Fault("Coq's test would give the other verdict".into());
        (self.fits == is_feasible).then_some(()).ok_or_else(fault)
    }
}

/// The blocks that a group may own, and their rows beyond one for each.
type Choice = (usize, usize);

/// Each method is the function of that name in Coq, and gives `None` once the steps run out.
struct Replay {
    groups: usize,
    steps_left: usize,
}

impl Replay {
    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps_left = self.steps_left.checked_sub(steps)?;
        Some(())
    }

    fn fitsb(&mut self, antennas: usize, sizes: &[usize]) -> Option<bool> {
        let halvings = (self.groups - 1) / 2;
        if halvings > antennas.trailing_zeros() as usize {
            return Some(false);
        }
        let rows = antennas >> halvings;
        for count in 0..=rows {
            self.spend((2 * self.groups + 1) * count)?;
            let menu = |size: &usize| self.menu(size.saturating_sub(count), rows - count);
            let menus: Vec<Vec<Choice>> = sizes.iter().map(menu).collect::<Option<_>>()?;
            if self.serve(&menus, count, rows - count)? {
                return Some(true);
            }
        }
        Some(false)
    }

    fn menu(&mut self, need: usize, rows: usize) -> Option<Vec<Choice>> {
        if need == 0 {
            return Some(vec![(0, 0)]);
        }
        let factor = owner_factor(self.groups);
        let mut choices = Vec::new();
        for extra in 0..=rows {
            self.spend(STEPS_FOR_A_CHOICE + 2 * self.groups + (1 + 4 * factor) * extra)?;
            let lack = (need + 1).saturating_sub(factor * (extra + 1).pow(2));
            if lack == 0 || factor == 2 {
                choices.push((lack + 1, extra));
            }
            if lack == 0 {
                break;
            }
        }
        Some(choices)
    }

    fn serve(&mut self, menus: &[Vec<Choice>], count: usize, rows: usize) -> Option<bool> {
        let [choices, rest @ ..] = menus else { return Some(true) };
        for &(blocks, extra) in choices {
            self.spend(STEPS_FOR_A_CHOICE + blocks.min(count) + extra.min(rows))?;
            if blocks <= count && extra <= rows {
                self.spend(blocks + extra)?;
                if self.serve(rest, count - blocks, rows - extra)? {
                    return Some(true);
                }
            }
        }
        Some(false)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::answers::blocks::refuted;
    use itertools::Itertools;

    #[test]
    fn the_replay_gives_the_verdict_of_the_kernel() {
        let lists = (1..=5).flat_map(|g| [1, 3, 4, 9].into_iter().combinations_with_replacement(g));
        let verdict = |(sizes, antennas): (Vec<usize>, u64)| {
            let fits = refuted(&antennas.into(), &sizes).unwrap().is_none();
            let computation = Computation::of(&antennas.into(), &sizes).unwrap();
            assert_eq!(computation.agrees_with(fits), Ok(()), "{sizes:?} on {antennas}");
            assert!(matches!(computation.agrees_with(!fits), Err(Unanswered::Fault(_))));
            fits
        };
        let verdicts = lists.cartesian_product([1, 3, 4, 6, 8, 12, 16]).map(verdict).counts();
        assert!(verdicts[&true] > 100 && verdicts[&false] > 100, "{verdicts:?}");
    }
}
