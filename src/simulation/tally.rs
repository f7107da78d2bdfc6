//! What is counted as codewords are sent.

use std::ops::AddAssign;

/// All are whole numbers, so no total depends on the order of adding.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub codewords: u64,
    pub codeword_errors: u64,
    pub bit_errors: u64,
    /// The sum over the codewords of the square of their bit errors, which measures the bursts.
    pub squared_bit_errors: u64,
    pub nodes: u64,
}

impl Tally {
    #[inline]
    pub fn of_codeword(bit_errors: u64, nodes: u64) -> Self {
        Self {
            codewords: 1,
            codeword_errors: (bit_errors > 0).into(),
            bit_errors,
            squared_bit_errors: bit_errors * bit_errors,
            nodes,
        }
    }
}

impl AddAssign for Tally {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        self.codewords += other.codewords;
        self.codeword_errors += other.codeword_errors;
        self.bit_errors += other.bit_errors;
        self.squared_bit_errors += other.squared_bit_errors;
        self.nodes += other.nodes;
    }
}
