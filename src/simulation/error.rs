//! Why a simulation is refused.

/// Why a simulation is refused. It displays the cause.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SimulationError {
    /// The number of PAM points is not one that is offered.
    #[error("M-PAM takes 2, 4, 8 or 16 points here, since each point carries whole bits")]
    Pam,
    /// This SNR, in decibels, is out of range.
    #[error("an SNR must be from -50 to 100 dB, not {0}")]
    Snr(f64),
    /// A count is 0 or past its limit.
    #[error("the number of {what} must be from 1 to {most}")]
    Count {
        /// What is counted.
        what: &'static str,
        /// The limit.
        most: u64,
    },
    /// Floating point cannot stand for the weights.
    #[error("the weights are all zero, or double precision cannot hold their entries")]
    Weights,
    /// The design is past a limit on its size.
    #[error("this is past the limit of {most} {what}")]
    TooLarge {
        /// What is counted.
        what: &'static str,
        /// The limit.
        most: u64,
    },
    /// Exact decoding is out of reach, for this reason.
    #[error("exact decoding is out of reach: {0}")]
    Hopeless(String),
}

/// Refuses a `count` past the limit.
pub fn within(count: usize, most: usize, what: &'static str) -> Result<(), SimulationError> {
    if count > most { Err(SimulationError::TooLarge { what, most: most as u64 }) } else { Ok(()) }
}

/// Refuses a setting of 0 or past the limit.
pub fn counted(count: u64, most: u64, what: &'static str) -> Result<(), SimulationError> {
    if (1..=most).contains(&count) { Ok(()) } else { Err(SimulationError::Count { what, most }) }
}
