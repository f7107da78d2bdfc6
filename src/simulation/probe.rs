//! Refuses a search that would not end, before any point is run.

use super::error::SimulationError;
use super::lanes::LANES;
use super::link::Link;
use super::snr::Snr;
use super::sphere::STEPS_PER_WATCH;
use super::trial::{Trial, stream};
use itertools::Itertools;
use std::cell::Cell;

/// The decoder may take 2 to this power of steps over one codeword in each lane.
const BUDGET_BITS: u32 = 22;

impl Link {
    /// Tries a few codewords at both ends of the range. They are the same for every seed, and the
    /// budget is a count, so the refusal is too.
    pub fn probe(&self, snrs: &[Snr]) -> Result<(), SimulationError> {
        // No branch is cut until the symbols that are left fit the channel.
        let blind_bits =
            self.depth().saturating_sub(self.dimensions()) as u32 * self.alphabet.bits();
        if blind_bits > BUDGET_BITS {
            return Err(SimulationError::Hopeless(format!(
                "{}, which leaves 2^{blind_bits} candidates or more for each codeword; more \
                 receive antennas or fewer points may help",
                self.difficulty()
            )));
        }
        let ends = snrs.iter().min().into_iter().chain(snrs.iter().max());
        ends.dedup().try_for_each(|&snr| self.probe_within(1 << BUDGET_BITS, snr))
    }

    pub(super) fn probe_within(&self, budget: u64, snr: Snr) -> Result<(), SimulationError> {
        let steps = Cell::new(0);
        let watch = || {
            steps.set(steps.get() + STEPS_PER_WATCH);
            steps.get() < budget
        };
        Trial::new(self, snr, &watch).send(&mut stream(0, snr, u64::MAX)).ok_or_else(|| {
            SimulationError::Hopeless(format!(
                "{LANES} codewords at {snr} were not decoded in {budget} steps; {}; a higher SNR, \
                 more receive antennas or fewer points may help",
                self.difficulty()
            ))
        })
    }

    fn difficulty(&self) -> String {
        format!(
            "the code has {} and is searched {} deep at {}-PAM, in at most {} real dimensions",
            self.largest_group(),
            self.depth(),
            self.alphabet.points(),
            self.dimensions(),
        )
    }
}
