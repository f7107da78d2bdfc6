//! The signal-to-noise ratio of a point.

use super::error::SimulationError;
use std::fmt;

/// Signal energy over noise energy, at each receive antenna in each time slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Snr {
    /// Whole, so that 0.3 is one point with one random stream, however a range arrives at it.
    microdecibels: i64,
}

impl Snr {
    pub fn from_decibels(decibels: f64) -> Result<Self, SimulationError> {
        if !(-50.0..=100.0).contains(&decibels) {
            return Err(SimulationError::Snr(decibels));
        }
        Ok(Self { microdecibels: (decibels * 1e6).round() as i64 })
    }

    pub fn decibels(self) -> f64 {
        self.microdecibels as f64 / 1e6
    }

    pub(super) fn ratio(self) -> f64 {
        10f64.powf(self.decibels() / 10.0)
    }
}

impl fmt::Display for Snr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} dB", self.decibels())
    }
}
