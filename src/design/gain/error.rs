//! Why no gain is computed.

use crate::algebra::InOrder;
use itertools::Itertools;
use num_bigint::BigUint;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum GainError {
    #[error("Theorem 2 builds its code for a ≥ 2: groups of four need at least 4 antennas")]
    TooFewAntennas,
    #[error("a rotation must be square, but this matrix is {0}×{1}")]
    NotSquare(usize, usize),
    #[error("a rotation acts on real symbols, but the entry in row {0}, column {1} is not real")]
    NotReal(usize, usize),
    #[error("the rotation is {size}×{size}, but the code's groups have {} real symbols", .1.iter().in_order().dedup().join(" or "), size = .0)]
    RotationSize(usize, Vec<usize>),
    #[error("the entries are all zero, or too large or too small to compute with")]
    OutOfRange,
    #[error(
        "too large: there are {} differences to try, as the largest group has {largest_group} real symbols",
        abridged(.differences)
    )]
    TooLarge { differences: BigUint, largest_group: usize },
}

fn abridged(count: &BigUint) -> String {
    let digits: String = count.to_string();
    match digits.len() {
        ..=30 => digits,
        length => format!("about {}.{}e{}", &digits[..1], &digits[1..3], length - 1),
    }
}
