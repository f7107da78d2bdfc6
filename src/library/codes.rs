//! What the crate exports for finding a code with full diversity, and for computing a gain.

use super::Design;
use crate::answers::blocks::refuted;
use crate::design::AntennaCount;
use crate::design::analysis::{Code, Facts};
use crate::design::gain::{DesignGain, Enclosure, Pam, Signalling, design_gain};
use crate::design::signal::{
    DEFAULT_BUDGET, Finished, MAX_BUDGET, Merging, Request, SignalSet, Unfinished,
    code_from_design, code_with_sizes,
};
use crate::input::Reading;
use std::fmt::Display;
use std::ops::RangeInclusive;

/// Each field is the flag of `uwd code` with that name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CodeOptions {
    /// The number of PAM points for each real symbol, from 2 to 16.
    pub pam: u32,
    /// The seed of the search.
    pub seed: u64,
    /// The work that the search may do; 1 is a second or two on one core.
    pub budget: f64,
    /// Whether [`find_signal_set`] may join groups in pairs.
    pub merge: bool,
}

impl Default for CodeOptions {
    fn default() -> Self {
        Self { pam: 2, seed: 1, budget: DEFAULT_BUDGET, merge: false }
    }
}

/// Why there is no code or no gain. It displays the cause, as the command does.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct CodeError(String);

fn error(cause: impl Display) -> CodeError {
    CodeError(cause.to_string())
}

/// The diversity and coding gain of a code, for average energy 1 in each entry.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gain {
    /// The least det(ΔXᴴΔX)^(1/N) on N antennas lies in this range.
    pub coding_gain: RangeInclusive<f64>,
    /// No code of this rate and PAM has a higher gain.
    pub ceiling: f64,
    /// The least rank of a difference of codewords lies in this range.
    pub diversity: RangeInclusive<usize>,
    /// `None` if the entries are not known well enough to tell.
    pub full_diversity: Option<bool>,
    /// The relative tolerance of a numerical answer, or `None` if the answer is proved.
    pub tolerance: Option<f64>,
}

impl Gain {
    fn of(code: &Code, gain: &DesignGain) -> Self {
        let ((time_slots, antennas), (low, high)) = (code.shape(), gain.minimum.value.floats());
        let ceiling = Enclosure::exactly(gain.pam.ceiling(code.symbols.len(), time_slots));
        Self {
            coding_gain: low..=high,
            ceiling: ceiling.floats().1,
            diversity: gain.minimum.rank.clone(),
            full_diversity: gain.minimum.has_rank(antennas),
            tolerance: code.tolerance(),
        }
    }
}

/// A code with full diversity, whose real symbols are independent PAM points.
#[derive(Clone, Debug)]
pub struct FinishedCode(Finished);

impl FinishedCode {
    /// Certified for the weights of [`Self::design`].
    pub fn gain(&self) -> Gain {
        Gain::of(&self.0.code, &self.0.gain)
    }

    /// How many real symbols each group has. They come group after group.
    pub fn sizes(&self) -> Vec<usize> {
        self.0.sizes()
    }

    /// The design whose symbols are the PAM points.
    pub fn design(&self) -> Design {
        Design(Reading::of(self.0.code.clone(), None))
    }

    /// For each PAM point, the matrix that it multiplies: the real and imaginary part of each
    /// entry, row by row, to double precision.
    pub fn weights(&self) -> Vec<Vec<Vec<(f64, f64)>>> {
        let (rows, cols) = self.0.code.shape();
        let mut all = vec![vec![vec![(0.0, 0.0); cols]; rows]; self.0.code.symbols.len()];
        for (own, weight) in all.iter_mut().zip(self.0.code.approximate_weights()) {
            weight.entries().for_each(|(row, col, z)| own[row][col] = (z.0.re, z.0.im));
        }
        all
    }

    /// Whether double precision is too little to keep the certified gain.
    pub fn needs_exact_numbers(&self) -> bool {
        self.0.sets.iter().any(SignalSet::needs_exact_numbers)
    }
}

impl CodeOptions {
    fn request(&self) -> Result<Request<'static>, CodeError> {
        if !(self.budget > 0.0 && self.budget <= MAX_BUDGET) {
            return Err(error(format!("the budget must be above 0 and up to {MAX_BUDGET}")));
        }
        let pam: Pam = self.pam.try_into().map_err(CodeError)?;
        Ok(Request { pam, seed: self.seed, budget: self.budget, progress: &|_, _| () })
    }
}

/// Finds a square code with full diversity whose groups have these sizes, as `uwd code` does.
///
/// ```
/// let code = uwd::find_code(8, &[4, 4, 4, 4], &Default::default())?;
/// let gain = code.gain();
/// assert!(*gain.coding_gain.start() > 1.5417 && gain.ceiling == 2.0);
/// assert_eq!(code.weights().len(), 16);
///
/// assert!(uwd::find_code(8, &[4, 4, 4, 4, 4], &Default::default()).is_err());
/// # Ok::<(), uwd::CodeError>(())
/// ```
pub fn find_code(
    antennas: usize,
    sizes: &[usize],
    options: &CodeOptions,
) -> Result<FinishedCode, CodeError> {
    if refuted(&AntennaCount::from(antennas as u64), sizes).map_err(error)?.is_some() {
        return Err(error(Unfinished::Infeasible));
    }
    code_with_sizes(antennas, sizes, &options.request()?).map(FinishedCode).map_err(error)
}

/// Finds a signal set that gives a design full diversity, as `uwd code FILE` does.
///
/// ```
/// let mut reading = uwd::ReadOptions::default();
/// reading.real = true;
/// let design = uwd::read_design(b"X = [a 0; 0 b];", &reading)?;
/// assert_eq!(uwd::coding_gain(&design, 2)?.full_diversity, Some(false));
///
/// let design = uwd::read_design(b"X = [a+b 0; 0 a-b];", &reading)?;
/// let mut options = uwd::CodeOptions::default();
/// options.budget = 0.01;
/// let code = uwd::find_signal_set(&design, &options)?;
/// assert_eq!(uwd::coding_gain(&code.design(), 2)?, code.gain());
/// assert_eq!(code.gain().full_diversity, Some(true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn find_signal_set(design: &Design, options: &CodeOptions) -> Result<FinishedCode, CodeError> {
    let merging: Merging = if options.merge { Merging::InPairs } else { Merging::Never };
    code_from_design(&design.0.code, merging, &options.request()?).map(FinishedCode).map_err(error)
}

/// The diversity and coding gain of a design whose real symbols are PAM with this many points.
///
/// ```
/// let alamouti = uwd::read_design(b"X = [s1 s2; -s2' s1'];", &Default::default())?;
/// let gain = uwd::coding_gain(&alamouti, 4)?;
/// assert!(gain.coding_gain.contains(&0.4) && gain.diversity == (2..=2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn coding_gain(design: &Design, pam: u32) -> Result<Gain, CodeError> {
    let (code, pam): (&Code, Pam) = (&design.0.code, pam.try_into().map_err(CodeError)?);
    let split: Vec<Vec<usize>> = Facts::of(code, &|| ()).groups;
    let gain = design_gain(code, &split, Signalling::plain(pam), &|_, _| ()).map_err(error)?;
    Ok(Gain::of(code, &gain))
}
