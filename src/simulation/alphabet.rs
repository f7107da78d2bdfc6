//! M-PAM with Gray labels. Place p of the alphabet is the point 2p − (M − 1).

use super::error::SimulationError;

/// M-PAM, for an M whose points can be labelled with bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Alphabet {
    bits: u32,
    /// In a word of packed places, every bit but the highest of each field.
    lower_bits: u64,
}

impl Alphabet {
    pub fn new(points: u32) -> Result<Self, SimulationError> {
        if !matches!(points, 2 | 4 | 8 | 16) {
            return Err(SimulationError::Pam);
        }
        let bits = points.ilog2();
        let lower_bits = (0..u64::BITS).filter(|bit| bit % bits != bits - 1).map(|bit| 1 << bit);
        Ok(Self { bits, lower_bits: lower_bits.sum() })
    }

    pub fn points(self) -> u32 {
        1 << self.bits
    }

    pub fn bits(self) -> u32 {
        self.bits
    }

    /// The largest point, which is also the last place.
    pub(super) fn largest(self) -> f64 {
        f64::from(self.points() - 1)
    }

    /// The mean square of a point.
    pub(super) fn energy(self) -> f64 {
        f64::from(self.points().pow(2) - 1) / 3.0
    }

    /// In how many bits the Gray labels of two words of packed places differ.
    #[inline]
    pub(super) fn bit_errors(self, sent: u64, decided: u64) -> u32 {
        let change = sent ^ decided;
        (change ^ (change >> 1 & self.lower_bits)).count_ones()
    }
}
