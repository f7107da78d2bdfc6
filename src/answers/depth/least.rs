//! The least depth of a full-diversity square code with a given number of real symbols.

use super::search::best_sizes;
use crate::answers::blocks::{Unanswered, fitting_split, refuted};
use crate::answers::coq::{CoqTheorem, FULL_DIVERSITY_THEOREM, SAVING_THEOREM};
use crate::design::AntennaCount;
use crate::design::split::Split;

/// As many as a design that is read can have.
const MAX_ANTENNAS: usize = 1024;
/// Full rate on the most antennas.
pub const MAX_SYMBOLS: usize = 2 * MAX_ANTENNAS * MAX_ANTENNAS;

/// How it is known that no sizes save more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    /// By [`SAVING_THEOREM`].
    ClosedForm,
    /// The symbols are too few for the sizes of that theorem, or there is a single antenna.
    Search,
}

#[derive(Clone, Debug)]
pub struct LeastDepth {
    pub antennas: AntennaCount,
    pub symbols: usize,
    /// Groups that reach the depth once the other symbols are fixed, the largest first.
    pub sizes: Vec<usize>,
    /// Blocks that give those sizes.
    pub split: Split,
    pub basis: Basis,
}

impl LeastDepth {
    pub fn of(antennas: &AntennaCount, symbols: usize) -> Result<Self, Unanswered> {
        let count = antennas.up_to(MAX_ANTENNAS).ok_or_else(|| {
            Unanswered::OutOfRange(format!(
                "the least depth is past the limit of {MAX_ANTENNAS} antennas"
            ))
        })?;
        let full_rate = 2 * count * count;
        if !(1..=full_rate).contains(&symbols) {
            return Err(Unanswered::OutOfRange(format!(
                "a square code has from 1 to {full_rate} independent real symbols, not {symbols}"
            )));
        }
        let closed =
            most_saving_sizes(count).filter(|sizes| sizes.iter().sum::<usize>() <= symbols);
        let (sizes, basis) = match closed {
            Some(sizes) => (sizes, Basis::ClosedForm),
            None => (best_sizes(count, symbols), Basis::Search),
        };
        if refuted(antennas, &sizes)?.is_some() {
            return Err(Unanswered::Fault("the sizes for the least depth do not fit".into()));
        }
        let split = fitting_split(antennas, &sizes)?;
        Ok(Self { antennas: antennas.clone(), symbols, sizes, split, basis })
    }

    pub fn saving(&self) -> usize {
        self.sizes[1..].iter().sum()
    }

    pub fn depth(&self) -> usize {
        self.symbols - self.saving()
    }

    /// How many symbols are in no group.
    pub fn fixed(&self) -> usize {
        self.depth() - self.sizes[0]
    }

    pub fn theorems(&self) -> Vec<CoqTheorem> {
        match self.basis {
            Basis::ClosedForm => vec![FULL_DIVERSITY_THEOREM, SAVING_THEOREM],
            Basis::Search => vec![FULL_DIVERSITY_THEOREM],
        }
    }
}

/// Sizes whose saving is `most_saving` of `proofs/coq/Statement.v`.
fn most_saving_sizes(antennas: usize) -> Option<Vec<usize>> {
    match antennas {
        ..=1 => None,
        2 => Some(vec![1; 4]),
        4 => Some(vec![2; 4]),
        _ => Some(vec![(antennas / 2).pow(2) + 1 + antennas % 2; 2]),
    }
}
