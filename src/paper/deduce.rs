//! Deductions from the derived equations when some coefficients are known to be zero or not.

use super::Formula;

/// One step: `conclusion` follows from `equation` because `non_zero` are not zero.
#[derive(Clone, Debug, PartialEq)]
pub struct Deduction {
    pub conclusion: Formula,
    pub equation: Formula,
    /// Where the equation comes from, such as `(17)`.
    pub source: &'static str,
    pub non_zero: Vec<String>,
}
