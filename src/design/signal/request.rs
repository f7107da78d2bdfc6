//! What is asked of a code, and why none may be given.

use super::anneal::{Effort, Problem};
use super::draft::MAX_LADDER_BITS;
use super::space::Space;
use crate::design::gain::{GainError, Pam};

/// The multiplications in one unit of the budget, which is a second or two on one core.
const UNIT: f64 = 1e9;
/// A group is searched only if the default budget holds many passes over its differences.
const MAX_PASS: f64 = 4e8;

pub const DEFAULT_BUDGET: f64 = 10.0;
pub const MAX_BUDGET: f64 = 100_000.0;

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub pam: Pam,
    pub seed: u64,
    /// For the search.
    pub budget: f64,
    /// Hears how much more of a stage is done, as a share of all of it.
    pub progress: &'a (dyn Fn(Stage, f64) + Sync),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Searching,
    Certifying,
}

impl Request<'_> {
    /// `None` if there are too many differences to search.
    pub(super) fn problem<'a>(&self, space: &'a Space, symbols: usize) -> Option<Problem<'a>> {
        let problem: Problem = Problem { space, symbols, largest: self.pam.points() - 1 };
        (problem.pass() <= MAX_PASS).then_some(problem)
    }

    /// Runs `search` with all of the budget.
    pub(super) fn spend<T>(&self, search: impl FnOnce(Effort) -> T) -> T {
        let work: f64 = self.budget * UNIT;
        let advance = |done: f64| (self.progress)(Stage::Searching, done / work);
        search(Effort { work, seed: self.seed, advance: &advance })
    }
}

/// Why there is no code. A group is named by its real symbols.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unfinished {
    #[error("no design has these sizes")]
    Infeasible,
    #[error("{0}")]
    PastLimit(String),
    #[error(
        "no lattice is known for groups this large, and a signal set with proved diversity would \
         have weights that differ by more than the limit of {MAX_LADDER_BITS} bits; try smaller \
         groups or a smaller --pam"
    )]
    LadderTooLong,
    #[error(
        "there are fewer time slots than antennas, so no signal set gives full diversity; if time \
         runs along the columns, say --time columns"
    )]
    Wide,
    #[error(
        "the weights are not linearly independent over the reals; `uwd design` shows the relation"
    )]
    Dependent,
    #[error(
        "no invertible member was found in the group of {0}, and without one no signal set gives \
         full diversity; that does not prove that it has none, and --merge may give it one"
    )]
    NoInvertibleMember(String),
    #[error(
        "no signal set was found for the group of {0}: it has too many differences to search, and \
         its weights are not unitary and exact; try a smaller --pam"
    )]
    Unsearchable(String),
    #[error(
        "a signal set was found, but the design's entries are not known well enough to certify \
         its diversity; give them exactly, or a smaller --tolerance"
    )]
    Uncertain,
    #[error("the gain could not be certified: {0}")]
    Uncertified(#[from] GainError),
    #[error("the program failed its own check: {0}")]
    Fault(&'static str),
}
