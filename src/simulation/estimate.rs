//! Error rates with their confidence intervals.
//!
//! Codewords are independent, and the bits of one are not. So the unit is the codeword, and its
//! loss lies between 0 and 1: whether it is wrong, or the share of its bits that are.
//!
//! The ends are those of Gaffke's interval for such a mean. Add one more codeword, with the least
//! loss for the low end and the most for the high end, and weigh all by a flat Dirichlet vector.
//! The weighted mean is taken as the beta distribution with its mean and variance. For losses of 0
//! and 1 it is one, and the interval is Clopper and Pearson's.

use super::tally::Tally;
use statrs::function::beta::beta_reg;

/// The share of runs in which an interval should hold the true rate.
pub const CONFIDENCE: f64 = 0.95;

/// An error rate as a simulation found it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The share that was wrong. It is `None` if no error was seen: then only `high` is known.
    pub rate: Option<f64>,
    /// The low end of the 95% confidence interval.
    pub low: f64,
    /// The high end.
    pub high: f64,
}

impl Estimate {
    pub(super) fn of_codewords(tally: &Tally) -> Self {
        let errors = tally.codeword_errors as f64;
        Self::of_losses(tally.codewords as f64, errors, errors)
    }

    pub(super) fn of_bits(tally: &Tally, bits_per_codeword: u32) -> Self {
        let bits = f64::from(bits_per_codeword);
        let squares = tally.squared_bit_errors as f64 / (bits * bits);
        Self::of_losses(tally.codewords as f64, tally.bit_errors as f64 / bits, squares)
    }

    fn of_losses(count: f64, sum: f64, squares: f64) -> Self {
        let tail = (1.0 - CONFIDENCE) / 2.0;
        Self {
            rate: (sum > 0.0).then(|| sum / count),
            low: quantile(count + 1.0, sum, squares, tail),
            high: quantile(count + 1.0, sum + 1.0, squares + 1.0, 1.0 - tail),
        }
    }
}

/// Of the Dirichlet-weighted mean of `count` losses, at a `level` far out in either tail.
fn quantile(count: f64, sum: f64, squares: f64, level: f64) -> f64 {
    let mean = sum / count;
    if sum == 0.0 || sum == count {
        return mean;
    }
    let variance = (squares / count - mean * mean) / (count + 1.0);
    let size = mean * (1.0 - mean) / variance - 1.0;
    // The library's own inverse fails for large counts, as `beta_reg` does close to the mean.
    // Halving towards the mean never asks it there.
    let (mut low, mut high) = if level < 0.5 { (0.0, mean) } else { (mean, 1.0) };
    for _ in 0..80 {
        let middle = (low + high) / 2.0;
        if beta_reg(mean * size, (1.0 - mean) * size, middle) < level {
            low = middle;
        } else {
            high = middle;
        }
    }
    (low + high) / 2.0
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With `errors` codewords that have `burst` wrong bits each.
    fn tally(codewords: u64, errors: u64, burst: u64) -> Tally {
        let (bit_errors, squared_bit_errors) = (errors * burst, errors * burst * burst);
        Tally { codewords, codeword_errors: errors, bit_errors, squared_bit_errors, nodes: 0 }
    }

    fn assert_close(found: f64, expected: f64, within: f64) {
        assert!((found - expected).abs() <= within, "{found:e} is not {expected:e}");
    }

    #[test]
    fn the_interval_for_codewords_is_that_of_clopper_and_pearson() {
        // From scipy.stats.beta.ppf.
        for (errors, codewords, low, high) in [
            (1, 10, 2.528578544e-3, 0.4450161170),
            (100, 1000, 8.210533436e-2, 0.1202879365),
            (3, 1_000_000_000, 6.186721233e-10, 8.767273044e-9),
            (5_000_000_000, 10_000_000_000, 0.4999902001, 0.5000097999),
            (0, 50, 0.0, 1.0 - 0.025f64.powf(1.0 / 50.0)),
            (50, 50, 0.025f64.powf(1.0 / 50.0), 1.0),
        ] {
            let found = Estimate::of_codewords(&tally(codewords, errors, 1));
            assert_close(found.low, low, 1e-4 * (high - low));
            assert_close(found.high, high, 1e-4 * (high - low));
            assert_eq!(found.rate.is_none(), errors == 0);
        }
    }

    #[test]
    fn bursts_widen_the_interval_for_bits() {
        let (scattered, in_bursts) = (tally(1_000_000, 16_000, 1), tally(1_000_000, 1000, 16));
        let [narrow, wide] = [scattered, in_bursts].map(|tally| Estimate::of_bits(&tally, 16));
        assert_eq!(narrow.rate, wide.rate);
        assert_close((wide.high - wide.low) / (narrow.high - narrow.low), 4.0, 0.1);
        assert_eq!(wide, Estimate::of_codewords(&in_bursts));
    }

    #[test]
    fn a_few_short_bursts_do_not_rule_out_long_ones() {
        let none = Estimate::of_bits(&tally(1000, 0, 0), 64);
        assert_eq!(none, Estimate::of_codewords(&tally(1000, 0, 0)));
        assert_close(Estimate::of_bits(&tally(1000, 1, 1), 64).high, none.high, 0.01 * none.high);
    }
}
