//! Rates and counts as a reader wants them.

use crate::simulation::{CONFIDENCE, Estimate};

/// Three digits, or the upper bound if no error was seen.
pub fn rate(estimate: &Estimate) -> String {
    match estimate.rate {
        Some(rate) => format!("{rate:.2e}"),
        None => format!("<{}", two_digits(estimate.high, f64::ceil)),
    }
}

/// Rounded outward.
pub fn interval(estimate: &Estimate) -> String {
    if estimate.rate.is_none() {
        return "no errors seen".into();
    }
    format!("{} to {}", two_digits(estimate.low, f64::floor), two_digits(estimate.high, f64::ceil))
}

fn two_digits(value: f64, round: fn(f64) -> f64) -> String {
    let scale = 10f64.powf(1.0 - value.log10().floor());
    format!("{:.1e}", round(value * scale) / scale)
}

/// In full while that is short.
pub fn count(value: f64) -> String {
    if value < 1e7 { format!("{value:.0}") } else { format!("{value:.2e}") }
}

pub fn mean_count(value: f64) -> String {
    if value < 1e3 { format!("{value:.1}") } else { count(value) }
}

/// Bits per channel use, to four places at most.
pub fn bit_rate(value: f64) -> String {
    let rounded = (value * 1e4).round() / 1e4;
    format!("{rounded} {}", if value == 1.0 { "bit" } else { "bits" })
}

pub fn confidence() -> String {
    format!("{:.0}%", 100.0 * CONFIDENCE)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bounds_are_rounded_outward() {
        let seen = Estimate { rate: Some(0.0054321), low: 0.000999, high: 0.00991 };
        assert_eq!([rate(&seen), interval(&seen)], ["5.43e-3", "9.9e-4 to 1.0e-2"]);
        assert_eq!(rate(&Estimate { rate: None, low: 0.0, high: 3.61e-6 }), "<3.7e-6");
    }
}
