//! Finds the weights of a codeword from its values, and tests that it is linear.

use crate::input::ReadError;
use crate::run::array::Precision;
use crate::run::samples::Samples;
use itertools::Itertools;
use num_complex::Complex64;

/// A weight this much smaller than the largest is rounding error.
const NEGLIGIBLE: f64 = 1e-14;

/// The entries of a matrix, row by row.
type Entries<'a> = &'a [Complex64];

/// Why the values are not those of a linear code.
#[derive(Debug, PartialEq)]
pub enum Fault {
    Zero,
    Constant,
    /// Two values at the same vector differ.
    Random,
    /// An entry, counted from 0, is not the weighted sum of the weights.
    Entry {
        row: usize,
        col: usize,
        found: Complex64,
        wanted: Complex64,
    },
}

impl Fault {
    pub fn explain(&self, expression: &str) -> ReadError {
        let (cause, help) = match self {
            Self::Zero => ("is always zero".into(), None),
            Self::Constant => (
                "does not depend on `s`".into(),
                Some(
                    "the file runs once, and any `s` that it sets is its own; build the codeword \
                     from the expression's `s`, as in `encode(s)`, and do not overwrite it there",
                ),
            ),
            Self::Random => (
                "is not linear in `s`: it gives two values for the same vector".into(),
                Some("leave out any random draw: symbols that overwrite `s`, a channel, or noise"),
            ),
            Self::Entry { row, col, found, wanted } => (
                format!(
                    "is not linear in `s`: on a random vector, row {}, column {} is {found:.4} \
                     and not {wanted:.4}",
                    row + 1,
                    col + 1
                ),
                Some("leave out any offset, normalisation or modulator"),
            ),
        };
        ReadError::new(format!("`{expression}` {cause}"), help)
    }
}

/// The weight of each real symbol, or `None` where it is zero.
///
/// `codewords` has a matrix of `cols` columns for each of [`Samples::in_order`].
pub fn weights<'a>(
    samples: &Samples,
    codewords: &[Entries<'a>],
    cols: usize,
) -> Result<Vec<Option<Entries<'a>>>, Fault> {
    if codewords.iter().all_equal() {
        let is_zero = codewords.iter().all(|codeword| largest_entry(codeword) == 0.0);
        return Err(if is_zero { Fault::Zero } else { Fault::Constant });
    }
    let (weights, probed) = codewords.split_at(samples.basis.len());
    let scale = weights.iter().copied().map(largest_entry).fold(0.0, f64::max);
    let tolerance = match Precision::of(codewords.iter().copied().flatten()) {
        Precision::Single => 1e-5 * scale,
        Precision::Double => 1e-10 * scale,
    };
    let slack = |probe: &[f64]| tolerance * probe.iter().map(|x| x.abs()).sum::<f64>();

    if let ([.., first, again], Some(probe)) = (probed, samples.probes.last()) {
        let slack = slack(probe);
        if first.iter().zip(*again).any(|(a, b)| (a - b).norm() > slack) {
            return Err(Fault::Random);
        }
    }
    for (probe, codeword) in samples.probes.iter().zip(probed) {
        let slack = slack(probe);
        for (index, &found) in codeword.iter().enumerate() {
            let wanted: Complex64 = probe.iter().zip(weights).map(|(x, w)| x * w[index]).sum();
            let distance = (found - wanted).norm();
            if distance.is_nan() || distance > slack {
                return Err(Fault::Entry { row: index / cols, col: index % cols, found, wanted });
            }
        }
    }
    let is_present = |weight: &Entries| largest_entry(weight) > NEGLIGIBLE * scale;
    Ok(weights.iter().map(|&weight| Some(weight).filter(is_present)).collect())
}

fn largest_entry(matrix: Entries) -> f64 {
    matrix.iter().map(|z| z.norm()).fold(0.0, f64::max)
}

#[cfg(test)]
mod tests {
    use super::{Fault, weights};
    use crate::run::samples::{Field, Samples};
    use num_complex::Complex64;

    /// Which of two real symbols have a weight in a codeword of one row.
    fn present(mut encode: impl FnMut(f64, f64) -> [f64; 2]) -> Result<Vec<bool>, Fault> {
        let samples = Samples::new(2, Field::Real);
        let entries = samples.in_order().flat_map(|s| encode(s[0], s[1]));
        let entries: Vec<Complex64> = entries.map(Complex64::from).collect();
        let codewords: Vec<_> = entries.chunks(2).collect();
        Ok(weights(&samples, &codewords, 2)?.iter().map(Option::is_some).collect())
    }

    #[test]
    fn a_symbol_that_is_not_used_has_no_weight() {
        assert_eq!(present(|a, b| [a + b, a - b]), Ok(vec![true, true]));
        assert_eq!(present(|_, b| [b, -b]), Ok(vec![false, true]));
    }

    #[test]
    fn each_fault_is_told_from_the_others() {
        assert_eq!(present(|_, _| [0.0, 0.0]), Err(Fault::Zero));
        assert_eq!(present(|_, _| [1.0, 2.0]), Err(Fault::Constant));
        assert!(matches!(present(|a, b| [a, b + 1.0]), Err(Fault::Entry { row: 0, col: 1, .. })));
        assert!(matches!(present(|a, _| [f64::NAN, a]), Err(Fault::Entry { col: 0, .. })));
        let mut calls = 0.0;
        let drifting = |a, b| {
            calls += 1.0;
            [a, b + calls]
        };
        assert_eq!(present(drifting), Err(Fault::Random));
    }
}
