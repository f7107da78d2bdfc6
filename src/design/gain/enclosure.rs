//! Real numbers known to lie between two rationals, or known exactly as a root.

use super::interval::Interval;
use crate::algebra::Rational;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use std::fmt;

/// `low ≤ the true value ≤ high`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Enclosure {
    pub low: Rational,
    pub high: Rational,
}

impl Enclosure {
    pub fn exactly(value: Rational) -> Self {
        Self { low: value.clone(), high: value }
    }

    pub fn around(middle: &Rational, radius: &Rational) -> Self {
        Self { low: middle - radius, high: middle + radius }
    }

    pub fn contains(&self, value: &Rational) -> bool {
        self.low <= *value && *value <= self.high
    }

    /// For non-negative numbers.
    pub fn times(&self, other: &Self) -> Self {
        Self { low: &self.low * &other.low, high: &self.high * &other.high }
    }

    /// Whether this is surely more than a quarter above `other`, which is about 1 dB.
    pub fn is_much_above(&self, other: &Self) -> bool {
        self.low > &other.high * &Rational::ratio(5, 4)
    }

    /// For a non-negative number: both ends to `digits` significant digits, rounded outward.
    pub fn decimals(&self, digits: i32) -> (String, String) {
        (
            decimal(&self.low, digits, BigRational::floor),
            decimal(&self.high, digits, BigRational::ceil),
        )
    }

    /// Both ends as machine numbers of twelve digits, which survive being printed and read.
    pub fn floats(&self) -> (f64, f64) {
        let (low, high) = self.decimals(12);
        let [low, high] = [low, high].map(|end| end.parse::<f64>().unwrap_or(f64::NAN));
        // Below this, machine numbers have fewer digits.
        let (least, is_zero): (f64, bool) = (1e-300, self.high.is_zero());
        (if low < least { 0.0 } else { low }, if is_zero { 0.0 } else { high.max(least) })
    }

    /// The ends in decibels, to the nearest hundredth.
    pub fn decibels(&self) -> Option<(String, String)> {
        let of = |end: &Rational| {
            let value: f64 = end.to_big().to_f64().filter(|value| value.is_normal())?;
            let hundredths: f64 = (1000.0 * value.log10()).round() + 0.0;
            Some(format!("{:.2}", hundredths / 100.0))
        };
        Some((of(&self.low)?, of(&self.high)?))
    }
}

/// Five digits: one number if both ends round to it, and otherwise a range.
impl fmt::Display for Enclosure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let nearest = |end: &Rational| decimal(end, 5, BigRational::round);
        if nearest(&self.low) == nearest(&self.high) {
            return write!(f, "{}", nearest(&self.low));
        }
        let (low, high) = self.decimals(5);
        write!(f, "{low} to {high}")
    }
}

fn decimal(value: &Rational, digits: i32, round: fn(&BigRational) -> BigRational) -> String {
    if !value.is_positive() {
        return "0".into();
    }
    let value: BigRational = value.to_big();
    let ten_to = |exponent: i32| BigRational::from(BigInt::from(10)).pow(exponent);
    let length = |integer: &BigInt| integer.to_string().len() as i32;
    let mut magnitude: i32 = length(value.numer()) - length(value.denom());
    if value < ten_to(magnitude) {
        magnitude -= 1;
    }
    let figures: String = round(&(value * ten_to(digits - 1 - magnitude))).to_integer().to_string();
    // Rounding up can carry into one more figure.
    magnitude += figures.len() as i32 - digits;
    let figures: &str = &figures[..digits as usize];
    let text: String = match magnitude {
        -5..0 => format!("0.{}{figures}", "0".repeat((-magnitude - 1) as usize)),
        _ if (0..digits).contains(&magnitude) => {
            let (whole, fraction) = figures.split_at(magnitude as usize + 1);
            format!("{whole}.{fraction}")
        }
        _ => format!("{}.{}e{magnitude}", &figures[..1], &figures[1..]),
    };
    text.trim_end_matches('.').into()
}

/// `factor / radicand^(1/4)`, with both positive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Radical {
    pub factor: Rational,
    pub radicand: Rational,
}

impl Radical {
    pub fn enclosure(&self) -> Option<Enclosure> {
        let root: Enclosure = Interval::from(&self.radicand).root(4).inverse().enclosure()?;
        Some(root.times(&Enclosure::exactly(self.factor.clone())))
    }
}

impl fmt::Display for Radical {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bracketed = |value: &Rational| {
            if value.to_big().is_integer() { value.to_string() } else { format!("({value})") }
        };
        write!(f, "{}/{}^(1/4)", bracketed(&self.factor), bracketed(&self.radicand))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_round_outward_at_every_magnitude() {
        let ends = |top, bottom| {
            let (low, high) = Enclosure::exactly(Rational::ratio(top, bottom)).decimals(3);
            format!("{low} {high}")
        };
        assert_eq!(ends(2, 3), "0.666 0.667");
        assert_eq!(ends(9999, 1000), "9.99 10.0");
        assert_eq!(ends(1, 300), "0.00333 0.00334");
        assert_eq!(ends(1, 3_000_000), "3.33e-7 3.34e-7");
        assert_eq!(ends(100, 1), "100 100");
        assert_eq!(ends(12345, 1), "1.23e4 1.24e4");
        assert_eq!(ends(0, 1), "0 0");
    }
}
